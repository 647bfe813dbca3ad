#pragma once

#include "solvers/core/oracle.hpp"

namespace optbench::feasibility {

/// lower <= v <= upper, entry by entry. An absent side is infinite.
struct Box {
  Vector lower;
  Vector upper;

  Vector clamp(const Vector& v) const { return v.cwiseMax(lower).cwiseMin(upper); }
  /// The same limits on v - origin.
  Box seen_from(const Vector& origin) const { return {lower - origin, upper - origin}; }
  /// The part within `radius` of 0 in the sup norm.
  Box within(double radius) const { return {lower.cwiseMax(-radius), upper.cwiseMin(radius)}; }
  /// The same limits, widened as far as needed to admit 0.
  Box admitting_zero() const { return {lower.cwiseMin(0), upper.cwiseMax(0)}; }
};

inline double sup_norm(const Vector& v) { return v.size() == 0 ? 0 : v.cwiseAbs().maxCoeff(); }

/// The points d with A d in one box and d in another, as one list of two-sided constraints: the m rows,
/// scaled to unit length, then the n bounds. A zero row constrains nothing, whatever its limits.
class Polyhedron {
 public:
  Polyhedron(const Matrix& rows, const Box& row_limits, const Box& bounds);

  int n() const { return static_cast<int>(normals_.rows()); }
  int m() const { return static_cast<int>(normals_.cols()); }
  const Box& limits() const { return limits_; }
  double value(int constraint, const Vector& d) const {
    return constraint < m() ? normals_.col(constraint).dot(d) : d[constraint - m()];
  }
  /// The value of each of the m + n constraints at d.
  Vector values(const Vector& d) const;
  /// basis' * (the unit normal of a constraint).
  Vector coordinates(int constraint, const Matrix& basis) const;
  /// Converts multipliers of the unit normals to those of the rows as given.
  Vector unscaled(Vector multipliers) const;

 private:
  Matrix normals_;
  Vector row_scale_;
  Box limits_;
};

}  // namespace optbench::feasibility
