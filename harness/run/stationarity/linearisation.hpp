#pragma once

#include <Eigen/Core>
#include <Eigen/SparseCore>
#include <optional>
#include <span>
#include <vector>

#include "optbench/solvers/problem.hpp"

namespace optbench {

using SparseRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// How far x can move along a constraint's gradient, or a variable, before it meets each side. A side that is
/// violated is at distance 0, and one that is absent at infinity.
struct Room {
  double below = infinity;
  double above = infinity;

  /// The side for which a multiplier of this sign stands.
  double toward(double sign) const { return sign > 0 ? above : below; }
};

/// A problem to first order at a point. Fixed variables have no gradient, and no entry in the rows.
struct Linearisation {
  Eigen::VectorXd gradient;
  SparseRows rows;          ///< The Jacobian, with each row scaled to length 1 unless it is 0.
  Eigen::VectorXd lengths;  ///< Of the rows before that.
  std::vector<Room> constraints;
  std::vector<Room> variables;
};

inline bool has_first_derivatives(const Shape& shape) {
  return shape.has_gradient && (shape.m() == 0 || shape.has_jacobian);
}

/// Nothing where a derivative is missing, or a value is not finite.
std::optional<Linearisation> linearise(Problem& problem, std::span<const double> x);

}  // namespace optbench
