#include "profiles/readers/roles/summary_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <vector>

#include "profiles/costs/operations.hpp"
#include "profiles/statistics/standings.hpp"

namespace optbench::readers {
namespace {

constexpr int most_summary_rows = 6;
// A row with an ordinary name is suspect only if chance would explain it less often than this.
constexpr double unlikely = 1e-4;

constexpr std::array statistic_names = {"the sum",
                                        "the mean",
                                        "the geometric mean",
                                        "a shifted geometric mean",
                                        "a shifted geometric mean",
                                        "the number solved",
                                        "the number of failures",
                                        "the percentage solved",
                                        "the median",
                                        "the least",
                                        "the greatest"};
// These pick one of the costs, as a problem may by chance.
constexpr std::size_t first_order_statistic = 8;

using Statistics = std::array<double, statistic_names.size()>;

// Of the costs of the runs that were solved, out of `runs`.
Statistics statistics_of(std::vector<double> costs, int runs) {
  const auto count = static_cast<double>(costs.size());
  const double sum = std::accumulate(costs.begin(), costs.end(), 0.0);
  if (costs.empty()) costs = {0};
  std::ranges::sort(costs);
  return {sum,
          sum / count,
          shifted_geometric_mean(costs, 0),
          shifted_geometric_mean(costs, 1),
          shifted_geometric_mean(costs, 10),
          count,
          runs - count,
          100 * count / runs,
          (costs[costs.size() / 2] + costs[(costs.size() - 1) / 2]) / 2,
          costs.front(),
          costs.back()};
}

// Half a unit in the last place that the number was written to.
double rounding_of(double value) {
  double unit = 1;
  while (unit > 1e-9 * value && std::abs(value / unit - std::round(value / unit)) > 1e-6) unit /= 10;
  return 0.5001 * unit + 1e-9 * value;
}

// P1 and P22 have one pattern, and so have ARGLINA and BARD:n=3.
std::string pattern_of(const std::string& name) {
  std::string pattern;
  for (const char c : name.substr(0, name.find(":n="))) {
    const char kind = c >= '0' && c <= '9'   ? '0'
                      : c >= 'A' && c <= 'Z' ? 'A'
                      : c >= 'a' && c <= 'z' ? 'a'
                                             : '-';
    if (!pattern.ends_with(kind)) pattern += kind;
  }
  return pattern;
}

std::string what_it_equals(const CostTable& table, int problem, bool oddly_named) {
  const std::size_t kinds = problem >= 5 ? statistic_names.size() : first_order_statistic;
  // That each statistic fits by luck; above 1 once it does not fit.
  std::vector<double> chance(kinds, 1);
  int filled = 0;
  for (int solver = 0; solver < std::ssize(table.solvers) && *std::ranges::min_element(chance) <= 1;
       ++solver) {
    const double value = table.at(problem, solver);
    if (!is_solved(value)) continue;
    ++filled;
    std::vector<double> above;
    for (int repeat = 0; repeat < table.repeats; ++repeat) {
      for (int row = 0; row < problem; ++row) {
        if (is_solved(table.at(row, solver, repeat))) above.push_back(table.at(row, solver, repeat));
      }
    }
    const Statistics statistics = statistics_of(above, problem * table.repeats);
    const double rounding = rounding_of(value);
    const double spread =
        std::max(statistics[first_order_statistic] - statistics[first_order_statistic + 1], rounding);
    const double as_common = static_cast<double>(std::ranges::count(above, value)) / problem / table.repeats;
    const double by_luck = std::clamp(rounding / spread, as_common, 1.0);
    for (std::size_t kind = 0; kind < kinds; ++kind) {
      chance[kind] =
          chance[kind] <= 1 && std::abs(statistics[kind] - value) <= rounding ? chance[kind] * by_luck : 2;
    }
  }
  const auto best = std::ranges::min_element(chance);
  return filled > 0 && *best <= (oddly_named ? 1 : unlikely) ? statistic_names[best - chance.begin()] : "";
}

}  // namespace

SuspectRow find_unnamed_summary(const CostTable& table) {
  const int problems = static_cast<int>(table.problems.size());
  const int first = std::max(2, problems - most_summary_rows);
  if (problems <= first) return {};
  std::set<std::string> patterns;
  for (int problem = 0; problem < first; ++problem) patterns.insert(pattern_of(table.problems[problem]));
  for (int problem = first; problem < problems; ++problem) {
    const std::string& name = table.problems[problem];
    const bool oddly_named = patterns.insert(pattern_of(name)).second;
    // A summary may have another problem's size, or a gap, but hardly both.
    bool fails = false;
    for (int solver = 0; solver < std::ssize(table.solvers); ++solver)
      fails = fails || std::isinf(table.at(problem, solver));
    if (fails && table.sizes[problem] > 0 &&
        std::count(table.sizes.begin(), table.sizes.begin() + problem, table.sizes[problem]) > 0)
      continue;
    if (!oddly_named && name.find_first_of("0123456789") != std::string::npos) continue;
    if (std::string equals = what_it_equals(table, problem, oddly_named); !equals.empty())
      return {problem, std::move(equals)};
  }
  return {};
}

}  // namespace optbench::readers
