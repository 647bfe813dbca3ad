#include "optbench/solvers/fird_plus.hpp"

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "solvers/engine/driver.hpp"
#include "solvers/fird/plus/feasible_descent.hpp"
#include "solvers/fird/plus/modelled_descent.hpp"

namespace optbench {
namespace fird_family {
namespace {

using engine::Obstacle;
using engine::Outcome;

// Tuning.
constexpr int most_checks = 3;  // Of one end, while each corrects the scales.
constexpr std::int64_t evaluations_before_calibration =
    15;                                // For each degree of freedom; most runs need fewer.
constexpr double clear_gain = 100;     // Times a negligible one.
constexpr double noise_patience = 30;  // Evaluations a variable.

bool models_constraints(const Oracle& oracle, const FirdPlusOptions& options) {
  return oracle.m() > 0 && !oracle.full_shape().has_jacobian && !options.difference_constraints;
}

class FirdPlus {
 public:
  FirdPlus(Descent& descent, engine::Run& run, const FirdPlusOptions& options)
      : descent_(descent),
        run_(run),
        oracle_(run.oracle),
        options_(options),
        restarts_(run.summary.extras["restarts"]) {}

  void run() {
    descent_.start();
    const ValuedPoint first{descent_.current().x, descent_.current().f};
    descend_until_confirmed();
    if (obstacle_ == Obstacle::none) try_further_starts();
    const Outcome end = outcome();
    run_.scales = descent_.first_scales_at(end.sample.x);
    engine::Driver(run_, first, [&](const engine::FurtherStart& next) {
      return descend_from(next);
    }).finish(end, false);
    // Samples that keep to the constraints do not show the slope of f across them.
    if (models_constraints(oracle_, options_) && run_.summary.status == Status::converged)
      oracle_.set_multipliers(descent_.solution_multipliers());
  }

 private:
  Outcome descend_from(const engine::FurtherStart& next) {
    obstacle_ = Obstacle::none;
    if (!descent_.start_from(next.x, next.radius)) return {};
    descend_until_confirmed();
    return outcome();
  }

  Outcome outcome() const {
    const bool at_iterate =
        obstacle_ == Obstacle::noise || descent_.best().h > options_.feasibility_tolerance;
    const Iterate& point = at_iterate ? descent_.current() : descent_.best();
    Outcome end{.sample = descent_.outputs_at(point),
                .level = point.f,
                .message = "f or a constraint is not finite just ahead",
                .obstacle = obstacle_,
                .violation = point.violation};
    if (obstacle_ != Obstacle::none) return end;
    end.status = Status::converged;
    end.message = "fresh samples at each variable's scale show no feasible descent";
    if (point.violation > options_.feasibility_tolerance)
      end.message += "; the constraints hold as closely as their rounding allows";
    return end;
  }

  /// Returns whether the descent has ended, at an obstacle or not.
  bool iterate(double negligible) {
    run_.begin_iteration();
    const bool ended = descent_.iterate(negligible);
    oracle_.report(descent_.progress(++run_.summary.iterations), descent_.current().x);
    if (run_.evaluator.meets_edge()) obstacle_ = Obstacle::edge;
    // Where the constraints leave one point, no value was compared with another.
    const bool may_be_misled = (ended || descent_.suspects_noise()) && oracle_.evaluations() > 1;
    if (may_be_misled && !std::exchange(has_tested_noise_, true) &&
        !run_.evaluator.change_on_repeating(descent_.outputs_at(descent_.current())).isZero(0))
      obstacle_ = Obstacle::noise;
    return ended || obstacle_ != Obstacle::none;
  }

  /// An end counts only if a descent from fresh samples, at measured scales, gains nothing more.
  void descend_until_confirmed() {
    std::int64_t next_calibration =
        oracle_.evaluations() + evaluations_before_calibration * (descent_.freedom() + 1);
    std::optional<Iterate> claimed;  // Where the descent last ended, while nothing has been gained since.
    int checks = 0;
    for (bool same_scales = false;;) {
      const bool ended = iterate(claimed && same_scales ? descent_.negligible_gain() : 0);
      if (obstacle_ != Obstacle::none) return;
      if (claimed && descent_.gain_since(*claimed) > descent_.negligible_gain()) claimed.reset();
      if (ended && claimed && (same_scales || checks == most_checks)) {
        if (descent_.conclude()) return;
        claimed.reset();
      } else if (ended) {
        checks = claimed ? checks + 1 : 1;
        if (!claimed) claimed = descent_.current();
        same_scales = !descent_.calibrate(true);
      } else if (!claimed && oracle_.evaluations() >= next_calibration) {
        descent_.calibrate(false);
        next_calibration = 2 * oracle_.evaluations();
      }
    }
  }

  /// A new start gets as many evaluations as the first descent took, and is made only if twice that many are
  /// left, so that a fruitless one never ends the run. Only a user who gives a budget has any to spare for
  /// random starts.
  void try_further_starts() {
    const std::int64_t allowance =
        std::max(oracle_.evaluations(), evaluations_before_calibration * (oracle_.n() + 1));
    const auto has_room = [&] {
      return options_.max_evaluations - oracle_.evaluations() > 2 * allowance &&
             options_.max_iterations - run_.summary.iterations > allowance && obstacle_ == Obstacle::none;
    };
    take_as_rival();
    if (has_room() && descent_.start_off_plateau()) {
      ++restarts_;
      overtake(allowance);
    }
    if (options_.max_evaluations == std::numeric_limits<std::int64_t>::max()) return;
    for (int fruitless = 0; fruitless < options_.further_starts && has_room(); ++fruitless) {
      ++restarts_;
      if (descent_.start_elsewhere() && overtake(allowance)) fruitless = -1;
    }
  }

  void take_as_rival() {
    rival_ = descent_.best();
    least_gain_ = clear_gain * descent_.negligible_gain();
  }

  /// Follows a new descent, and to its end if it gets below the rival in time. Returns whether it did.
  bool overtake(std::int64_t allowance) {
    const std::int64_t last_evaluation = oracle_.evaluations() + allowance;
    const auto leads = [&] { return descent_.best().f < rival_.f - least_gain_; };
    for (std::int64_t k = 0; k < allowance && oracle_.evaluations() < last_evaluation && !leads(); ++k) {
      if (iterate(0) || descent_.has_settled(rival_)) break;
    }
    obstacle_ = Obstacle::none;
    run_.evaluator.leave_edge();
    if (!leads()) return false;
    descend_until_confirmed();
    take_as_rival();
    return true;
  }

  Descent& descent_;
  engine::Run& run_;
  Oracle& oracle_;
  const FirdPlusOptions& options_;
  double& restarts_;
  Obstacle obstacle_ = Obstacle::none;
  bool has_tested_noise_ = false;
  Iterate rival_;
  double least_gain_ = 0;
};

std::unique_ptr<Descent> descent_for(engine::Run& run, const FirdPlusOptions& options) {
  if (models_constraints(run.oracle, options)) return std::make_unique<ModelledDescent>(run, options);
  return std::make_unique<FeasibleDescent>(run, options);
}

void run_fird_plus(Problem& problem, Oracle& oracle, const FirdPlusOptions& options, Summary& summary) {
  if (oracle.n() == 0)
    return Objective(oracle, options.feasibility_tolerance).settle_fixed_point(FeasibleSet(oracle), summary);
  using engine::Outputs;
  engine::Run run(problem, oracle, summary,
                  models_constraints(oracle, options) ? Outputs::value_and_constraints : Outputs::value,
                  {.max_evaluations = options.max_evaluations,
                   .max_iterations = options.max_iterations,
                   .final_radius = options.tolerance,
                   .noise_patience = noise_patience,
                   .further_starts = options.further_starts,
                   .feasibility_tolerance = options.feasibility_tolerance});
  FirdPlus(*descent_for(run, options), run, options).run();
}

}  // namespace
}  // namespace fird_family

void validate(const FirdPlusOptions& options) { validate_table_of(options); }

Summary fird_plus(Problem& problem, const FirdPlusOptions& options) {
  validate(options);
  const auto method = [&](Oracle& oracle, Summary& summary) {
    fird_family::run_fird_plus(problem, oracle, options, summary);
  };
  return run_method(problem, options, method, Review::poles_only);
}

}  // namespace optbench
