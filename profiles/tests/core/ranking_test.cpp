#include "profiles/statistics/ranking.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "profiles/statistics/distributions.hpp"
#include "profiles/tests/support.hpp"

namespace optbench::profile_testing {
namespace {

TEST(Ranking, TiesFailuresForLastAndScoresByArea) {
  const SolverRanking ranking = rank_with_tests(table_of({{4, 1, failed}, {2, 2, 2}, {failed, 3, failed}}));
  ASSERT_EQ(ranking.solvers.size(), 3);
  EXPECT_EQ(ranking.solvers[0].solver + ranking.solvers[1].solver + ranking.solvers[2].solver, "BAC");
  EXPECT_DOUBLE_EQ(ranking.solvers[1].mean_rank, 6.5 / 3);
  // The axis runs from 1 to 8, three doublings, of which A's profile spends two at 1/3 and one at 2/3.
  EXPECT_DOUBLE_EQ(ranking.solvers[0].score, 1);
  EXPECT_DOUBLE_EQ(ranking.solvers[1].score, 4.0 / 9);
  EXPECT_EQ(ranking.pairs.size(), 3);
}

TEST(Ranking, FindsNothingInEqualCostsAndRefusesOneSolver) {
  const SolverRanking ranking = rank_with_tests(table_of({{0, 0}, {failed, failed}}));
  EXPECT_EQ(ranking.friedman_p, 1);
  EXPECT_EQ(ranking.pairs[0].p_holm, 1);
  EXPECT_EQ(ranking.solvers[0].score, 0.5);
  EXPECT_THROW(rank_with_tests(table_of({{1}})), std::invalid_argument);
}

TEST(Ranking, TakesTheSizesOfAFunctionAsOneObservation) {
  CostTable table = table_of(std::vector<std::vector<double>>(8, {1, 2, 3}));
  EXPECT_DOUBLE_EQ(rank_with_tests(table).friedman_p, std::exp(-8));
  for (int size = 0; size < 8; ++size) table.problems[size] = "chain:N=" + std::to_string(size);
  EXPECT_DOUBLE_EQ(rank_with_tests(table).friedman_p, std::exp(-1));
  EXPECT_EQ(rank_with_tests(table).pairs[0].p_value, 1);
}

TEST(Distributions, GiveTheTabulatedValues) {
  EXPECT_NEAR(student_95(1), 12.7062, 1e-4);
  EXPECT_NEAR(student_95(4), 2.7764, 1e-4);
  EXPECT_NEAR(student_95(9), 2.2622, 1e-4);
  EXPECT_NEAR(student_95(1000), 1.9623, 1e-4);
  EXPECT_NEAR(chi_squared_tail(3.8415, 1), 0.05, 1e-5);
  EXPECT_NEAR(chi_squared_tail(9.4877, 4), 0.05, 1e-5);
  EXPECT_NEAR(chi_squared_tail(21.666, 9), 0.01, 1e-5);
}

}  // namespace
}  // namespace optbench::profile_testing
