#include "optbench/solvers/dffarc_plus.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "solvers/core/given_scales.hpp"
#include "solvers/core/rounding.hpp"
#include "solvers/dffarc/plus/axis_stencil.hpp"
#include "solvers/dffarc/plus/descent.hpp"
#include "solvers/engine/driver.hpp"

namespace optbench {
namespace {

using engine::FurtherStart;
using engine::Outcome;

// Set by tuning.
constexpr double scale_pooling = 0.7;
constexpr double check_radii = 100;    // The check starts from this many final radii.
constexpr double narrow_radius = 0.1;  // Of the first radius, for a descent that the check calls for.
constexpr std::array noise_probe_shares = {1e-3, 5e-4, 2e-4};  // One noisy value may agree by chance.
constexpr double least_noisy_jump = 0.05;                      // Of a stencil's range.
constexpr double deviations_per_range = 3;
constexpr double rounds_per_noise_restart = 10;  // Evaluations a variable.
// Set by rounding. Changes of f, as shares of its size.
constexpr double least_checked_change = 1e-10;
constexpr double most_checked_change = 1e-6;
constexpr double size_per_decrease = 1e-4;  // Where f is near 0, its size is this share of its fall.

/// A descent can end early, in a metric learnt from a poor model or in noise. So its end is believed only
/// after another one, from fresh samples at each variable's own scale, stays there.
class CheckedDescents {
 public:
  CheckedDescents(Problem& problem, Oracle& oracle, Summary& summary, const DffarcPlusOptions& options)
      : oracle_(oracle),
        options_(options),
        run_(problem, oracle, summary, engine::Outputs::value,
             {options.max_evaluations, options.max_iterations, options.final_radius,
              rounds_per_noise_restart * options.noise_restarts, options.further_starts,
              options.unbounded_value}) {}

  void run() {
    run_.summary.extras = {{"geometry_steps", 0}, {"restarts", 0}};
    scales_ = given_scales(oracle_, options_.scales);
    start_ = valued_start(oracle_, [&](const Vector& x) { return value_at(x); });
    context_.first_f = start_.f;
    run_.unbounded.check(start_.x, start_.f);
    if (oracle_.n() == 0) return settle_fixed_point(run_, start_);
    if (scales_.size() == 0) scales_ = first_scales(oracle_, start_sizes(), scale_pooling);
    AxisStencil stencil = open_at(start_, options_.initial_radius);
    scales_ = stencil.spacings / options_.initial_radius;
    engine::Driver driver(run_, start_, [&](const FurtherStart& next) { return descend_further(next); });
    Outcome best = checked(descend_from(std::move(stencil), driver.race_against(infinity)));
    leave_plateau(best);
    driver.finish(std::move(best));
  }

 private:
  double value_at(const Vector& x) { return run_.evaluator.objective(x); }

  Vector start_sizes() {
    return telling_sizes(oracle_, start_.x, Vector::Constant(1, start_.f),
                         [&](const Vector& x) { return Vector::Constant(1, value_at(x)); });
  }

  AxisStencil open_at(const ValuedPoint& centre, double radius) {
    return opening_stencil(run_.evaluator, centre,
                           (radius * scales_).cwiseMin(oracle_.upper() - oracle_.lower()));
  }

  Outcome descend_from(AxisStencil stencil, const engine::Race& race = {}) {
    const double mean_log = scales_.cwiseQuotient(stencil.spacings).array().log().mean();
    const double final_size = std::min(options_.final_radius * std::exp(mean_log), 1 / check_radii);
    return descend(context_, std::move(stencil), {final_size, race});
  }

  Outcome descend_further(const FurtherStart& next) {
    const ValuedPoint centre{next.x, value_at(next.x)};
    if (!std::isfinite(centre.f)) return {};
    const Outcome end = descend_from(open_at(centre, next.radius * options_.initial_radius), next.race);
    return end.level < next.race.rival ? checked(end) : end;
  }

  /// A variable that has moved until it no longer matters, as a rate does in exp(-rate t), is put back.
  void leave_plateau(Outcome& best) {
    Vector x = best.sample.x;
    for (const int axis : flat_axes_) x[axis] = start_.x[axis];
    if (x == best.sample.x) return;
    const FurtherStart next{x, narrow_radius, {rival_of(best, start_.f)}};
    Outcome end = descend_further(next);
    if (end.level < next.race.rival) best = std::move(end);
  }

  /// Descends from fresh samples until such a descent stays where it began.
  Outcome checked(Outcome end) {
    while (end.obstacle == engine::Obstacle::none && !end.is_paused) {
      ++run_.summary.extras["restarts"];
      const ValuedPoint before{end.sample.x, end.level};
      AxisStencil stencil = probe_at(before);
      if (const double noise = noise_level(before, stencil.samples); noise > 0) {
        context_.noise.measure(run_.evaluator, before);
        if (!context_.noise.is_present()) context_.noise.set_floor(noise);
        return descend_from(open_at(before, narrow_radius * options_.initial_radius));
      }
      const Vector reach = stencil.spacings;
      flat_axes_ = stencil.flat_axes;
      end = descend_from(std::move(stencil));
      const bool stays = ((end.sample.x - before.x).cwiseAbs().array() <= reach.array()).all();
      if (stays || before.f - end.level <= rounding_of(before.f)) break;
    }
    return end;
  }

  AxisStencil probe_at(const ValuedPoint& point) {
    const double radius = std::min(check_radii * options_.final_radius, 1.0);
    const double size = std::max(std::abs(point.f), size_per_decrease * (start_.f - point.f));
    return probing_stencil(
        run_.evaluator, point, radius * scales_, scales_.cwiseMax(point.x.cwiseAbs()).cwiseMax(1),
        least_checked_change * std::abs(point.f), std::max(most_checked_change, radius * radius) * size);
  }

  /// The deviation of a stencil's values, if that is noise; otherwise 0. A thousandth of the way to an
  /// extreme sample, a continuous f has hardly changed. Noise of the size of rounding errors does not count.
  double noise_level(const ValuedPoint& centre, const Samples& samples) {
    const auto& [x, f] = centre;
    const int worst = samples.worst();
    const double range = samples.value(worst) - samples.best_value();
    if (range <= least_checked_change * std::abs(f)) return 0;
    const Vector other = samples.points().col(worst == 0 ? samples.best() : worst);
    for (const double share : noise_probe_shares) {
      if (std::abs(value_at(x + share * (other - x)) - f) > least_noisy_jump * range)
        return range / deviations_per_range;
    }
    return 0;
  }

  Oracle& oracle_;
  const DffarcPlusOptions& options_;
  engine::Run run_;
  DescentContext context_{run_, options_};
  ValuedPoint start_;
  Vector& scales_ = run_.scales;
  std::vector<int> flat_axes_;  ///< In the last check.
};

}  // namespace

void validate(const DffarcPlusOptions& options) { validate_table_of(options); }

Summary dffarc_plus(Problem& problem, const DffarcPlusOptions& options) {
  validate(options);
  const auto method = [&](Oracle& oracle, Summary& summary) {
    if (oracle.m() > 0) throw Stop(Status::unsupported, "dffarc-plus takes no constraints but bounds");
    CheckedDescents(problem, oracle, summary, options).run();
  };
  return run_method(problem, options, method, Review::poles_only);
}

Summary dffarc_plus(ScalarFunction objective, const Eigen::VectorXd& start, const Bounds& bounds,
                    const DffarcPlusOptions& options) {
  FunctionProblem problem({.start = start, .bounds = bounds, .objective = std::move(objective)});
  return dffarc_plus(problem, options);
}

}  // namespace optbench
