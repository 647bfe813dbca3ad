#include "profiles/statistics/standings.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "profiles/costs/operations.hpp"
#include "profiles/statistics/inference.hpp"
#include "support/problems/kinship.hpp"

namespace optbench {
namespace {

template <class Visitor>
void for_each_contest(const CostTable& table, Visitor visit) {
  for (int repeat = 0; repeat < table.repeats; ++repeat) {
    for (int problem = 0; problem < std::ssize(table.problems); ++problem) visit(problem, repeat);
  }
}

}  // namespace

double least_cost(const CostTable& table, int problem, int repeat) {
  double least = std::numeric_limits<double>::infinity();
  for (int solver = 0; solver < std::ssize(table.solvers); ++solver) {
    least = std::min(least, table.at(problem, solver, repeat));
  }
  return least;
}

bool is_cheapest(const CostTable& table, int problem, int solver, int repeat) {
  const double cost = table.at(problem, solver, repeat);
  return is_solved(cost) && cost == least_cost(table, problem, repeat);
}

int count_solved(const CostTable& table, int solver, double most) {
  int count = 0;
  for_each_contest(table, [&](int problem, int repeat) {
    const double cost = table.at(problem, solver, repeat);
    if (is_solved(cost) && cost <= most) ++count;
  });
  return count;
}

int count_cheapest(const CostTable& table, int solver) {
  int count = 0;
  for_each_contest(table, [&](int problem, int repeat) {
    if (is_cheapest(table, problem, solver, repeat)) ++count;
  });
  return count;
}

bool is_draw(double cost, double least, double draw) {
  // 115 is within 15% of 100, though 1.15 * 100 rounds to less.
  constexpr double rounding = 1 + 4 * std::numeric_limits<double>::epsilon();
  return draw > 0 && is_solved(cost) && cost <= (1 + draw) * least * rounding;
}

void settle_draws(CostTable& table, double draw) {
  for_each_contest(table, [&](int problem, int repeat) {
    const double least = least_cost(table, problem, repeat);
    for (int solver = 0; solver < std::ssize(table.solvers); ++solver) {
      double& cost = table.at(problem, solver, repeat);
      if (is_draw(cost, least, draw)) cost = least;
    }
  });
}

CostTable with_virtual_best(const CostTable& table) {
  if (find_solver(table, virtual_best_name) >= 0) {
    throw std::invalid_argument(std::string("a solver is already named ") + virtual_best_name);
  }
  const int best = static_cast<int>(table.solvers.size());
  std::vector<int> columns(best + 1);
  std::iota(columns.begin(), columns.end() - 1, 0);
  CostTable extended = select_solvers(table, columns);
  extended.solvers[best] = virtual_best_name;
  for_each_contest(table, [&](int problem, int repeat) {
    extended.at(problem, best, repeat) = least_cost(table, problem, repeat);
  });
  return extended;
}

double shifted_geometric_mean(std::vector<double> costs, double shift) {
  if (costs.empty()) return std::numeric_limits<double>::quiet_NaN();
  // Sorted, so that the same costs in another order tie exactly.
  std::sort(costs.begin(), costs.end());
  if (costs.front() == costs.back()) return costs.front();
  double sum = 0;
  for (const double cost : costs) sum += std::log2(cost + shift);
  return std::exp2(sum / static_cast<double>(costs.size())) - shift;
}

ShiftedMeans shifted_means(const CostTable& table, double shift, double failure_cost) {
  std::vector<std::vector<double>> costs(table.solvers.size());
  ShiftedMeans result;
  for_each_contest(table, [&](int problem, int repeat) {
    const double* row = &table.at(problem, 0, repeat);
    if (!is_solved(failure_cost) && !std::all_of(row, row + costs.size(), is_solved)) return;
    ++result.runs;
    for (std::size_t i = 0; i < costs.size(); ++i)
      costs[i].push_back(is_solved(row[i]) ? row[i] : failure_cost);
  });
  for (std::vector<double>& own : costs)
    result.means.push_back(shifted_geometric_mean(std::move(own), shift));
  return result;
}

double log_ratio(double a, double b, double zero_cost) {
  a = std::max(a, zero_cost);
  b = std::max(b, zero_cost);
  if (a == b) return 0;
  if (a < b) return -log_ratio(b, a, 0);
  // Dividing first gives equal ratios equal logarithms, and so equal ranks.
  return std::isfinite(a / b) ? std::log2(a / b) : std::log2(a) - std::log2(b);
}

std::vector<double> CostRatio::logarithms() const {
  CostTable pairs(std::vector<std::string>(costs_.size() / 2), {}, {"", ""});
  pairs.costs = costs_;
  const double zero_cost = stand_in_for_zero(pairs);
  std::vector<double> logs;
  for (std::size_t i = 0; i < costs_.size(); i += 2) {
    if (is_solved(costs_[i]) && is_solved(costs_[i + 1]))
      logs.push_back(log_ratio(costs_[i], costs_[i + 1], zero_cost));
  }
  return logs;
}

double CostRatio::value() const {
  const std::vector<double> logs = logarithms();
  if (logs.empty()) return std::numeric_limits<double>::quiet_NaN();
  return std::exp2(std::accumulate(logs.begin(), logs.end(), 0.0) / static_cast<double>(logs.size()));
}

std::optional<ConfidenceInterval> CostRatio::interval(std::uint64_t seed) const {
  std::vector<std::string> solved;
  for (std::size_t i = 0; i < problems_.size(); ++i) {
    if (is_solved(costs_[2 * i]) && is_solved(costs_[2 * i + 1])) solved.push_back(problems_[i]);
  }
  const auto interval = interval_of_mean(logarithms(), function_numbers(solved), seed);
  if (!interval) return std::nullopt;
  return ConfidenceInterval{std::exp2(interval->lower), std::exp2(interval->upper)};
}

CostRatio cost_ratio(const CostTable& above, int above_column, const CostTable& below, int below_column) {
  CostTable pair(above.problems, {}, {"", ""}, std::max(above.repeats, below.repeats));
  for_each_contest(pair, [&](int problem, int repeat) {
    if (repeat < above.repeats) pair.at(problem, 0, repeat) = above.at(problem, above_column, repeat);
    if (repeat < below.repeats) pair.at(problem, 1, repeat) = below.at(problem, below_column, repeat);
  });
  const double zero_cost = stand_in_for_zero(pair);
  const auto cost = [&](int problem, int side) {
    return std::max(score_problem(pair, problem, side, zero_cost).cost, zero_cost);
  };
  CostRatio ratio;
  for (int problem = 0; problem < std::ssize(pair.problems); ++problem)
    ratio.add(cost(problem, 0), cost(problem, 1), pair.problems[problem]);
  return ratio;
}

ProblemScore score_problem(const CostTable& table, int problem, int solver, double zero_cost) {
  std::vector<double> costs;
  bool paid = false;
  for (int repeat = 0; repeat < table.repeats; ++repeat) {
    const double cost = table.at(problem, solver, repeat);
    if (!is_solved(cost)) continue;
    costs.push_back(std::max(cost, zero_cost));
    paid = paid || cost > 0;
  }
  if (costs.empty()) return {0, std::numeric_limits<double>::infinity()};
  return {static_cast<double>(costs.size()) / table.repeats, paid ? shifted_geometric_mean(costs, 0) : 0};
}

double disadvantage(ProblemScore a, ProblemScore b, double log_ratio_of_costs, int repeats) {
  // No log₂ of a ratio of doubles is as large.
  constexpr double beyond_any_log_ratio = 4096;
  if (a.solved == b.solved) return log_ratio_of_costs;
  return std::round((b.solved - a.solved) * repeats) * beyond_any_log_ratio;
}

}  // namespace optbench
