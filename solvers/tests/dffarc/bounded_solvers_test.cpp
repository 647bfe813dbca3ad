// What every solver for bounds without derivatives promises.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <string_view>

#include "optbench/solvers/dffarc.hpp"
#include "optbench/solvers/dffarc_plus.hpp"
#include "solvers/tests/examples.hpp"

namespace optbench {
namespace {

struct BoundedSolver {
  const char* name;
  Summary (*solve)(Problem&, const CommonOptions&);
};

void PrintTo(const BoundedSolver& solver, std::ostream* out) { *out << solver.name; }

template <typename Options, Summary (*solve)(Problem&, const Options&)>
Summary with_defaults(Problem& problem, const CommonOptions& common) {
  Options options;
  static_cast<CommonOptions&>(options) = common;
  return solve(problem, options);
}

class BoundedSolvers : public testing::TestWithParam<BoundedSolver> {
 protected:
  static Summary solve(Functions functions, const CommonOptions& options = {}) {
    FunctionProblem problem(std::move(functions));
    return GetParam().solve(problem, options);
  }
};

INSTANTIATE_TEST_SUITE_P(, BoundedSolvers,
                         testing::Values(BoundedSolver{"dffarc", with_defaults<DffarcOptions, dffarc>},
                                         BoundedSolver{"dffarc_plus",
                                                       with_defaults<DffarcPlusOptions, dffarc_plus>}),
                         testing::PrintToStringParamName());

TEST_P(BoundedSolvers, CountEveryEvaluationAndReportEveryIteration) {
  int calls = 0;
  int reports = 0;
  const auto counted = [&](const Vector& x) {
    ++calls;
    return rosenbrock(x);
  };
  const Summary summary = solve({.start = rosenbrock_start(), .objective = counted},
                                {.observer = [&](const Iteration& it) { EXPECT_EQ(it.number, ++reports); }});
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_LT(summary.f, 1e-7);
  EXPECT_EQ(summary.f, rosenbrock(summary.x));
  EXPECT_EQ(summary.evaluations, calls);
  EXPECT_EQ(summary.iterations, reports);
}

TEST_P(BoundedSolvers, SolveRandomBoxProblemsWithoutLeavingTheBox) {
  EXPECT_TRUE(rc::check([] {
    const int n = draw_size(1, 4);
    const Vector target = 2 * draw_vector(n);
    const Vector weights = draw_vector(n).array() + 2;
    Bounds bounds{draw_vector(n), Vector(n)};
    for (int i = 0; i < n; ++i)
      bounds.upper[i] = bounds.lower[i] + *rc::gen::element(0.0, 1e-3, 0.5, 3.0, infinity);
    const auto clamped = [&](const Vector& x) -> Vector {
      return x.cwiseMax(bounds.lower).cwiseMin(bounds.upper);
    };
    int outside = 0;
    const auto f = [&](const Vector& x) {
      outside += clamped(x) != x;
      return weights.dot((x - target).cwiseAbs2());
    };
    const Summary summary = solve({.start = 3 * draw_vector(n), .bounds = bounds, .objective = f});
    RC_ASSERT(outside == 0);
    RC_ASSERT(summary.status == Status::converged);
    RC_ASSERT(summary.f - f(clamped(target)) < 1e-5);
  }));
}

TEST_P(BoundedSolvers, EvaluateOnceWhenAllVariablesAreFixed) {
  const Vector point = vector_of({2, 3});
  const Summary summary =
      solve({.start = rosenbrock_start(), .bounds = {point, point}, .objective = rosenbrock});
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_EQ(summary.evaluations, 1);
  EXPECT_EQ(summary.f, 101);
}

TEST_P(BoundedSolvers, TakeABoxThatIsOneRoundingErrorWide) {
  const Bounds bounds{vector_of({1, -5}), vector_of({std::nextafter(1.0, 2.0), 5})};
  const Summary summary = solve({.start = vector_of({1, 3}), .bounds = bounds, .objective = rosenbrock});
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_LT(summary.f, 1e-8);
}

TEST_P(BoundedSolvers, WorkRoundARegionWithoutValues) {
  for (const double hole : {not_a_number, infinity}) {
    const auto f = [&](const Vector& x) {
      return x.minCoeff() <= 0 ? hole : (x.array() - x.array().log()).sum();
    };
    const Summary summary = solve({.start = vector_of({0.1, 8}), .objective = f});
    EXPECT_EQ(summary.status, Status::converged);
    EXPECT_NEAR(summary.f, 2, 1e-7);
  }
}

TEST_P(BoundedSolvers, StallWhenOnlyTheStartHasAValue) {
  const auto f = [](const Vector& x) { return x == rosenbrock_start() ? 1 : not_a_number; };
  const Summary summary = solve({.start = rosenbrock_start(), .objective = f});
  EXPECT_EQ(summary.status, Status::stalled);
  EXPECT_EQ(summary.f, 1);
}

TEST_P(BoundedSolvers, DoNotClaimAMinimumAtTheEdgeOfTheValues) {
  const auto f = [](const Vector& x) { return x[0] < 0 ? not_a_number : x[0] + x[1] * x[1]; };
  const Summary summary = solve({.start = vector_of({1, 1}), .objective = f});
  EXPECT_EQ(summary.status, Status::stalled);
  EXPECT_LT(summary.f, 2);
}

TEST_P(BoundedSolvers, FailWithoutAValueAtTheStart) {
  const Summary summary =
      solve({.start = rosenbrock_start(), .objective = [](const Vector&) { return not_a_number; }});
  EXPECT_EQ(summary.status, Status::error);
  // The engine repeats the start three times, and tries two neighbours, of which it repeats the first.
  EXPECT_EQ(summary.evaluations, std::string_view(GetParam().name) == "dffarc" ? 1 : 7);
}

TEST_P(BoundedSolvers, KeepTheBestPointAfterAnException) {
  int calls = 0;
  double least = infinity;
  const auto f = [&](const Vector& x) {
    if (++calls == 30) throw std::runtime_error("the simulation broke");
    least = std::min(least, rosenbrock(x));
    return rosenbrock(x);
  };
  const Summary summary = solve({.start = rosenbrock_start(), .objective = f});
  EXPECT_EQ(summary.status, Status::error);
  EXPECT_EQ(summary.message, "the simulation broke");
  EXPECT_EQ(summary.f, least);
}

TEST_P(BoundedSolvers, StopAtTheBudget) {
  for (const int budget : {0, 1, 4, 25}) {
    const Summary summary =
        solve({.start = rosenbrock_start(), .objective = rosenbrock}, {.max_evaluations = budget});
    EXPECT_EQ(summary.status, Status::budget);
    EXPECT_EQ(summary.evaluations, budget);
  }
}

TEST_P(BoundedSolvers, NeverClaimAMinimumOfAnUnboundedFunction) {
  const ScalarFunction linear = [](const Vector& x) { return x[0] + 2 * x[1]; };
  const ScalarFunction concave = [](const Vector& x) { return -x.squaredNorm(); };
  for (const ScalarFunction& f : {linear, concave}) {
    const Summary summary = solve({.start = rosenbrock_start(), .objective = f});
    EXPECT_THAT(summary.status, testing::AnyOf(Status::stalled, Status::iterations));
    EXPECT_LT(summary.f, -1e6);
  }
}

TEST_P(BoundedSolvers, RefuseGeneralConstraints) {
  const Summary summary = solve(constrained_rosenbrock());
  EXPECT_EQ(summary.status, Status::unsupported);
  EXPECT_EQ(summary.evaluations, 0);
}

}  // namespace
}  // namespace optbench
