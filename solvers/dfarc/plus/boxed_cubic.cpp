#include "solvers/dfarc/plus/boxed_cubic.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/cubic/affine_scaling.hpp"
#include "solvers/cubic/cubic_subproblem.hpp"

namespace optbench::dfarc_family {
namespace {

// Set by tuning.
constexpr double boxed_length_accuracy = 0.05;
constexpr int most_shifts = 30;
// Set by rounding.
constexpr double least_relative_shift = 1e-20;
constexpr double shift_growth = 100;  // After a factorisation fails.

}  // namespace

void BoxedCubic::minimize(const Vector& gradient, const Matrix& hessian, const StepLimits& limits,
                          Vector& step) {
  sigma_ = limits.sigma;
  work_ = gradient;
  work_.noalias() += hessian.selfadjointView<Eigen::Lower>() * step;
  held_.clear();
  for (int i = 0; i < step.size(); ++i) {
    if (work_[i] > 0 ? step[i] <= limits.lower[i] : step[i] >= limits.upper[i]) held_.push_back(i);
  }
  while (std::ssize(held_) < step.size() && minimize_on_face(gradient, hessian, limits, step)) {
    if (advance(limits, step)) return;
  }
}

/// Sets the target, or returns false if there is no direction of descent.
bool BoxedCubic::minimize_on_face(const Vector& gradient, const Matrix& hessian, const StepLimits& limits,
                                  const Vector& step) {
  held_part_.setZero(step.size());
  for (const int i : held_) held_part_[i] = step[i];
  right_side_ = -gradient;
  right_side_.noalias() -= hessian.selfadjointView<Eigen::Lower>() * held_part_;
  for (const int i : held_) right_side_[i] = 0;
  const double slope = right_side_.stableNorm();
  if (!std::isnormal(slope)) return false;

  double least_shift = least_relative_shift * (hessian.diagonal().maxCoeff() + slope / limits.length);
  shift_ = std::min(shift_, std::max(slope / limits.length, std::sqrt(limits.sigma) * std::sqrt(slope)));
  for (int iteration = 0; iteration < most_shifts; ++iteration) {
    shift_ = std::max(shift_, least_shift);
    if (!solve_shifted(hessian)) {
      least_shift = shift_growth * shift_;
      continue;
    }
    const double length = std::hypot(target_.norm(), held_part_.norm());
    const double next = std::max(least_shift, better_shift(limits));
    const double change = std::abs(next - shift_) * work_.squaredNorm() / (length * length);
    if (change <= boxed_length_accuracy && next >= shift_ / 2) {
      sigma_ = std::max(limits.sigma, shift_ / length);
      target_ += held_part_;
      return true;
    }
    shift_ = std::isfinite(next) ? next : 0;
  }
  return false;
}

/// Leaves the held variables' part of the target at zero.
bool BoxedCubic::solve_shifted(const Matrix& hessian) {
  if (!held_.empty() || shift_ != factored_shift_) {
    forget_factor();
    shifted_ = hessian;
    for (const int i : held_) {
      shifted_.row(i).setZero();
      shifted_.col(i).setZero();
    }
    shifted_.diagonal().array() += shift_;
    if (!factor_.compute(shifted_)) return false;
    if (held_.empty()) factored_shift_ = shift_;
  }
  target_ = right_side_;
  factor_.solve(target_);
  return target_.allFinite();
}

/// The shift at which a model in one variable, with the target's length and its derivative, meets the limits.
double BoxedCubic::better_shift(const StepLimits& limits) {
  work_ = target_;
  factor_.solve_lower(work_);
  const double length = std::hypot(target_.norm(), held_part_.norm());
  const double stiffness = length * length / work_.squaredNorm();
  const double curvature = std::max(0.0, 1 - shift_ / stiffness);
  const double sigma = limits.sigma / stiffness;
  return stiffness * std::max(length / limits.length - curvature,
                              sigma * minimize_cubic_on_ray(-length, curvature, sigma));
}

/// Returns whether the step reached the target; if not, at least one more variable is held.
bool BoxedCubic::advance(const StepLimits& limits, Vector& step) {
  work_ = target_ - step;
  const double share = step_to_boundary(step, work_, limits.lower, limits.upper);
  if (share >= 1) {
    step = target_.cwiseMax(limits.lower).cwiseMin(limits.upper);
    return true;
  }
  const std::size_t held_before = held_.size();
  for (int i = 0; i < step.size(); ++i) {
    if (work_[i] == 0) continue;
    const double bound = work_[i] > 0 ? limits.upper[i] : limits.lower[i];
    const bool blocks = (bound - step[i]) / work_[i] <= share;
    step[i] = blocks ? bound : std::clamp(step[i] + share * work_[i], limits.lower[i], limits.upper[i]);
    if (blocks) held_.push_back(i);
  }
  return held_.size() == held_before;
}

}  // namespace optbench::dfarc_family
