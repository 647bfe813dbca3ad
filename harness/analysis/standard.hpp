#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/analysis/cost.hpp"
#include "harness/analysis/given_values.hpp"
#include "harness/analysis/solved_test.hpp"
#include "harness/store/campaign_record.hpp"

namespace optbench {

enum class Target { known, found };

/// Which of a run's points may pass the test.
enum class JudgedPoints {
  visited,    ///< The first evaluated one that does, or else the returned one.
  returned,   ///< Only that, at the whole run's cost.
  incumbent,  ///< The solver's choice, from where it passes to the end.
};

/// As users type them, in the enumerators' order.
const std::vector<std::string>& judged_points_names();

/// Who counts as solved, and at what cost. What is not set follows from the problem and the test.
struct Criterion {
  const SolvedTest* test = nullptr;
  std::optional<double> tau;
  std::optional<double> feasibility;
  Target target = Target::known;
  Cost metric = Metric::nf;
  std::optional<GivenValues> given;  ///< These win over the problems' own best values.
  JudgedPoints points = JudgedPoints::visited;

  bool compares_values() const { return test == nullptr || test->compares_values; }
};

inline constexpr double usual_feasibility = 1e-8;
/// The stationarity at which a returned point passes for a solution, where no best value can tell.
inline constexpr double stationary_enough = 1e-5;

/// Of the evaluated and the final points. Infinite if none is feasible.
double least_found(const std::vector<RunRecord>& runs, double feasibility);
/// By how much f must fall for the run to have left its start.
double least_improvement(const RunRecord& run);

/// Where a problem's target comes from. A shipped value is a SIF file's, which earlier runs found.
enum class Basis { known, shipped, given, found };

struct RunVerdict {
  enum class Outcome { failed, solved, unjudged } outcome = Outcome::failed;
  HistoryRow row;  ///< Where it solved.

  bool is_solved() const { return outcome == Outcome::solved; }
  bool is_unjudged() const { return outcome == Outcome::unjudged; }
};

/// A criterion as it applies to one problem.
struct Standard {
  const SolvedTest* test;
  JudgedPoints points;
  double tau;
  double feasibility;
  Cost metric;
  int n;
  double f_least = infinity;  ///< Infinite if no value is known and none was found.
  Basis basis = Basis::found;
  bool nobody_improves = false;  ///< The best value found is just the start's, so every run fails.

  /// `runs` are all the runs on the problem, so that the target is the same whichever solvers are shown.
  Standard(const Criterion& criterion, const ProblemRecord& problem, const std::vector<RunRecord>& runs);

  RunVerdict verdict(const RunRecord& run) const { return verdict(run, points); }
  RunVerdict verdict(const RunRecord& run, JudgedPoints judged) const;
  /// Infinite for a failure; NaN if the run is unjudged or lacks the metric.
  double cost(const RunRecord& run) const;

  /// Whether it ended `converged` at a point that is plainly infeasible or not stationary. Nothing if its
  /// store cannot tell.
  std::optional<bool> is_false_claim(const RunRecord& run) const;

  /// The test by which this run's values of f are measured, also in a figure.
  const SolvedTest& test_of_values(const RunRecord& run) const;
  double gap(const RunRecord& run, double f) const { return test_of_values(run).gap(run, f, f_least); }

  /// The points that a figure of convergence follows: the history, the incumbents or the final one.
  std::vector<HistoryRow> judged_rows(const RunRecord& run) const;

 private:
  bool passes(const RunRecord& run, const HistoryRow& row) const;
  RunVerdict verdict_at_end(const RunRecord& run) const;
};

}  // namespace optbench
