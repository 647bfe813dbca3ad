#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "harness/run/features/features.hpp"
#include "harness/run/measure/execution.hpp"

namespace optbench {
namespace {

using testing::HasSubstr;
using Point = std::vector<double>;

/// f = x1 and c = x2 <= 0, so that a point is its own f and violation.
Model mirror() {
  Model model;
  const auto x = model.variables({5, 0});
  model.minimize(x[1]);
  model.subject_to(x[2] <= 0);
  return model;
}

RunRecord metered(const std::function<Summary(Problem&, const RunContext&)>& solve, Needs needs = {},
                  std::int64_t budget = 1000, const std::vector<std::string>& features = {}) {
  const Instance instance = Features(features).apply(make_test_problem(mirror()), 0);
  Ledger ledger(2, budget);
  solve_metered(instance, {{true, true, true}, needs, solve}, budget, 0, ledger);
  assess(instance, ledger);
  return ledger.record();
}

TEST(Metering, CountsEachKindOfCallAndNoneOfItsOwn) {
  const RunRecord run = metered(
      [](Problem& problem, const RunContext&) {
        const Point x = {1, 1};
        Point one(1), two(2), jacobian(problem.jacobian_pattern().size()),
            hessian(problem.hessian_pattern().size());
        for (int i = 0; i < 5; ++i) problem.objective(x);
        for (int i = 0; i < 4; ++i) problem.gradient(x, two);
        for (int i = 0; i < 3; ++i) problem.constraints(x, one);
        for (int i = 0; i < 2; ++i) problem.jacobian(x, jacobian);
        problem.hessian(x, 1, one, hessian);
        return Summary{.status = Status::converged, .iterations = 7, .evaluations = 1};
      },
      {.gradient = true, .jacobian = true, .hessian = true});
  EXPECT_EQ(run.counts, (Counts{5, 4, 3, 2, 1, 0, 5}));
  EXPECT_EQ(run.nit, 7);
  EXPECT_EQ(run.f_start, 5);
}

TEST(Metering, IterationsThatWereNeverReportedAreUnknownAndNotZero) {
  const auto spend_budget = [](Problem& problem, const RunContext&) -> Summary {
    while (true) problem.objective(Point{1, 0});
  };
  EXPECT_EQ(metered(spend_budget).nit, std::nullopt);
  EXPECT_EQ(metered([](Problem&, const RunContext&) { return Summary{}; }).nit, 0);
  const auto report_only = [](Problem&, const RunContext& context) {
    context.options.observer({.number = 3});
    return Summary{};
  };
  EXPECT_EQ(metered(report_only).nit, 3);
}

TEST(Metering, WithholdsAnUndeclaredDerivativeEvenIfTheSolverHidesTheRefusal) {
  const RunRecord run = metered([](Problem& problem, const RunContext&) {
    EXPECT_FALSE(problem.shape().has_gradient);
    Point gradient(2);
    EXPECT_THROW(problem.gradient(problem.shape().start, gradient), Stop);
    return Summary{.status = Status::converged};
  });
  EXPECT_EQ(run.status, Status::error);
  EXPECT_THAT(run.message, HasSubstr("gradient"));
  EXPECT_EQ(run.counts.ng, 0);
}

TEST(Metering, RefusesPointsOfTheWrongLength) {
  const RunRecord asked =
      metered([](Problem& problem, const RunContext&) { return Summary{.f = problem.objective(Point{1})}; });
  EXPECT_THAT(asked.message, HasSubstr("length 1, not 2"));
  const RunRecord returned = metered([](Problem&, const RunContext&) {
    return Summary{.status = Status::converged, .x = Eigen::Vector3d::Zero()};
  });
  EXPECT_EQ(returned.status, Status::error);
  EXPECT_THAT(returned.message, HasSubstr("length 3, not 2"));
}

TEST(Metering, StandsTheBestFeasiblePointInForOneThatIsNotReturned) {
  const RunRecord run = metered([](Problem& problem, const RunContext&) {
    for (const Point& x : {Point{4, 0}, Point{-9, 1}, Point{2, -1}, Point{not_a_number, 0}, Point{3, 0}})
      problem.objective(x);
    return Summary{.status = Status::stalled};
  });
  EXPECT_EQ(run.x, (Point{2, -1}));
  EXPECT_EQ(run.quality.f, 2);
}

TEST(Metering, GivesEachHistoryRowTheIterationThatMadeIt) {
  const RunRecord run = metered([](Problem& problem, const RunContext& context) {
    for (int iteration = 1; iteration <= 3; ++iteration) {
      problem.objective(Point{-1.0 * iteration, 0});
      if (iteration < 3) context.options.observer({iteration});
    }
    return Summary{.iterations = 3};
  });
  ASSERT_EQ(run.history.size(), 3);
  for (const HistoryRow& row : run.history) EXPECT_EQ(row.nit, row.counts.nf);
}

TEST(Metering, RecordsTheValueWithoutNoise) {
  const RunRecord run = metered(
      [](Problem& problem, const RunContext&) {
        EXPECT_NE(problem.objective(Point{2, 0}), 2);
        return Summary{};
      },
      {}, 10, {"noisy"});
  EXPECT_EQ(run.history.at(0).f, 2);
  EXPECT_EQ(run.quality.f, 2);
}

RC_GTEST_PROP(Metering, HistoryHoldsExactlyTheEvaluationsThatNoEarlierOneEqualsOrBeats, ()) {
  std::vector<Point> points(40);
  for (Point& x : points) x = {1.0 * *rc::gen::inRange(-20, 20), 1.0 * *rc::gen::inRange(0, 12)};
  const RunRecord run = metered([&](Problem& problem, const RunContext&) {
    for (const Point& x : points) problem.objective(x);
    return Summary{};
  });
  std::vector<Point> expected, found;
  for (auto x = points.begin(); x != points.end(); ++x) {
    if (std::none_of(points.begin(), x,
                     [&](const Point& old) { return old[0] <= (*x)[0] && old[1] <= (*x)[1]; })) {
      expected.push_back({static_cast<double>(x - points.begin() + 1), (*x)[0], (*x)[1]});
    }
  }
  for (const HistoryRow& row : run.history)
    found.push_back({static_cast<double>(row.counts.nf), row.f, row.violation});
  RC_ASSERT(found == expected);
}

}  // namespace
}  // namespace optbench
