#pragma once

#include "solvers/core/oracle.hpp"

namespace optbench {

/// The coordinates u of x = origin + axes u, in which distances, models and steps are measured. Their shape
/// is learnt from the models' Hessians, so that a narrow valley comes to look round.
class Frame {
 public:
  Frame(Vector origin, const Vector& spacings);

  const Matrix& axes() const { return axes_; }
  const Matrix& inverse() const { return inverse_; }
  /// The geometric mean of the axes' lengths, as a share of the first spacings.
  double size() const { return size_; }

  Vector coordinates(const Vector& x) const { return inverse_ * (x - origin_); }
  Matrix coordinates_of_columns(const Eigen::Ref<const Matrix>& points) const;

  /// The gradient with respect to x, from that with respect to u.
  Vector slopes(const Vector& gradient) const { return inverse_.transpose() * gradient; }

  void move_to(const Vector& origin) { origin_ = origin; }

  /// Turns the axes to the Hessian's eigenvectors, stretches them `rate` of the way (in logarithms) to equal
  /// curvature at the same volume, and then scales them all. Returns the Hessian in the new frame, where it
  /// is diagonal.
  Vector reshape(const Matrix& hessian, double rate, double scale);

 private:
  Vector stretches(const Vector& curvatures, double rate) const;

  Vector origin_;
  Vector spacings_;
  Matrix axes_;
  Matrix inverse_;
  double size_ = 1;
};

}  // namespace optbench
