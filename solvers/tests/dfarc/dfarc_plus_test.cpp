#include "optbench/solvers/dfarc_plus.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <random>

#include "optbench/solvers/dfarc.hpp"
#include "solvers/cubic/cubic_subproblem.hpp"
#include "solvers/dfarc/plus/boxed_cubic.hpp"
#include "solvers/dfarc/plus/residual_model.hpp"
#include "solvers/tests/examples.hpp"

namespace optbench {
namespace {

TEST(DfarcPlus, AccountsForEveryEvaluationAndNeedsFarFewerThanDfarc) {
  int calls = 0;
  Iteration last{.f = infinity};
  DfarcPlusOptions options;
  options.observer = [&](const Iteration& iteration) {
    EXPECT_EQ(iteration.number, last.number + 1);
    EXPECT_LT(iteration.f, last.f);
    last = iteration;
  };
  const Summary summary = dfarc_plus([&](const Vector& x) { return ++calls, rosenbrock_residuals(x); }, 2,
                                     rosenbrock_start(), {}, options);
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_LT(summary.f, 1e-20);
  EXPECT_EQ(summary.evaluations, calls);
  EXPECT_EQ(summary.iterations, last.number);
  EXPECT_LT(3 * calls, dfarc(rosenbrock_residuals, 2, rosenbrock_start()).evaluations);
}

RC_GTEST_PROP(DfarcPlus, ConvergesWithinTheBoundsToAStationaryPoint, ()) {
  const int n = draw_size(1, 5);
  const int count = draw_size(1, n + 2);
  const Matrix matrix = draw_symmetric(n + 2).topLeftCorner(count, n);
  const Vector data = 2 * draw_vector(count);
  const Vector lower = draw_vector(n);
  const Vector upper = lower.array() + draw_scale(2);
  bool left_bounds = false;
  const auto residuals = [&](const Vector& x) -> Vector {
    left_bounds = left_bounds || (x - lower).minCoeff() < 0 || (upper - x).minCoeff() < 0;
    return (matrix * x).array() + 0.3 * (matrix * x).array().sin() - data.array();
  };
  const Summary summary = dfarc_plus(residuals, count, 3 * draw_vector(n), {lower, upper});
  const Vector slopes = 1 + 0.3 * (matrix * summary.x).array().cos();
  const Vector gradient = matrix.transpose() * slopes.cwiseProduct(residuals(summary.x));
  RC_ASSERT(!left_bounds);
  RC_ASSERT(summary.status == Status::converged);
  RC_ASSERT(((summary.x - gradient).cwiseMax(lower).cwiseMin(upper) - summary.x).norm() <= 1e-5);
}

TEST(DfarcPlus, IsIndifferentToTheSizeOfTheResiduals) {
  for (const double size : {1e-40, 1e40}) {
    const Summary summary = dfarc_plus(
        [&](const Vector& x) -> Vector { return size * rosenbrock_residuals(x); }, 2, rosenbrock_start());
    EXPECT_EQ(summary.status, Status::converged) << size << summary.message;
    EXPECT_LT((summary.x - vector_of({1, 1})).norm(), 1e-7) << size;
  }
}

TEST(DfarcPlus, ConvergesWhereGaussNewtonAloneWouldNot) {
  // At the minimiser 0, the second residual's curvature is several times J'J.
  const auto large = [](const Vector& x) { return vector_of({x[0] + 1, -8 * x[0] * x[0] + x[0] - 1}); };
  const Summary summary = dfarc_plus(large, 2, vector_of({1}));
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_NEAR(summary.x[0], 0, 1e-6);
  EXPECT_LT(summary.evaluations, 40);
}

TEST(DfarcPlus, SolvesSteepResidualsAtTheCostOfAFewJacobians) {
  constexpr int n = 30;
  const auto zakharov = [](const Vector& x) {
    const double sum = Vector::LinSpaced(n, 0.5, n / 2.0).dot(x);
    return (Vector(n + 2) << x, sum, sum * sum).finished();
  };
  DfarcPlusOptions options;
  options.max_evaluations = 10 * (n + 1);
  EXPECT_EQ(dfarc_plus(zakharov, n + 2, Vector::Constant(n, 0.1), {}, options).status, Status::converged);
}

TEST(DfarcPlus, NeedsLittleMoreThanOneJacobianForManySparseResiduals) {
  constexpr int n = 40;
  const auto valleys = [](const Vector& x) {
    Vector values(x.size());
    for (int i = 0; i < n; i += 2) values.segment(i, 2) = rosenbrock_residuals(x.segment(i, 2));
    return values;
  };
  const Summary summary = dfarc_plus(valleys, n, Vector::LinSpaced(n, -2, -1));
  EXPECT_LT(summary.f, 1e-20);
  EXPECT_LT(summary.evaluations, 2 * n);
}

TEST(DfarcPlus, FindsADependenceThatTheStartHides) {
  // At 0, the last residual shows no slope in the first variable.
  const auto hidden = [](const Vector& x) {
    return (Vector(7) << x.array() - 1, 3 * x[0] * x[5] + x[4]).finished();
  };
  const Summary summary = dfarc_plus(hidden, 7, Vector::Zero(6));
  const Vector values = hidden(summary.x);
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_NEAR(values[0] + 3 * summary.x[5] * values[6], 0, 1e-5);
}

TEST(DfarcPlus, HoldsFixedVariablesAndStopsAtAGivenRoot) {
  const Summary one = dfarc_plus(rosenbrock_residuals, 2, rosenbrock_start(),
                                 {vector_of({2, -infinity}), vector_of({2, infinity})});
  EXPECT_EQ(one.x[0], 2);
  EXPECT_NEAR(one.x[1], 4, 1e-7);
  const Summary all =
      dfarc_plus(rosenbrock_residuals, 2, rosenbrock_start(), {vector_of({2, 3}), vector_of({2, 3})});
  EXPECT_EQ(all.status, Status::converged);
  EXPECT_EQ(all.evaluations, 1);
  EXPECT_EQ(dfarc_plus(rosenbrock_residuals, 2, vector_of({1, 1})).evaluations, 1);
}

TEST(DfarcPlus, EndsOnConstantResidualsAndInABoxOfRoundingWidth) {
  EXPECT_EQ(dfarc_plus([](const Vector&) { return vector_of({1}); }, 1, vector_of({1, 2})).status,
            Status::converged);
  const Summary narrow = dfarc_plus(rosenbrock_residuals, 2, rosenbrock_start(),
                                    {vector_of({2, -9}), vector_of({std::nextafter(2.0, 3.0), 9})});
  EXPECT_NEAR(narrow.x[1], 4, 1e-6);
  EXPECT_LT(narrow.evaluations, 200);
}

TEST(DfarcPlus, EndsTrulyWhereValuesAreMissing) {
  const auto logarithm = [](const Vector& x) { return vector_of({std::log(x[0])}); };
  EXPECT_NEAR(dfarc_plus(logarithm, 1, vector_of({50})).x[0], 1, 1e-8);
  EXPECT_EQ(dfarc_plus(logarithm, 1, vector_of({-1})).status, Status::error);
  const auto wall = [](const Vector& x) { return vector_of({x[0] < 1 ? not_a_number : x[0]}); };
  const Summary walled = dfarc_plus(wall, 1, vector_of({3}));
  EXPECT_EQ(walled.status, Status::stalled);
  EXPECT_NEAR(walled.x[0], 1, 1e-6);
  const auto lone = [](const Vector& x) { return vector_of({x[0] == 2 ? 1 : not_a_number}); };
  EXPECT_EQ(dfarc_plus(lone, 1, vector_of({2})).status, Status::stalled);
}

TEST(DfarcPlus, ComesNearTheMinimiserUnderNoiseAndSaysWhyItStops) {
  std::mt19937 random(1);
  const auto noisy = [&](const Vector& x) {
    Vector values = vector_of({10 * (x[1] - x[0] * x[0]), 1 - x[0], 0.1});
    for (double& value : values) value += 1e-4 * (random() / 2147483648.0 - 1);
    return values;
  };
  const Summary summary = dfarc_plus(noisy, 3, rosenbrock_start());
  EXPECT_EQ(summary.status, Status::stalled);
  EXPECT_THAT(summary.message, testing::HasSubstr("noise"));
  EXPECT_LT(rosenbrock(summary.x), 1e-4);
}

TEST(DfarcPlus, KeepsToItsLimitsAndRefusesWhatItCannotTake) {
  DfarcPlusOptions options;
  options.max_evaluations = 6;
  const Summary spent = dfarc_plus(rosenbrock_residuals, 2, rosenbrock_start(), {}, options);
  EXPECT_EQ(spent.status, Status::budget);
  EXPECT_EQ(spent.f, rosenbrock(spent.x));
  EXPECT_EQ(dfarc_plus(rosenbrock_residuals, 2, rosenbrock_start(), {}, {.max_iterations = 2}).status,
            Status::iterations);
  FunctionProblem constrained(constrained_rosenbrock());
  EXPECT_EQ(dfarc_plus(constrained).status, Status::unsupported);
  FunctionProblem plain({.start = rosenbrock_start(), .objective = rosenbrock});
  EXPECT_EQ(dfarc_plus(plain).status, Status::unsupported);
  EXPECT_THROW(dfarc_plus(plain, {.column_scaling = 2}), std::invalid_argument);
}

TEST(ResidualModel, RecoversQuadraticResidualsFromWellSpreadPoints) {
  const Vector scale = vector_of({2, 0.5});
  dfarc_family::ResidualSamples samples(2, 2, 8);
  const auto sample_at = [](const Vector& x) {
    return dfarc_family::Sample{x, rosenbrock_residuals(x), rosenbrock(x)};
  };
  samples.set_centre(sample_at(rosenbrock_start()));
  for (int k = 1; k <= 12; ++k) {
    samples.add(sample_at(scale.cwiseProduct(vector_of({std::sin(k), std::cos(3 * k)}))), scale);
  }
  const DfarcPlusOptions options{.third_order_weight = 0};
  dfarc_family::ResidualModel model(options);
  model.reset(dfarc_family::Dependence::Constant(2, 2, true));
  model.fit(samples, scale, 1e-3, 100);  // No sample counts as near or far.
  const Vector step = vector_of({0.3, -0.4});
  Vector values;
  model.residuals(step, values);
  EXPECT_LT((values - rosenbrock_residuals(samples.centre().x + scale.cwiseProduct(step))).norm(), 1e-3);
}

RC_GTEST_PROP(EnvelopeCholesky, SolvesWhateverZerosBeginTheRows, ()) {
  const int n = draw_size(1, 8);
  Matrix matrix = draw_symmetric(n) + (n + 1) * Matrix::Identity(n, n);
  for (int i = 0; i < n; ++i) matrix.row(i).head(draw_size(0, i)).setZero();
  const Vector right_side = draw_vector(n);
  Vector solution = right_side;
  dfarc_family::EnvelopeCholesky factor;
  RC_ASSERT(!factor.compute(-matrix));
  RC_ASSERT(factor.compute(matrix));
  factor.solve(solution);
  RC_ASSERT((matrix.selfadjointView<Eigen::Lower>() * solution - right_side).norm() < 1e-12);
}

RC_GTEST_PROP(BoxedCubic, GainsAsMuchAsTheExactSolverWhereNoLimitBinds, ()) {
  const int n = draw_size(1, 6);
  const Matrix root = draw_symmetric(n).topRows(draw_size(1, n));
  const Matrix hessian = root.transpose() * root;
  const Vector gradient = draw_vector(n);
  const dfarc_family::StepLimits limits{draw_scale(3), 1e6, Vector::Constant(n, -infinity),
                                        Vector::Constant(n, infinity)};
  Vector step = Vector::Zero(n);
  dfarc_family::BoxedCubic().minimize(gradient, hessian, limits, step);
  const double value =
      gradient.dot(step) + step.dot(hessian * step) / 2 + limits.sigma * std::pow(step.norm(), 3) / 3;
  RC_ASSERT(-value >= 0.98 * minimize_cubic(gradient, hessian, limits.sigma).decrease);
}

}  // namespace
}  // namespace optbench
