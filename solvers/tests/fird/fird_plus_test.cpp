#include "optbench/solvers/fird_plus.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "solvers/feasibility/projection.hpp"
#include "solvers/fird/plus/regression_model.hpp"
#include "solvers/tests/fird/examples.hpp"

namespace optbench::fird_family {
namespace {

struct RecordedRun {
  Summary summary;
  std::vector<Vector> points;
};

RecordedRun record_fird_plus(Functions functions, const FirdPlusOptions& options = {}) {
  RecordedRun run;
  functions.objective = [&run, objective = functions.objective](const Vector& x) {
    run.points.push_back(x);
    return objective(x);
  };
  FunctionProblem problem(std::move(functions));
  run.summary = fird_plus(problem, options);
  return run;
}

TEST(FirdPlus, EvaluatesOnlyFeasiblePointsOfARegularProblem) {
  const RecordedRun run = record_fird_plus(hs71_problem());
  EXPECT_NEAR(run.summary.f, hs71_minimum, 1e-6);
  for (const Vector& x : run.points) {
    EXPECT_NEAR(x.squaredNorm(), 40, 1e-8);
    EXPECT_GE(x.prod(), 25 - 1e-8);
  }
}

TEST(FirdPlus, FollowsACurvedConstraintToTheMinimumOfALinearObjectiveInOneStep) {
  const RecordedRun run = record_fird_plus(ring_problem(vector_of({0.1, -0.3}), -infinity, 0.5));
  ASSERT_GE(run.points.size(), 4);
  EXPECT_NEAR(run.points[3].sum(), -1, 1e-3);
}

TEST(FirdPlus, NeedsOneEvaluationWhereTheEqualitiesLeaveNoFreedom) {
  const RecordedRun run = record_fird_plus(ring_problem(vector_of({5}), 4, 4));
  EXPECT_EQ(run.summary.status, Status::converged);
  EXPECT_EQ(run.summary.evaluations, 1);
}

TEST(FirdPlus, RestoresInexactStepsInAFeasibilityPhase) {
  FirdPlusOptions options;
  options.restoration_steps = 1;
  options.step_iterations = 1;
  options.violation_ceiling = 0.1;
  const RecordedRun run = record_fird_plus(ring_problem(vector_of({1, 0}), 1, 1), options);
  EXPECT_EQ(run.summary.status, Status::converged);
  EXPECT_NEAR(run.summary.f, -std::sqrt(2), 1e-6);
  EXPECT_NEAR(run.summary.x.squaredNorm(), 1, 1e-8);
  EXPECT_GE(run.summary.extras.at("restorations"), 1);
  for (const Vector& x : run.points) EXPECT_NEAR(x.squaredNorm(), 1, 0.1);
}

TEST(FirdPlus, ScalesVariablesByTheirSizeAndTheirBounds) {
  const Vector units = vector_of({1e7, 1e-7});
  const RecordedRun run = record_fird_plus(
      {.start = units, .bounds = {Vector::Zero(2), 5 * units}, .objective = [&](const Vector& x) {
         return (x.cwiseQuotient(units).array() - 3).square().sum();
       }});
  EXPECT_LT(run.summary.f, 1e-10);
  EXPECT_LT(run.summary.evaluations, 60);
}

TEST(FirdPlus, StallsWhenItsModelOverflows) {
  Functions functions = ring_problem(vector_of({1, 0}), 1, 1);
  functions.objective = [](const Vector& x) { return 1e200 * x.sum(); };
  EXPECT_EQ(record_fird_plus(functions).summary.status, Status::stalled);
}

TEST(FirdPlus, NamesAnOptionThatIsOutOfRange) {
  FirdPlusOptions options;
  options.restoration_steps = 0;
  EXPECT_THAT([&] { validate(options); },
              testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("`restoration_steps`")));
}

RC_GTEST_PROP(FirdPlus, ConvergesToTheNearestPointOfADegeneratePolyhedron, (std::uint64_t seed)) {
  RandomData random(seed);
  const int n = random.integer(1, 5);
  const int m = random.integer(1, 2 * n);
  const Matrix rows = random.matrix(m, n, true);
  const Vector target = 3 * random.vector(n);
  Box limits{Vector::Constant(m, -infinity), random.vector(m, true).cwiseMax(0)};
  if (random.integer(0, 1) == 0) limits.lower[0] = limits.upper[0] = 0;
  const Box bounds{random.vector(n, true).cwiseMin(0), Vector::Constant(n, 2)};
  const auto distance = [&](const Vector& x) { return (x - target).norm(); };

  FunctionProblem problem({.start = random.vector(n, true),
                           .bounds = {bounds.lower, bounds.upper},
                           .objective = [&](const Vector& x) { return std::hypot(1, distance(x)); },
                           .constraints = [&](const Vector& x) { return Vector(rows * x); },
                           .constraint_bounds = {limits.lower, limits.upper},
                           .jacobian = [&](const Vector&) { return Matrix(rows); }});
  const Summary summary = fird_plus(problem);
  RC_ASSERT(summary.status == Status::converged);
  RC_ASSERT((summary.x - project(target, Polyhedron(rows, limits, bounds)).point).norm() < 1e-4);
}

TEST(FirdPlus, ModelsConstraintsThatHaveNoJacobianUnlessTheyAreCheap) {
  Functions functions = hs71_problem();
  functions.jacobian = nullptr;
  std::vector<Vector> simulated;
  functions.constraints = [&, constraints = functions.constraints](const Vector& x) {
    if (std::ranges::find(simulated, x) == simulated.end()) simulated.push_back(x);
    return constraints(x);
  };
  const RecordedRun modelled = record_fird_plus(functions);
  EXPECT_EQ(modelled.summary.status, Status::converged);
  EXPECT_NEAR(modelled.summary.f, hs71_minimum, 1e-6);
  EXPECT_LE(modelled.summary.violation, 1e-8);
  EXPECT_EQ(simulated, modelled.points);
  EXPECT_LT(simulated.size(), 60);
  ASSERT_EQ(modelled.summary.multipliers.size(), 2);
  EXPECT_LT((modelled.summary.multipliers - vector_of({-0.55229, 0.16147})).norm(), 1e-3);

  FirdPlusOptions options;
  options.difference_constraints = true;
  const RecordedRun differenced = record_fird_plus(functions, options);
  EXPECT_NEAR(differenced.summary.f, hs71_minimum, 1e-6);
  for (const Vector& x : differenced.points) EXPECT_NEAR(x.squaredNorm(), 40, 1e-8);
}

TEST(FirdPlus, SeesThroughATinyStartThatStandsForZero) {
  for (const double tiny : {1e-5, 1e-10, 1e-30}) {
    for (const bool has_jacobian : {true, false}) {
      Functions functions = ring_problem(vector_of({tiny, tiny}), 1, 4);
      if (!has_jacobian) functions.jacobian = nullptr;
      const Summary summary = record_fird_plus(functions).summary;
      EXPECT_EQ(summary.status, Status::converged) << tiny << ' ' << has_jacobian;
      EXPECT_NEAR(summary.f, -std::sqrt(8), 1e-6) << tiny << ' ' << has_jacobian;
    }
    const auto bowl = [](const Vector& x) { return (x - vector_of({1, 2})).squaredNorm(); };
    EXPECT_LT(record_fird_plus({.start = vector_of({tiny, 1}), .objective = bowl}).summary.f, 1e-10) << tiny;
  }
}

TEST(FirdPlus, ComesBackFromThePlateauOfALargeRate) {
  // The data and the certified value of BoxBOD, from NIST's Statistical Reference Datasets.
  const Eigen::ArrayXd times = vector_of({1, 2, 3, 5, 7, 10});
  const Eigen::ArrayXd data = vector_of({109, 149, 149, 191, 213, 224});
  const auto misfit = [&](const Vector& x) {
    return (x[0] * (1 - (-x[1] * times).exp()) - data).square().sum();
  };
  EXPECT_NEAR(record_fird_plus({.start = vector_of({1, 1}), .objective = misfit}).summary.f, 1168.0088766,
              1e-4);
}

TEST(FirdPlus, SpendsASpareBudgetOnOtherStarts) {
  Functions wells = ring_problem(vector_of({1, 0.5}), -infinity, 9);
  wells.objective = [](const Vector& x) { return std::pow(x[0] * x[0] - 1, 2) + 0.3 * x[0] + x[1] * x[1]; };
  FirdPlusOptions options;
  options.initial_radius = 0.1;
  EXPECT_GT(record_fird_plus(wells, options).summary.f, 0);
  options.max_evaluations = 2000;
  const Summary summary = record_fird_plus(wells, options).summary;
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_LT(summary.f, 0);
  options.further_starts = 0;
  EXPECT_GT(record_fird_plus(wells, options).summary.f, 0);
}

RegressionModel::Sample sample_of(const Vector& x, double f) { return {x, vector_of({f})}; }

RC_GTEST_PROP(RegressionModel, KeepsALinearConstraintExactAndNoticesACurvedOne, (std::uint64_t seed)) {
  RandomData random(seed);
  const int n = random.integer(1, 5);
  const Vector slope = random.vector(n);
  const auto at = [&](const Vector& x) {
    return RegressionModel::Sample{x, vector_of({0, 7 + slope.dot(x), x.squaredNorm()})};
  };
  RegressionModel model(n, 2, 0.1);
  for (int k = 0; k < n + 3; ++k) model.add(at(random.vector(n)));
  model.fit(at(Vector::Zero(n)), Vector::Ones(n), 1, 20);
  RC_ASSERT(model.is_linear(1) && !model.is_linear(2));
  RC_ASSERT((model.quadratic(1).gradient - slope).norm() < 1e-8);
}

RC_GTEST_PROP(RegressionModel, RecoversAQuadraticFromMoreSamplesThanItNeeds, (std::uint64_t seed)) {
  RandomData random(seed);
  const int n = random.integer(1, 4);
  const Quadratic truth{random.vector(n), random.symmetric(n)};
  RegressionModel model(n, 0, 0.1);
  for (int k = 0; k < 100; ++k) {
    const Vector x = random.vector(n);
    model.add(sample_of(x, truth(x)));
  }
  const Vector centre = 0.3 * random.vector(n);
  const Vector scale = random.vector(n).array().exp();
  model.fit(sample_of(centre, truth(centre)), scale, 1, 70);
  RC_ASSERT(model.samples().size() == 70U);
  const Vector step = random.vector(n);
  RC_ASSERT(std::abs(model.quadratic()(step) - truth(centre + scale.cwiseProduct(step)) + truth(centre)) <
            1e-4);
}

TEST(RegressionModel, FitsAlikeWithAnExtendedFactorAndAFreshOne) {
  constexpr int n = 40;
  RandomData random(1);
  RegressionModel extended(n, 0, 0.1);
  RegressionModel fresh(n, 0, 0.1);
  Vector scale = Vector::Ones(n);
  for (const int count : {90, 1, 3}) {
    for (int k = 0; k < count; ++k) {
      const Vector x = 0.1 * random.vector(n);
      for (RegressionModel* model : {&extended, &fresh}) model->add(sample_of(x, std::sin(x.sum())));
    }
    ASSERT_TRUE(extended.fit(sample_of(Vector::Zero(n), 0), Vector::Ones(n), 1, 100));
    scale[0] = std::nextafter(scale[0], 2);  // Any other scale calls for a fresh factor.
    ASSERT_TRUE(fresh.fit(sample_of(Vector::Zero(n), 0), scale, 1, 100));
    EXPECT_TRUE(extended.quadratic().gradient.isApprox(fresh.quadratic().gradient, 1e-8));
    EXPECT_TRUE(extended.quadratic().hessian.isApprox(fresh.quadratic().hessian, 1e-8));
  }
}

TEST(RegressionModel, ForgetsCurvatureThatKeepsMisleadingIt) {
  const Vector unit = Vector::Ones(2);
  const RegressionModel::Sample origin = sample_of(Vector::Zero(2), 0);
  RegressionModel model(2, 0, 0.1);
  model.add(sample_of(vector_of({1, 1}), 1e6));
  model.add(sample_of(vector_of({0.1, 0}), 0.1));
  model.add(sample_of(vector_of({0, 0.1}), 0.1));
  model.fit(origin, unit, 1, 3);
  model.fit(origin, unit, 1, 2);
  const Vector step = vector_of({-0.5, -0.5});
  ASSERT_GT(std::abs(model.quadratic()(step) + 1), 100);
  model.judge(step, vector_of({-1}));
  model.judge(step, vector_of({-1}));
  model.fit(origin, unit, 1, 2);
  EXPECT_NEAR(model.quadratic()(step), -1, 0.01);
}

}  // namespace
}  // namespace optbench::fird_family
