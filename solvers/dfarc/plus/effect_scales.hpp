#pragma once

#include "optbench/solvers/dfarc_plus.hpp"
#include "solvers/dfarc/plus/residual_samples.hpp"

namespace optbench::dfarc_family {

/// What a descent knows of the variables' scales before it samples.
struct FirstSizes {
  Vector variables;
  double residuals = 0;  ///< Their length at the run's start.
};

/// The unit in which each variable's steps are measured: its size at the start and now, corrected for its
/// effect on the residuals, and never more than the width of its bounds. The effect comes from the longest
/// that its column of the Jacobian has been, as in Moré (1978).
class EffectScales {
 public:
  EffectScales(const Vector& start, const FirstSizes& sizes, Vector widths, const DfarcPlusOptions& options);

  const Vector& values() const { return values_; }
  /// From the lengths of a model's columns. Zeros correct nothing.
  void update(const Sample& centre, const Vector& columns);
  /// From those of fresh differences, which replace the old ones.
  void calibrate(const Sample& centre, const Vector& columns);

 private:
  Vector first_sizes_, widths_, largest_columns_, values_;
  Eigen::Array<bool, Eigen::Dynamic, 1> is_guessed_;  ///< A start at 0 says nothing of a variable's size.
  double first_length_;                               ///< Of the residuals.
  double column_scaling_;
  double present_share_;
};

}  // namespace optbench::dfarc_family
