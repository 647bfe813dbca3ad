#include "solvers/dfarc/plus/model_step.hpp"

#include <algorithm>

namespace optbench::dfarc_family {
namespace {

// Set by tuning.
constexpr int first_pass_tries = 30;
constexpr int later_pass_tries = 3;
constexpr double least_pass_gain = 0.01;  // Of what has been gained, and of what is left.

}  // namespace

void ModelStep::find(ResidualModel& model, const StepLimits& limits) {
  step_.setZero(limits.lower.size());
  model.residuals(step_, residuals_);
  const double f = residuals_.squaredNorm();
  sigma_ = limits.sigma;
  form_hessian(model);
  for (int pass = 0; pass < max_passes_; ++pass) {
    const double before = residuals_.squaredNorm();
    // The cubic term measures the whole step, so the quadratic is expanded about the centre.
    gradient_.noalias() = model.jacobian().transpose() * residuals_;
    gradient_.noalias() -= hessian_.selfadjointView<Eigen::Lower>() * step_;
    next_step_ = step_;
    cubic_.minimize(gradient_, hessian_, limits, next_step_);
    if (!descend(model, pass == 0 ? first_pass_tries : later_pass_tries)) break;
    sigma_ = cubic_.sigma();
    if (before - residuals_.squaredNorm() < least_pass_gain * std::min(before, f - before)) break;
  }
  decrease_ = f - residuals_.squaredNorm();
}

/// The residuals' own curvature, which matters where they stay large, is added to J'J if the sum is convex.
void ModelStep::form_hessian(ResidualModel& model) {
  model.gauss_newton(hessian_);
  curved_hessian_ = hessian_;
  model.add_curvature(residuals_, curved_hessian_);
  if (convexity_test_.compute(curved_hessian_)) hessian_.swap(curved_hessian_);
  cubic_.forget_factor();
}

/// Backtracks from the next step until the model falls.
bool ModelStep::descend(ResidualModel& model, int max_tries) {
  for (int attempt = 0; attempt < max_tries; ++attempt) {
    model.residuals(next_step_, next_residuals_);
    if (next_residuals_.squaredNorm() < residuals_.squaredNorm()) {
      step_.swap(next_step_);
      residuals_.swap(next_residuals_);
      return true;
    }
    next_step_ = (step_ + next_step_) / 2;
  }
  return false;
}

}  // namespace optbench::dfarc_family
