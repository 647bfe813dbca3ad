#pragma once

#include <functional>

#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {

/// A quadratic that interpolates f at 2n + 3 points (2n + 1 for n <= 2). The freedom that is left goes to the
/// Frobenius norm of the Hessian: the least norm in a build, the least change in an update.
class FrobeniusModel {
 public:
  using Objective = std::function<double(const Vector&)>;

  /// Samples a stencil of this radius within the bounds, around a centre whose value is known. Returns false
  /// at the first value that is not finite, and leaves the model as it was.
  bool build(const Vector& centre, double value, double radius, const Box& bounds,
             const Objective& objective);

  /// Replaces the point whose loss keeps the set best poised, as seen from `centre`, but never the last
  /// accepted one. Returns false, and changes nothing, if every choice would leave it nearly degenerate.
  bool update(const Vector& centre, const Vector& x, double value, bool accepted);

  bool empty() const { return points_.size() == 0; }
  const Matrix& points() const { return points_; }  ///< One a column.
  double operator()(const Vector& x) const { return value_ + quadratic_(x - base_); }
  Quadratic around(const Vector& x) const { return {quadratic_.gradient_at(x - base_), quadratic_.hessian}; }
  /// The largest 2-norm distance of a point from x.
  double spread(const Vector& x) const;

 private:
  Matrix points_;
  int spared_ = 0;
  Vector base_;
  double value_ = 0;
  Quadratic quadratic_;
};

}  // namespace optbench::fird_family
