#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "optbench/profiles/comparison.hpp"
#include "optbench/profiles/cost_table.hpp"

// Who solved what, who was cheapest, and by how much. Counts are of runs, so they add over the repeats.

namespace optbench {

/// Infinity if nobody solved the problem in this repeat.
double least_cost(const CostTable& table, int problem, int repeat = 0);
/// Whether the run solved its problem at the least cost. A tie counts for all who share it.
bool is_cheapest(const CostTable& table, int problem, int solver, int repeat = 0);

/// The runs that solved their problem at a cost of at most `most`.
int count_solved(const CostTable& table, int solver, double most = std::numeric_limits<double>::infinity());
int count_cheapest(const CostTable& table, int solver);

/// Whether `cost` is within the share `draw` of `least`.
bool is_draw(double cost, double least, double draw);
/// Lowers each cost that draws with the least on its problem to that one.
void settle_draws(CostTable& table, double draw);

inline constexpr const char* virtual_best_name = "virtual-best";
/// With one more solver, last, that has the least cost on every problem.
CostTable with_virtual_best(const CostTable& table);

/// The geometric mean of cost + shift, less the shift. NaN if there is no cost.
double shifted_geometric_mean(std::vector<double> costs, double shift);

struct ShiftedMeans {
  /// One a solver; NaN if there is no run to average.
  std::vector<double> means;
  /// For each solver.
  int runs = 0;
};

/// Over the runs that every solver solved; or, given a finite `failure_cost`, over all runs, with that for
/// each failure.
ShiftedMeans shifted_means(const CostTable& table, double shift,
                           double failure_cost = std::numeric_limits<double>::infinity());

/// log₂ of a over b, each taken as at least `zero_cost`. Equal costs give 0, zeros and failures too.
double log_ratio(double a, double b, double zero_cost);

/// The geometric mean of the ratios of pairs of costs. As in a profile, two zeros tie, and beside a positive
/// cost a zero counts as half the least positive cost.
class CostRatio {
 public:
  /// A pair with a failure or a gap is not averaged.
  void add(double numerator, double denominator, std::string problem = "") {
    costs_.insert(costs_.end(), {numerator, denominator});
    problems_.push_back(std::move(problem));
  }

  int pairs() const { return static_cast<int>(logarithms().size()); }
  /// NaN without a pair.
  double value() const;
  /// The 95% bootstrap interval; absent below five functions, where it means little.
  std::optional<ConfidenceInterval> interval(std::uint64_t seed = 0) const;

 private:
  std::vector<double> logarithms() const;

  std::vector<double> costs_;
  std::vector<std::string> problems_;
};

/// Of one table's column to another's, row by row. Repeats are averaged within each problem first.
CostRatio cost_ratio(const CostTable& above, int above_column, const CostTable& below, int below_column);

/// How often the solver solved the problem, and at what cost.
ProblemScore score_problem(const CostTable& table, int problem, int solver, double zero_cost);

/// What the paired tests rank: the log ratio of the costs, or a difference in solving, which outranks any
/// such. Negative where A does better.
double disadvantage(ProblemScore a, ProblemScore b, double log_ratio_of_costs, int repeats);

}  // namespace optbench
