#include "solvers/feasibility/restoration.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "solvers/tests/fird/examples.hpp"

namespace optbench::feasibility {
namespace {

Point restored_start(const Functions& functions, double target) {
  FunctionProblem problem(functions);
  const CommonOptions options;
  Oracle oracle(problem, options);
  const FeasibleSet set(oracle);
  return Restoration(set, 30).restore(set.at(oracle.start()), target);
}

TEST(Restoration, EndsAtTheNearestPointOfACircle) {
  EXPECT_LT((restored_start(ring_problem(vector_of({3, 4}), 1, 1), 1e-10).x - vector_of({0.6, 0.8})).norm(),
            1e-9);
}

TEST(Restoration, StopsEarlyAtALooseTarget) {
  const double h = restored_start(ring_problem(vector_of({3, 4}), 1, 1), 10).h;
  EXPECT_LE(h, 10);
  EXPECT_GT(h, 1);
}

TEST(Restoration, LeavesAPointWhereTheGradientVanishes) {
  EXPECT_LE(restored_start(ring_problem(vector_of({0, 0}), 100, 100), 1e-8).h, 1e-8);
}

TEST(Restoration, ReturnsTheLeastViolationOfAnEmptySet) {
  Functions functions = ring_problem(vector_of({0.1, 0.5}), 9, 9);
  functions.bounds = {vector_of({0, 0}), vector_of({1, 1})};
  EXPECT_NEAR(restored_start(functions, 1e-8).h, 7, 1e-9);
}

RC_GTEST_PROP(Restoration, SatisfiesBadlyScaledAndRepeatedQuadraticsWithinTheBounds, (std::uint64_t seed)) {
  RandomData random(seed);
  const int n = random.integer(2, 6);
  const int m = random.integer(2, n + 2);
  Matrix linear = random.matrix(m, n);
  Matrix square = 0.2 * random.matrix(m, n);
  linear.row(1) = linear.row(0);
  square.row(1) = square.row(0);
  const Vector size = (random.vector(m) * 10).array().exp();
  const auto values = [&](const Vector& x) {
    return Vector(size.cwiseProduct(linear * x + square * x.cwiseAbs2()));
  };
  Functions functions{.start = 2 * random.vector(n),
                      .bounds = {Vector::Constant(n, -1), Vector::Constant(n, 1)},
                      .objective = [](const Vector&) { return 0.0; },
                      .constraints = values,
                      .jacobian =
                          [&](const Vector& x) {
                            return Matrix(size.asDiagonal() * (linear + 2 * square * x.asDiagonal()));
                          }};
  const Vector attained = values(random.vector(n));
  functions.constraint_bounds = {attained, attained};
  for (int i = n; i < m; ++i) functions.constraint_bounds.lower[i] = -infinity;

  const Point found = restored_start(functions, 1e-8);
  RC_ASSERT(sup_norm(found.x) <= 1);
  RC_ASSERT((values(found.x) - attained).maxCoeff() <= 1e-8);
  RC_ASSERT((functions.constraint_bounds.lower - values(found.x)).maxCoeff() <= 1e-8);
}

}  // namespace
}  // namespace optbench::feasibility
