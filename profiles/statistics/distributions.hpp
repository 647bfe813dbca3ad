#pragma once

namespace optbench {

/// The t for which Student's distribution has 95% of its mass between -t and t.
double student_95(int degrees_of_freedom);

/// The chance that a chi-squared variable exceeds the value.
double chi_squared_tail(double value, int degrees_of_freedom);

}  // namespace optbench
