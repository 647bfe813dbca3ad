#include "optbench/solvers/fird_plus.hpp"

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>

#include "solvers/fird/plus/feasible_descent.hpp"
#include "solvers/fird/plus/modelled_descent.hpp"

namespace optbench {
namespace fird_family {
namespace {

// Tuning.
constexpr int most_checks = 3;  // Of one end, while each corrects the scales.
constexpr std::int64_t evaluations_before_calibration =
    15;                             // For each degree of freedom; most runs need fewer.
constexpr double clear_gain = 100;  // Times a negligible one.

bool models_constraints(const Oracle& oracle, const FirdPlusOptions& options) {
  return oracle.m() > 0 && !oracle.full_shape().has_jacobian && !options.difference_constraints;
}

class FirdPlus {
 public:
  FirdPlus(Descent& descent, Oracle& oracle, const FirdPlusOptions& options, Summary& summary)
      : descent_(descent),
        oracle_(oracle),
        options_(options),
        summary_(summary),
        restarts_(summary.extras["restarts"]) {}

  void run() {
    descent_.start();
    descend_until_confirmed();
    try_further_starts();
    // Samples that keep to the constraints do not show the slope of f across them.
    if (models_constraints(oracle_, options_)) oracle_.set_multipliers(descent_.solution_multipliers());
    summary_.status = Status::converged;
    summary_.message = "fresh samples at each variable's scale show no feasible descent";
    if (descent_.best().violation > options_.feasibility_tolerance)
      summary_.message += "; the constraints hold as closely as their rounding allows";
  }

 private:
  bool iterate(double negligible) {
    if (summary_.iterations >= options_.max_iterations)
      throw Stop(Status::iterations, "no iterations are left");
    const bool ended = descent_.iterate(negligible);
    oracle_.report(descent_.progress(++summary_.iterations), descent_.current().x);
    return ended;
  }

  /// An end counts only if a descent from fresh samples, at measured scales, gains nothing more.
  void descend_until_confirmed() {
    std::int64_t next_calibration =
        oracle_.evaluations() + evaluations_before_calibration * (descent_.freedom() + 1);
    std::optional<Iterate> claimed;  // Where the descent last ended, while nothing has been gained since.
    int checks = 0;
    for (bool same_scales = false;;) {
      const bool ended = iterate(claimed && same_scales ? descent_.negligible_gain() : 0);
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
             options_.max_iterations - summary_.iterations > allowance;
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
    if (!leads()) return false;
    descend_until_confirmed();
    take_as_rival();
    return true;
  }

  Descent& descent_;
  Oracle& oracle_;
  const FirdPlusOptions& options_;
  Summary& summary_;
  double& restarts_;
  Iterate rival_;
  double least_gain_ = 0;
};

std::unique_ptr<Descent> descent_for(Oracle& oracle, const FirdPlusOptions& options, Summary& summary) {
  if (models_constraints(oracle, options)) return std::make_unique<ModelledDescent>(oracle, options, summary);
  return std::make_unique<FeasibleDescent>(oracle, options, summary);
}

void run_fird_plus(Oracle& oracle, const FirdPlusOptions& options, Summary& summary) {
  if (oracle.n() == 0)
    return Objective(oracle, options.feasibility_tolerance).settle_fixed_point(FeasibleSet(oracle), summary);
  const std::unique_ptr<Descent> descent = descent_for(oracle, options, summary);
  FirdPlus(*descent, oracle, options, summary).run();
}

}  // namespace
}  // namespace fird_family

void validate(const FirdPlusOptions& options) { validate_table_of(options); }

Summary fird_plus(Problem& problem, const FirdPlusOptions& options) {
  validate(options);
  const auto method = [&](Oracle& oracle, Summary& summary) {
    fird_family::run_fird_plus(oracle, options, summary);
  };
  return run_method(problem, options, method, Review::poles_only);
}

}  // namespace optbench
