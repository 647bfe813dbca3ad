#include "profiles/statistics/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "profiles/costs/operations.hpp"
#include "profiles/statistics/distributions.hpp"
#include "profiles/statistics/inference.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/problems/kinship.hpp"

namespace optbench {
namespace {

/// Indexed by solver, and then by problem or function.
template <class Value>
using BySolver = std::vector<std::vector<Value>>;

template <class Value, class Key>
BySolver<double> ranks_by(const BySolver<Value>& values, Key key) {
  const std::size_t solvers = values.size(), rows = values.front().size();
  BySolver<double> ranks(solvers, std::vector<double>(rows));
  std::vector<std::size_t> order(solvers);
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t row = 0; row < rows; ++row) {
    const auto key_of = [&](std::size_t solver) { return key(values[solver][row]); };
    std::ranges::sort(order, {}, key_of);
    for (std::size_t first = 0, end = 0; first < solvers; first = end) {
      while (end < solvers && key_of(order[end]) == key_of(order[first])) ++end;
      for (std::size_t i = first; i < end; ++i)
        ranks[order[i]][row] = static_cast<double>(first + end + 1) / 2;
    }
  }
  return ranks;
}

double mean_of_all(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// Friedman's test, corrected for ties.
double friedman_p_value(const BySolver<double>& ranks) {
  const auto solvers = static_cast<int>(ranks.size());
  const double middle = (solvers + 1) / 2.0;
  double between = 0, total = 0;
  for (const std::vector<double>& own : ranks) {
    double lead = 0;
    for (const double rank : own) {
      lead += rank - middle;
      total += (rank - middle) * (rank - middle);
    }
    between += lead * lead;
  }
  return total > 0 ? chi_squared_tail((solvers - 1) * between / total, solvers - 1) : 1;
}

std::vector<double> areas_under_profiles(const CostTable& table, double zero_cost) {
  std::vector<double> sums(table.solvers.size()), solved(sums);
  double width = 1;
  for (int repeat = 0; repeat < table.repeats; ++repeat) {
    for (int problem = 0; problem < std::ssize(table.problems); ++problem) {
      const double least = least_cost(table, problem, repeat);
      for (int solver = 0; solver < std::ssize(sums); ++solver) {
        if (!is_solved(table.at(problem, solver, repeat))) continue;
        const double place = log_ratio(table.at(problem, solver, repeat), least, zero_cost);
        sums[solver] += place;
        ++solved[solver];
        width = std::max(width, place + 1);
      }
    }
  }
  const double runs = static_cast<double>(table.problems.size()) * table.repeats;
  for (std::size_t solver = 0; solver < sums.size(); ++solver)
    sums[solver] = (solved[solver] - sums[solver] / width) / runs;
  return sums;
}

void correct_by_holm(std::vector<RankedPair>& pairs) {
  std::vector<RankedPair*> order;
  order.reserve(pairs.size());
  for (RankedPair& pair : pairs) order.push_back(&pair);
  std::ranges::stable_sort(order, {}, &RankedPair::p_value);
  double corrected = 0;
  for (std::size_t i = 0; i < order.size(); ++i) {
    corrected = std::max(corrected, static_cast<double>(order.size() - i) * order[i]->p_value);
    order[i]->p_holm = std::min(1.0, corrected);
  }
}

}  // namespace

SolverRanking rank_with_tests(const CostTable& table) {
  check_costs(table);
  if (table.solvers.size() < 2) throw std::invalid_argument("a ranking needs at least two solvers");
  const double zero_cost = stand_in_for_zero(table);
  const std::vector<int> functions = function_numbers(table.problems);
  BySolver<ProblemScore> scores(table.solvers.size());
  for (int problem = 0; problem < std::ssize(table.problems); ++problem) {
    for (int solver = 0; solver < std::ssize(scores); ++solver)
      scores[solver].push_back(score_problem(table, problem, solver, zero_cost));
  }
  const auto ranks =
      ranks_by(scores, [](ProblemScore score) { return std::pair(-score.solved, score.cost); });
  std::vector<double> mean_ranks;
  BySolver<double> by_function;
  for (const std::vector<double>& own : ranks) {
    mean_ranks.push_back(mean_of_all(own));
    by_function.push_back(means_by_function(own, functions));
  }
  SolverRanking ranking{.functions = static_cast<int>(by_function.front().size()),
                        .friedman_p = friedman_p_value(ranks_by(by_function, std::identity()))};

  std::vector<int> order(scores.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int solver) { return mean_ranks[solver]; });
  const std::vector<double> areas = areas_under_profiles(table, zero_cost);
  std::vector<double> differences(table.problems.size());
  for (auto a = order.begin(); a != order.end(); ++a) {
    ranking.solvers.push_back({table.solvers[*a], mean_ranks[*a], areas[*a]});
    for (auto b = a + 1; b != order.end(); ++b) {
      for (std::size_t problem = 0; problem < differences.size(); ++problem) {
        const ProblemScore first = scores[*a][problem], second = scores[*b][problem];
        differences[problem] =
            disadvantage(first, second, log_ratio(first.cost, second.cost, zero_cost), table.repeats);
      }
      ranking.pairs.push_back({table.solvers[*a], table.solvers[*b],
                               signed_rank_test(means_by_function(differences, functions)).p_value});
    }
  }
  correct_by_holm(ranking.pairs);
  return ranking;
}

}  // namespace optbench
