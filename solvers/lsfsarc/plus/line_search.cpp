#include "solvers/lsfsarc/plus/line_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/invariant.hpp"

namespace optbench::lsfsarc_family {
namespace {

// These constants are the published method's.
constexpr double filter_margin = 1e-5;
constexpr double armijo_fraction = 1e-4;
constexpr double switching_scale = 1e-4;
constexpr double switching_exponent = 2.01;
// These are Ipopt's (Wächter and Biegler, 2006).
constexpr double small_violation = 1e-4;
constexpr double shortest_step_share = 0.05;
constexpr int blocked_searches_to_clear = 5;
// Tuning, and for the last rounding.
constexpr double violation_growth = 1.2;
constexpr double plateau_slope = 1e-6;  // Of the slope before the step.
constexpr double kept_promise = 0.5;
constexpr double deepest_backtrack = 0.01;
constexpr double shortest_infeasible_step = 1e-3;
constexpr double shortest_feasible_step = 1e-14;

double switching_threshold(double h) { return switching_scale * std::pow(h, switching_exponent); }

FilterPoint filter_pair(Iterate& point) { return {point.h(), point.f()}; }

}  // namespace

FilterLineSearch::FilterLineSearch(Path& path, double violation_allowance, double feasibility)
    : path_(path),
      feasibility_(feasibility),
      max_h_(std::max(violation_allowance, violation_growth * path.current().h())),
      small_h_(small_violation * std::max(1.0, path.current().h())),
      filter_({.h_margin = filter_margin, .value_margin = filter_margin}) {}

/// Pairs stored near a lower minimum would confine the search to a thin shell around the constraints.
/// Clearing them a limited number of times keeps the filter's guarantee.
void FilterLineSearch::clear_filter_if_it_blocks() {
  blocked_searches_ =
      std::exchange(blocked_, false) ? blocked_searches_ + 1 : std::max(0, blocked_searches_ - 1);
  if (blocked_searches_ < blocked_searches_to_clear || clearings_left_ == 0) return;
  filter_.clear();
  blocked_searches_ = 0;
  --clearings_left_;
}

void FilterLineSearch::aim(const Vector& direction, bool constraints_fix_step) {
  clear_filter_if_it_blocks();
  direction_ = direction;
  ignores_f_ = constraints_fix_step;
  slope_ = ignores_f_ ? 0 : path_.current().gradient().dot(direction);
}

/// f is needed, and must be finite, only where the run may end or a tangential step may follow.
bool FilterLineSearch::is_usable_without_f(Iterate& point) const {
  if (!point.has_finite_jacobian()) return false;
  return (point.h() > feasibility_ && point.inverse().has_full_column_rank()) || point.is_finite();
}

/// No step that disappoints hits a minimum so exactly. It has overshot to where f is flat, and no
/// derivative would lead back.
bool FilterLineSearch::lands_on_plateau(Iterate& trial) const {
  Iterate& point = path_.current();
  if (!(trial.gradient().norm() < plateau_slope * point.gradient().norm())) return false;
  const Vector step = trial.x() - point.x();
  const double promise = -step.dot(point.gradient() + point.hessian() * step / 2);
  return point.f() - trial.f() + rounding_of(point.f()) < kept_promise * promise;
}

bool FilterLineSearch::accepts(Iterate& trial, double alpha) {
  Iterate& point = path_.current();
  OPTBENCH_INVARIANT(alpha > 0 && alpha <= 1, "the search only shortens the step");
  if (ignores_f_) return trial.h() <= (1 - filter_margin) * point.h() && is_usable_without_f(trial);
  if (!(trial.h() < max_h_) || !std::isfinite(trial.f())) return false;
  if (!filter_.accepts(filter_pair(trial))) {
    blocked_ = true;
    return false;
  }
  if (point.h() <= small_h_ && slope_ < 0 && alpha * slope_ * slope_ > switching_threshold(point.h())) {
    return trial.f() - point.f() <= armijo_fraction * alpha * slope_ + rounding_of(point.f()) &&
           trial.is_finite() && !lands_on_plateau(trial);
  }
  if (filter_.forbids(filter_pair(point), filter_pair(trial)) || !trial.is_finite()) return false;
  filter_.add(filter_pair(point));
  return true;
}

bool FilterLineSearch::accepts_instead(const Vector& step) {
  Iterate& trial = path_.try_step(step);
  return trial.h() <= std::max(path_.current().h(), small_h_) && accepts(trial, 1);
}

double FilterLineSearch::shortest_step() const {
  const double h = path_.current().h();
  if (ignores_f_ || h > small_h_) return shortest_infeasible_step;
  if (slope_ >= 0) return shortest_step_share * filter_margin;
  const double bound =
      std::min({filter_margin, filter_margin * h / -slope_, switching_threshold(h) / (slope_ * slope_)});
  return std::max(shortest_step_share * bound, shortest_feasible_step);
}

/// Halves until the parabola through c, its slope and the rejected point promises a tolerable violation.
double FilterLineSearch::backtracking_factor(const Iterate& rejected, double alpha) const {
  double factor = 0.5;
  if (rejected.h() == infinity) return factor;
  Iterate& point = path_.current();
  const Vector linear = alpha * (point.jacobian() * direction_);
  const Vector quadratic = rejected.constraints() - point.constraints() - linear;
  const double tolerable = ignores_f_ ? point.h() : std::max(point.h(), 1.0);
  while (factor > deepest_backtrack &&
         (point.constraints() + factor * (linear + factor * quadratic)).norm() > tolerable) {
    factor /= 2;
  }
  return factor;
}

std::optional<double> FilterLineSearch::backtrack(double least) {
  if (!direction_.allFinite()) return std::nullopt;
  const double shortest = std::max(least, shortest_step());
  for (double alpha = 1; alpha >= shortest && path_.moves(alpha * direction_);) {
    Iterate& trial = path_.try_step(alpha * direction_);
    if (accepts(trial, alpha)) return alpha;
    alpha *= backtracking_factor(trial, alpha);
  }
  return std::nullopt;
}

void FilterLineSearch::forbid_current() {
  if (!ignores_f_) filter_.add(filter_pair(path_.current()));
}

bool FilterLineSearch::can_resume_at(Iterate& point) const {
  if (ignores_f_) return is_usable_without_f(point);
  return (point.h() <= feasibility_ || filter_.accepts(filter_pair(point))) && point.is_finite();
}

}  // namespace optbench::lsfsarc_family
