// The convergence plots of drawing.hpp.

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <set>

#include "harness/pages/convergence.hpp"
#include "harness/pages/drawing.hpp"
#include "harness/pages/remarks.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/figures/convergence_figure.hpp"

namespace optbench {
namespace {

// Shared among the runs of a figure, for the sake of TeX's memory.
constexpr std::size_t drawn_convergence_points = 12'000;

struct JudgedRun {
  std::string problem;
  std::string solver;
  Standard standard;
  RunRecord run;
};

// Each fall of the gap, with nothing thinned or clamped.
std::vector<figures::Point> exact_gaps(const JudgedRun& judged) {
  std::vector<figures::Point> steps;
  for (const HistoryRow& row : judged.standard.judged_rows(judged.run)) {
    const double gap = judged.standard.gap(judged.run, row.f);
    if (row.violation <= judged.standard.feasibility &&
        gap < (steps.empty() ? infinity : steps.back().second))
      steps.emplace_back(judged.standard.metric.at(judged.run, row, judged.standard.n), gap);
  }
  return steps;
}

using Repeats = std::vector<const JudgedRun*>;

// For each problem of the table, each solver's runs.
std::vector<std::vector<Repeats>> runs_in_table(const CostTable& table, const std::vector<JudgedRun>& runs) {
  std::map<std::string, std::vector<Repeats>> by_problem;
  for (const std::string& problem : table.problems)
    by_problem[name_key(problem)].resize(table.solvers.size());
  for (const JudgedRun& judged : runs) {
    if (const auto found = by_problem.find(name_key(judged.problem)); found != by_problem.end())
      found->second[find_solver(table, judged.solver)].push_back(&judged);
  }
  std::vector<std::vector<Repeats>> rows;
  rows.reserve(table.problems.size());
  for (const std::string& problem : table.problems) rows.push_back(by_problem[name_key(problem)]);
  return rows;
}

void add_descents(Descents& panel, int solver, const Repeats& repeats, std::optional<Band> band, int points) {
  std::vector<std::vector<figures::Point>> curves;
  for (const JudgedRun* judged : repeats) {
    if (judged->standard.test->compares_values) panel.tolerance = judged->standard.tau;
    curves.push_back(convergence_of(judged->run, judged->standard, judged->standard.metric, points).gap);
    if (!band) panel.runs.push_back({solver, curves.back()});
  }
  if (!band) return;
  const std::vector<ProfileStep> median = median_curve(curves, *band);
  panel.runs.push_back({solver, levels_of(median, &ProfileStep::fraction)});
  if (*band == Band::none || repeats.size() == 1) return;
  panel.runs.back().lower = levels_of(median, &ProfileStep::lowest);
  panel.runs.back().upper = levels_of(median, &ProfileStep::highest);
}

figures::Figure descents_figure(const GatheredCosts& costs, const std::vector<JudgedRun>& runs,
                                std::optional<Band> band, const FigureOptions& options) {
  // A band's outline has four corners a step.
  const auto points = static_cast<int>(
      std::clamp<std::size_t>(drawn_convergence_points / runs.size() / (band ? 5 : 1), 10, 300));
  std::vector<Descents> panels;
  for (const std::vector<Repeats>& solvers : runs_in_table(costs.table, runs)) {
    Descents panel{costs.title(costs.table.problems[panels.size()])};
    for (int solver = 0; solver < std::ssize(solvers); ++solver)
      add_descents(panel, solver, solvers[solver], band, points);
    panels.push_back(std::move(panel));
  }
  std::set<std::string> scales;
  for (const JudgedRun& judged : runs) scales.insert(judged.standard.test_of_values(judged.run).tex_label);
  const Cost& metric = runs.front().standard.metric;
  return convergence_figure(
      panels, costs.table.solvers, metric == Metric::nf ? "Evaluations of f" : "Cost, " + metric.name(),
      scales.size() == 1 ? figures::Text(*scales.begin(), true) : "Gap to the target, scaled as in the test",
      options);
}

Table descents_table(const CostTable& costs, const std::vector<JudgedRun>& runs, std::optional<Band> band) {
  Table table{{"problem", "solver", "seed", "cost", "gap"}};
  if (band) table.columns = {"problem", "solver", "cost", "gap", "lowest", "highest"};
  for (const std::vector<Repeats>& solvers : runs_in_table(costs, runs)) {
    for (const Repeats& repeats : solvers) {
      std::vector<std::vector<figures::Point>> curves;
      for (const JudgedRun* judged : repeats) {
        curves.push_back(exact_gaps(*judged));
        if (band) continue;
        for (const auto& [cost, gap] : curves.back())
          table.rows.push_back({judged->problem, judged->solver, judged->run.seed, cost, gap});
      }
      if (!band) continue;
      for (const ProfileStep& step : median_curve(curves, *band))
        table.rows.push_back({repeats.front()->problem, repeats.front()->solver, step.x, step.fraction,
                              step.lowest, step.highest});
    }
  }
  return table;
}

}  // namespace

Drawing draw_convergence(const Sources& sources, const DrawingRequest& request) {
  require_histories(sources, "a convergence plot");
  const auto runs = std::make_shared<std::vector<JudgedRun>>();
  CostRequest own = request.costs;
  if (!request.tolerances.empty()) own.criterion.tau = request.tolerances.front();
  const auto costs = std::make_shared<const GatheredCosts>(
      gather_costs(sources, own,
                   [&](const std::string& problem, const std::string& solver, const Standard& standard,
                       const RunRecord& run) {
                     runs->push_back({problem, solver, standard, run});
                   }));
  Drawing drawing{.notes = costs->readings, .warnings = costs->warnings};
  const std::optional<Band> band = request.band;
  drawing.notes.push_back(extent_line(*costs, !band                  ? "a curve for each of"
                                              : *band == Band::none  ? "median of"
                                              : *band == Band::range ? "median and range of"
                                                                     : "median and quartiles of"));
  FigureOptions options = request.options;
  options.description = drawing.notes.back();
  const bool states_tolerance =
      request.states_tolerance && options.title.empty() && own.criterion.compares_values();
  drawing.figure = [costs, runs, band, options, states_tolerance] {
    figures::Figure figure = descents_figure(*costs, *runs, band, options);
    if (states_tolerance)
      figure.title = {"The grey line is " + tolerance_heading(costs->tolerances).text, true};
    return figure;
  };
  drawing.data = [costs, runs, band] { return descents_table(costs->table, *runs, band); };
  return drawing;
}

}  // namespace optbench
