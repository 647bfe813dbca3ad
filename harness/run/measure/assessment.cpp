// The harness's own figures for a run's final point.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/run/measure/execution.hpp"
#include "harness/run/measure/random_values.hpp"
#include "harness/run/stationarity/stationarity.hpp"

namespace optbench {
namespace {

/// NaN if the problem has no gradient.
double largest_slope(Problem& problem, std::span<const double> x) {
  const Shape& shape = problem.shape();
  if (!shape.has_gradient) return not_a_number;
  std::vector<double> gradient(x.size());
  problem.gradient(x, gradient);
  double largest = 0;
  for (int i = 0; i < shape.n(); ++i) {
    if (shape.lower[i] == shape.upper[i]) continue;
    if (!std::isfinite(gradient[i])) return not_a_number;
    largest = std::max(largest, std::abs(gradient[i]));
  }
  return largest;
}

void assess_values(const Instance& instance, Ledger& ledger) {
  Ledger::Header& header = ledger.header();
  Problem& problem = *instance.truth.problem;
  const Shape& shape = problem.shape();
  const auto x = ledger.point();
  std::vector<double> constraints(shape.m());
  header.quality.f = problem.objective(x);
  problem.constraints(x, constraints);
  header.quality.violation =
      std::max(largest_violation(x, shape.lower, shape.upper),
               largest_violation(constraints, shape.constraint_lower, shape.constraint_upper));
  header.is_random = gives_other_values(problem, header.f_start, x, header.quality.f, constraints);
  if (!header.is_random) return;
  header.f_start = mean_quality(problem, start_within_bounds(shape)).f;
  header.quality = mean_quality(problem, x);
}

void assess_optimality(const Instance& instance, Ledger& ledger) {
  Ledger::Header& header = ledger.header();
  Problem& problem = *instance.truth.problem;
  header.quality.stationarity = stationarity(problem, ledger.point());
  header.gradient_start = largest_slope(problem, start_within_bounds(problem.shape()));
}

}  // namespace

void assess(const Instance& instance, Ledger& ledger) {
  Ledger::Header& header = ledger.header();
  try {
    if (header.has_point) {
      assess_values(instance, ledger);
      if (std::isfinite(header.quality.f) && !header.is_random) assess_optimality(instance, ledger);
    }
  } catch (const std::exception& error) {
    fmt::print(stderr, "the run's point could not be assessed: {}\n", error.what());
  }
  header.stage = Ledger::Stage::assessed;
}

}  // namespace optbench
