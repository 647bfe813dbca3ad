#include "harness/analysis/run_tables.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "harness/analysis/tables.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

class RunColumns {
 public:
  static constexpr int nf = 7;

  void make_room_for(const RunRecord& run) {
    for (const auto& extra : run.extras) extras_.insert(extra.first);
  }

  std::vector<std::string> titles() const {
    std::vector<std::string> titles = first_titles();
    const std::vector<std::string> last = last_titles();
    // A solver's own claim must never stand under the name of a measurement.
    const auto is_taken = [&, first = titles](const std::string& name) {
      return std::ranges::count(first, name) + std::ranges::count(last, name) > 0 || name == "features" ||
             name == "f_start" || name == "f_best";
    };
    for (const std::string& name : extras_) titles.push_back(is_taken(name) ? "solver_" + name : name);
    titles.insert(titles.end(), last.begin(), last.end());
    return titles;
  }

  std::vector<Cell> row(const ProblemRecord& problem, const std::string& solver, const RunRecord& run) const {
    const auto count = [&](const CallKind& kind) {
      return run.is_counted ? Cell(run.counts.*kind.count) : Cell();
    };
    const Quality& quality = run.quality;
    std::vector<Cell> cells({problem.name, solver, run.seed, std::int64_t{problem.n}, std::int64_t{problem.m},
                             std::string(to_string(run.status)), run.nit ? Cell(*run.nit) : Cell()});
    for (const CallKind& kind : first_kinds) cells.push_back(count(kind));
    cells.insert(cells.end(), {quality.f, quality.violation, quality.stationarity, run.seconds, run.message});
    for (const std::string& name : extras_)
      cells.push_back(run.extras.contains(name) ? number_cell(run.extras.at(name)) : Cell());
    for (const CallKind& kind : last_kinds) cells.push_back(count(kind));
    cells.insert(cells.end(), {quality.dual_residual, quality.complementarity});
    return cells;
  }

 private:
  /// The columns of the first release keep their places, so later ones follow a solver's own.
  static constexpr auto first_kinds = std::span(call_kinds).first<5>();
  static constexpr auto last_kinds = std::span(call_kinds).subspan<5>();

  static std::vector<std::string> first_titles() {
    std::vector<std::string> titles = {"problem", "solver", "seed", "n", "m", "status", "nit"};
    for (const CallKind& kind : first_kinds) titles.emplace_back(kind.name);
    titles.insert(titles.end(), {"f", "violation", "stationarity", "seconds", "message"});
    return titles;
  }

  static std::vector<std::string> last_titles() {
    std::vector<std::string> titles;
    for (const CallKind& kind : last_kinds) titles.emplace_back(kind.name);
    titles.insert(titles.end(), {"dual_residual", "complementarity"});
    return titles;
  }

  std::set<std::string> extras_;
};

/// Under features, a table says so and gives the values that judging it needs, after all its other columns.
class FeatureColumns {
 public:
  explicit FeatureColumns(const CampaignRecord& campaign) : features_(joined(campaign.features, " ")) {}

  std::vector<std::string> after(std::vector<std::string> titles) const {
    if (!features_.empty()) titles.insert(titles.end(), {"features", "f_start", "f_best"});
    return titles;
  }
  void append(std::vector<Cell>& cells, const ProblemRecord& problem, const RunRecord& run) const {
    if (!features_.empty())
      cells.insert(cells.end(), {features_, run.f_start, problem.f_best.value_or(not_a_number)});
  }

 private:
  std::string features_;
};

void for_each_run_by(const RunSource& source, const std::vector<int>& solvers, const RunVisitor& visit) {
  source.for_each_run([&](const RunRecord& run) {
    if (place_in(solvers, run.solver) >= 0) visit(run);
  });
}

}  // namespace

StreamedTable runs_table(const RunSource& source, const std::vector<int>& solvers) {
  RunColumns columns;
  for_each_run_by(source, solvers, [&](const RunRecord& run) { columns.make_room_for(run); });
  const FeatureColumns features(source.campaign());
  return {features.after(columns.titles()), [&source, solvers, columns, features](const RowVisitor& visit) {
            const CampaignRecord& campaign = source.campaign();
            for_each_run_by(source, solvers, [&](const RunRecord& run) {
              const ProblemRecord& problem = campaign.problems[run.problem];
              std::vector<Cell> cells = columns.row(problem, campaign.solvers[run.solver].name, run);
              features.append(cells, problem, run);
              visit(cells);
            });
          }};
}

StreamedTable history_table(const RunSource& source, const std::vector<int>& solvers) {
  source.for_each_run([](const RunRecord&) {});
  const FeatureColumns features(source.campaign());
  std::vector<std::string> titles = {"problem", "solver", "seed", "nf", "f", "violation"};
  // Without features the name tells the size.
  const bool gives_size = !source.campaign().features.empty();
  if (gives_size) titles.insert(titles.end(), {"n", "m"});
  return {features.after(titles), [&source, solvers, features, gives_size](const RowVisitor& visit) {
            const CampaignRecord& campaign = source.campaign();
            for_each_run_by(source, solvers, [&](const RunRecord& run) {
              const ProblemRecord& problem = campaign.problems[run.problem];
              std::vector<Cell> cells = {
                  problem.name, campaign.solvers[run.solver].name, run.seed, {}, {}, {}};
              if (gives_size) cells.insert(cells.end(), {std::int64_t{problem.n}, std::int64_t{problem.m}});
              features.append(cells, problem, run);
              const auto show = [&](const HistoryRow& row) {
                cells[3] = row.counts.nf;
                cells[4] = row.f;
                cells[5] = row.violation;
                visit(cells);
              };
              // The least of random values are only the luckiest.
              if (run.is_random) return show(run.end());
              std::ranges::for_each(run.history, show);
            });
          }};
}

Table marked_runs_table(const RunSource& source, const Judgement& judgement) {
  const StreamedTable runs = runs_table(source, judgement.solvers);
  Table table{.columns = runs.columns};
  runs.rows([&](const std::vector<Cell>& row) { table.rows.push_back(row); });
  int row = 0;
  for_each_run_by(source, judgement.solvers, [&](const RunRecord& run) {
    const int judged = place_in(judgement.problems, run.problem);
    const int repeat = static_cast<int>(run.seed - source.campaign().seed);
    if (judged >= 0 && is_cheapest(judgement.costs, judged, place_in(judgement.solvers, run.solver), repeat))
      table.best.emplace_back(row, RunColumns::nf);
    ++row;
  });
  return table;
}

Table table_of_one_run(const ProblemRecord& problem, const std::string& solver, const RunRecord& run) {
  RunColumns columns;
  columns.make_room_for(run);
  return {columns.titles(), {columns.row(problem, solver, run)}};
}

}  // namespace optbench
