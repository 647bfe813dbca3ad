#pragma once

#include "solvers/cubic/affine_scaling.hpp"
#include "solvers/dffarc/published/sampled_model.hpp"

namespace optbench {

/// The paper's φ (15): a model in affine-scaled variables, plus the cubic term.
class ScaledCubic {
 public:
  ScaledCubic(const SampledModel& model, const AffineScaling& scaling, double sigma);

  double value(const Vector& z) const;
  /// Step 3: the minimiser if the model is convex. Otherwise the better of the Cauchy step and the minimiser
  /// with the negative curvatures reflected; the true minimiser would follow them far beyond the samples.
  Vector step() const;
  /// That true minimiser, of Lemma 3.1.
  Vector exact_step() const;

 private:
  /// (23).
  Vector cauchy_step() const;

  Vector gradient_;
  Matrix hessian_;
  double sigma_;
};

}  // namespace optbench
