#pragma once

#include "solvers/dfarc/plus/boxed_cubic.hpp"
#include "solvers/dfarc/plus/residual_model.hpp"

namespace optbench::dfarc_family {

/// Finds a trial step by cubic-regularised Gauss-Newton passes over the model. The first is DFARC's step; the
/// later ones keep its matrices and correct for the residuals' curvature, so that it can follow a valley.
class ModelStep {
 public:
  explicit ModelStep(int max_passes) : max_passes_(max_passes) {}

  void find(ResidualModel& model, const StepLimits& limits);

  const Vector& step() const { return step_; }
  /// Of the model's sum of squares; 0 if the step is.
  double decrease() const { return decrease_; }
  /// The weight that the step had.
  double sigma() const { return sigma_; }

 private:
  void form_hessian(ResidualModel& model);
  bool descend(ResidualModel& model, int max_tries);

  int max_passes_;
  BoxedCubic cubic_;
  Vector step_, residuals_, gradient_, next_step_, next_residuals_;
  Matrix hessian_, curved_hessian_;
  EnvelopeCholesky convexity_test_;
  double decrease_ = 0;
  double sigma_ = 0;
};

}  // namespace optbench::dfarc_family
