#pragma once

#include "solvers/feasibility/polyhedron.hpp"

namespace optbench::feasibility {

/// g'd + d'Bd/2, with B symmetric.
struct Quadratic {
  Vector gradient;
  Matrix hessian;

  static Quadratic zero(int n) { return {Vector::Zero(n), Matrix::Zero(n, n)}; }
  double operator()(const Vector& d) const;
  Vector gradient_at(const Vector& d) const;
};

struct QuadraticSolution {
  Vector step;
  /// For the rows as given, then the bounds: g + B d + sum of multiplier * row = 0. Positive at an upper
  /// limit.
  Vector multipliers;
};

/// Minimises a quadratic, convex or not, over a polyhedron that contains 0 and has finite bounds. The result
/// is a first-order point with no negative curvature on its face, at least as low as the Cauchy point.
/// Constraints may be zero, dependent or degenerate.
QuadraticSolution minimize_quadratic(const Quadratic& quadratic, const Polyhedron& polyhedron);

}  // namespace optbench::feasibility
