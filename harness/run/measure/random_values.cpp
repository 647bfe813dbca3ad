#include "harness/run/measure/random_values.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "harness/run/measure/execution.hpp"

namespace optbench {
namespace {

/// Sums that threads share out differ by less than this.
constexpr double rounding_of_a_sum = 1e-10;
constexpr int fresh_draws = 16;
/// Student's t for so many draws: of normal ones, a mean is lower than this allows once in a thousand times.
constexpr double standard_errors_of_margin = 3.733;

bool are_other_draws(double first, double second, double scale) {
  return std::isfinite(first) && std::isfinite(second) &&
         std::abs(first - second) > rounding_of_a_sum * std::max({scale, std::abs(first), std::abs(second)});
}

/// Welford's recurrence. A lost evaluation is no draw.
class Draws {
 public:
  void add(double value) {
    if (std::isnan(value)) return;
    const double change = value - mean_;
    mean_ += change / ++count_;
    squares_ += change * (value - mean_);
  }
  double mean() const { return count_ > 0 ? mean_ : not_a_number; }
  double margin() const {
    return count_ > 1 ? standard_errors_of_margin * std::sqrt(squares_ / (count_ - 1) / count_) : infinity;
  }

 private:
  int count_ = 0;
  double mean_ = 0, squares_ = 0;
};

}  // namespace

bool gives_other_values(Problem& problem, double f_start, std::span<const double> x, double f,
                        std::span<const double> constraints) {
  // Near a zero of f or c, rounding is relative to the terms that cancel.
  const double scale = std::isfinite(f_start) ? std::min(1.0, std::abs(f_start)) : 1;
  if (are_other_draws(f, problem.objective(x), scale)) return true;
  std::vector<double> again(constraints.size());
  problem.constraints(x, again);
  for (std::size_t i = 0; i < again.size(); ++i) {
    if (are_other_draws(constraints[i], again[i], 1)) return true;
  }
  return std::isfinite(f_start) &&
         are_other_draws(f_start, problem.objective(start_within_bounds(problem.shape())), 0);
}

Quality mean_quality(Problem& problem, std::span<const double> x) {
  const Shape& shape = problem.shape();
  Draws f;
  std::vector<Draws> constraints(shape.m());
  std::vector<double> values(shape.m());
  for (int draw = 0; draw < fresh_draws; ++draw) {
    f.add(problem.objective(x));
    problem.constraints(x, values);
    for (int i = 0; i < shape.m(); ++i) constraints[i].add(values[i]);
  }
  const auto violation = [&](double margins) {
    for (int i = 0; i < shape.m(); ++i)
      values[i] = constraints[i].mean() + (margins == 0 ? 0 : margins * constraints[i].margin());
    return std::max(largest_violation(x, shape.lower, shape.upper),
                    largest_violation(values, shape.constraint_lower, shape.constraint_upper));
  };
  const double of_means = violation(0);
  return {.f = f.mean(),
          .violation = of_means,
          .f_margin = f.margin(),
          .violation_margin = of_means < infinity ? std::max(violation(-1), violation(1)) - of_means : 0};
}

}  // namespace optbench
