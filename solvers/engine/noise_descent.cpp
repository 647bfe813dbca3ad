#include "solvers/engine/noise_descent.hpp"

#include <algorithm>
#include <cmath>

namespace optbench::engine {
namespace {

// Set by tuning. Lengths are in the frame, unless they are in scales.
constexpr double first_reach = 0.3;  // In scales.
constexpr double first_radius = 0.45;
constexpr double radius_patience = 10;  // Samples a variable after which the radius begins to fall.
constexpr double usual_reach = 0.7;     // Of a step.
constexpr double noise_memory = 12;     // Repetitions.
constexpr double reshaping_rate = 0.3;
constexpr double most_growth = 1.5;   // Of the frame in a round.
constexpr double flat_curvature = 4;  // In deviations of the noise, as is the next.
constexpr double clear_change = 3;
constexpr int first_repetitions = 3;
constexpr int first_adaptations = 30;  // At most, while each shrinks the frame by the next factor.
constexpr double clear_shrinking = 0.9;
constexpr int last_restorations = 4;
constexpr double hopeless_violation = 100;  // In feasibility tolerances.
// Set by time: rounds that grow with the samples keep the time for all fits linear in their number.
constexpr int rounds_per_doubling = 100;

Vector widest_reaches(const Run& run, const Vector& x) {
  return run.scales.cwiseMax(x.cwiseAbs()).cwiseMin(run.oracle.upper() - run.oracle.lower());
}

Matrix random_basis(int n, RandomStream& random) {
  Matrix basis(n, n);
  for (int j = 0; j < n; ++j) {
    for (double& entry : basis.col(j)) entry = random.normal();
    for (int k = 0; k < j; ++k) basis.col(j) -= basis.col(k).dot(basis.col(j)) * basis.col(k);
    basis.col(j).normalize();
  }
  return basis;
}

}  // namespace

NoiseDescent::NoiseDescent(Run& run, const Outcome& start)
    : run_(run),
      obstacle_(start.obstacle),
      surrogate_(run.evaluator, start.sample,
                 first_reach * run.scales.cwiseMin(run.oracle.upper() - run.oracle.lower())),
      noises_(Vector::Zero(start.sample.outputs.size())) {
  name_incumbent();
  if (obstacle_ == Obstacle::repeatable_noise) noises_.setConstant(start.noise);
  for (int k = 0; k < first_repetitions && obstacle_ == Obstacle::noise; ++k)
    note_change(run_.evaluator.change_on_repeating(start.sample));
  int adaptations = 1;
  while (adapt_frame(1) < clear_shrinking && adaptations < first_adaptations) ++adaptations;
}

void NoiseDescent::name_incumbent() {
  const Sample& centre = surrogate_.centre();
  run_.oracle.set_result(centre.x, run_.evaluator.value_of(centre.outputs), surrogate_.violation(centre));
  Summary so_far;
  run_.oracle.finish(so_far, false);
  run_.problem.report({so_far.x.data(), static_cast<std::size_t>(so_far.x.size())});
}

void NoiseDescent::note_change(const Vector& change) {
  // A lost repetition, or counts that agree by chance, must not make a noisy output look exact.
  if (change.isZero(0)) return;
  repetitions_ = std::min(repetitions_ + 1, noise_memory);
  for (int k = 0; k < noises_.size(); ++k)
    noises_[k] =
        std::hypot(std::sqrt(1 - 1 / repetitions_) * noises_[k], change[k] / std::sqrt(2 * repetitions_));
}

/// Returns the factor by which the misfits asked to scale it.
double NoiseDescent::adapt_frame(double growth) {
  surrogate_.fit(noises_);
  const Vector widest = widest_reaches(run_, surrogate_.centre().x);
  const double room = widest.cwiseQuotient(surrogate_.frame().axes().rowwise().norm()).minCoeff();
  const double unit = surrogate_.regression().better_unit(noises_, surrogate_.factors());
  surrogate_.reshape(std::min({unit, growth, room}), reshaping_rate, flat_curvature * noise(), widest);
  return unit;
}

/// The last evaluations are kept for the result.
bool NoiseDescent::has_spare_evaluation() const {
  return run_.evaluations_left() >
         (run_.evaluator.kind() == Outputs::value_and_constraints ? last_restorations : 0) + 1;
}

bool NoiseDescent::misses_exact_constraint() const {
  return run_.evaluator.kind() == Outputs::value_and_constraints &&
         (noises_.tail(run_.oracle.m()).array() == 0).any() &&
         surrogate_.violation(surrogate_.centre()) > run_.settings.feasibility_tolerance;
}

void NoiseDescent::sample_at(const Vector& u, bool twice) {
  const std::optional<Vector> x = has_spare_evaluation() ? surrogate_.point_at(u) : std::nullopt;
  if (!x) return;
  const Sample sample{*x, run_.evaluator.outputs(*x)};
  if (twice && !sample.has_failed() && has_spare_evaluation())
    note_change(run_.evaluator.change_on_repeating(sample));
}

/// Opposite samples give slopes that no error in the curvature spoils. The radius falls as the sixth root of
/// their number, which keeps the bias from third derivatives level with the standard error.
void NoiseDescent::sample_round() {
  const int n = run_.oracle.n();
  const double radius = first_radius * std::pow(1 + settled_ / radius_patience, -1.0 / 6);
  const int pairs = std::max((n + 1) / 2, surrogate_.regression().samples() / (2 * rounds_per_doubling));
  for (int pair = 0; pair < pairs; ++pair) {
    if (directions_.cols() == 0) directions_ = random_basis(n, run_.random);
    const Vector u = radius * directions_.rightCols(1);
    directions_.conservativeResize(n, directions_.cols() - 1);
    sample_at(u, pair == 0 && obstacle_ == Obstacle::noise);
    sample_at(-u, false);
  }
  settled_ += 2.0 * pairs / n;
}

/// Returns whether the step gained clearly more than the noise.
bool NoiseDescent::take_step(bool only_restores) {
  run_.begin_iteration();
  surrogate_.fit(noises_);
  const Surrogate::Step step = surrogate_.step(reach_, noise(), only_restores);
  const double before = surrogate_.merit(surrogate_.outputs());
  const double clear = clear_change * noise();
  const double predicted = surrogate_.merit(step.outputs);

  const Vector x = surrogate_.point_at(step.u).value_or(surrogate_.centre().x);
  const double length = surrogate_.frame().coordinates(x).norm();
  const double distance = (x - surrogate_.centre().x).norm();
  const Sample trial{x, run_.evaluator.outputs(x)};
  const double f = run_.evaluator.value_of(trial.outputs);
  surrogate_.note_trial(trial.has_failed());
  const double after = surrogate_.merit(trial.outputs);
  const bool gains = before - predicted > clear && before - after > (before - predicted) / 2;
  if (after <= std::max(before, predicted) + clear) {
    const double violation = surrogate_.violation(trial);
    if (violation <= run_.settings.feasibility_tolerance) run_.unbounded.check(x, f);
    surrogate_.move_to(trial);
    name_incumbent();
    run_.oracle.report({++run_.summary.iterations, f, violation, not_a_number, distance}, x);
    settled_ /= 1 + length * length;
    reach_ = gains ? std::max(reach_, 2 * length) : std::max(usual_reach, reach_ / 2);
  } else {
    reach_ = std::max(usual_reach / 4, std::min(reach_, length) / 2);
  }
  return gains;
}

Outcome NoiseDescent::descend(double patience) {
  name_incumbent();
  double gained_level = infinity;
  std::int64_t gained_at = run_.oracle.evaluations();
  while (has_spare_evaluation() &&
         static_cast<double>(run_.oracle.evaluations() - gained_at) <= patience * (run_.oracle.n() + 1)) {
    sample_round();
    int steps = 0;
    while (take_step() && has_spare_evaluation() && steps < run_.oracle.n()) ++steps;
    adapt_frame(most_growth);
    if (level() < gained_level - noise()) {
      gained_level = level();
      gained_at = run_.oracle.evaluations();
    }
  }
  for (int k = 0; k < last_restorations && run_.evaluations_left() > 0 && misses_exact_constraint(); ++k)
    take_step(true);
  return outcome();
}

Outcome NoiseDescent::outcome() const {
  const Sample& centre = surrogate_.centre();
  Outcome end{.sample = centre,
              .level = level(),
              .message = "noise hides any further decrease",
              .noise = noise(),
              .obstacle = obstacle_,
              .violation = surrogate_.violation(centre)};
  const double explained = clear_change * noises_.tail(noises_.size() - 1).lpNorm<Eigen::Infinity>() +
                           hopeless_violation * run_.settings.feasibility_tolerance;
  if (!has_spare_evaluation()) {
    end.status = Status::budget;
    end.message = "no evaluations are left to average the noise";
  } else if (surrogate_.violation({centre.x, surrogate_.outputs()}) > explained) {
    end.status = Status::infeasible;
    end.message = "found no point that is feasible within the noise";
  }
  return end;
}

}  // namespace optbench::engine
