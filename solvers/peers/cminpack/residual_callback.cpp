#include "solvers/peers/cminpack/residual_callback.hpp"

#include <algorithm>
#include <cmath>

namespace optbench {

int ResidualCallback::rectangular(void* callback, int rows, int n, const double* x, double* values,
                                  int purpose) {
  constexpr int announcement = 0;
  constexpr int difference = 2;
  auto& self = *static_cast<ResidualCallback*>(callback);
  const bool done = self.guard_.run([&] {
    const int count = self.oracle_.residual_count();
    self.x_ = Eigen::Map<const Vector>(x, n);
    if (!self.x_.allFinite()) throw Stop(Status::stalled, "MINPACK asked for a point that is not finite");
    if (purpose == announcement) return self.announce(Eigen::Map<const Vector>(values, count));
    purpose == difference ? self.evaluate_difference() : self.evaluate_trial();
    std::fill(std::copy_n(self.values_.data(), count, values), values + rows, 0.0);
  });
  return done ? 0 : -1;
}

/// MINPACK announces the start, and some iterates more than once.
void ResidualCallback::announce(const Vector& residuals) {
  if (x_ == iterate_.x) return;
  const double step = (x_ - iterate_.x).norm();
  iterate_ = {x_, residuals};
  oracle_.report({.number = ++summary_.iterations, .f = residuals.squaredNorm(), .step = step}, x_);
}

void ResidualCallback::evaluate_trial() {
  oracle_.residuals(x_, values_);
  const bool is_start = oracle_.evaluations() == 1;
  if (!std::isfinite(values_.squaredNorm())) {
    if (is_start) throw Stop(Status::error, "f is not finite at the start");
    // Large enough to be rejected, and small enough to leave hybrd's secant update usable.
    values_ = 20 * iterate_.residuals;
  }
  trial_.x = x_;
  trial_.residuals = values_;
  if (is_start) iterate_ = trial_;
}

/// Where the value ahead is not finite, answers so that MINPACK's quotient is the backward difference.
void ResidualCallback::evaluate_difference() {
  oracle_.residuals(x_, values_);
  if (values_.allFinite()) return;
  // lmdif announces an accepted trial point only after taking the differences there.
  const Sample& base = (x_ - trial_.x).norm() < (x_ - iterate_.x).norm() ? trial_ : iterate_;
  oracle_.residuals(2 * base.x - x_, values_);
  if (!values_.allFinite())
    throw Stop(Status::stalled, "the residuals have no finite slope along a variable");
  values_ = 2 * base.residuals - values_;
}

}  // namespace optbench
