#pragma once

#include <deque>
#include <functional>

#include "solvers/core/oracle.hpp"

namespace optbench::engine {

/// What one evaluation gives.
enum class Outputs { value, residuals, value_and_constraints };

struct Sample {
  Vector x;
  Vector outputs;  ///< The residuals; or f, and after it any constraints that are modelled.

  bool has_failed() const { return !outputs.allFinite(); }
};

/// Makes every evaluation of a run. It repeats those that were lost by chance, tells noise from none, and
/// keeps the samples for the regression.
class Evaluator {
 public:
  Evaluator(Oracle& oracle, Outputs kind) : oracle_(oracle), kind_(kind) {}

  Oracle& oracle() const { return oracle_; }
  Outputs kind() const { return kind_; }
  /// f from the outputs. Infinite if one is not finite, unless f itself is minus infinity.
  double value_of(const Vector& outputs) const;

  Vector outputs(const Vector& x);
  /// For a caller that has its own way to the outputs at x.
  Vector outputs(const Vector& x, const std::function<Vector()>& attempt);
  /// The first output.
  double objective(const Vector& x) { return outputs(x)[0]; }

  /// Evaluates a sample once more. Returns the size of each output's change, or 0 where rounding explains it.
  Vector change_on_repeating(const Sample& sample);

  /// Whether so many of the latest points failed that the run seems to be at the edge of a failing region.
  bool meets_edge() const;
  /// Leaves the failures so far out of that judgement.
  void leave_edge() { since_edge_ = 0; }

  /// Oldest first, with the failed ones. A very long run drops the oldest.
  const std::deque<Sample>& samples() const { return samples_; }

 private:
  int tries_for_lost_value();
  void keep(const Vector& x, const Vector& outputs);

  Oracle& oracle_;
  Outputs kind_;
  std::deque<Sample> samples_;
  std::int64_t since_edge_ = 0;  ///< Samples.
  int failures_ = 0;             ///< Points whose first evaluation gave NaN.
  int recovered_ = 0;            ///< Those of them that a repetition gave a value.
};

}  // namespace optbench::engine
