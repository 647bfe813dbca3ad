#include "optbench/solvers/dfarc.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/core/invariant.hpp"
#include "solvers/core/oracle.hpp"
#include "solvers/cubic/cubic_subproblem.hpp"
#include "solvers/dfarc/published/sampled_jacobian.hpp"

namespace optbench {
namespace {

/// The paper's Algorithm A, whose steps and equations the comments name.
class DfarcRun {
 public:
  DfarcRun(Oracle& oracle, Summary& summary, const DfarcOptions& options)
      : oracle_(oracle),
        summary_(summary),
        options_(options),
        sampler_(oracle, summary, options),
        x_(oracle.start()),
        radius_(options.initial_radius),
        sigma_(options.initial_sigma) {}

  void run() {
    summary_.extras.insert({{"model_gradients", 0}, {"trial_steps", 0}});
    oracle_.residuals(x_, residuals_);
    if (!std::isfinite(residuals_.squaredNorm())) throw Stop(Status::error, "f is not finite at the start");
    rebuild();
    while (!has_converged()) {
      const CubicStep cubic = minimize_cubic(gradient_, hessian_, sigma_);  // Step 3.
      // Step 4, by (2.5).
      if (radius_exceeds(options_.radius_per_step * std::min(cubic.step.norm(), gradient_.norm()))) {
        set_radius(options_.radius_decrease * radius_);
        rebuild();
      } else {
        try_step(cubic);
      }
    }
    oracle_.set_result(x_, residuals_.squaredNorm());
    summary_.status = Status::converged;
    summary_.message = "the model's gradient is within the tolerance";
  }

 private:
  bool radius_exceeds(double limit) const { return radius_ > std::max(limit, options_.min_radius); }
  void set_radius(double radius) { radius_ = std::max(radius, options_.min_radius); }

  /// Step 1: samples the Gauss-Newton model of (2.3), on a smaller radius if that is what makes it finite.
  void rebuild() {
    while (!sample_model()) {
      if (!radius_exceeds(0)) throw Stop(Status::stalled, "the model is not finite within the least radius");
      set_radius(options_.radius_decrease * radius_);
    }
    ++summary_.extras["model_gradients"];
    summary_.extras["model_gradient_norm"] = gradient_.norm();
  }

  bool sample_model() {
    const std::optional<Matrix> jacobian = sampler_.sample(x_, residuals_, radius_);
    if (!jacobian) return false;
    gradient_ = jacobian->transpose() * residuals_;
    const Matrix normal = jacobian->transpose() * *jacobian;
    if (!std::isfinite(gradient_.norm()) || !std::isfinite(normal.trace())) return false;
    hessian_ = symmetric_eigen(normal);
    hessian_.values = hessian_.values.cwiseMax(0);  // Only rounding makes one negative.
    return true;
  }

  /// Step 2, with the stop of section 5: a small gradient is believed only from a model on a radius of its
  /// own size.
  bool has_converged() {
    if (gradient_.norm() > options_.tolerance) return false;
    const double limit = options_.radius_per_gradient * gradient_.norm();
    if (!radius_exceeds(limit)) return true;
    set_radius(limit);
    rebuild();
    return gradient_.norm() <= options_.tolerance;
  }

  /// Steps 5 and 6: the ratio (2.6), the move (2.7) and the weight (2.8).
  void try_step(const CubicStep& cubic) {
    double& trial_steps = summary_.extras["trial_steps"];
    if (trial_steps >= options_.max_iterations) throw Stop(Status::iterations, "no iterations are left");
    const Vector trial = x_ + cubic.step;
    if (trial == x_ || !trial.allFinite()) throw Stop(Status::stalled, "the step is lost in rounding");
    Vector values;
    oracle_.residuals(trial, values);
    ++trial_steps;
    const double ratio = (residuals_.squaredNorm() - values.squaredNorm()) / 2 / cubic.decrease;
    if (!(ratio >= options_.poor_ratio)) {
      sigma_ *= options_.sigma_increase;
      return;
    }
    if (ratio > options_.good_ratio) sigma_ = std::max(options_.min_sigma, sigma_ * options_.sigma_decrease);
    OPTBENCH_INVARIANT(values.squaredNorm() <= residuals_.squaredNorm(),
                       "an accepted step does not raise |F|");
    x_ = trial;
    residuals_ = values;
    rebuild();
    oracle_.report({.number = ++summary_.iterations,
                    .f = residuals_.squaredNorm(),
                    .optimality = gradient_.norm(),
                    .step = cubic.step.norm()},
                   x_);
  }

  Oracle& oracle_;
  Summary& summary_;
  const DfarcOptions& options_;
  JacobianSampler sampler_;
  Vector x_, residuals_, gradient_;
  SymmetricEigen hessian_;
  double radius_;
  double sigma_;
};

}  // namespace

void validate(const DfarcOptions& options) { validate_table_of(options); }

Summary dfarc(Problem& problem, const DfarcOptions& options) {
  validate(options);
  return run_method(problem, options, [&](Oracle& oracle, Summary& summary) {
    if (oracle.residual_count() == 0) throw Stop(Status::unsupported, "DFARC needs residuals");
    if (oracle.m() > 0 || oracle.full_shape().has_bounds()) {
      throw Stop(Status::unsupported, "DFARC takes neither bounds nor constraints");
    }
    DfarcRun(oracle, summary, options).run();
  });
}

Summary dfarc(VectorFunction residuals, int residual_count, const Eigen::VectorXd& start,
              const DfarcOptions& options) {
  FunctionProblem problem(
      {.start = start, .residuals = std::move(residuals), .residual_count = residual_count});
  return dfarc(problem, options);
}

}  // namespace optbench
