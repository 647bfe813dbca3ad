#pragma once

#include "solvers/core/oracle.hpp"

namespace optbench::dfarc_family {

/// A quadratic model of the change in some residuals: J s + sum over the samples j of weights[j] (u[j]'s)^2,
/// where s is the scaled step from the centre and u[j] the direction of sample j.
///
/// The fit takes the Hessians of least Frobenius norm, as Zhang, Conn and Scheinberg (2010) do, but lets each
/// sample miss by what third derivatives would explain, so far and nearly dependent points do no harm. All
/// residuals share its two factorisations.
class BlockModel {
 public:
  explicit BlockModel(double third_order_weight) : third_order_weight_(third_order_weight) {}

  /// `offsets` and `changes` have a column for each sample. Samples count for less if they are far beyond
  /// `step_length`, or far inside `radius`. What they leave open of `old_jacobian` stays as it was. Throws
  /// Stop if the model is not finite.
  void fit(const Matrix& offsets, const Matrix& changes, const Matrix& old_jacobian, double radius,
           double step_length);

  /// At the centre, in scaled variables.
  const Matrix& jacobian() const { return jacobian_; }
  void changes(const Vector& step, Vector& values);
  /// Adds J'J to the lower triangle.
  void add_gauss_newton(Matrix& hessian);
  /// Adds the sum of multipliers[i] times residual i's Hessian to the lower triangle.
  void add_curvature(const Vector& multipliers, Matrix& hessian);

  /// Finds the unit direction in which the Jacobian is least certain. Returns the distance from which one
  /// sample would give that certainty.
  double least_known_direction(Vector& direction);

 private:
  void measure_samples(const Matrix& offsets, const Matrix& changes);
  bool factor_kernel(double radius, double step_length);
  bool factor_information(double radius);
  auto slopes() { return terms_.topRows(jacobian_.cols()); }
  /// What the old Jacobian fails to explain.
  auto surprises() { return terms_.bottomRows(jacobian_.rows()); }

  double third_order_weight_;
  Matrix jacobian_;
  Matrix directions_;  ///< A column a sample, as in the next.
  /// The slopes above the surprises. With the kernel's factor L, the weights are (surprises - correction *
  /// slopes) L^-1. They are only ever multiplied by vectors, so they are never formed.
  Matrix terms_;
  Vector distances_, along_, linear_part_;
  Matrix kernel_, information_;  ///< Their Cholesky factors.
  Matrix correction_, inverse_factor_, transposed_jacobian_, scratch_;
};

}  // namespace optbench::dfarc_family
