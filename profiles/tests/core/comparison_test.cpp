#include "optbench/profiles/comparison.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <numeric>
#include <random>

#include "profiles/figures/log_ratio_figure.hpp"
#include "profiles/statistics/inference.hpp"
#include "profiles/tests/support.hpp"
#include "support/random/random.hpp"

namespace optbench::profile_testing {
namespace {

// So many rows of each pair of costs.
Comparison compare_rows(const std::vector<std::pair<int, std::vector<double>>>& groups) {
  std::vector<std::vector<double>> rows;
  for (const auto& [count, row] : groups) rows.insert(rows.end(), count, row);
  return compare_solvers(table_of(rows), 0, 1);
}

TEST(Comparison, CountsOutcomesAndAveragesOnlyWhatBothSolve) {
  const Comparison result =
      compare_solvers(table_of({{1, 8}, {4, 2}, {3, 3}, {5, failed}, {failed, failed}, {0, 0}}), 0, 1);
  EXPECT_EQ(std::tuple(result.solved_by_a, result.solved_by_b, result.solved_by_both), std::tuple(5, 4, 4));
  EXPECT_EQ(std::tuple(result.wins, result.ties, result.losses, result.solved_by_neither),
            std::tuple(2, 2, 1, 1));
  EXPECT_DOUBLE_EQ(result.ratio.value_or(0), std::pow(0.25, 0.25));
  EXPECT_FALSE(result.ratio_interval);
  EXPECT_EQ(result.problems[0].problem, "p3");
  EXPECT_EQ(result.problems[1].problem, "p0");
  EXPECT_EQ(log_ratio_table(result).rows.size(), 5);
  EXPECT_TRUE(log_ratio_table(result).rows[1] == (std::vector<Cell>{"p0", 1.0, 8.0, -3.0}));
}

TEST(Comparison, SaysOnlyWhatTheEvidenceBears) {
  EXPECT_EQ(verdict(compare_rows({{5, {1, 100}}})), "There is no clear difference between A and B.");
  EXPECT_EQ(verdict(compare_rows({{6, {1, 2}}})), "A is better than B.");
  EXPECT_EQ(verdict(compare_rows({{9, {failed, 2}}})), "B is better than A.");
  EXPECT_EQ(verdict(compare_rows({{50, {3, 3}}})), "There is no clear difference between A and B.");
  EXPECT_EQ(verdict(compare_rows({{3, {failed, failed}}})), "There is no clear difference between A and B.");
  EXPECT_EQ(verdict(compare_rows({{40, {1, 2}}, {3, {failed, 1}}})),
            "A trade-off: A is usually cheaper, but B solves more.");
  EXPECT_EQ(verdict(compare_rows({{6, {1, 2}}, {30, {failed, 1}}})),
            "A trade-off: B solves more, but A is cheaper on average where both solve.");
  EXPECT_THAT(verdict(compare_rows({{14, {1, 2}}, {6, {failed, 1}}})),
              testing::EndsWith("overall: A is cheaper where both solve, but B solves more."));
}

TEST(Comparison, RepeatsOfOneProblemAreNotMoreEvidence) {
  CostTable table({"p"}, {}, {"A", "B"}, 40);
  for (int r = 0; r < table.repeats; ++r) {
    table.at(0, 0, r) = r % 2 == 0 ? 1 : 4;
    table.at(0, 1, r) = 8;
  }
  const Comparison result = compare_solvers(table, 0, 1);
  EXPECT_DOUBLE_EQ(result.ratio.value_or(0), 0.25);
  EXPECT_EQ(result.p_value, 1);
}

RC_GTEST_PROP(SignedRankTest, AgreesWithCountingEverySignPattern, (unsigned seed)) {
  std::mt19937 random(seed);
  std::vector<double> differences(1 + random() % 9);
  for (double& difference : differences) difference = static_cast<double>(random() % 9) - 4;
  const auto balance = [&](unsigned flips) {
    double sum = 0;
    for (std::size_t i = 0; i < differences.size(); ++i) {
      if (differences[i] == 0) continue;
      double rank = 0.5;
      for (const double other : differences) {
        if (other != 0)
          rank += std::abs(other) < std::abs(differences[i])    ? 1
                  : std::abs(other) == std::abs(differences[i]) ? 0.5
                                                                : 0;
      }
      sum += (differences[i] > 0) != ((flips >> i & 1) != 0) ? rank : -rank;
    }
    return sum;
  };
  const unsigned patterns = 1U << differences.size();
  double as_extreme = 0;
  for (unsigned flips = 0; flips < patterns; ++flips)
    as_extreme += std::abs(balance(flips)) >= std::abs(balance(0));
  RC_ASSERT(signed_rank_test(differences).balance == balance(0));
  RC_ASSERT(signed_rank_test(differences).p_value == as_extreme / patterns);
}

TEST(SignedRankTest, TheApproximationContinuesTheExactTest) {
  std::vector<double> differences;
  for (int i = 1; i <= 200; ++i) differences.push_back(i % 7 < 4 ? i : -i);
  const double exact = signed_rank_test(differences).p_value;
  differences.push_back(0.5);
  EXPECT_NEAR(signed_rank_test(differences).p_value, exact, 0.05 * exact);
}

TEST(Bootstrap, MatchesTheNormalIntervalOfALargeSample) {
  std::vector<double> values(400, 1);
  values.resize(800, -1);
  std::vector<int> functions(800);
  std::iota(functions.begin(), functions.end(), 0);
  const ConfidenceInterval interval = interval_of_mean(values, functions, 0).value_or(ConfidenceInterval{});
  EXPECT_NEAR(interval.upper, 1.96 / std::sqrt(800), 0.004);
  EXPECT_EQ(interval.lower, -interval.upper);
}

TEST(Bootstrap, HoldsItsLevelForFewFunctionsSkewedValuesAndUnequalFamilies) {
  struct Kind {
    int functions;
    bool is_skewed, has_families;
    double least_coverage;
  };
  constexpr int trials = 1000;
  RandomStream random(1);
  for (const Kind& kind : {Kind{5, false, false, 0.94}, {10, true, false, 0.92}, {6, false, true, 0.93}}) {
    int covered = 0;
    for (int trial = 0; trial < trials; ++trial) {
      std::vector<double> values;
      std::vector<int> functions;
      for (int function = 0; function < kind.functions; ++function) {
        const double own = kind.is_skewed ? -std::log(1 - random.uniform()) - 1 : random.normal();
        for (int size = kind.has_families ? 1 + random.index(12) : 1; size > 0; --size) {
          values.push_back(own + (kind.has_families ? 0.3 * random.normal() : 0));
          functions.push_back(function);
        }
      }
      const auto interval = interval_of_mean(values, functions, trial);
      covered += interval && interval->lower <= 0 && 0 <= interval->upper ? 1 : 0;
    }
    EXPECT_GE(covered, kind.least_coverage * trials) << kind.functions;
    EXPECT_LE(covered, 0.99 * trials) << kind.functions;
  }
}

TEST(Comparison, SizesAndStartsOfOneFunctionAreNotMoreEvidence) {
  CostTable table(
      {"MW7", "MW8", "mgh1", "sif/ROSENBR.SIF", "ARWHEAD:N=10", "arwhead:n=100", "ARWHEAD (n=5)", "p"}, {},
      {"A", "B"});
  for (int problem = 0; problem < 8; ++problem) {
    table.at(problem, 0) = 1;
    table.at(problem, 1) = 2 + problem;
  }
  const Comparison result = compare_solvers(table, 0, 1);
  EXPECT_EQ(result.wins, 8);
  EXPECT_EQ(result.p_value, 0.25);
  EXPECT_FALSE(result.ratio_interval);
}

TEST(Comparison, IsSeededAndMirrorsWhenTheSolversSwap) {
  const CostTable table = table_of({{1, 7}, {5, 2}, {3, 4}, {9, 31}, {2, 13}, {17, 11}, {1, failed}});
  const auto interval = [&](int a, unsigned seed) {
    return compare_solvers(table, a, 1 - a, {.seed = seed}).ratio_interval.value_or(ConfidenceInterval{});
  };
  EXPECT_EQ(interval(0, 1).lower, interval(0, 1).lower);
  EXPECT_NE(interval(0, 1).lower * interval(0, 1).upper, interval(0, 2).lower * interval(0, 2).upper);
  EXPECT_NEAR(interval(0, 1).lower * interval(1, 1).upper, 1, 1e-12);
  EXPECT_EQ(compare_solvers(table, 0, 1).p_value, compare_solvers(table, 1, 0).p_value);
}

}  // namespace
}  // namespace optbench::profile_testing
