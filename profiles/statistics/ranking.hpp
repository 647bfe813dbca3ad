#pragma once

#include <string>
#include <vector>

#include "optbench/profiles/cost_table.hpp"

namespace optbench {

struct RankedSolver {
  std::string solver;
  /// Over the problems, from 1 for the best. Ties share their mean rank, and failures tie for last.
  double mean_rank = 0;
  /// The mean height of its performance profile on a logarithmic axis, from 1 to twice the largest ratio.
  double score = 0;
};

struct RankedPair {
  std::string a;  ///< The one with the better mean rank.
  std::string b;
  double p_value = 1;  ///< Of the signed-rank test, as in `Comparison`.
  double p_holm = 1;   ///< After Holm's correction for all the pairs.
};

/// The tests take each function as one observation, however many sizes and starts it has.
struct SolverRanking {
  std::vector<RankedSolver> solvers;  ///< The best mean rank first.
  std::vector<RankedPair> pairs;
  int functions = 0;
  double friedman_p = 1;
};

/// Throws std::invalid_argument for an empty table, a negative cost, or fewer than two solvers.
SolverRanking rank_with_tests(const CostTable& table);

}  // namespace optbench
