#include "harness/analysis/cost.hpp"

#include <algorithm>
#include <cmath>

#include "support/text/text.hpp"

namespace optbench {

std::vector<std::string> metric_names() {
  std::vector<std::string> names;
  names.reserve(call_kinds.size() + 2);
  for (const CallKind& kind : call_kinds) names.emplace_back(kind.name);
  names.emplace_back(Metric::nit.name);
  names.emplace_back(Metric::seconds.name);
  return names;
}

double metric_at(std::string_view name, const RunRecord& run, const HistoryRow& row) {
  if (const CallKind* kind = find_call_kind(name)) {
    const std::int64_t count = row.counts.*kind->count;
    return run.is_counted && count != unknown_count ? static_cast<double>(count) : not_a_number;
  }
  if (name == Metric::seconds.name) return row.seconds;
  if (name == Metric::nit.name) return run.nit ? static_cast<double>(row.nit) : not_a_number;
  for (const auto& [own_name, value] : run.extras) {
    if (lower_case(own_name) == name) return value >= 0 && std::isfinite(value) ? value : not_a_number;
  }
  return not_a_number;
}

Cost::Cost(Metric metric) : terms_{{std::string(metric.name)}} {}

Cost::Cost(std::string_view text) : terms_(parse_cost_sum(lower_case(text))) {}

bool Cost::uses(Metric metric) const {
  return std::ranges::find(terms_, metric.name, &CostTerm::count) != terms_.end();
}

double Cost::at(const RunRecord& run, const HistoryRow& row, int n) const {
  double sum = 0;
  for (const CostTerm& term : terms_) sum += term.factor(n) * metric_at(term.count, run, row);
  return sum;
}

}  // namespace optbench
