// The harness's own figures for a run's final point.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/run/measure/execution.hpp"
#include "harness/run/measure/random_values.hpp"
#include "harness/run/stationarity/stationarity.hpp"

namespace optbench {
namespace {

/// NaN if one is not finite.
double largest_slope(Problem& problem, std::span<const double> x) {
  const Shape& shape = problem.shape();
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

/// The best multipliers differ once the dual residual has more room, if complementarity was the larger part.
double relative_kkt_error(const Linearisation& point, std::span<const double> multipliers, KktError error,
                          double scale) {
  constexpr double negligible = 1e-12;
  if (!(scale > 1 && error.complementarity > std::max(negligible, error.dual_residual / scale)))
    return not_a_number;
  error = kkt_error(point, multipliers, scale);
  return std::max(error.dual_residual / scale, error.complementarity);
}

void assess_optimality(const Instance& instance, Ledger& ledger) {
  Ledger::Header& header = ledger.header();
  Quality& quality = header.quality;
  Problem& problem = *instance.truth.problem;
  if (!has_first_derivatives(problem.shape())) return;
  const auto point = linearise(problem, ledger.point());
  if (!point) {
    quality.dual_residual = quality.complementarity = infinity;
    return;
  }
  const KktError error = kkt_error(*point, ledger.multipliers());
  quality.dual_residual = error.dual_residual;
  quality.complementarity = error.complementarity;
  quality.stationarity = stationarity(*point);
  header.gradient_start = largest_slope(problem, start_within_bounds(problem.shape()));
  quality.relative_kkt_error = relative_kkt_error(*point, ledger.multipliers(), error, header.gradient_start);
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
