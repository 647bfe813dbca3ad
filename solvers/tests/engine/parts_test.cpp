#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>

#include "solvers/engine/failing_region.hpp"
#include "solvers/engine/regression.hpp"
#include "solvers/tests/examples.hpp"
#include "support/random/random.hpp"

namespace optbench::engine {
namespace {

/// Of one output, within the cube of side 1 about the origin.
std::deque<Sample> scattered_samples(int n, int count, const ScalarFunction& f) {
  RandomStream random(1);
  std::deque<Sample> samples;
  for (int j = 0; j < count; ++j) {
    Vector x(n);
    for (double& entry : x) entry = random.uniform() - 0.5;
    samples.push_back({x, Vector::Constant(1, f(x))});
  }
  return samples;
}

Frame unit_frame(int n) { return {Vector::Zero(n), Vector::Ones(n)}; }

RC_GTEST_PROP(Regression, RecoversAQuadratic, ()) {
  const int n = draw_size(1, 5);
  const Matrix hessian = draw_symmetric(n);
  const Vector slope = draw_vector(n);
  const auto f = [&](const Vector& x) { return 1e6 + slope.dot(x) + x.dot(hessian * x) / 2; };
  const Regression fit(scattered_samples(n, 400, f), unit_frame(n), Regression::Terms::quadratic, 1e-6);
  RC_ASSERT(std::abs(fit.values()[0] - 1e6) < 1e-3);
  RC_ASSERT((fit.slopes().transpose() - slope).norm() < 1e-3);
  RC_ASSERT((fit.hessian(Vector::Ones(1)) - hessian).norm() < 1e-2);
}

TEST(Regression, AsksForASmallerUnitOnlyWhereTheMisfitExceedsTheNoise) {
  RandomStream random(2);
  const auto unit_for = [&](double cubic) {
    const auto f = [&](const Vector& x) { return cubic * std::pow(x.sum(), 3) + random.normal(); };
    return Regression(scattered_samples(3, 600, f), unit_frame(3), Regression::Terms::quadratic, 1e-6)
        .better_unit(Vector::Ones(1), Vector::Ones(1));
  };
  EXPECT_GT(unit_for(0), 0.9);
  EXPECT_LT(unit_for(30), 0.7);
}

RC_GTEST_PROP(LearnEdges, KeepEveryGoodSampleAndCutOffTheFailuresAroundACorner, ()) {
  const int n = draw_size(2, 4);
  const Vector first = draw_vector(n);
  const Vector second = draw_vector(n);
  const auto f = [&](const Vector& x) {
    return std::max(first.dot(x), second.dot(x)) > 0.1 ? not_a_number : 0.0;
  };
  const std::deque<Sample> samples = scattered_samples(n, 20, f);
  const std::vector<Edge> edges = learn_edges(samples, unit_frame(n));
  for (const Sample& sample : samples) {
    const auto cuts_off = [&](const Edge& edge) { return edge.normal.dot(sample.x) > edge.offset; };
    // There are at most n edges, which need not suffice.
    RC_ASSERT(std::ranges::any_of(edges, cuts_off) == sample.has_failed() ||
              (sample.has_failed() && std::ssize(edges) == n));
  }
}

TEST(LearnEdges, IgnoreAFailureAmongGoodSamples) {
  std::deque<Sample> samples = scattered_samples(2, 20, [](const Vector&) { return 0.0; });
  samples.push_back({vector_of({0.01, 0.02}), vector_of({not_a_number})});
  EXPECT_TRUE(learn_edges(samples, unit_frame(2)).empty());
}

TEST(Evaluator, SeldomRepeatsPointsThatAlwaysFail) {
  FunctionProblem problem(
      {.start = vector_of({1}), .objective = [](const Vector& x) { return std::sqrt(x[0]); }});
  const CommonOptions options;
  Oracle oracle(problem, options);
  Evaluator evaluator(oracle, Outputs::value);
  EXPECT_EQ(evaluator.objective(vector_of({4})), 2);
  EXPECT_FALSE(evaluator.meets_edge());
  for (int k = 1; k <= 100; ++k) evaluator.objective(vector_of({-1.0 * k}));
  EXPECT_EQ(oracle.evaluations(), 1 + 100 + 7);
  EXPECT_TRUE(evaluator.meets_edge());
}

}  // namespace
}  // namespace optbench::engine
