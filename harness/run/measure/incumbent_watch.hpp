#pragma once

#include <optional>
#include <span>
#include <vector>

#include "harness/run/measure/ledger.hpp"

namespace optbench {

/// Follows a solver's choice: the point that it last reported, or else the best by the values that it was
/// told. The choice stands for the run's answer until the solver returns one. No true value has a say in it.
class IncumbentWatch {
 public:
  /// If the solver `is_told_truth`, the history shows its choices until it reports one.
  IncumbentWatch(Ledger& ledger, bool is_told_truth) : ledger_(ledger), history_suffices_(is_told_truth) {}

  /// Whether a point at which the solver is told this f could become the best, whatever its violation.
  bool may_be_best(double told) const;
  /// The solver was told `row.told` and `told_violation` at x.
  void note_told(std::span<const double> x, const HistoryRow& row, double told_violation);

  bool is_reported(std::span<const double> x) const;
  /// The true values at x, if it is the best by those told, which spares evaluating a reported point again.
  const HistoryRow* known_row(std::span<const double> x) const;
  void note_reported(std::span<const double> x, HistoryRow row);

 private:
  void choose(std::span<const double> x, const HistoryRow& row, PointSource source);
  bool has_report() const { return ledger_.header().point_source == PointSource::reported; }

  Ledger& ledger_;
  bool history_suffices_;
  std::optional<HistoryRow> best_;
  double best_told_violation_ = infinity;
  std::vector<double> best_point_;  ///< Only after a report; until then the ledger has it.
};

}  // namespace optbench
