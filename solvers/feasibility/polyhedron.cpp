#include "solvers/feasibility/polyhedron.hpp"

namespace optbench::feasibility {

Polyhedron::Polyhedron(const Matrix& rows, const Box& row_limits, const Box& bounds)
    : normals_(rows.transpose()), row_scale_(m()), limits_{Vector(m() + n()), Vector(m() + n())} {
  for (int i = 0; i < m(); ++i) {
    const double length = normals_.col(i).norm();
    const bool usable = length > 0 && length < infinity;
    row_scale_[i] = usable ? 1 / length : 0;
    normals_.col(i) *= row_scale_[i];
    limits_.lower[i] = usable ? row_limits.lower[i] / length : -infinity;
    limits_.upper[i] = usable ? row_limits.upper[i] / length : infinity;
  }
  limits_.lower.tail(n()) = bounds.lower;
  limits_.upper.tail(n()) = bounds.upper;
}

Vector Polyhedron::values(const Vector& d) const {
  Vector result(m() + n());
  for (int i = 0; i < m(); ++i) result[i] = normals_.col(i).dot(d);
  result.tail(n()) = d;
  return result;
}

Vector Polyhedron::coordinates(int constraint, const Matrix& basis) const {
  if (constraint >= m()) return basis.row(constraint - m()).transpose();
  return basis.transpose().lazyProduct(normals_.col(constraint));
}

Vector Polyhedron::unscaled(Vector multipliers) const {
  multipliers.head(m()).array() *= row_scale_.array();
  return multipliers;
}

}  // namespace optbench::feasibility
