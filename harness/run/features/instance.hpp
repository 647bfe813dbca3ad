#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "harness/run/features/units.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench {

/// One evaluation on its way to a solver. `residuals` is empty unless they were computed.
struct Sample {
  double f = 0;
  std::span<double> residuals;
};

/// A problem as one run meets it: the true problem, on which it is judged, what distorts its values, and how
/// it is offered to the solver.
struct Instance {
  TestProblem truth;
  std::vector<std::function<void(std::span<const double> x, Sample&)>> distortions;
  bool distorts_through_residuals = false;  ///< Whether a distorted f needs the residuals.
  std::function<void(std::span<double>)> constraint_noise;
  std::optional<Units> units;
  bool is_black_box = false;

  /// Where the solver's values come from, before they are distorted.
  Problem& source() const { return truth.sampled ? *truth.sampled : *truth.problem; }
  bool has_noisy_constraints() const { return constraint_noise || truth.sampled; }

  /// What the solver is handed. `metered` has the true problem's variables, and must outlive the result.
  std::unique_ptr<Problem> offer(Problem& metered) const;

  void distort(std::span<const double> x, Sample& sample) const {
    for (const auto& distortion : distortions) distortion(x, sample);
  }
};

inline double sum_of_squares(std::span<const double> values) {
  double sum = 0;
  for (const double value : values) sum += value * value;
  return sum;
}

}  // namespace optbench
