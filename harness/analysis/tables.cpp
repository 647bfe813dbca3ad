#include "harness/analysis/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "profiles/statistics/standings.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

void for_each_cost(const CostTable& costs, const std::function<void(int, int, int)>& visit) {
  for (int problem = 0; problem < std::ssize(costs.problems); ++problem) {
    for (int solver = 0; solver < std::ssize(costs.solvers); ++solver) {
      for (int repeat = 0; repeat < costs.repeats; ++repeat) visit(problem, solver, repeat);
    }
  }
}

struct SolverTotals {
  std::int64_t runs = 0, judged = 0, solved = 0, cheapest = 0, nit = 0;
  bool has_nit = false;
  bool lacks_nit = false;  ///< In a run that did some work, so that the sum would be too small.
  Counts counts;
  bool is_counted = true;
  double seconds = 0;
  std::map<Status, int> statuses;

  void add(const RunRecord& run) {
    ++runs;
    ++statuses[run.status];
    has_nit = has_nit || run.nit.has_value();
    lacks_nit = lacks_nit || (!run.nit && run.counts != Counts{});
    nit += run.nit.value_or(0);
    counts += run.counts;
    is_counted = is_counted && run.is_counted;
    seconds += run.seconds;
  }

  std::string endings() const {
    std::vector<std::string> pieces;
    pieces.reserve(statuses.size());
    for (const auto& [status, count] : statuses)
      pieces.push_back(fmt::format("{} {}", count, to_string(status)));
    return joined(pieces);
  }
};

}  // namespace

Cell number_cell(double value) {
  if (!std::isfinite(value)) return {};
  if (std::abs(value) < 1e15 && value == std::floor(value)) return static_cast<std::int64_t>(value);
  return value;
}

int place_in(const std::vector<int>& list, int value) {
  const auto found = std::ranges::find(list, value);
  return found == list.end() ? -1 : static_cast<int>(found - list.begin());
}

Table costs_table(const RunSource& store, const Judgement& judgement) {
  const CostTable& costs = judgement.costs;
  Table table{.columns = {"problem", "n", "solver", "cost"}, .caption = judgement.choice};
  if (costs.repeats > 1) table.columns.emplace_back("seed");
  for_each_cost(costs, [&](int problem, int solver, int repeat) {
    if (is_cheapest(costs, problem, solver, repeat)) table.best.emplace_back(table.rows.size(), 3);
    table.rows.push_back({costs.problems[problem], std::int64_t{costs.sizes[problem]}, costs.solvers[solver],
                          number_cell(costs.at(problem, solver, repeat))});
    if (costs.repeats > 1) table.rows.back().emplace_back(store.campaign().seed + repeat);
  });
  return table;
}

Table wide_costs_table(const RunSource& store, const Judgement& judgement) {
  const CostTable& costs = judgement.costs;
  Table table{.columns = {"problem", "n"}, .caption = judgement.choice};
  if (costs.repeats > 1) table.columns.emplace_back("seed");
  table.columns.insert(table.columns.end(), costs.solvers.begin(), costs.solvers.end());
  for (int problem = 0; problem < std::ssize(costs.problems); ++problem) {
    for (int repeat = 0; repeat < costs.repeats; ++repeat) {
      std::vector<Cell> row = {costs.problems[problem], std::int64_t{costs.sizes[problem]}};
      if (costs.repeats > 1) row.emplace_back(store.campaign().seed + repeat);
      for (int solver = 0; solver < std::ssize(costs.solvers); ++solver) {
        if (is_cheapest(costs, problem, solver, repeat))
          table.best.emplace_back(table.rows.size(), row.size());
        row.push_back(number_cell(costs.at(problem, solver, repeat)));
      }
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

Table summary_table(const RunSource& store, const Judgement& judgement) {
  std::vector<SolverTotals> totals(judgement.solvers.size());
  store.for_each_run([&](const RunRecord& run) {
    if (const int column = place_in(judgement.solvers, run.solver); column >= 0) totals[column].add(run);
  });
  const CostTable& costs = judgement.costs;
  std::int64_t most_solved = 1;
  for (int solver = 0; solver < std::ssize(totals); ++solver) {
    totals[solver].judged = std::ssize(costs.problems) * costs.repeats;
    totals[solver].solved = count_solved(costs, solver);
    totals[solver].cheapest = count_cheapest(costs, solver);
    most_solved = std::max(most_solved, totals[solver].solved);
  }
  Table table{.columns = {"solver", "runs", "judged", "solved", "cheapest", "nit", "nf", "ng", "nc",
                          "seconds", "statuses", "returned", "false_claims", "unjudged"},
              .caption = judgement.choice};
  // Columns that a release lacked follow those that it had, and the rarer counts show only if there are any.
  std::vector<const CallKind*> further;
  for (const CallKind& kind : call_kinds) {
    const auto is_spent = [&](const SolverTotals& total) {
      return total.counts.*kind.count != (kind.count == &Counts::rounds ? total.counts.nf : 0);
    };
    if (std::ranges::count(table.columns, kind.name) > 0 || std::ranges::none_of(totals, is_spent)) continue;
    further.push_back(&kind);
    table.columns.emplace_back(kind.name);
  }
  for (int solver = 0; solver < std::ssize(totals); ++solver) {
    const SolverTotals& total = totals[solver];
    if (total.solved == most_solved) table.best.emplace_back(solver, 3);
    const auto if_judged = [&](std::int64_t count) { return total.judged > 0 ? Cell(count) : Cell(); };
    const auto if_counted = [&](std::int64_t count) { return total.is_counted ? Cell(count) : Cell(); };
    const Conduct& conduct = judgement.conduct[solver];
    table.rows.push_back(
        {costs.solvers[solver], total.runs, total.judged, if_judged(total.solved), if_judged(total.cheapest),
         total.has_nit && !total.lacks_nit ? Cell(total.nit) : Cell(), if_counted(total.counts.nf),
         if_counted(total.counts.ng), if_counted(total.counts.nc), total.seconds, total.endings(),
         conduct.returned ? if_judged(*conduct.returned) : Cell(),
         conduct.false_claims ? Cell(*conduct.false_claims) : Cell(), conduct.unjudged});
    for (const CallKind* kind : further) table.rows.back().push_back(if_counted(total.counts.*kind->count));
  }
  return table;
}

Table narrowed_for_page(const Table& table) {
  const std::set<std::string> counts = {"seed", "m", "nit", "ng", "nc", "nj", "nh"};
  Table narrow{.caption = table.caption};
  narrow.rows.resize(table.rows.size());
  for (int column = 0; column < std::ssize(table.columns); ++column) {
    const std::string& title = table.columns[column];
    if (title == "message" || title == "statuses") break;
    const auto is_idle = [&](const std::vector<Cell>& row) {
      return row[column] == Cell() || row[column] == Cell(std::int64_t{0});
    };
    if (counts.contains(title) && std::ranges::all_of(table.rows, is_idle)) continue;
    for (const auto& mark : table.best) {
      if (mark.second == column) narrow.best.emplace_back(mark.first, narrow.columns.size());
    }
    narrow.columns.push_back(title);
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      narrow.rows[row].push_back(table.rows[row][column]);
  }
  return narrow;
}

}  // namespace optbench
