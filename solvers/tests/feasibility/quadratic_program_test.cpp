#include "solvers/feasibility/quadratic_program.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "solvers/feasibility/projection.hpp"
#include "solvers/tests/fird/random_data.hpp"

namespace optbench::feasibility {
namespace {

struct LinearConstraints {
  Matrix rows;
  Box limits;
  Box bounds;

  Polyhedron polyhedron() const { return {rows, limits, bounds}; }
};

Box cube(int n, double radius) { return {Vector::Constant(n, -radius), Vector::Constant(n, radius)}; }

/// Constraints that admit 0, most of them active there, with repeated rows of very different lengths.
LinearConstraints degenerate_constraints(RandomData& random, int n, double radius, bool whole) {
  const int m = random.integer(0, 3 * n);
  LinearConstraints result{random.matrix(m, n, whole), cube(m, infinity), cube(n, radius)};
  for (int i = 0; i < m; ++i) {
    if (i > 0 && random.integer(0, 4) == 0) result.rows.row(i) = -result.rows.row(i - 1).normalized();
    const double length = std::pow(10.0, random.integer(-6, 9));
    result.rows.row(i) *= length;
    result.limits.upper[i] = random.integer(0, 1) * radius * length;
    if (random.integer(0, 7) == 0) result.limits.lower[i] = 0;
  }
  for (int j = 0; j < n; ++j) result.bounds.lower[j] *= random.integer(0, 1);
  return result;
}

/// The largest error in the first-order conditions, with lengths in units of `radius` and slopes of `slope`.
double optimality_error(const LinearConstraints& constraints, const Vector& d, const Vector& gradient,
                        const Vector& multipliers, double radius, double slope) {
  const auto m = constraints.rows.rows();
  Vector residual = gradient;
  double error = 0;
  for (int i = 0; i < multipliers.size(); ++i) {
    const Vector row = i < m ? Vector(constraints.rows.row(i)) : Vector(Vector::Unit(d.size(), i - m));
    if (row.norm() == 0) continue;
    const Box& box = i < m ? constraints.limits : constraints.bounds;
    const double below = (box.upper[i < m ? i : i - m] - row.dot(d)) / (row.norm() * radius);
    const double above = (row.dot(d) - box.lower[i < m ? i : i - m]) / (row.norm() * radius);
    const double force = multipliers[i] * row.norm() / slope;
    error = std::max({error, -below, -above, std::min(force, below), std::min(-force, above)});
    residual += multipliers[i] * row;
  }
  return residual.allFinite() ? std::max(error, residual.norm() / slope) : infinity;
}

RC_GTEST_PROP(QuadraticProgram, EndsAtAFirstOrderPointOfDegenerateIndefiniteProblems, (std::uint64_t seed)) {
  RandomData random(seed);
  for (int repeat = 0; repeat < 20; ++repeat) {
    const int n = repeat == 0 ? random.integer(24, 32) : random.integer(1, 9);  // Large ones take shortcuts.
    const bool whole = random.integer(0, 1) == 1;
    const double radius = std::pow(10.0, random.integer(-9, 6));
    const double slope = std::pow(10.0, random.integer(-8, 8));
    const LinearConstraints constraints = degenerate_constraints(random, n, radius, whole);
    Matrix hessian = random.symmetric(n, whole) * random.integer(0, 2);
    if (random.integer(0, 2) == 0) hessian = (hessian * hessian).eval();
    const Quadratic quadratic{slope * random.vector(n, whole), slope / radius * hessian};

    const QuadraticSolution found = minimize_quadratic(quadratic, constraints.polyhedron());
    RC_ASSERT(optimality_error(constraints, found.step, quadratic.gradient_at(found.step), found.multipliers,
                               radius, slope) < 1e-6);
    RC_ASSERT(quadratic(found.step) <= 1e-12 * slope * radius);
  }
}

RC_GTEST_PROP(Projection, FindsTheNearestPointOfDegeneratePolyhedra, (std::uint64_t seed)) {
  RandomData random(seed);
  for (int repeat = 0; repeat < 20; ++repeat) {
    const int n = random.integer(1, 9);
    const bool whole = random.integer(0, 1) == 1;
    const LinearConstraints constraints = degenerate_constraints(random, n, 1, whole);
    const Polyhedron polyhedron = constraints.polyhedron();
    const Vector target = 3 * random.vector(n, whole);

    const Projection found = project(target, polyhedron);
    const Vector multipliers = polyhedron.unscaled(found.multipliers(polyhedron.m() + n));
    RC_ASSERT(optimality_error(constraints, found.point, found.point - target, multipliers, 1, 1) < 1e-7);
    RC_ASSERT(found.shortfall < 1e-7);
  }
}

TEST(Projection, MeasuresTheGapBetweenContradictoryConstraints) {
  const Polyhedron empty(Matrix::Ones(1, 1), {vector_of({3}), vector_of({infinity})}, cube(1, 1));
  EXPECT_DOUBLE_EQ(project(vector_of({0}), empty).shortfall, 2);
}

TEST(QuadraticProgram, LeavesASaddlePoint) {
  const Quadratic saddle{Vector::Zero(2), vector_of({1, -1}).asDiagonal()};
  const Vector step = minimize_quadratic(saddle, {Matrix(0, 2), cube(0, 0), cube(2, 3)}).step;
  EXPECT_DOUBLE_EQ(saddle(step), -4.5);
}

TEST(QuadraticProgram, DoesNotMoveAlongDirectionsThatGainNothing) {
  const Quadratic trough{vector_of({-1, 0}), vector_of({1, 0}).asDiagonal()};
  EXPECT_EQ(minimize_quadratic(trough, {Matrix(0, 2), cube(0, 0), cube(2, 3)}).step, vector_of({1, 0}));
}

TEST(QuadraticProgram, FollowsANarrowWedgeToItsTip) {
  const Matrix wedge = vector_of({1e-8, 1}).transpose();
  const Polyhedron cusp(wedge, {vector_of({-infinity}), vector_of({0.5e-8})},
                        {vector_of({-1, 0}), vector_of({1, 1})});
  EXPECT_NEAR(minimize_quadratic({vector_of({-1, 0}), Matrix::Zero(2, 2)}, cusp).step[0], 0.5, 1e-6);
}

}  // namespace
}  // namespace optbench::feasibility
