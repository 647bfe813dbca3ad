#include "solvers/peers/nlopt/point_cache.hpp"

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <limits>

namespace optbench {

PointCache::PointCache(Oracle& oracle, const NloptOptions& options)
    : oracle_(oracle),
      options_(options),
      set_(oracle),
      is_bounded_newuoa_(options.algorithm == NloptOptions::Algorithm::newuoa &&
                         oracle.full_shape().has_bounds()) {}

void PointCache::move_to(const double* x) {
  const Eigen::Map<const Vector> point(x, oracle_.n());
  if (!point.allFinite()) throw Stop(Status::stalled, "NLopt asked for a point that is not finite");
  requested_ = point.cwiseMax(oracle_.lower()).cwiseMin(oracle_.upper());
  if (is_bounded_newuoa_) refuse_breakdown();
  if (first_size_ > 0 && requested_ == current_.x) {
    ++repeats_;
    return;
  }
  repeats_ = 0;
  gradient_.reset();
  jacobian_.reset();
  current_.f = oracle_.objective(requested_);
  if (oracle_.m() > 0) {
    static_cast<feasibility::Point&>(current_) = set_.at(requested_);
  } else {
    current_.x = requested_;
    current_.h = 0;
  }
  record();
  if (is_bounded_newuoa_) std::feclearexcept(FE_INVALID);  // The problem's own do not count.
}

/// NEWUOA_BOUND's subproblem solver spins on NaN without evaluating. That follows once the method's own
/// arithmetic has made a NaN, or once it meets its best point again and divides by zero.
void PointCache::refuse_breakdown() {
  if (++requests_ <= 2 * oracle_.n() + 1) return;  // The first set's points may coincide at a bound.
  if (std::fetestexcept(FE_INVALID) != 0) throw Stop(Status::stalled, "NEWUOA's model has broken down");
  if (requested_ == best_.x) throw Stop(Status::stalled, "NEWUOA's step within the bounds is zero");
}

void PointCache::record() {
  if (first_size_ == 0) {
    if (!std::isfinite(current_.f)) throw Stop(Status::error, "f is not finite at the start");
    if (!std::isfinite(current_.h)) throw Stop(Status::error, "a constraint is not finite at the start");
    first_size_ = std::max(1.0, std::abs(current_.f));
  }
  if (current_.is_finite()) {
    least_value_ = std::min(least_value_, std::max(current_.f, -value_ceiling()));
    largest_value_ = std::max(largest_value_, std::min(current_.f, value_ceiling()));
    largest_violation_ = std::max(largest_violation_, current_.h);
    if (is_feasible(best_) ? is_feasible(current_) && current_.f < best_.f : current_.h < best_.h) {
      best_ = current_;
      oracle_.set_result(best_.x, best_.f, best_.h);
    }
  }
  if (is_feasible(current_)) unbounded_.check(current_.x, current_.f);
}

double PointCache::barrier_value() const {
  const double spread = largest_value_ - least_value_;
  return largest_value_ + (spread > 0 ? spread : first_size_);
}

const Vector& PointCache::gradient() {
  if (!gradient_) {
    Vector values = Vector::Constant(oracle_.n(), not_a_number);
    if (options_.gradient == NloptOptions::Gradient::exact) oracle_.gradient(current_.x, values);
    for (int i = 0; i < oracle_.n(); ++i) {
      if (!std::isfinite(values[i])) values[i] = forward_difference(i);
    }
    if (oracle_.m() == 0 && current_.f <= best_.f) note_descent(values);
    gradient_ = std::move(values);
  }
  return *gradient_;
}

void PointCache::note_descent(const Vector& gradient) {
  descent_ = {.from = current_.f};
  for (int i = 0; i < oracle_.n(); ++i) {
    const double x = current_.x[i];
    const double room = gradient[i] > 0 ? x - oracle_.lower()[i] : oracle_.upper()[i] - x;
    descent_.promise = std::max(descent_.promise, std::abs(gradient[i]) * std::min(room, 1.0));
  }
}

bool PointCache::is_on_steep_slope() const {
  const double size = std::max(1.0, std::abs(best_.f));
  return descent_.from - best_.f <= 1e-6 * size && descent_.promise > 100 * size;
}

/// Steps backward where a bound, or a value that is not finite, lies ahead.
double PointCache::forward_difference(int variable) {
  const double x = current_.x[variable];
  const double lower = oracle_.lower()[variable];
  const double upper = oracle_.upper()[variable];
  double step = std::sqrt(std::numeric_limits<double>::epsilon()) * std::max(1.0, std::abs(x));
  if (x + step > upper && x - lower > upper - x) step = -step;
  Vector point = current_.x;
  for (const double offset : {step, -step}) {
    point[variable] = std::clamp(x + offset, lower, upper);
    if (point[variable] == x) continue;
    const double slope = (oracle_.objective(point) - current_.f) / (point[variable] - x);
    if (std::isfinite(slope)) return slope;
  }
  throw Stop(Status::stalled, "f has no finite slope along a variable");
}

const Matrix& PointCache::jacobian() {
  if (!jacobian_) jacobian_ = set_.jacobian(current_);
  return *jacobian_;
}

}  // namespace optbench
