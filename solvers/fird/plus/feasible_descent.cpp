#include "solvers/fird/plus/feasible_descent.hpp"

#include <cmath>
#include <utility>

#include "solvers/core/invariant.hpp"

namespace optbench::fird_family {
namespace {

constexpr double fird_filter_margin = 0.1;  // The published method's.
// Tuning.
constexpr int most_weighings = 30;
constexpr int tries_for_a_value = 10;
constexpr double widest_start_scale = 100;  // Times |x|: a wider scale does not come from the start.

}  // namespace

FeasibleDescent::FeasibleDescent(engine::Run& run, const FirdPlusOptions& options)
    : Descent(run, options, FeasibleSet(run.oracle), 0),
      filter_({.h_margin = fird_filter_margin,
               .value_margin = fird_filter_margin,
               .slanting = true,
               .max_h = options.violation_ceiling}) {}

/// Fits the constraints' tolerances to this point.
Point FeasibleDescent::reweighed(Point point) {
  if (point.h == infinity) return point;
  set_.set_weights(row_weights(point, set_.jacobian(point)));
  set_.measure(point);
  return point;
}

Point FeasibleDescent::feasibility_phase(const Point& point) {
  if (feasible(point)) return point;
  ++restorations_;
  return restoration_.restore(point, restoration_target(), options_.feasibility_tolerance);
}

/// A wild start has a coarse rounding, and so a tolerance that holds only there.
Point FeasibleDescent::restore_start(Point point) {
  point = reweighed(std::move(point));
  for (int weighing = 0; weighing < most_weighings && !feasible(point); ++weighing) {
    const Point restored = feasibility_phase(point);
    point = reweighed(restored);
    if (!feasible(restored) && !(point.h < restored.h / 2)) break;
  }
  return point;
}

/// Among the variables whose scale is still that of a tiny start.
void FeasibleDescent::discount_values_tiny_to_f() {
  const Iterate start = z_;
  const Eigen::ArrayX<bool> is_unmoved = start.x.array() == set_.bounds().clamp(oracle_.start()).array();
  const Vector kept =
      (is_unmoved && set_.scale().array() <= widest_start_scale * start.x.array().abs()).select(start.x, 0);
  const auto f_at = [&](const Vector& x) {
    const Point point = set_.at(start.x + (x - kept));
    return Vector::Constant(1, feasible(point) ? evaluate(point).f : not_a_number);
  };
  discount_tiny_values(kept, Vector::Constant(1, start.f), f_at, false);
}

void FeasibleDescent::start() {
  const Point given = set_.at(oracle_.start());
  rescale(given.x);
  if (set_.m() > 0)
    discount_tiny_values(
        given.x, given.c, [&](const Vector& x) { return set_.at(x).c; }, true);
  match_units_to_constraints(set_, given, units_);
  rescale(given.x);
  Point restored = restore_start(given);
  if (!feasible(restored) && restored.h < infinity) {
    // A variable of little effect may be the way to feasibility, if it can go far.
    set_.set_scale(linear_ranges(set_, restored));
    Point second = feasibility_phase(restored);
    if (second.h < restored.h) restored = std::move(second);
    rescale(restored.x);
  }
  if (!feasible(restored)) objective_.give_up_restoring(restored);
  evaluate(restored);
  // The restoration may have chosen a point where f is undefined, such as one on a bound.
  for (int attempt = 1; std::isnan(z_.f) && attempt <= tries_for_a_value; ++attempt) {
    const Point other = feasibility_phase(restoration_.perturbed(restored, attempt));
    if (feasible(other)) evaluate(other);
  }
  if (std::isnan(z_.f)) throw Stop(Status::error, "f is not finite at the feasible points near the start");
  discount_values_tiny_to_f();
  first_units_ = units_;
  begin(options_.initial_radius);
}

void FeasibleDescent::move_to(const Point& point) {
  z_ = {};
  const Point restored = restore_start(point);
  if (feasible(restored)) evaluate(restored);
}

Iterate FeasibleDescent::evaluate(const Point& point) {
  Iterate result = with_value(point.x, [&] { return point; });
  model_.add(as_sample(result));
  if (feasible(result) && std::isfinite(result.f) && !(result.f >= z_.f)) z_ = result;
  return result;
}

ModelStep FeasibleDescent::propose() {
  OPTBENCH_INVARIANT(feasible(z_), "the iterate was feasible when it was chosen");
  reweighed(z_);
  const auto admissible = [this](const Point& point, double change) {
    return feasible(point) || filter_.accepts({point.h, z_.f + change});
  };
  const ModelMinimizer minimizer{set_, curvature_, retraction(options_.restoration_steps), admissible,
                                 options_.step_iterations};
  return minimizer.minimize(model_.quadratic(), z_, radii_.trust(), multipliers_);
}

double FeasibleDescent::try_step(const ModelStep& step) {
  const Iterate before = z_;
  const Iterate trial = evaluate(step.point);
  obstructed_ = obstructed_ || !std::isfinite(trial.f);
  if (!std::isfinite(trial.f)) return 0;
  if (!learn_from(before, trial)) return -infinity;
  if (!feasible(trial) && trial.f < before.f && filter_.accepts(trial.pair())) {
    const Point restored = feasibility_phase(trial);
    if (feasible(restored)) evaluate(restored);
    obstructed_ =
        obstructed_ || !feasible(restored) || sup_norm(set_.step_between(trial.x, restored.x)) > step_length_;
    // The gain came from the violation alone, so the filter forbids that trade from now on.
    if (z_.f == before.f) filter_.add(trial.pair());
  }
  return (before.f - z_.f) / step.decrease;
}

bool FeasibleDescent::conclude() {
  confirm_solution();
  return true;
}

}  // namespace optbench::fird_family
