#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/store/run_record.hpp"
#include "profiles/costs/cost_sum.hpp"

namespace optbench {

/// The name of a count, of the iterations or of the time.
struct Metric {
  std::string_view name;

  /// Those that other code names.
  static const Metric nf, ng, nc, nit, seconds;

  bool operator==(const Metric&) const = default;
};

inline constexpr Metric Metric::nf{"nf"}, Metric::ng{"ng"}, Metric::nc{"nc"}, Metric::nit{"nit"},
    Metric::seconds{"seconds"};

/// Those that the harness keeps for every solver.
std::vector<std::string> metric_names();

/// What a run pays: one metric, or a weighted sum such as `nf+n*ng`. Any other name is a solver's own count.
class Cost {
 public:
  Cost(Metric metric);
  /// Throws std::invalid_argument for a sum that is malformed.
  explicit Cost(std::string_view text);

  std::string name() const { return cost_sum_text(terms_); }
  bool uses(Metric metric) const;
  const std::vector<CostTerm>& terms() const { return terms_; }
  /// What the run had paid at that row, on a problem of `n` variables. NaN if it lacks one of the metrics.
  double at(const RunRecord& run, const HistoryRow& row, int n) const;

  bool operator==(const Cost&) const = default;

 private:
  std::vector<CostTerm> terms_;
};

/// NaN if the run lacks it. A solver's own count is known only for the whole run.
double metric_at(std::string_view name, const RunRecord& run, const HistoryRow& row);

}  // namespace optbench
