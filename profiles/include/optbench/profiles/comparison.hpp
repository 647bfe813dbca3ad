#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "optbench/profiles/cost_table.hpp"

namespace optbench {

struct ConfidenceInterval {
  double lower = 0;
  double upper = 0;
};

/// How one solver did on one problem.
struct ProblemScore {
  /// The share of the repeats that solved it.
  double solved = 0;
  /// The geometric mean over those repeats; infinity if there is none.
  double cost = 0;
};

struct ProblemDifference {
  std::string problem;
  ProblemScore a;
  ProblemScore b;
  /// log₂ of A's cost over B's; infinite where only one solves, and zero where neither does or they draw.
  double log_ratio = 0;
};

enum class Winner { neither, a, b };

/// Solver A against solver B. Repeats are averaged within each problem first. The interval and the test take
/// all sizes, starts and copies of a function, which they know by name, as one observation.
struct Comparison {
  std::string a;
  std::string b;
  int repeats = 1;
  /// Every problem, those on which the two differ most first.
  std::vector<ProblemDifference> problems;
  /// Means over the repeats.
  double solved_by_a = 0;
  double solved_by_b = 0;
  int solved_by_both = 0;
  int solved_by_neither = 0;
  /// A wins a problem by solving it more often than B, or as often and more cheaply. A problem that neither
  /// solves is not a tie.
  int wins = 0;
  int ties = 0;
  int losses = 0;
  /// The geometric mean of A's cost over B's on the problems that both solve.
  std::optional<double> ratio;
  /// Absent below five functions, where a bootstrap means little.
  std::optional<ConfidenceInterval> ratio_interval;
  /// Of the signed-rank test, in which a difference in solving outranks every difference in cost.
  double p_value = 1;
  /// Whom that test favours at the 5% level.
  Winner winner = Winner::neither;
  /// As in `Profile`.
  double zero_cost = 0;
};

struct ComparisonOptions {
  /// Of the bootstrap.
  std::uint64_t seed = 0;
  /// Costs within this share of the lesser one tie. The mean ratio is of the costs as they are.
  double draw = 0;
};

/// Compares two columns of the table. Throws std::invalid_argument for an empty table, a negative cost, or
/// a column that it lacks.
Comparison compare_solvers(const CostTable& table, int a, int b, const ComparisonOptions& options = {});

/// Whether the test favours one solver, though the other solves more or is clearly cheaper.
bool is_trade_off(const Comparison& comparison);

/// One sentence. It calls neither solver better if one solves more and the other is clearly cheaper.
std::string verdict(const Comparison& comparison);

}  // namespace optbench
