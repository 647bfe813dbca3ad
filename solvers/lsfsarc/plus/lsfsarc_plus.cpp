#include "optbench/solvers/lsfsarc_plus.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "solvers/core/given_scales.hpp"
#include "solvers/lsfsarc/plus/extrapolation.hpp"
#include "solvers/lsfsarc/plus/line_search.hpp"
#include "solvers/lsfsarc/plus/natural_units.hpp"
#include "solvers/lsfsarc/plus/second_look.hpp"
#include "solvers/lsfsarc/plus/second_order_restoration.hpp"
#include "solvers/lsfsarc/plus/step_control.hpp"
#include "solvers/lsfsarc/shared/path.hpp"
#include "solvers/lsfsarc/shared/restoration.hpp"

namespace optbench::lsfsarc_family {
namespace {

// Rounding: a step of the first share of |x| changes no digit that matters, and one of the second share none
// at all.
constexpr double polished_step = 1e-9;
constexpr double rounding_distance = 1e-14;
constexpr double constraint_rounding = 1e-12;  // Of its terms.
// Tuning.
constexpr int most_polishing_steps = 12;
constexpr double shortest_polishing_step = 0.2;  // Of the whole one.
constexpr int idle_steps_at_rounding = 3;
constexpr int iterations_in_first_units = 25;
constexpr int most_times_stuck = 2;
constexpr int most_idle_steps = 20;
constexpr int most_creeping_steps = 5;
constexpr double creeping_share = 0.99;
constexpr double idle_share = 0.9;
constexpr double first_restoration_radius = 1.0 / 3;  // Of the last normal step.

class ImprovedMethod {
 public:
  ImprovedMethod(Oracle& oracle, Summary& summary, const LsfsarcPlusOptions& options)
      : options_(options),
        outer_iterations_(summary.extras["outer_iterations"]),
        restoration_steps_(summary.extras["restoration_steps"]),
        path_(oracle, summary, options.feasibility_tolerance),
        given_(given_scales(oracle, options.scales)),
        first_f_(path_.current().f()) {
    if (given_.size() > 0 || !has_stand_ins_for_zero(oracle, path_.current())) fit_units();
  }

  void run() {
    begin_search();
    for (;;) {
      const bool stationary = is_stationary();
      if (stationary && !leaves_stationary_point()) return path_.converge();
      path_.check_progress(options_.max_iterations);
      if (idle_steps_ >= most_idle_steps && !tries_other_units_when_stuck())
        path_.stop(Status::stalled, "f no longer changes by more than its rounding");
      if (++outer_iterations_ >= next_change_of_units_) {
        next_change_of_units_ *= 2;
        tries_other_units();
      }
      if (stationary || (creeping_steps_ < most_creeping_steps && take_step())) continue;
      // Where the tolerances hold, a failed search means that only rounding is left.
      is_polished_ = meets_tolerances() && is_feasible_in_own_units();
      if (!is_polished_) recover();
    }
  }

 private:
  void fit_units() {
    std::optional<Units> units = natural_units(path_.current(), given_);
    in_fitted_units_ = units.has_value();
    if (units) path_.adopt(std::move(*units));
  }

  void begin_search() {
    control_ = std::make_unique<StepControl>(options_);
    search_ = std::make_unique<FilterLineSearch>(path_, options_.violation_allowance,
                                                 options_.feasibility_tolerance);
    extrapolation_ = {};
    idle_steps_ = creeping_steps_ = 0;
    is_polished_ = false;
  }

  /// Units that were fitted at one point can mislead at another. So a slow run takes turns in the problem's
  /// own units and in newly fitted ones. Returns whether they changed.
  bool tries_other_units() {
    if (in_fitted_units_ && given_.size() == 0) {
      const Iterate& point = path_.current();
      path_.adopt({Vector::Ones(point.x().size()), Vector::Ones(point.constraints().size())});
      in_fitted_units_ = false;
    } else {
      if (in_fitted_units_) return false;
      fit_units();
      if (!in_fitted_units_) return false;
    }
    begin_search();
    return true;
  }

  bool tries_other_units_when_stuck() { return ++times_stuck_ <= most_times_stuck && tries_other_units(); }

  LanczosCubic::Limits lanczos_limits() const {
    return {options_.lanczos_tolerance, options_.max_lanczos_vectors};
  }

  bool meets_tolerances() {
    Iterate& point = path_.current();
    return point.h() <= options_.feasibility_tolerance &&
           point.projected_gradient().norm() <= options_.tolerance;
  }

  bool meets_own_tolerances() {
    Iterate& point = path_.current();
    return point.own_constraints().norm() <= options_.feasibility_tolerance &&
           point.own_projected_gradient().norm() <= options_.tolerance;
  }

  /// Or as nearly as each constraint's rounding allows. A wild start makes the fitted test far too weak.
  bool is_feasible_in_own_units() {
    Iterate& point = path_.current();
    const Vector terms = point.jacobian().cwiseAbs() * point.x().cwiseAbs();
    return (point.own_constraints().array().abs() <= options_.feasibility_tolerance ||
            point.constraints().array().abs() <= constraint_rounding * terms.array())
        .all();
  }

  /// In other units than the problem's, the tolerances must hold in both, unless rounding forbids it. And
  /// since neither then says how accurate the user needs x, the steps must have died away.
  bool is_stationary() {
    if (!meets_tolerances()) return false;
    if (!path_.has_other_units() || is_polished_) return true;
    if (!meets_own_tolerances()) return idle_steps_ >= idle_steps_at_rounding && is_feasible_in_own_units();
    Iterate& point = path_.current();
    const double length =
        control_->step_from(point, point.inverse().has_full_column_rank()).whole().lpNorm<Eigen::Infinity>();
    return length <= polished_step || idle_steps_ > 0 || ++polishing_steps_ > most_polishing_steps;
  }

  bool leaves_stationary_point() {
    const double f = path_.current().f();
    double level = std::abs(first_f_ / path_.current().own_value(1) - f);
    // This is then the only evidence, and a wild start must not hide what is left to gain.
    if (!meets_own_tolerances()) level = std::min(level, std::abs(f));
    const double negligible = std::max(options_.tolerance * level, rounding_of(f));
    // Beside degenerate constraints, a tolerated violation can pass for a way down, again and again.
    const bool is_back = f > left_f_ / path_.current().own_value(1) - negligible;
    if (is_back && path_.current().constraints().size() > 0) return false;
    if (!finds_lower_point(path_, negligible, lanczos_limits())) return false;
    left_f_ = path_.current().own_value(f);
    search_->forbid_current();
    path_.accept();
    is_polished_ = false;
    idle_steps_ = polishing_steps_ = 0;
    return true;
  }

  bool is_feasible_but_for_rounding() { return path_.is_near_feasible(rounding_distance); }

  bool take_step() {
    const bool only_polishes = path_.has_other_units() && meets_own_tolerances() && meets_tolerances();
    Iterate& point = path_.current();
    const bool constraints_fix_step = point.inverse().has_full_column_rank();
    const CompositeStep step = control_->step_from(point, constraints_fix_step);
    search_->aim(step.whole(), constraints_fix_step);
    last_normal_length_ = step.normal.norm();

    const std::optional<Vector> jump = options_.extrapolate ? extrapolation_.propose(step) : std::nullopt;
    if (!jump || !search_->accepts_instead(*jump)) {
      const std::optional<double> alpha = search_->backtrack(only_polishes ? shortest_polishing_step : 0);
      if (!alpha) return false;
      if (*alpha == 1 && !jump) extrapolation_.confirm();
      control_->learn(point, path_.trial(), step, *alpha);
    }
    watch_progress(point, path_.trial());
    path_.accept();
    return true;
  }

  /// A filter can accept, for ever, steps that barely address the constraints or that only rounding tells
  /// apart.
  void watch_progress(Iterate& from, Iterate& to) {
    const bool feasible = is_feasible_but_for_rounding();
    const double promised_h = (from.constraints() + from.jacobian() * (to.x() - from.x())).norm();
    creeping_steps_ = !feasible && promised_h > creeping_share * from.h() ? creeping_steps_ + 1 : 0;
    const bool idle = feasible && std::abs(to.known_f() - from.known_f()) <= rounding_of(from.known_f());
    idle_steps_ = idle && to.known_stationarity() > idle_share * least_stationarity_ ? idle_steps_ + 1 : 0;
    least_stationarity_ = idle ? std::min(least_stationarity_, to.known_stationarity()) : infinity;
  }

  /// Follows a failed line search: a shorter tangential step at a feasible point, a restoration elsewhere.
  void recover() {
    creeping_steps_ = 0;
    control_->forget_radius();
    if (is_feasible_but_for_rounding()) {
      const bool is_stuck = path_.current().inverse().has_full_column_rank() || !control_->stiffen();
      if (is_stuck && !tries_other_units_when_stuck()) path_.give_up();
      return;
    }
    search_->forbid_current();
    SecondOrderRestoration steps(path_, first_restoration_radius * last_normal_length_, lanczos_limits());
    const double target = std::max(path_.current().h() / 2, options_.feasibility_tolerance);
    const auto is_restored = [&](Iterate& trial) {
      return trial.h() <= target && search_->can_resume_at(trial);
    };
    restore(path_, {[&] { return steps.find_step(); }, is_restored, options_.max_restoration_steps},
            restoration_steps_);
  }

  const LsfsarcPlusOptions& options_;
  double& outer_iterations_;
  double& restoration_steps_;
  Path path_;
  Vector given_;
  std::unique_ptr<StepControl> control_;
  std::unique_ptr<FilterLineSearch> search_;
  Extrapolation extrapolation_;
  double first_f_;            ///< In the problem's own units, as is the next.
  double left_f_ = infinity;  ///< At the stationary point that was last left.
  double last_normal_length_ = 0;
  double least_stationarity_ = infinity;  ///< During the current run of idle steps.
  int creeping_steps_ = 0;
  int idle_steps_ = 0;
  int polishing_steps_ = 0;
  bool is_polished_ = false;
  bool in_fitted_units_ = false;
  double next_change_of_units_ = iterations_in_first_units;
  int times_stuck_ = 0;
};

}  // namespace
}  // namespace optbench::lsfsarc_family

namespace optbench {

void validate(const LsfsarcPlusOptions& options) { validate_table_of(options); }

Summary lsfsarc_plus(Problem& problem, const LsfsarcPlusOptions& options) {
  validate(options);
  return run_method(problem, options, [&](Oracle& oracle, Summary& summary) {
    lsfsarc_family::ImprovedMethod(oracle, summary, options).run();
  });
}

}  // namespace optbench
