#include "optbench/profiles/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "profiles/costs/operations.hpp"
#include "profiles/statistics/inference.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/problems/kinship.hpp"

namespace optbench {
namespace {

constexpr double significance = 0.05;

double disadvantage(const ProblemDifference& difference, int repeats) {
  return disadvantage(difference.a, difference.b, difference.log_ratio, repeats);
}

void count_outcomes(Comparison& comparison) {
  double runs_of_a = 0;
  double runs_of_b = 0;
  for (const ProblemDifference& difference : comparison.problems) {
    runs_of_a += std::round(difference.a.solved * comparison.repeats);
    runs_of_b += std::round(difference.b.solved * comparison.repeats);
    const double behind = disadvantage(difference, comparison.repeats);
    if (difference.a.solved == 0 && difference.b.solved == 0) {
      ++comparison.solved_by_neither;
    } else {
      ++(behind < 0 ? comparison.wins : behind > 0 ? comparison.losses : comparison.ties);
    }
  }
  comparison.solved_by_a = runs_of_a / comparison.repeats;
  comparison.solved_by_b = runs_of_b / comparison.repeats;
}

void estimate_ratio(Comparison& comparison, const CostRatio& ratio, std::uint64_t seed) {
  comparison.solved_by_both = ratio.pairs();
  if (comparison.solved_by_both > 0) comparison.ratio = ratio.value();
  comparison.ratio_interval = ratio.interval(seed);
}

void test_difference(Comparison& comparison) {
  std::vector<double> differences;
  std::vector<std::string> names;
  for (const auto& problem : comparison.problems) {
    differences.push_back(disadvantage(problem, comparison.repeats));
    names.push_back(problem.problem);
  }
  const SignedRankTest test = signed_rank_test(means_by_function(differences, function_numbers(names)));
  comparison.p_value = test.p_value;
  if (test.p_value < significance) comparison.winner = test.balance < 0 ? Winner::a : Winner::b;
}

Winner clearly_cheaper(const Comparison& comparison) {
  if (!comparison.ratio_interval) return Winner::neither;
  if (comparison.ratio_interval->upper < 1) return Winner::a;
  return comparison.ratio_interval->lower > 1 ? Winner::b : Winner::neither;
}

bool opposed(Winner x, Winner y) { return x != Winner::neither && y != Winner::neither && x != y; }

Winner solves_more(const Comparison& comparison) {
  if (comparison.solved_by_a == comparison.solved_by_b) return Winner::neither;
  return comparison.solved_by_a > comparison.solved_by_b ? Winner::a : Winner::b;
}

}  // namespace

Comparison compare_solvers(const CostTable& table, int a, int b, const ComparisonOptions& options) {
  check_costs(table);
  if (std::min(a, b) < 0 || std::max(a, b) >= std::ssize(table.solvers)) {
    throw std::invalid_argument(
        fmt::format("cannot compare the columns {} and {} of {} solvers", a, b, table.solvers.size()));
  }
  const CostTable pair = select_solvers(table, {a, b});
  Comparison comparison{pair.solvers[0], pair.solvers[1], pair.repeats};
  const double zero_cost = comparison.zero_cost = stand_in_for_zero(pair);
  for (int problem = 0; problem < pair.problems.size(); ++problem) {
    const ProblemScore first = score_problem(pair, problem, 0, zero_cost);
    const ProblemScore second = score_problem(pair, problem, 1, zero_cost);
    const bool drawn =
        is_draw(std::max(first.cost, second.cost), std::min(first.cost, second.cost), options.draw);
    comparison.problems.push_back(
        {pair.problems[problem], first, second, drawn ? 0 : log_ratio(first.cost, second.cost, zero_cost)});
  }
  std::stable_sort(comparison.problems.begin(), comparison.problems.end(), [&](const auto& x, const auto& y) {
    return std::abs(disadvantage(x, pair.repeats)) > std::abs(disadvantage(y, pair.repeats));
  });
  count_outcomes(comparison);
  estimate_ratio(comparison, cost_ratio(pair, 0, pair, 1), options.seed);
  test_difference(comparison);
  return comparison;
}

bool is_trade_off(const Comparison& comparison) {
  return opposed(comparison.winner, solves_more(comparison)) ||
         opposed(comparison.winner, clearly_cheaper(comparison));
}

std::string verdict(const Comparison& comparison) {
  const auto name = [&](Winner side) { return side == Winner::a ? comparison.a : comparison.b; };
  const Winner winner = comparison.winner;
  const Winner cheaper = clearly_cheaper(comparison);
  const Winner robust = solves_more(comparison);
  if (winner == Winner::neither) {
    const std::string none =
        fmt::format("There is no clear difference between {} and {}", comparison.a, comparison.b);
    if (!opposed(cheaper, robust)) return none + '.';
    return fmt::format("{} overall: {} is cheaper where both solve, but {} solves more.", none, name(cheaper),
                       name(robust));
  }
  if (opposed(winner, robust)) {
    return fmt::format("A trade-off: {} is usually cheaper, but {} solves more.", name(winner), name(robust));
  }
  if (opposed(winner, cheaper)) {
    return fmt::format("A trade-off: {} {}, but {} is cheaper on average where both solve.", name(winner),
                       robust == winner ? "solves more" : "wins more often", name(cheaper));
  }
  return fmt::format("{} is better than {}.", name(winner),
                     name(winner == Winner::a ? Winner::b : Winner::a));
}

}  // namespace optbench
