#include "harness/analysis/judge.hpp"

#include <gtest/gtest.h>

namespace optbench {
namespace {

/// It starts at f = 110, where the best known value is 10.
RunRecord descending_run() {
  return {.status = Status::converged,
          .nit = 9,
          .counts = {50, 40, 30},
          .f_start = 110,
          .quality = {10.00001, 5e-7, 5e-7},
          .seconds = 8,
          .history = {{{1, 0, 0}, 0, 0.1, 110, 0},
                      {{2, 1, 1}, 1, 0.2, 3, 1e-3},
                      {{5, 4, 3}, 2, 0.5, 10.5, 0},
                      {{7, 6, 5}, 4, 0.7, 10.0009, 1e-9},
                      {{9, 8, 7}, 6, 0.9, 10.00001, 0}}};
}

double cost_under(const Criterion& criterion, const ProblemRecord& problem = {.f_best = 10},
                  const RunRecord& run = descending_run()) {
  return Standard(criterion, problem, {run}).cost(run);
}

TEST(Judge, TakesTheFirstFeasibleEvaluationThatPassesTheTest) {
  EXPECT_EQ(cost_under({}), 7);
  EXPECT_EQ(cost_under({.tau = 1e-2}), 5);
  EXPECT_EQ(cost_under({.tau = 1e-8}), infinity);
  EXPECT_EQ(cost_under({.feasibility = 1e-2}), 2);
  EXPECT_EQ(cost_under({.feasibility = 0}), 9);
}

TEST(Judge, UsesTheRelativeTestWhereThereAreConstraints) {
  EXPECT_EQ(cost_under({.tau = 1e-5}, {.m = 1, .f_best = 10}), 9);
  EXPECT_EQ(cost_under({}, {.m = 1, .f_best = 10}), 7);
}

TEST(Judge, ChargesEachMetricAsItStoodAtThatEvaluation) {
  EXPECT_EQ(cost_under({.metric = Metric::ng}), 6);
  EXPECT_EQ(cost_under({.metric = Metric::nc}), 5);
  EXPECT_EQ(cost_under({.metric = Cost("ng + 2*NC")}), 16);
  EXPECT_EQ(cost_under({.metric = Metric::nit}), 4);
  EXPECT_EQ(cost_under({.metric = Metric::seconds}), 0.7);
}

TEST(Judge, StationaryTestChargesTheWholeRun) {
  EXPECT_EQ(cost_under({.test = &stationary_test}), 50);
  EXPECT_EQ(cost_under({.test = &stationary_test, .tau = 1e-7}), infinity);
  EXPECT_EQ(cost_under({.test = &stationary_test, .feasibility = 1e-8}), infinity);
  EXPECT_EQ(Standard({.test = &stationary_test, .feasibility = 1}, {}, {}).feasibility, 1e-6);
  RunRecord run = descending_run();
  run.quality.stationarity = not_a_number;
  EXPECT_TRUE(Standard({.test = &stationary_test}, {}, {}).verdict(run).is_unjudged());
}

TEST(Judge, FoundTargetIsTheLeastFeasibleValue) {
  EXPECT_EQ(cost_under({.tau = 0, .target = Target::found}), 9);
  EXPECT_EQ(cost_under({.tau = 0}, {}), 9);
  EXPECT_EQ(cost_under({}, {}, {.f_start = 1, .history = {{{1, 0, 0}, 0, 0, 1, 0.5}}}), infinity);
}

TEST(Judge, AnInfiniteStartDoesNotMakeEveryValueASolution) {
  RunRecord run = descending_run();
  run.f_start = infinity;
  EXPECT_EQ(cost_under({}, {.f_best = 10}, run), 9);
}

}  // namespace
}  // namespace optbench
