#include "solvers/dfarc/plus/residual_descent.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/core/invariant.hpp"

namespace optbench::dfarc_family {
namespace {

using engine::Obstacle;
using engine::Outcome;

// Set by tuning.
constexpr double first_sigma_per_f = 1e-6;      // Small, so that the step limit sets the first weight.
constexpr double most_first_change = 0.6;       // Of the residuals' length, by a first sample.
constexpr double large_gain = 0.1;              // Of f.
constexpr double least_short_gain = 0.02;       // Of f, for a step of under half the radius.
constexpr double radius_per_good_step = 0.8;    // The most that a step of large gain leaves.
constexpr double kept_step_limit = 0.85;        // The least share of the limit that a success leaves.
constexpr double unsound_step_decrease = 0.93;  // Milder than the cut after a sound model fails.
constexpr double sample_per_step = 0.1;         // A new sample's distance, as a share of the failed step.
constexpr double beyond_radius = 1.1;           // A longer step is blamed before the radius.
constexpr int repairs_per_variable = 3;
constexpr int most_refusals = 5;
constexpr int sparse_cuts = 3;  // After so many cuts of the radius, a zero slope may have been chance.
constexpr double noise_test_radius = 0.02;     // Noise is measured when a radius below this fails.
constexpr double least_signal_per_noise = 10;  // Below this, the regression takes over.
constexpr double check_step_decrease = 0.15;
constexpr double rival_rounds = 2;       // A rival's patience is so many evaluations a variable,
constexpr double rival_evaluations = 6;  // and these.
// Set by rounding. The check's differences balance it against curvature, near the root of epsilon.
constexpr double check_radius = 1e-7;
constexpr double least_check_change = 1e-10;  // Of the residuals' length, as is the next.
constexpr double most_check_change = 1e-4;
constexpr double least_checked_gain = 1e-9;  // Of f, as are the next two.
constexpr double least_measurable_gain = 1e-14;
constexpr double least_sigma_per_f = 1e-20;
constexpr double least_residual_noise = 1e-10;

}  // namespace

ResidualDescent::ResidualDescent(engine::Run& run, const DfarcPlusOptions& options, const Sample& start,
                                 const FirstSizes& sizes, const Goal& goal)
    : run_(run),
      oracle_(run.oracle),
      options_(options),
      goal_(goal),
      pace_(goal.race, oracle_.n(), rival_rounds * oracle_.n() + rival_evaluations),
      sampler_(run.evaluator, start, sizes, options),
      step_(options.model_passes) {}

Outcome ResidualDescent::run() {
  try {
    if (!is_root()) start();
    while (!is_root()) {
      pace_.note(f(), oracle_.evaluations());
      if (pace_.has_lost() || pace_.crawls() || oracle_.evaluations() >= goal_.last_evaluation)
        return outcome(Status::stalled, "the descent gave way to others");
      const bool is_stationary = !iterate();
      if (obstacle_ != Obstacle::none)
        return outcome(Status::stalled, "the residuals are not finite just ahead");
      if (is_stationary && (f() >= goal_.race.rival || passes_check()))
        return outcome(Status::converged, "fresh samples at each variable's scale show no descent");
    }
    return outcome(Status::converged, "the residuals are within the tolerance");
  } catch (const Stop& stop) {
    if (stop.status() != Status::stalled) throw;
    return outcome(Status::stalled, stop.what());
  }
}

Outcome ResidualDescent::outcome(Status status, const char* message) const {
  return {.sample = {sampler_.centre().x, sampler_.centre().residuals},
          .level = f(),
          .status = status,
          .message = message,
          .is_paused = status == Status::stalled && obstacle_ == Obstacle::none && pace_.crawls(),
          .obstacle = obstacle_};
}

bool ResidualDescent::is_root() const { return std::sqrt(f()) <= goal_.root_length; }

void ResidualDescent::limit_step(double length) { limits_.length = std::max(length, radius_); }

void ResidualDescent::start() {
  radius_ = goal_.radius;
  limit_step(goal_.step_limit);
  last_length_ = limits_.length;
  limits_.sigma = first_sigma_per_f * f();
  repairs_ = cuts_ = 0;
  sampler_.sample_axes(radius_, 0, most_first_change * std::sqrt(f()));
}

/// Returns its length.
double ResidualDescent::find_step() {
  OPTBENCH_INVARIANT(limits_.length >= radius_ && radius_ > 0, "the radius is the step limit's floor");
  ResidualModel& fitted = model();
  sampler_.step_bounds(limits_.lower, limits_.upper);
  limits_.sigma = std::max(limits_.sigma, least_sigma_per_f * f());
  step_.find(fitted, limits_);
  OPTBENCH_INVARIANT(!(step_.decrease() < 0), "no step raises the model");
  return step_.step().norm();
}

/// Returns false where the model finds a stationary point.
bool ResidualDescent::iterate() {
  const double length = find_step();
  if (!is_worth_trying(length)) return recover(length);

  const double before = f();
  const double after = try_step(length);
  const double ratio = (before - after) / step_.decrease();
  if (after == infinity) {
    retreat(length);
  } else if (ratio >= options_.poor_ratio) {
    advance(length, ratio > options_.good_ratio, after < (1 - large_gain) * before);
  } else {
    return recover(length);
  }
  return true;
}

/// Steps far inside the radius that gain little could succeed for ever on a wrong model.
bool ResidualDescent::is_worth_trying(double length) {
  const double least_gain = length < radius_ / 2 ? least_short_gain : least_measurable_gain;
  return step_.decrease() > least_gain * f() && sampler_.moves(step_.step());
}

double ResidualDescent::try_step(double length) {
  double& trial_steps = run_.summary.extras["trial_steps"];
  if (trial_steps >= options_.max_iterations) throw Stop(Status::iterations, "no iterations are left");
  const double before = f();
  const double after = sampler_.try_step(step_.step(), options_.tolerance);
  ++trial_steps;
  last_length_ = length;
  if (after < std::min(before, goal_.race.rival)) {
    oracle_.report({.number = ++run_.summary.iterations, .f = after, .optimality = radius_, .step = length},
                   sampler_.centre().x);
  }
  return after;
}

void ResidualDescent::advance(double length, bool is_good, bool gains_much) {
  repairs_ = 0;
  // A large gain that was foreseen shows that noise is negligible at this length.
  if (is_good && gains_much)
    radius_ = std::min(radius_, std::max(radius_per_good_step * length, options_.tolerance));
  limits_.sigma = step_.sigma() * (is_good ? options_.sigma_decrease : std::sqrt(options_.sigma_decrease));
  limit_step(std::max(kept_step_limit * limits_.length, is_good ? options_.step_increase * length : length));
}

/// After a step to where the residuals have no usable value.
void ResidualDescent::retreat(double length) {
  const double shorter = options_.step_decrease * options_.step_decrease * length;
  refusals_ = shorter < options_.tolerance ? refusals_ + 1 : 0;
  if (refusals_ > most_refusals)
    throw Stop(Status::stalled, "the residuals jump, or are not finite, just ahead");
  radius_ = std::min(radius_, std::max(shorter, options_.tolerance));
  limit_step(shorter);
  if (run_.evaluator.meets_edge()) obstacle_ = Obstacle::edge;
}

/// After a poor step or none, blames the samples if they are far, then the step's length, then the radius.
bool ResidualDescent::recover(double length) {
  const double span = std::max(length, radius_);
  const bool is_sound = model().least_known_direction(offset_) <= options_.sample_distance * span;
  if (!is_sound && repairs_++ < repairs_per_variable * oracle_.n()) {
    offset_ *= std::max(sample_per_step * span, radius_);
    if (sampler_.sample_along(offset_)) {
      limit_step(std::min(limits_.length, unsound_step_decrease * length));
      return true;
    }
  }
  if (length > beyond_radius * radius_ && limits_.length > radius_) {
    limit_step(options_.step_decrease * std::min(length, limits_.length));
    return true;
  }
  if (is_lost_in_noise()) {
    obstacle_ = Obstacle::noise;
    return true;
  }
  if (radius_ <= options_.tolerance) return false;
  const double shorter = options_.step_decrease * std::min(length, radius_);
  radius_ = std::max(options_.tolerance, options_.radius_decrease * radius_);
  limit_step(shorter);
  repairs_ = 0;
  if (++cuts_ == sparse_cuts) sampler_.assume_dense();
  return true;
}

/// Whether a Jacobian from fresh differences, each at its variable's own scale, gives no step of any length
/// that gains more than the tolerance allows.
bool ResidualDescent::passes_check() {
  const double before = f();
  radius_ = std::max(check_radius, options_.tolerance);
  sampler_.sample_axes(radius_, least_check_change * std::sqrt(before),
                       std::max(most_check_change, options_.tolerance) * std::sqrt(before));
  const double least_gain = std::max(least_checked_gain, options_.tolerance / 10) * before;
  repairs_ = cuts_ = 0;
  last_length_ = radius_;
  radius_ = options_.tolerance;
  limit_step(options_.initial_step_limit);
  while (before - f() <= least_gain) {
    limits_.sigma = 0;
    const double length = find_step();
    if (step_.decrease() <= least_gain || !sampler_.moves(step_.step())) return true;
    try_step(length);
    if (before - f() > least_gain) break;
    if (limits_.length <= radius_) return true;
    limit_step(check_step_decrease * std::min(length, limits_.length));
  }
  return false;
}

/// Whether a smaller radius would change the residuals by little more than noise does. The one evaluation
/// that measures noise is put off until the radius is small.
bool ResidualDescent::is_lost_in_noise() {
  if (!noise_ && radius_ <= std::max(noise_test_radius, options_.tolerance))
    noise_ = run_.evaluator.change_on_repeating({sampler_.centre().x, sampler_.centre().residuals}).norm() /
             std::sqrt(f());
  if (noise_.value_or(0) < least_residual_noise) return false;
  return radius_ <= options_.tolerance ||
         radius_ * model().jacobian().norm() <
             least_signal_per_noise * noise_.value_or(0) * std::sqrt(oracle_.n() * f());
}

}  // namespace optbench::dfarc_family
