#include "solvers/core/unbounded.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace optbench {
namespace {

// Set by rounding: a model squares f, and at this size a step of the first size keeps only three digits.
constexpr double overflowing_value = -1e150;
constexpr double astronomical_size = 1e13;
// Set by trial on unbounded problems. Along a curved constraint, rounding stops a run long before x or f is
// astronomical.
constexpr double far_size = 1e5;
constexpr double far_value = -1e2;
constexpr double deep_value = -10;  // Rounding stops a logarithm near -70.
constexpr double escaping_reach = 10;

bool is_heading_for_bound(const Oracle& oracle, const Vector& x) {
  const auto start = oracle.start().array();
  return ((x.array() > start && oracle.upper().array().isFinite()) ||
          (x.array() < start && oracle.lower().array().isFinite()))
      .any();
}

}  // namespace

/// Whether a variable has gone `reach` times its first size in a direction that no bound closes.
bool UnboundedPolicy::has_escaped(const Vector& x, double reach) const {
  for (int i = 0; i < x.size(); ++i) {
    const double start = oracle_.start()[i];
    const bool is_open = x[i] > start ? oracle_.upper()[i] == infinity : oracle_.lower()[i] == -infinity;
    if (is_open && std::abs(x[i] - start) > reach * std::max(1.0, std::abs(start))) return true;
  }
  return false;
}

bool UnboundedPolicy::has_plunged(const Vector& x, double f) {
  if (floor_ != default_unbounded_value) return f < floor_;
  if (f == -infinity) return true;
  if (!std::isfinite(f)) return false;
  const double size = x.size() == 0 ? 1 : std::max(1.0, x.lpNorm<Eigen::Infinity>());
  if (!first_) first_ = {size, std::max(1.0, std::abs(f))};
  if (size > astronomical_size * first_->size && f < -first_->value && has_escaped(x, escaping_reach))
    return true;
  // A steep f may be hugely negative at a bound, and have its minimum there.
  return f < floor_ * first_->value &&
         (f < overflowing_value || (has_escaped(x, escaping_reach) && !is_heading_for_bound(oracle_, x)));
}

void UnboundedPolicy::check(const Vector& x, double f) {
  if (has_plunged(x, f)) throw stop_at(f);
}

bool UnboundedPolicy::has_run_far(const Vector& x, double f) const {
  return first_ && has_escaped(x, escaping_reach) && x.lpNorm<Eigen::Infinity>() > far_size * first_->size &&
         f < far_value * first_->value;
}

bool UnboundedPolicy::keeps_falling(std::span<const Milestone> milestones) const {
  constexpr std::size_t long_run = 100;
  constexpr double least_growth = 1.2;
  constexpr double least_fall = 0.05;  // Of |f|: less is a bounded f, creeping to its limit.
  if (milestones.size() < long_run) return false;
  const Milestone& early = milestones[milestones.size() / 4];
  const Milestone& middle = milestones[milestones.size() / 2];
  const Milestone& last = milestones.back();
  const double far = escaping_reach * std::max(1.0, oracle_.start().norm());
  // A positive f may be a sum of squares, which creeps along a valley in the same way.
  return last.distance > std::max(least_growth * middle.distance, far) && last.f < 0 && early.f > middle.f &&
         middle.f - last.f > std::max(early.f - middle.f, -least_fall * last.f);
}

bool UnboundedPolicy::is_beside_pole(double f, double f_close_by) const {
  return first_ && f <= deep_value * first_->value && std::abs(f_close_by - f) > std::abs(f) / 2;
}

Stop UnboundedPolicy::stop_at(double f) {
  return {Status::stalled, fmt::format("f appears unbounded below: it fell to {:.3g}", f)};
}

}  // namespace optbench
