#include "solvers/feasibility/working_set.hpp"

#include <Eigen/Jacobi>
#include <cmath>

#include "solvers/dense/products.hpp"

namespace optbench::feasibility {
namespace {

/// (I - v v') S (I - v v') without its first row and column.
Matrix reflected_minor(const Matrix& symmetric, const Vector& v) {
  Vector image = dense::image_of(symmetric, v);
  image -= 0.5 * v.dot(image) * v;
  const Eigen::Index size = v.size() - 1;
  Matrix minor(size, size);
  for (int j = 1; j <= size; ++j) {
    minor.col(j - 1) = symmetric.col(j).tail(size) - v[j] * image.tail(size) - image[j] * v.tail(size);
  }
  return minor;
}

}  // namespace

Vector WorkingSet::weights(const Vector& coordinates) const {
  Vector result = coordinates.head(size());
  for (int j = size() - 1; j >= 0; --j) {
    result[j] /= triangle_(j, j);
    result.head(j) -= result[j] * triangle_.col(j).head(j);
  }
  return result;
}

void WorkingSet::add(const Member& member, Vector coordinates, Matrix* reduced) {
  Vector v = coordinates.tail(freedom());
  const double diagonal = -std::copysign(v.norm(), v[0]);
  v[0] -= diagonal;
  v *= std::sqrt(2 / v.squaredNorm());
  // The null space times I - v v'.
  dense::add_outer(basis_.rightCols(freedom()), -1, dense::image_of(null_space(), v), v);
  if (reduced != nullptr) *reduced = reflected_minor(*reduced, v);
  coordinates[size()] = diagonal;
  triangle_.col(size()) = coordinates;
  members_.push_back(member);
}

void WorkingSet::drop(int position) {
  members_.erase(members_.begin() + position);
  for (int j = position; j < size(); ++j) triangle_.col(j).head(j + 2) = triangle_.col(j + 1).head(j + 2);
  for (int j = position; j < size(); ++j) {
    Eigen::JacobiRotation<double> rotation;
    rotation.makeGivens(triangle_(j, j), triangle_(j + 1, j));
    triangle_.middleCols(j, size() - j).applyOnTheLeft(j, j + 1, rotation.adjoint());
    basis_.applyOnTheRight(j, j + 1, rotation);
  }
}

}  // namespace optbench::feasibility
