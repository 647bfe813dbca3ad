#include "harness/pages/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <stdexcept>

#include "harness/pages/convergence.hpp"
#include "harness/pages/remarks.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/figures/convergence_figure.hpp"
#include "profiles/figures/profile_figure.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

// Shared among the runs of a figure, for the sake of TeX's memory.
constexpr std::size_t drawn_convergence_points = 12'000;

void add_once(std::vector<std::string>& lines, const std::vector<std::string>& more) {
  for (const std::string& line : more) {
    if (std::ranges::find(lines, line) == lines.end()) lines.push_back(line);
  }
}

std::string extent_line(const GatheredCosts& costs, const char* of_repeats) {
  const CostTable& table = costs.table;
  return fmt::format("{} on {}{}: {}", counted(std::ssize(table.solvers), "solver"),
                     counted(std::ssize(table.problems), "problem"),
                     table.repeats > 1 ? fmt::format(", {} {} repeats", of_repeats, table.repeats) : "",
                     costs.choice);
}

Profile profile_of(GatheredCosts costs, ProfileKind kind, const DrawingRequest& request,
                   const std::string& prefix, Drawing& drawing) {
  if (kind == ProfileKind::data && !costs.missing_size.empty() &&
      std::ranges::count(costs.table.sizes, 0) > 0) {
    throw std::invalid_argument(costs.missing_size);
  }
  if (request.draw > 0) costs.choice += "; " + draw_remark(request.draw);
  add_once(drawing.notes, costs.readings);
  drawing.notes.push_back(extent_line(costs, "mean and range of"));
  add_once(drawing.warnings, costs.warnings);
  if (request.virtual_best) costs.table = with_virtual_best(costs.table);
  if (request.shift)
    drawing.notes.push_back(shifted_means_line(costs.table, *request.shift, request.costs.ceiling));
  if (request.draw > 0) settle_draws(costs.table, request.draw);
  Profile profile = make_profile(costs.table, kind);
  for (std::string& name : profile.unsolved) name = costs.title(name);
  for (const std::string& remark : profile_remarks(profile, costs.table.problems.size()))
    drawing.warnings.push_back(prefix + remark);
  return profile;
}

Table panels_table(const std::vector<Profile>& profiles, const std::vector<double>& tolerances) {
  if (profiles.size() == 1) return profile_table(profiles.front());
  Table all;
  for (std::size_t i = 0; i < profiles.size(); ++i) {
    Table own = profile_table(profiles[i]);
    all.columns = std::move(own.columns);
    for (std::vector<Cell>& row : own.rows) all.rows.emplace_back(std::move(row)).emplace_back(tolerances[i]);
  }
  all.columns.emplace_back("tau");
  return all;
}

// Of the lines that describe the figure, those that do not name a file.
std::string description_of(const Drawing& drawing, std::size_t readings) {
  return joined({drawing.notes.begin() + static_cast<std::ptrdiff_t>(readings), drawing.notes.end()}, " | ");
}

std::vector<figures::Point> gaps_of(const RunRecord& run, const Standard& standard, std::size_t points) {
  std::vector<figures::Point> steps =
      convergence_of(run, standard, standard.metric, static_cast<int>(points)).gap;
  for (figures::Point& step : steps) step.second = std::pow(10, step.second);
  return steps;
}

struct JudgedRun {
  std::string problem;
  std::string solver;
  Standard standard;
  RunRecord run;
};

figures::Figure descents_figure(const GatheredCosts& costs, const std::vector<JudgedRun>& runs,
                                const FigureOptions& options) {
  std::map<std::string, Descents> by_problem;
  std::set<std::string> scales;
  const std::size_t points = std::clamp<std::size_t>(drawn_convergence_points / runs.size(), 10, 300);
  for (const JudgedRun& judged : runs) {
    Descents& descents = by_problem[name_key(judged.problem)];
    if (judged.standard.test->compares_values) descents.tolerance = judged.standard.tau;
    descents.runs.push_back(
        {find_solver(costs.table, judged.solver), gaps_of(judged.run, judged.standard, points)});
    scales.insert(judged.standard.test_of_values(judged.run).tex_label);
  }
  std::vector<Descents> panels;
  panels.reserve(costs.table.problems.size());
  for (const std::string& problem : costs.table.problems) {
    panels.push_back(std::move(by_problem[name_key(problem)]));
    panels.back().heading = costs.title(problem);
  }
  const Cost& metric = runs.front().standard.metric;
  return convergence_figure(
      panels, costs.table.solvers, metric == Metric::nf ? "Evaluations of f" : "Cost, " + metric.name(),
      scales.size() == 1 ? figures::Text(*scales.begin(), true) : "Gap to the target, scaled as in the test",
      options);
}

Table descents_table(const GatheredCosts& costs, const std::vector<JudgedRun>& runs) {
  std::set<std::string> shown;
  for (const std::string& problem : costs.table.problems) shown.insert(name_key(problem));
  Table table{{"problem", "solver", "seed", "cost", "gap"}};
  for (const JudgedRun& judged : runs) {
    if (!shown.contains(name_key(judged.problem))) continue;
    double least = infinity;
    for (const HistoryRow& row : judged.standard.judged_rows(judged.run)) {
      const double gap = judged.standard.gap(judged.run, row.f);
      if (!(row.violation <= judged.standard.feasibility && gap < least)) continue;
      least = gap;
      table.rows.push_back({judged.problem, judged.solver, judged.run.seed,
                            judged.standard.metric.at(judged.run, row, judged.standard.n), gap});
    }
  }
  return table;
}

}  // namespace

Drawing draw_profiles(const Sources& sources, ProfileKind kind, const DrawingRequest& request) {
  Drawing drawing;
  const auto profiles = std::make_shared<std::vector<Profile>>();
  const bool is_panel = request.tolerances.size() > 1;
  std::vector<figures::Text> headings;
  FigureOptions options = request.options;
  std::size_t readings = 0;
  for (std::size_t i = 0; i < std::max<std::size_t>(1, request.tolerances.size()); ++i) {
    CostRequest own = request.costs;
    if (!request.tolerances.empty()) own.criterion.tau = request.tolerances[i];
    GatheredCosts costs = gather_costs(sources, own);
    const std::string heading = tolerance_words(costs.tolerances);
    headings.push_back(is_panel || (request.states_tolerance && options.title.empty())
                           ? tolerance_heading(costs.tolerances)
                           : "");
    readings = costs.readings.size();
    profiles->push_back(profile_of(std::move(costs), kind, request, is_panel ? heading + ": " : "", drawing));
  }
  if (options.x_label.empty()) options.x_label = profile_label(kind, request.costs.criterion.metric);
  options.description = description_of(drawing, readings);
  drawing.figure = [profiles, headings, options] {
    std::vector<const Profile*> panels;
    for (const Profile& profile : *profiles) panels.push_back(&profile);
    return profile_figure(panels, headings, options);
  };
  drawing.data = [profiles, tolerances = request.tolerances] { return panels_table(*profiles, tolerances); };
  return drawing;
}

Drawing draw_convergence(const Sources& sources, const DrawingRequest& request) {
  for (const Source& source : sources.all) {
    if (!source.part.runs)
      throw std::invalid_argument(source.file.name +
                                  " holds costs, and a convergence plot needs histories of f");
  }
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
  drawing.notes.push_back(extent_line(*costs, "a curve for each of"));
  FigureOptions options = request.options;
  options.description = description_of(drawing, costs->readings.size());
  const bool states_tolerance =
      request.states_tolerance && options.title.empty() && own.criterion.compares_values();
  drawing.figure = [costs, runs, options, states_tolerance] {
    figures::Figure figure = descents_figure(*costs, *runs, options);
    if (states_tolerance)
      figure.title = {"The grey line is " + tolerance_heading(costs->tolerances).text, true};
    return figure;
  };
  drawing.data = [costs, runs] { return descents_table(*costs, *runs); };
  return drawing;
}

}  // namespace optbench
