#include "optbench/solvers/lsfsarc_plus.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "solvers/lsfsarc/plus/line_search.hpp"
#include "solvers/tests/lsfsarc/examples.hpp"

namespace optbench::examples {
namespace {

Summary solve_plus(const Functions& functions, const LsfsarcPlusOptions& options = {}) {
  FunctionProblem problem(functions);
  return lsfsarc_plus(problem, options);
}

RC_GTEST_PROP(LsfsarcPlus, SolvesAConvexQuadraticProgramInOneStep, ()) {
  const auto number = [] { return static_cast<double>(*rc::gen::inRange(-50, 50)); };
  const Quadratic f{vector_of({number(), number()}), vector_of({1, 7})};
  const Summary summary =
      solve_plus(quadratic_program(vector_of({number(), number()}), f, {line(1, 2, number())}));
  RC_ASSERT(summary.status == Status::converged);
  RC_ASSERT(summary.iterations <= 1);
}

TEST(LsfsarcPlus, EvaluatesFOnlyAtTheEndsOfASquareSystem) {
  const Summary summary =
      solve_plus(quadratic_program(vector_of({30, 20}), line(1, 1), {circle(25), line(1, -1, 1)}));
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_GT(summary.iterations, 3);
  EXPECT_EQ(summary.evaluations, 2);
  EXPECT_NEAR(summary.f, 7, 1e-8);
}

TEST(LsfsarcPlus, ExtrapolatesToASingularSolution) {
  const Functions functions = quadratic_program(vector_of({3, 1}), line(0, 0), {circle(), line(1, -3)});
  LsfsarcPlusOptions plain;
  plain.extrapolate = false;
  EXPECT_EQ(solve_plus(functions).iterations, 3);
  EXPECT_GT(solve_plus(functions, plain).iterations, 12);
}

TEST(LsfsarcPlus, LeavesAMaximumOfTheViolationWhereAllGradientsVanish) {
  const Quadratic bowl{Vector::Zero(2), vector_of({2, 6})};
  const Summary summary = solve_plus(quadratic_program(Vector::Zero(2), bowl, {circle(25)}));
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_NEAR(summary.x.norm(), 5, 1e-8);
}

TEST(LsfsarcPlus, SoonStallsOnAToleranceBelowRounding) {
  LsfsarcPlusOptions options;
  options.tolerance = options.feasibility_tolerance = 1e-300;
  const Summary summary =
      solve_plus(quadratic_program(vector_of({9, -2}), line(0.1, 0.7), {circle(3)}), options);
  EXPECT_EQ(summary.status, Status::stalled);
  EXPECT_NEAR(summary.f, -std::sqrt(1.5), 1e-12);
  EXPECT_LT(summary.evaluations, 100);
}

TEST(LsfsarcPlus, ShortensAStepThatOvershootsOntoAPlateau) {
  Functions ledge{.start = vector_of({0})};
  ledge.objective = [](const Vector& x) { return std::tanh(x[0]); };
  ledge.gradient = [](const Vector& x) { return vector_of({1 / std::pow(std::cosh(x[0]), 2)}); };
  ledge.hessian = [](const Vector& x, double weight, const Vector&) {
    return Matrix{{-2 * weight * std::tanh(x[0]) / std::pow(std::cosh(x[0]), 2)}};
  };
  FunctionProblem problem(ledge);
  const CommonOptions options;
  Oracle oracle(problem, options);
  Summary summary;
  lsfsarc_family::Path path(oracle, summary, 1e-8);
  lsfsarc_family::FilterLineSearch search(path, 10, 1e-8);
  search.aim(vector_of({-100}), false);
  EXPECT_EQ(search.backtrack(), 1.0 / 16);
}

TEST(LsfsarcPlus, MeetsItsOwnToleranceAfterAWildStart) {
  // The fitted unit of x^8 = 0 is 1e16, beside a constraint whose gradient does not vanish.
  Functions functions{.start = vector_of({100, 100})};
  functions.objective = [](const Vector&) { return 0.0; };
  functions.gradient = [](const Vector&) { return vector_of({0, 0}); };
  functions.constraints = [](const Vector& x) { return vector_of({std::pow(x[0], 8), x[0] + x[1]}); };
  functions.constraint_bounds = {Vector::Zero(2), Vector::Zero(2)};
  functions.jacobian = [](const Vector& x) { return Matrix{{8 * std::pow(x[0], 7), 0}, {1, 1}}; };
  functions.hessian = [](const Vector& x, double, const Vector& multipliers) {
    return Matrix{{multipliers[0] * 56 * std::pow(x[0], 6), 0}, {0, 0}};
  };
  LsfsarcPlusOptions options;
  options.extrapolate = false;
  const Summary summary = solve_plus(functions, options);
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_LE(summary.violation, 1e-8);
}

TEST(LsfsarcPlus, SeesThroughATinyStartThatStandsForZero) {
  for (const double tiny : {1e-10, 1e-30}) {
    const Summary summary = solve_plus(lowest_on_circle(vector_of({tiny, -1})));
    EXPECT_EQ(summary.status, Status::converged) << tiny;
    EXPECT_NEAR(summary.f, -25, 1e-6) << tiny;
    EXPECT_EQ(summary.iterations, solve_plus(lowest_on_circle(vector_of({0, -1}))).iterations) << tiny;
  }
}

TEST(LsfsarcPlus, ClearsAFilterThatKeepsBlocking) {
  FunctionProblem problem(lowest_on_circle(vector_of({5, 0})));
  const CommonOptions options;
  Oracle oracle(problem, options);
  Summary summary;
  lsfsarc_family::Path path(oracle, summary, 1e-8);
  lsfsarc_family::FilterLineSearch search(path, 10, 1e-8);
  const auto move_by = [&](const Vector& step) {
    path.try_step(step);
    path.accept();
  };
  // A stored pair from the solution bars all that is higher and less feasible.
  move_by(vector_of({-8, -4}));
  search.forbid_current();
  move_by(vector_of({8, 4}));
  for (int attempt = 1; attempt <= 6; ++attempt) {
    search.aim(vector_of({0, -1}), false);
    EXPECT_EQ(search.backtrack() == 1.0, attempt == 6) << attempt;
  }
}

TEST(LsfsarcPlus, ValidationNamesTheOption) {
  LsfsarcPlusOptions options;
  options.reach = 0;
  EXPECT_THAT([&] { validate(options); },
              testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("reach")));
}

}  // namespace
}  // namespace optbench::examples
