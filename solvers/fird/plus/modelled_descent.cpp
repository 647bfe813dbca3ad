#include "solvers/fird/plus/modelled_descent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/invariant.hpp"

namespace optbench::fird_family {
namespace {

// Theory: an exact penalty must exceed the multipliers, and a step must gain by its approach to feasibility.
constexpr double penalty_over_multipliers = 1.5;
constexpr double penalty_over_price = 2;
// Tuning.
constexpr double normal_share = 0.9;
constexpr double penalty_decay = 0.8;
constexpr double stray_distance = 0.6;
constexpr int remembered_iterates = 5;
constexpr double largest_penalty_over_slope = 1e3;
constexpr double stale_length_ratio = 4;
constexpr double worthwhile_approach = 0.5;
constexpr double binding_distance = 1e-3;
constexpr int most_relaunches = 5;
constexpr int first_relaunch_attempt = 5;  // Moves a variable by a third of its scale.
constexpr double relaunch_caution = 10;
constexpr int most_start_attempts = 10;

}  // namespace

ModelledDescent::ModelledDescent(engine::Run& run, const FirdPlusOptions& options)
    : Descent(run, options, FeasibleSet(run.oracle).without_constraints(), run.oracle.m()),
      real_(run.oracle),
      row_lengths_(Vector::Zero(run.oracle.m())) {}

void ModelledDescent::start() {
  const Point given = set_.at(oracle_.start());
  rescale(given.x);
  find_value_near(given);
  const auto values_at = [&](const Vector& x) { return as_sample(simulate(x)).values; };
  discount_tiny_values(z_.x, as_sample(z_).values, values_at, false);
  first_units_ = units_;
  begin(options_.initial_radius);
  unbounded_.check(z_.x, z_.f);
}

void ModelledDescent::move_to(const Point& point) {
  z_ = {};
  penalty_ = 0;
  earlier_.clear();
  first_row_lengths_.resize(0);
  evaluate(point);
}

void ModelledDescent::find_value_near(const Point& point) {
  move_to(point);
  for (int attempt = 1; std::isnan(z_.f) && attempt <= most_start_attempts; ++attempt)
    evaluate(restoration_.perturbed(point, attempt));
  if (std::isnan(z_.f))
    throw Stop(Status::error, "f or the constraints are not finite at and near the start");
}

double ModelledDescent::distance(const Point& point) const {
  const Vector violations = real_.violations(point);
  return (row_lengths_.array() > 0).select(violations.cwiseQuotient(row_lengths_), violations).norm();
}

bool ModelledDescent::is_better(const Iterate& point) const {
  if (std::isnan(z_.f)) return true;
  const Vector violations = real_.violations(z_);
  // Until the first models set a penalty, a point must be better in every way.
  if (penalty_ == 0) return point.f < z_.f && (real_.violations(point).array() <= violations.array()).all();
  // Far out, steep constraints make any violation look near, and the merit would follow f for ever.
  const bool has_strayed =
      !feasible(z_) && (violations.array() > stray_distance * first_row_lengths_.array()).any();
  return merit(point) < merit(z_) && (!has_strayed || distance(point) <= distance(z_));
}

Iterate ModelledDescent::simulate(const Vector& x) {
  return with_value(set_.bounds().clamp(x), [&] { return real_.at(x); });
}

Iterate ModelledDescent::evaluate(const Point& point) {
  Iterate result = simulate(point.x);
  if (result.h == infinity) result.f = infinity;
  model_.add(as_sample(result));
  if (std::isfinite(result.f) && is_better(result)) z_ = result;
  return result;
}

Vector ModelledDescent::changes_between(const Iterate& from, const Iterate& to) const {
  Vector changes = Vector::Zero(real_.m() + 1);
  changes[0] = to.f - from.f;
  const Box slack = real_.slack(from);
  for (int i = 0; i < real_.m(); ++i) {
    const double room = std::min(-slack.lower[i], slack.upper[i]);
    if (row_lengths_[i] > 0 && room <= binding_distance * row_lengths_[i])
      changes[i + 1] = penalty_ * (to.c[i] - from.c[i]) / row_lengths_[i];
  }
  return changes;
}

/// A length is kept while it is about right, so that the merit is one function for many steps.
void ModelledDescent::weigh_rows(const Matrix& jacobian) {
  for (int i = 0; i < real_.m(); ++i) {
    const double length = jacobian.row(i).norm();
    if (length > stale_length_ratio * row_lengths_[i] ||
        (length > 0 && stale_length_ratio * length < row_lengths_[i]))
      row_lengths_[i] = length;
  }
  if (first_row_lengths_.size() == 0) first_row_lengths_ = row_lengths_;
  real_.set_weights(row_weights(z_, jacobian));
  real_.measure(z_);
  objective_.remeasure(real_);
  // The new weights may make the iterate the result. Its value is known, so this costs nothing.
  if (feasible(z_) && (!feasible(best()) || z_.f < best().f)) objective_.evaluate(z_);
}

/// The modelled constraints' nearest point in the trust region, or else their least violated one in most of
/// it.
Point ModelledDescent::normal_step(ModelledSet& modelled) const {
  const Box room = set_.step_bounds(z_.x);
  modelled.confine(room.within(radii_.trust()));
  const Point here = modelled.at(Vector::Zero(set_.n()));
  Point restored = restore_locally(modelled, here, restoration_target(), options_.restoration_steps);
  if (feasible(restored)) return restored;
  modelled.confine(room.within(normal_share * radii_.trust()));
  const Point shortened = modelled.at(restored.x);
  const Vector weights = (row_lengths_.array() > 0).select(row_lengths_.cwiseInverse(), 1);
  restored = reduce_violations(modelled, distance(shortened) < distance(here) ? shortened : here, weights,
                               restoration_target(), options_.restoration_steps);
  modelled.confine(room.within(radii_.trust()));
  return restored;
}

/// f's model rises by `rise` on a step that brings the constraints nearer by `approach`.
void ModelledDescent::choose_penalty(const Vector& multipliers, double rise, double approach) {
  const double slope = model_.quadratic().gradient.norm();
  const double pull = penalty_over_multipliers * multipliers.cwiseProduct(row_lengths_).norm();
  double least = caution_ * std::clamp(pull, slope, largest_penalty_over_slope * slope);
  if (approach > 0) least = std::max(least, penalty_over_price * rise / approach);
  penalty_ = std::max(least, std::min(penalty_decay * penalty_, largest_penalty_over_slope * least));
  if (!(penalty_ > 0)) penalty_ = 1;  // f is constant, so any will do.
}

ModelStep ModelledDescent::propose() {
  weigh_rows(ModelledSet(real_, model_, z_.c).jacobian({.x = Vector::Zero(set_.n())}));
  // While x races away, no iterate is ever feasible to the tolerance.
  if (distance(z_) <= binding_distance) unbounded_.check(z_.x, z_.f);
  ModelledSet modelled(real_, model_, z_.c);
  Point normal = normal_step(modelled);
  if (!feasible(normal)) modelled.admit(normal);

  const Retraction retract = [&](const Point& from, const Vector& step) {
    return restore_locally(modelled, modelled.after(from, step), restoration_target(),
                           options_.restoration_steps);
  };
  RecentCurvature curvature;
  const ModelMinimizer minimizer{modelled, curvature, retract,
                                 [this](const Point& at, double) { return feasible(at); },
                                 options_.step_iterations};
  const Quadratic& objective = model_.quadratic();
  // The set itself holds the trust region, which the diameter spans from any of its points.
  ModelStep step = minimizer.minimize({objective.gradient_at(normal.x), objective.hessian}, normal,
                                      2 * radii_.trust(), multipliers_);

  const double rise = objective(step.point.x);
  const double approach = distance(z_) - distance(step.point);
  choose_penalty(step.multipliers.head(real_.m()), rise, feasible(z_) ? 0 : approach);
  step.decrease = penalty_ * approach - rise;
  step.restores = !feasible(z_) && !std::exchange(restoration_failed_, false) &&
                  approach > worthwhile_approach * distance(z_);
  OPTBENCH_INVARIANT(!(step.restores && step.decrease < 0), "the penalty makes a restoring step a descent");
  step.obstructed = false;  // A model that cannot be restored is only a poor model.
  step.point = set_.after(centre(), step.point.x);
  return step;
}

double ModelledDescent::try_step(const ModelStep& step) {
  const Iterate before = z_;
  const Iterate trial = evaluate(step.point);
  const double ratio = gain_since(before) / step.decrease;
  restoration_failed_ = step.restores && !(ratio > Radii::good_ratio);
  obstructed_ = obstructed_ || !std::isfinite(trial.f);
  if (std::isfinite(trial.f) && !learn_from(before, trial)) return -infinity;
  if (z_.x != before.x) earlier_.push_back(before);
  const Vector reached = z_.x;
  return_to_better_iterate();
  return z_.x == reached ? ratio : 0;
}

/// A higher penalty can show that f was bought with too much violation.
void ModelledDescent::return_to_better_iterate() {
  if (std::ssize(earlier_) > remembered_iterates) earlier_.erase(earlier_.begin());
  for (const Iterate& earlier : earlier_) {
    if (distance(earlier) < distance(z_) && merit(earlier) < merit(z_)) z_ = earlier;
  }
}

bool ModelledDescent::conclude() {
  const Iterate best = objective_.best();
  if (feasible(z_) && z_.f - best.f <= negligible_gain()) {
    confirm_solution();
    return true;
  }
  if (relaunches_ == std::min(most_relaunches, options_.restoration_restarts))
    objective_.give_up_restoring(z_);
  ++relaunches_;
  ++restorations_;
  units_ = first_units_;
  if (feasible(best)) {
    caution_ *= relaunch_caution;
    move_to(best);
    begin(options_.sampling_radius);
  } else {
    const Point given = set_.at(oracle_.start());
    rescale(given.x);
    find_value_near(restoration_.perturbed(given, first_relaunch_attempt + relaunches_));
    begin(options_.initial_radius);
  }
  return false;
}

}  // namespace optbench::fird_family
