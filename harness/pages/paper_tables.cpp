#include "harness/pages/paper_tables.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/analysis/judged_runs.hpp"
#include "harness/analysis/tables.hpp"
#include "harness/pages/remarks.hpp"
#include "profiles/figures/spread.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

// Of one solver on one problem: for each measure, a value a repeat. A failure is infinite, and a gap NaN.
using Measured = std::vector<std::vector<double>>;

std::vector<Measured> measure_problem(const RunSource& source, const Criterion& criterion,
                                      const Judgement& judgement, const MeasureRequest& request, int place) {
  const CampaignRecord& campaign = source.campaign();
  const std::vector<RunRecord> runs = source.runs_of(place);
  const Standard standard(criterion, campaign.problems[place], runs);
  std::vector<Measured> solvers(judgement.solvers.size(),
                                Measured(request.measures.size(), std::vector(campaign.repeats, infinity)));
  for (const RunRecord& run : runs) {
    const int column = column_of(judgement, run);
    const RunVerdict verdict = standard.verdict(run);
    for (std::size_t k = 0; k < request.measures.size() && column >= 0 && verdict.is_solved(); ++k) {
      solvers[column][k][run.seed - campaign.seed] =
          request.measures[k].at(run, request.of_whole_runs ? run.end() : verdict.row, standard.n);
    }
  }
  return solvers;
}

std::ptrdiff_t successes_in(const std::vector<double>& repeats) {
  return std::ssize(repeats) - std::ranges::count(repeats, infinity);
}

double condensed(std::vector<double> repeats, OverRepeats how) {
  if (std::ranges::any_of(repeats, [](double value) { return std::isnan(value); })) return not_a_number;
  if (how == OverRepeats::median) return quantile_of(std::move(repeats), 0.5);
  std::erase(repeats, infinity);
  return std::accumulate(repeats.begin(), repeats.end(), 0.0) / static_cast<double>(repeats.size());
}

std::string measures_caption(const Judgement& judgement, const MeasureRequest& request) {
  std::vector<std::string> names;
  names.reserve(request.measures.size());
  for (const Cost& measure : request.measures) names.push_back(measure.name());
  const int repeats = judgement.costs.repeats;
  const std::string over =
      request.over_repeats == OverRepeats::each || repeats == 1 ? ""
      : request.over_repeats == OverRepeats::median
          ? fmt::format(", as medians of {} repeats in which a failure is the dearest", repeats)
          : fmt::format(", as means over those of {} repeats that solve", repeats);
  return fmt::format("{} {}{}; empty for a failure. Judged by: {}", joined(names),
                     request.of_whole_runs ? "of the whole run" : "until the problem is solved", over,
                     judgement.choice);
}

class MeasureRows {
 public:
  MeasureRows(const CostTable& costs, const MeasureRequest& request, std::int64_t first_seed)
      : costs_(costs),
        request_(request),
        first_seed_(first_seed),
        shows_seeds_(costs.repeats > 1 && request.over_repeats == OverRepeats::each),
        shows_successes_(costs.repeats > 1 && !shows_seeds_) {
    for (const char* key : {"problem", "n"}) add_column("", key);
    if (!request.is_wide) add_column("", "solver");
    if (shows_seeds_) add_column("", "seed");
    table_.typesetting.key_columns = static_cast<int>(table_.columns.size());
    for (const std::string& solver : request.is_wide ? costs.solvers : std::vector<std::string>{""}) {
      for (const Cost& measure : request.measures) add_column(solver, measure.name());
      if (request.measures.size() == 1 && request.is_wide) table_.columns.back() = solver;
      if (shows_successes_) add_column(solver, "solved");
    }
  }

  void add(int problem, const std::vector<Measured>& solvers) {
    const int repeats = shows_seeds_ ? costs_.repeats : 1;
    const auto count = static_cast<int>(solvers.size());
    for (int k = 0; k < count * repeats; ++k) {
      const int solver = request_.is_wide ? k % count : k / repeats;
      const int repeat = request_.is_wide ? k / count : k % repeats;
      if (solver == 0 || !request_.is_wide) start_row(problem, solver, repeat);
      add_cells(solvers, solver, repeat);
    }
  }

  Table take() { return std::move(table_); }

 private:
  void add_column(const std::string& group, const std::string& own) {
    table_.columns.push_back(group.empty() ? own : group + ' ' + own);
    table_.typesetting.headings.emplace_back(group, own);
  }

  void start_row(int problem, int solver, int repeat) {
    table_.rows.push_back({costs_.problems[problem], std::int64_t{costs_.sizes[problem]}});
    if (!request_.is_wide) table_.rows.back().emplace_back(costs_.solvers[solver]);
    if (shows_seeds_) table_.rows.back().emplace_back(first_seed_ + repeat);
  }

  // The least is the best. A mean leaves the failures out, so there fewer of them come first.
  std::pair<std::ptrdiff_t, double> standing(const std::vector<double>& repeats, int repeat) const {
    if (!shows_successes_) return {0, repeats[repeat]};
    return {request_.over_repeats == OverRepeats::mean ? -successes_in(repeats) : 0,
            condensed(repeats, request_.over_repeats)};
  }

  void add_cells(const std::vector<Measured>& solvers, int solver, int repeat) {
    std::vector<Cell>& row = table_.rows.back();
    for (std::size_t k = 0; k < request_.measures.size(); ++k) {
      const auto own = standing(solvers[solver][k], repeat);
      const auto is_better = [&](const Measured& other) {
        const auto theirs = standing(other[k], repeat);
        return std::isfinite(theirs.second) && theirs < own;
      };
      if (std::isfinite(own.second) && std::ranges::none_of(solvers, is_better))
        table_.best.emplace_back(table_.rows.size() - 1, row.size());
      row.push_back(number_cell(own.second));
    }
    if (!shows_successes_) return;
    const std::ptrdiff_t solved = successes_in(solvers[solver].front());
    row.push_back(request_.is_for_reading ? Cell(fmt::format("{}/{}", solved, costs_.repeats))
                                          : Cell(static_cast<double>(solved) / costs_.repeats));
  }

  const CostTable& costs_;
  const MeasureRequest& request_;
  std::int64_t first_seed_;
  bool shows_seeds_;
  bool shows_successes_;
  Table table_;
};

// NaN if no problem is judged.
double share_within(const CostTable& costs, int solver, double budget) {
  double solved = 0;
  for (int problem = 0; problem < std::ssize(costs.problems); ++problem) {
    for (int repeat = 0; repeat < costs.repeats; ++repeat) {
      const double cost = costs.at(problem, solver, repeat);
      solved += cost < infinity && cost / (costs.sizes[problem] + 1) <= budget ? 1 : 0;
    }
  }
  return solved / static_cast<double>(costs.problems.size() * costs.repeats);
}

void add_share_column(Table& table, const CostTable& costs, const figures::Text& tolerance,
                      const std::string& plain_tolerance_words, double budget) {
  const std::string within = budget < infinity ? fmt::format("{:g}(n+1)", budget) : "any cost";
  table.columns.push_back(plain_tolerance_words + ", " + within);
  table.typesetting.headings.emplace_back(plain_tolerance_words, within);
  table.typesetting.formulas[plain_tolerance_words] = figures::as_latex(tolerance);
  double most = 0;
  for (int solver = 0; solver < std::ssize(costs.solvers); ++solver)
    most = std::max(most, share_within(costs, solver, budget));
  for (int solver = 0; solver < std::ssize(costs.solvers); ++solver) {
    const double share = share_within(costs, solver, budget);
    if (share == most && most > 0) table.best.emplace_back(solver, table.rows[solver].size());
    table.rows[solver].emplace_back(share);
  }
}

}  // namespace

Table measures_table(const RunSource& source, const Criterion& criterion, const Judgement& judgement,
                     const MeasureRequest& request) {
  MeasureRows rows(judgement.costs, request, source.campaign().seed);
  for (int row = 0; row < std::ssize(judgement.problems); ++row)
    rows.add(row, measure_problem(source, criterion, judgement, request, judgement.problems[row]));
  Table table = rows.take();
  table.caption = measures_caption(judgement, request);
  return table;
}

Table shares_table(const RunSource& source, const std::vector<Criterion>& criteria,
                   const std::vector<Judgement>& judgements, const std::vector<double>& budgets,
                   bool is_wide) {
  const CostTable& first = judgements.front().costs;
  std::vector<std::set<double>> tolerances;
  tolerances.reserve(judgements.size());
  for (std::size_t i = 0; i < judgements.size(); ++i)
    tolerances.push_back(tolerances_used(source, criteria[i], judgements[i]));
  Table table{.columns = {"solver", "tau", "within", "share"},
              .caption = fmt::format(
                  "Share of {} solved within each cost{}. Judged by: {}",
                  counted(std::ssize(first.problems), "problem"),
                  first.repeats > 1 ? fmt::format(", as means of {} repeats", first.repeats) : "",
                  judgements.size() > 1
                      ? for_any_tolerance(judgements.front().choice, tolerances.front(), criteria.front())
                      : judgements.front().choice)};
  if (is_wide) {
    table.columns = {"solver"};
    table.typesetting.headings = {{"", "solver"}};
    for (const std::string& solver : first.solvers) table.rows.push_back({solver});
    for (std::size_t i = 0; i < judgements.size(); ++i) {
      for (const double budget : budgets)
        add_share_column(table, judgements[i].costs, tolerance_heading(tolerances[i]),
                         tolerance_words(tolerances[i]), budget);
    }
    return table;
  }
  for (int solver = 0; solver < std::ssize(first.solvers); ++solver) {
    for (std::size_t i = 0; i < judgements.size(); ++i) {
      const Cell tau = tolerances[i].size() == 1 ? Cell(*tolerances[i].begin()) : Cell();
      for (const double budget : budgets)
        table.rows.push_back({first.solvers[solver], tau, number_cell(budget),
                              share_within(judgements[i].costs, solver, budget)});
    }
  }
  return table;
}

}  // namespace optbench
