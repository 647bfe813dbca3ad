#include "harness/run/measure/incumbent_watch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace optbench {

bool IncumbentWatch::may_be_best(double told) const {
  return std::isfinite(told) && (!best_ || told < best_->told || best_told_violation_ > nearly_feasible);
}

void IncumbentWatch::note_told(std::span<const double> x, const HistoryRow& row, double told_violation) {
  if (!std::isfinite(row.told)) return;
  if (best_ && !is_better_point(row.told, told_violation, best_->told, best_told_violation_)) return;
  best_ = row;
  best_told_violation_ = told_violation;
  if (has_report()) {
    best_point_.assign(x.begin(), x.end());
  } else {
    choose(x, row, PointSource::best_told);
  }
}

bool IncumbentWatch::is_reported(std::span<const double> x) const {
  return has_report() && std::ranges::equal(x, ledger_.point());
}

const HistoryRow* IncumbentWatch::known_row(std::span<const double> x) const {
  return best_ && std::ranges::equal(x, has_report() ? std::span<const double>(best_point_) : ledger_.point())
             ? &*best_
             : nullptr;
}

void IncumbentWatch::note_reported(std::span<const double> x, HistoryRow row) {
  if (!has_report()) best_point_.assign(ledger_.point().begin(), ledger_.point().end());
  if (std::exchange(history_suffices_, false)) ledger_.take_incumbents_from_history();
  row.told = not_a_number;
  choose(x, row, PointSource::reported);
}

void IncumbentWatch::choose(std::span<const double> x, const HistoryRow& row, PointSource source) {
  Ledger::Header& header = ledger_.header();
  std::ranges::copy(x, ledger_.point().begin());
  header.quality.f = row.f;
  header.quality.violation = row.violation;
  header.point_source = source;
  header.has_point = true;
  if (!history_suffices_) ledger_.append_incumbent(row);
}

}  // namespace optbench
