#include "harness/pages/convergence.hpp"

#include <algorithm>
#include <cmath>

namespace optbench {
namespace {

double power_of_ten(double value) { return std::log10(std::clamp(value, 1e-16, 1e16)); }

// Keeps the ends, the first step at or below `level`, and each step that has fallen visibly. The last
// level is then held to the end of the run.
std::vector<figures::Point> thinned(const std::vector<figures::Point>& falling, double level, int points,
                                    double end) {
  if (falling.empty()) return {};
  const double visible = (falling.front().second - falling.back().second) / points;
  std::vector<figures::Point> kept = {falling.front()};
  for (std::size_t i = 1; i < falling.size(); ++i) {
    const double y = falling[i].second;
    const bool passes = y <= level && falling[i - 1].second > level;
    if (passes || i + 1 == falling.size() || kept.back().second - y > visible) kept.push_back(falling[i]);
  }
  if (end > kept.back().first) kept.emplace_back(end, kept.back().second);
  for (figures::Point& step : kept) step.second = std::pow(10, step.second);
  return kept;
}

void add_if_lower(std::vector<figures::Point>& falling, double cost, double value) {
  if (std::isnan(cost) || std::isnan(value) ||
      (!falling.empty() && power_of_ten(value) >= falling.back().second))
    return;
  falling.emplace_back(cost, power_of_ten(value));
}

}  // namespace

Convergence convergence_of(const RunRecord& run, const Standard& standard, const Cost& cost, int points) {
  Convergence all;
  for (const HistoryRow& row : standard.judged_rows(run)) {
    const double paid = cost.at(run, row, standard.n);
    if (row.violation <= standard.feasibility) add_if_lower(all.gap, paid, standard.gap(run, row.f));
    add_if_lower(all.violation, paid, row.violation);
  }
  const double end = cost.at(run, run.end(), standard.n);
  return {thinned(all.gap, power_of_ten(standard.tau), points, end),
          thinned(all.violation, power_of_ten(standard.feasibility), points, end)};
}

}  // namespace optbench
