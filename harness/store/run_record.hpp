#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness/store/calls.hpp"
#include "optbench/solvers/problem.hpp"
#include "optbench/solvers/status.hpp"

namespace optbench {

/// A point's true f and violation, and what the run had cost when it got there.
struct HistoryRow {
  Counts counts;
  std::int64_t nit = 0;  ///< The iteration in which it got there.
  double seconds = 0;
  double f = 0;
  double violation = 0;
  double told =
      0;  ///< Only for an incumbent: the f that the solver was given, or NaN if it reported the point.

  bool operator==(const HistoryRow&) const = default;
};

/// The harness's own figures for a point. NaN where one cannot be had.
struct Quality {
  double f = not_a_number;
  double violation = not_a_number;
  double stationarity = not_a_number;
  /// The largest entries of the KKT residuals. They are infinite where a derivative is not finite.
  double dual_residual = not_a_number;
  double complementarity = not_a_number;
  /// Where f and the violation are only means of random draws, by how much they may be too low.
  double f_margin = 0;
  double violation_margin = 0;
  /// By the multipliers that suit the test kkt-relative, where those above may not.
  double relative_kkt_error = not_a_number;
};

/// How a run's final point was chosen.
enum class PointSource {
  unknown,  ///< Formats 1 and 2 do not say.
  best_told,
  reported,
  returned,
};

/// Everything that was measured in one run.
struct RunRecord {
  int problem = 0;  ///< Places in the campaign's lists.
  int solver = 0;
  std::int64_t seed = 0;
  std::int64_t origin = 0;  ///< Its place in the store's list of provenance.
  Status status = Status::error;
  std::string message;
  std::optional<std::int64_t> nit;  ///< The solver's own figure, if it has one.
  Counts counts;
  double f_start = not_a_number;  ///< At x0 moved into the bounds, without noise.
  Quality quality;
  double seconds = 0;
  std::map<std::string, double> extras;  ///< The solver's own counts and figures.
  std::vector<double> x;
  /// The evaluations of f that no earlier one equals or beats in both f and violation.
  std::vector<HistoryRow> history;
  /// Each change of the solver's choice. Empty if it was told the true values and reported nothing, since the
  /// history then shows them; see `choices_of`.
  std::vector<HistoryRow> incumbents;
  std::vector<double> multipliers;  ///< As the solver gave them, in the problem's own units.
  PointSource point_source = PointSource::unknown;
  double gradient_start = not_a_number;  ///< The gradient's largest entry, where f_start is taken.
  bool is_smooth = true;
  bool is_counted = true;        ///< Not if the solver evaluated the problem itself.
  bool is_piped = false;         ///< Whether its time includes an exchange with another process.
  bool is_random = false;        ///< Whether the problem gave random values and no true ones.
  bool wants_residuals = false;  ///< Whether it is unsupported, and the feature as-residuals would help.
  bool is_distorted = false;     ///< Whether it was told other values than the true ones.

  /// Whether its store does not show what the solver chose by the values that it was told.
  bool lacks_choices() const { return is_distorted && point_source == PointSource::unknown; }
  /// The final point, at the whole run's cost.
  HistoryRow end() const { return {counts, nit.value_or(0), seconds, quality.f, quality.violation}; }
};

/// A violation below this does not count against a point when the best of a run's points is chosen.
inline constexpr double nearly_feasible = 1e-8;

inline bool is_better_point(double f, double violation, double other_f, double other_violation) {
  return std::pair(std::max(violation, nearly_feasible), f) <
         std::pair(std::max(other_violation, nearly_feasible), other_f);
}

/// The incumbents of a run that was told the true values and reported nothing.
template <typename Rows>
std::vector<HistoryRow> best_so_far(const Rows& history) {
  std::vector<HistoryRow> best;
  for (const HistoryRow& row : history) {
    if (best.empty() || is_better_point(row.f, row.violation, best.back().f, best.back().violation))
      best.emplace_back(row).told = row.f;
  }
  return best;
}

inline std::vector<HistoryRow> choices_of(const RunRecord& run) {
  return run.incumbents.empty() && !run.is_distorted ? best_so_far(run.history) : run.incumbents;
}

}  // namespace optbench
