#include "solvers/dffarc/plus/descent.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "solvers/core/invariant.hpp"
#include "solvers/dffarc/plus/box_step.hpp"
#include "solvers/dffarc/plus/coverage.hpp"
#include "solvers/dffarc/plus/local_model.hpp"
#include "support/random/random.hpp"

namespace optbench {
namespace {

using engine::Obstacle;
using engine::Outcome;

// Set by tuning. Lengths are shares of the radius.
constexpr double negligible_step = 1e-3;
constexpr double idle_radius = 0.1;  // Left by a step that is not worth an evaluation.
constexpr double kept_radius = 0.7;  // The least that a success leaves.
constexpr double least_poor = 0.5;   // A shorter poor step counts as this long.
constexpr double gap_radius = 0.95;  // Left while a gap is filled, since bounds can make that impossible.
constexpr double gap_step = 0.4;
constexpr double least_gap_progress = 0.1;  // Of that step.
constexpr double good_sigma_share = 0.1;    // Left by a good step.
constexpr double blocked_radii = 10;        // A value missing within so many final radii hems the end in.
constexpr double rival_patience = 4;        // Evaluations a variable.
constexpr double rival_size = 3e-3;         // The final size of a descent that is still above its rival.
// Set by tuning, for noise.
constexpr int doubting_failures = 4;  // After so many poor steps without a good one, noise is measured.
constexpr double spoiling_noise = 3;  // Noise so many times what was assumed has spoilt the Hessian.
constexpr double hidden_gain = 4;     // In deviations of the noise, as are the next three.
constexpr double least_noisy_rise = 20;
constexpr double most_noisy_rise = 500;
constexpr double tolerated_miss = 3;
constexpr double noisy_widening = 1.35;
constexpr double noisy_narrowing = 0.8;
constexpr double pairs_per_step = 0.1;  // A variable.
// The regression takes over after so many evaluations a variable without a gain. That is this share of the
// run's decrease in deviations, within the next two.
constexpr double patience_per_deviation = 0.05;
constexpr double least_noisy_patience = 6;
constexpr double most_noisy_patience = 30;

/// The radius and sigma are in the frame's coordinates.
class Descent {
 public:
  Descent(DescentContext& context, AxisStencil stencil, const DescentGoal& goal)
      : context_(context),
        oracle_(context.run.oracle),
        options_(context.options),
        goal_(goal),
        blocked_size_(stencil.complete ? infinity : 0),
        model_(std::move(stencil), context.noise, options_),
        pace_(goal.race, oracle_.n(), rival_patience * (oracle_.n() + 1)),
        random_(oracle_.evaluations()) {}

  Outcome run() {
    while (size() > goal_.final_size && !is_lost_in_noise() && !meets_edge_ && !gives_way()) {
      if (!std::isfinite(gradient().norm())) throw Stop(Status::stalled, "the model overflows");
      if (has_gap()) {
        fill_gap();
      } else {
        take_step();
      }
      if (refit_if_stale() && has_gap()) find_gap();
    }
    Outcome outcome{{best().x, Vector::Constant(1, best().f)},
                    model_.best_value(),
                    Status::stalled,
                    "",
                    noise(),
                    is_paused()};
    if (context_.noise.is_present()) {
      outcome.obstacle = context_.noise.is_repeatable() ? Obstacle::repeatable_noise : Obstacle::noise;
    } else if (meets_edge_ || blocked_size_ < blocked_radii * goal_.final_size) {
      outcome.obstacle = Obstacle::edge;
      outcome.message = "f is not finite beside the best point";
    } else {
      outcome.status = Status::converged;
      outcome.message = "fresh samples at each variable's scale show no descent";
    }
    return outcome;
  }

 private:
  double size() const { return radius_ * model_.frame().size(); }
  const Vector& gradient() const { return model_.expansion().gradient; }
  ValuedPoint best() const { return {model_.samples().best_point(), model_.samples().best_value()}; }
  double noise() const { return context_.noise.at(model_.best_value()); }

  bool is_lost_in_noise() {
    if (!context_.noise.is_present() || model_.best_value() < gained_f_ - noise()) {
      gained_f_ = model_.best_value();
      gained_at_ = oracle_.evaluations();
    }
    const double rounds = static_cast<double>(oracle_.evaluations() - gained_at_) / (oracle_.n() + 1);
    const double deviations = (context_.first_f - gained_f_) / noise();
    return rounds >
           std::clamp(patience_per_deviation * deviations, least_noisy_patience, most_noisy_patience);
  }

  bool is_paused() const { return pace_.crawls() && !context_.noise.is_present(); }

  bool gives_way() {
    const double f = model_.best_value();
    pace_.note(f, oracle_.evaluations());
    return pace_.has_lost() || is_paused() || (f >= goal_.race.rival && size() < rival_size);
  }

  bool refit_if_stale() {
    if (!model_.is_stale(radius_)) return false;
    model_.refit(radius_);
    sigma_ *= radius_ * radius_ * radius_;
    radius_ = 1;
    return true;
  }

  BoxStep step_for(const Vector& slope, const LanczosCubic::Product& multiply,
                   Regularization regularization) const {
    const Vector x = model_.samples().best_point();
    return box_step({x, model_.frame(), oracle_.lower(), oracle_.upper()}, slope, multiply, regularization);
  }

  void take_step() {
    const auto multiply = [&](const Vector& vector) {
      return model_.polynomial().hessian_times(model_.expansion(), vector);
    };
    const BoxStep step = step_for(gradient(), multiply, {sigma_, radius_});
    const double length = step.step.norm();
    OPTBENCH_INVARIANT(!(length > 2 * radius_), "a step is about as long as the radius at most");
    const double f = model_.best_value();
    if (context_.noise.is_present() && step.decrease < hidden_gain * noise()) return average_noise(step);
    const bool measurable = step.decrease > std::numeric_limits<double>::epsilon() * std::abs(f);
    if (length < negligible_step * radius_ || !measurable || !moves(step)) {
      sigma_ = 0;
      return shrink_or_improve(idle_radius * radius_);
    }
    const double value = evaluate(step.point);
    if (!std::isfinite(value)) return retreat(length);
    adapt((f - value) / step.decrease, step.decrease, length);
  }

  void adapt(double ratio, double predicted, double length) {
    // The cubic term that would have predicted this value, or no decrease if f rose.
    const double error = predicted * std::min(1.0, 1 - ratio);
    sigma_ = ratio > options_.good_ratio ? good_sigma_share * sigma_
                                         : options_.sigma_share * 3 * error / (length * length * length);
    if (ratio < options_.poor_ratio) {
      if (++failures_ >= doubting_failures) measure_noise();
      shrink_or_improve(options_.radius_decrease * std::clamp(length, least_poor * radius_, radius_));
    } else {
      failures_ = ratio > options_.good_ratio ? 0 : failures_;
      const double growth = ratio > options_.good_ratio ? options_.radius_increase : 1;
      radius_ = std::max(kept_radius * radius_, growth * length);
    }
  }

  void measure_noise() {
    if (!context_.noise.is_worth_measuring(model_.best_value())) return;
    const double before = noise();
    context_.noise.measure(context_.run.evaluator, best());
    if (noise() > spoiling_noise * before) model_.forget();
  }

  /// Where noise hides a step's gain, the step is taken on the model's word, and the model gets pairs of
  /// opposite samples. The radius is kept as wide as it can predict them, since wider samples say more.
  void average_noise(const BoxStep& step) {
    sigma_ = 0;
    if (moves(step) && step.step.norm() > negligible_step * radius_) evaluate(step.point);
    for (int pair = 0; pair < pairs_per_step * oracle_.n(); ++pair) {
      refit_if_stale();
      Vector direction(oracle_.n());
      for (double& entry : direction) entry = random_.normal();
      const Vector centre = model_.samples().best_point();
      const Vector offset = model_.frame().axes() * (radius_ * direction.normalized());
      const Vector ahead = (centre + offset).cwiseMax(oracle_.lower()).cwiseMin(oracle_.upper());
      const Vector behind = (centre - offset).cwiseMax(oracle_.lower()).cwiseMin(oracle_.upper());
      const double f = model_.best_value();
      const double deviation = noise();
      const double predicted = model_.predict(ahead) - model_.predict(behind);
      const double first = evaluate(ahead);
      refit_if_stale();
      const double second = evaluate(behind);
      const double rise = std::max(std::abs(first - f), std::abs(second - f)) / deviation;
      const double miss = std::abs(first - second - predicted) / (std::sqrt(2) * deviation);
      if (!std::isfinite(miss)) return retreat(radius_);
      const bool widens = rise < least_noisy_rise || (miss < tolerated_miss && rise < most_noisy_rise);
      radius_ *= widens ? noisy_widening : noisy_narrowing;
    }
  }

  /// The radius is blamed only if the samples cover every direction.
  void shrink_or_improve(double smaller_radius) {
    find_gap();
    radius_ = has_gap() ? gap_radius * radius_ : smaller_radius;
  }

  void find_gap() { gap_ = widest_gap(model_.polynomial().points(), model_.expansion().centre, radius_); }
  bool has_gap() const { return gap_.uncertainty > options_.max_uncertainty; }

  /// Samples along the gap: downhill, unless the bounds leave more room the other way.
  void fill_gap() {
    const Vector uphill = gap_.direction.dot(gradient()) > 0 ? gap_.direction : Vector(-gap_.direction);
    gap_.uncertainty = 0;
    const auto flat = [](const Vector& vector) -> Vector { return Vector::Zero(vector.size()); };
    const double length = gap_step * radius_;
    BoxStep step = step_for(uphill, flat, {.radius = length});
    if (step.decrease < length / 2) {
      BoxStep opposite = step_for(-uphill, flat, {.radius = length});
      if (opposite.decrease > step.decrease) step = std::move(opposite);
    }
    if (step.decrease < least_gap_progress * length || !moves(step)) {
      radius_ /= 2;
      return;
    }
    ++context_.run.summary.extras["geometry_steps"];
    if (!std::isfinite(evaluate(step.point))) retreat(radius_);
  }

  bool moves(const BoxStep& step) const { return step.point != model_.samples().best_point(); }

  /// From a point without a value.
  void retreat(double length) {
    radius_ = std::min(radius_, length) / 2;
    blocked_size_ = std::min(blocked_size_, size());
    meets_edge_ = context_.run.evaluator.meets_edge();
  }

  /// One iteration.
  double evaluate(const Vector& x) {
    Summary& summary = context_.run.summary;
    context_.run.begin_iteration();
    if (!x.allFinite()) throw Stop(Status::stalled, "the variables overflow");
    OPTBENCH_INVARIANT((x.array() >= oracle_.lower().array() && x.array() <= oracle_.upper().array()).all(),
                       "samples are within the bounds");
    const double step = (x - model_.samples().best_point()).norm();
    const double value = context_.run.evaluator.objective(x);
    context_.run.unbounded.check(x, value);
    if (std::isfinite(value)) model_.add(x, value);
    if (model_.samples().best_value() < context_.least.f) context_.least = best();
    oracle_.report({.number = ++summary.iterations,
                    .f = context_.least.f,
                    .optimality = size() / goal_.final_size * options_.final_radius,
                    .step = step},
                   context_.least.x);
    return value;
  }

  DescentContext& context_;
  Oracle& oracle_;
  const DffarcPlusOptions& options_;
  DescentGoal goal_;
  double blocked_size_;  ///< The least size at which a value was missing.
  LocalModel model_;
  engine::Pace pace_;
  RandomStream random_;
  Gap gap_;  ///< If it is wide, the next iteration samples it.
  bool meets_edge_ = false;
  double radius_ = 1;
  double sigma_ = 0;
  int failures_ = 0;            ///< Poor steps since the last good one.
  double gained_f_ = infinity;  ///< After the last gain that noise cannot explain,
  std::int64_t gained_at_ = 0;  ///< and the evaluations then.
};

}  // namespace

Outcome descend(DescentContext& context, AxisStencil stencil, const DescentGoal& goal) {
  return Descent(context, std::move(stencil), goal).run();
}

}  // namespace optbench
