#include "solvers/dffarc/published/scaled_cubic.hpp"

#include <cmath>

#include "solvers/cubic/cubic_subproblem.hpp"

namespace optbench {

ScaledCubic::ScaledCubic(const SampledModel& model, const AffineScaling& scaling, double sigma)
    : gradient_(scaling.scale.cwiseProduct(model.gradient)),
      hessian_(scaling.scale.asDiagonal() * model.hessian * scaling.scale.asDiagonal()),
      sigma_(sigma) {
  hessian_.diagonal() += scaling.curvature;
}

double ScaledCubic::value(const Vector& z) const {
  const double length = z.norm();
  return gradient_.dot(z) + z.dot(hessian_ * z) / 2 + sigma_ * length * length * length / 3;
}

Vector ScaledCubic::cauchy_step() const {
  const Vector direction = -gradient_.normalized();
  return direction * minimize_cubic_on_ray(-gradient_.norm(), direction.dot(hessian_ * direction), sigma_);
}

Vector ScaledCubic::exact_step() const { return minimize_cubic(gradient_, hessian_, sigma_).step; }

Vector ScaledCubic::step() const {
  SymmetricEigen eigen = symmetric_eigen(hessian_);
  const bool convex = (eigen.values.array() >= 0).all();
  eigen.values = eigen.values.cwiseAbs();
  Vector step = minimize_cubic(gradient_, eigen, sigma_).step;
  if (convex) return step;
  const Vector cauchy = cauchy_step();
  return value(cauchy) < value(step) ? cauchy : step;
}

}  // namespace optbench
