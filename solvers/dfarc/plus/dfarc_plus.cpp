#include "optbench/solvers/dfarc_plus.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/given_scales.hpp"
#include "solvers/core/variable_scales.hpp"
#include "solvers/dfarc/plus/residual_descent.hpp"
#include "solvers/engine/driver.hpp"

namespace optbench {
namespace {

// Set by tuning.
constexpr double size_pooling = 0.4;
constexpr double least_own_size = 1e-9;        // Of the first.
constexpr double own_column_scaling = 0.25;    // Of the option.
constexpr double rounds_per_idle_restart = 3;  // Evaluations a variable.
constexpr double wild_start = 1e6;             // The least fall of f from a wild start.
constexpr double collapsed_share = 1e-3;       // Of a variable's start, as is the next.
constexpr double tamed_share = 0.1;
constexpr double tamed_rounds = 40;  // Evaluations a variable for the descent from there.

/// A start can make a term wildly large, as the rate does in a exp(b t). The quickest cure takes the factor
/// to nearly 0, and the way on from there is a long, bent valley. This start keeps such factors, and shrinks
/// the other variables instead. It is empty if no factor has collapsed.
Vector tamed_start(const Oracle& oracle, const ValuedPoint& first, const engine::Outcome& end) {
  const Eigen::ArrayX<bool> has_collapsed =
      end.sample.x.array().abs() < collapsed_share * first.x.array().abs();
  if (first.f < wild_start * end.level || !has_collapsed.any() || has_collapsed.all()) return {};
  return has_collapsed.select(first.x, tamed_share * first.x)
      .cwiseMax(oracle.lower())
      .cwiseMin(oracle.upper());
}

void fit_residuals(Problem& problem, Oracle& oracle, Summary& summary, const DfarcPlusOptions& options) {
  using dfarc_family::ResidualDescent;
  summary.extras = {{"trial_steps", 0}, {"restarts", 0}};
  engine::Run run(problem, oracle, summary, engine::Outputs::residuals,
                  {options.max_evaluations, options.max_iterations, options.tolerance,
                   rounds_per_idle_restart * options.max_idle_restarts, options.further_starts});
  Vector& sizes = run.scales = given_scales(oracle, options.scales);
  dfarc_family::Sample start;
  const auto evaluate_start = [&](const Vector& x) {
    start.x = x;
    start.evaluate(run.evaluator);
    return start.f;
  };
  const ValuedPoint first = valued_start(oracle, evaluate_start);
  if (oracle.n() == 0) return settle_fixed_point(run, first);
  if (sizes.size() == 0) {
    const auto residuals_at = [&](const Vector& x) { return run.evaluator.outputs(x); };
    sizes = first_scales(oracle, telling_sizes(oracle, start.x, start.residuals, residuals_at), size_pooling);
  }
  const double root_length = options.residual_tolerance * std::min(1.0, std::sqrt(first.f));
  const auto descend = [&](const DfarcPlusOptions& settings, const Vector& own_sizes, double radius,
                           const engine::Race& race, double last_evaluation = infinity) {
    const ResidualDescent::Goal goal{root_length,
                                     std::max(options.tolerance, radius * options.initial_radius),
                                     radius * options.initial_step_limit, race, last_evaluation};
    return ResidualDescent(run, settings, start, {own_sizes, std::sqrt(first.f)}, goal).run();
  };
  const auto descend_further = [&](const engine::FurtherStart& next) {
    if (!std::isfinite(evaluate_start(next.x))) return engine::Outcome{};
    if (!next.is_at_best || !options.scales.empty()) return descend(options, sizes, next.radius, next.race);
    // The scales may be what kept the descent from going on, so these follow the present sizes more closely.
    DfarcPlusOptions by_size = options;
    by_size.column_scaling *= own_column_scaling;
    return descend(by_size, next.x.cwiseAbs().cwiseMax(least_own_size * sizes), next.radius, next.race);
  };
  engine::Driver driver(run, first, descend_further, root_length * root_length);
  // A descent that crawls always pauses, since it goes on with fresh scales.
  const engine::Race race{infinity, first.f, root_length * root_length};
  engine::Outcome best = descend(options, sizes, 1, race);
  const Vector tamed = best.level > race.floor && best.obstacle == engine::Obstacle::none
                           ? tamed_start(oracle, first, best)
                           : Vector();
  if (tamed.size() > 0 && std::isfinite(evaluate_start(tamed))) {
    ++summary.extras["restarts"];
    const double rival = rival_of(best, wild_start * best.level);
    engine::Outcome end = descend(options, sizes, 1, {rival, race.first_f, race.floor},
                                  oracle.evaluations() + tamed_rounds * (oracle.n() + 1));
    // If it has not ended either, its valley may be the longer one.
    if (end.status == Status::converged && end.level < rival) best = std::move(end);
  }
  driver.finish(std::move(best));
}

}  // namespace

void validate(const DfarcPlusOptions& options) { validate_table_of(options); }

Summary dfarc_plus(Problem& problem, const DfarcPlusOptions& options) {
  validate(options);
  return run_method(problem, options, [&](Oracle& oracle, Summary& summary) {
    if (oracle.residual_count() == 0) throw Stop(Status::unsupported, "DFARC-plus needs residuals");
    if (oracle.m() > 0) throw Stop(Status::unsupported, "DFARC-plus takes no constraints but bounds");
    fit_residuals(problem, oracle, summary, options);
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
