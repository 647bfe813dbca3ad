#include "optbench/solvers/dfarc_plus.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/given_scales.hpp"
#include "solvers/core/variable_scales.hpp"
#include "solvers/dfarc/plus/residual_descent.hpp"

namespace optbench {
namespace {

// Set by tuning.
constexpr double size_pooling = 0.4;
constexpr double least_own_size = 1e-9;      // Of the first.
constexpr double own_column_scaling = 0.25;  // Of the option.

Vector start_sizes(Oracle& oracle, const dffarc_family::Sample& start) {
  return telling_sizes(oracle, start.x, start.residuals, [&](const Vector& x) {
    Vector residuals;
    oracle.residuals(x, residuals);
    return residuals;
  });
}

void fit_residuals(Oracle& oracle, Summary& summary, const DfarcPlusOptions& options) {
  using dffarc_family::ResidualDescent;
  summary.extras = {{"trial_steps", 0}, {"restarts", 0}};
  Vector sizes = given_scales(oracle, options.scales);
  dffarc_family::Sample start;
  const auto evaluate_start = [&](const Vector& x) {
    start.x = x;
    start.evaluate(oracle);
    return start.f;
  };
  const ValuedPoint first = valued_start(oracle, evaluate_start);
  if (oracle.n() == 0)
    return conclude(oracle, summary, {first, first.f, Status::converged, "every variable is fixed"});
  if (sizes.size() == 0) sizes = first_scales(oracle, start_sizes(oracle, start), size_pooling);
  const double root_length = options.residual_tolerance * std::min(1.0, std::sqrt(first.f));
  const auto descend = [&](const DfarcPlusOptions& settings, const Vector& own_sizes, double radius,
                           const Race& race) {
    const ResidualDescent::Goal goal{root_length,
                                     std::max(options.tolerance, radius * options.initial_radius),
                                     radius * options.initial_step_limit, race};
    return ResidualDescent(oracle, summary, settings, start, {own_sizes, std::sqrt(first.f)}, goal).run();
  };
  const FurtherSearch search{first, options.max_evaluations, options.further_starts,
                             root_length * root_length};
  Outcome best = descend(options, sizes, 1, search.race_against(infinity));
  search_further(oracle, summary, search, sizes, best, [&](const FurtherStart& next) {
    if (!std::isfinite(evaluate_start(next.x))) return Outcome{};
    if (next.x != best.point.x || !options.scales.empty())
      return descend(options, sizes, next.radius, next.race);
    // The scales may be what kept the descent from going on, so these follow the present sizes more closely.
    DfarcPlusOptions by_size = options;
    by_size.column_scaling *= own_column_scaling;
    return descend(by_size, next.x.cwiseAbs().cwiseMax(least_own_size * sizes), next.radius, next.race);
  });
  conclude(oracle, summary, best);
}

}  // namespace

void validate(const DfarcPlusOptions& options) { validate_table_of(options); }

Summary dfarc_plus(Problem& problem, const DfarcPlusOptions& options) {
  validate(options);
  return run_method(problem, options, [&](Oracle& oracle, Summary& summary) {
    if (oracle.residual_count() == 0) throw Stop(Status::unsupported, "DFARC-plus needs residuals");
    if (oracle.m() > 0) throw Stop(Status::unsupported, "DFARC-plus takes no constraints but bounds");
    fit_residuals(oracle, summary, options);
  });
}

Summary dfarc_plus(VectorFunction residuals, int residual_count, const Eigen::VectorXd& start,
                   const Bounds& bounds, const DfarcPlusOptions& options) {
  FunctionProblem problem({.start = start,
                           .bounds = bounds,
                           .residuals = std::move(residuals),
                           .residual_count = residual_count});
  return dfarc_plus(problem, options);
}

}  // namespace optbench
