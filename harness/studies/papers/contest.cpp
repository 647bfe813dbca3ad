#include "harness/studies/papers/contest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

#include "harness/studies/experiment/tabulation.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/figures/profile_figure.hpp"
#include "support/text/text.hpp"

namespace optbench {

Entrant built_in_entrant(std::string name, std::string solver, const Runs& runs) {
  RivalSource source;
  if (runs.has(solver)) source = {"measured", "run here, as " + solver};
  return {std::move(name), std::move(solver), source};
}

Variation printed_rivals() {
  return {Variation::Kind::choice, "", "Every rival's counts as printed", "printed rivals"};
}

std::vector<std::string> problems_of(const PrintedRows& rows) {
  std::vector<std::string> problems;
  for (const PrintedRow& row : rows) {
    const std::string& problem = row.text("problem");
    if (!problem.empty() && std::ranges::find(problems, problem) == problems.end())
      problems.push_back(problem);
  }
  return problems;
}

Contest::Contest(std::vector<Entrant> entrants, const PrintedRows& rows, const std::string& column,
                 const Runs& runs, const Criterion& criterion, const Variation& variation)
    : entrants_(std::move(entrants)), takes_printed_rivals_(variation.reading == printed_rivals().reading) {
  std::vector<std::string> problems = problems_of(rows);
  std::erase_if(problems, [&](const std::string& name) { return !variation.covers(runs.problem(name)); });
  std::vector<std::string> labels;
  std::vector<std::string> solvers;
  for (const Entrant& entrant : entrants_) {
    labels.push_back(entrant.name + " printed");
    solvers.push_back(solvers.empty() ? variation.solver(entrant.solver) : entrant.solver);
  }
  measured_ = runs.costs(problems, solvers, criterion);
  printed_ = runs.blank_costs(problems, labels);
  for (const PrintedRow& row : rows) {
    const auto problem = std::ranges::find(problems, row.text("problem")) - problems.begin();
    const auto entrant = std::ranges::find(entrants_, row.text("solver"), &Entrant::name) - entrants_.begin();
    if (entrant == std::ssize(entrants_)) throw std::logic_error("no entrant is named " + row.text("solver"));
    if (problem < std::ssize(problems) && !std::isnan(row.number(column)))
      printed_.at(problem, entrant) = row.number(column);
  }
}

std::vector<int> Contest::rows_failed_by_all_rivals() const {
  std::vector<int> rows;
  for (int row = 0; row < std::ssize(printed_.problems); ++row) {
    bool some_rival_solves = false;
    for (int rival = 1; rival < std::ssize(entrants_); ++rival)
      some_rival_solves = some_rival_solves || is_solved(printed_.at(row, rival));
    if (!some_rival_solves) rows.push_back(row);
  }
  return rows;
}

Duel Contest::duel(int rival) const {
  CostTable costs = select_solvers(measured_, {0, rival});
  if (entrants_[rival].has_runs() && !takes_printed_rivals_)
    return {without_gaps(costs), entrants_[rival].label()};
  for (int row = 0; row < std::ssize(costs.problems); ++row) costs.at(row, 1) = printed_.at(row, rival);
  for (const int row : rows_failed_by_all_rivals()) costs.at(row, 1) = not_a_number;
  return {without_gaps(costs), entrants_[rival].name + " (printed)"};
}

std::pair<std::string, bool> Contest::agreement(int rival) const {
  const CostRatio ratio = cost_ratio(measured_, rival, printed_, rival);
  return {
      fmt::format("{} takes {:.2f} times its printed count, on the {} problems that it solves both in the "
                  "runs and in print.",
                  entrants_[rival].label(), ratio.value(), ratio.pairs()),
      is_close_ratio(ratio.value())};
}

Table Contest::side_by_side(std::string caption) const {
  Table table{.caption = std::move(caption)};
  for (int row = 0; row < std::ssize(printed_.problems); ++row) {
    std::vector<std::pair<std::string, Cell>> cells = {{"problem", printed_.problems[row]},
                                                       {"n", std::int64_t{printed_.sizes[row]}}};
    for (int column = 0; column < std::ssize(entrants_); ++column) {
      const Entrant& entrant = entrants_[column];
      if (entrant.has_runs()) {
        cells.emplace_back(lower_case(entrant.name) + ' ' + entrant.source.basis,
                           cost_cell(measured_.at(row, column)));
      }
      cells.emplace_back(printed_.solvers[column], cost_cell(printed_.at(row, column)));
    }
    add_row(table, cells);
  }
  return table;
}

document::Figures Contest::figures(const std::string& name, const std::string& title) const {
  std::vector<int> columns;
  CostTable all = measured_;
  FigureOptions measured_options;
  FigureOptions printed_options;
  for (int column = 0; column < std::ssize(entrants_); ++column) {
    printed_options.labels[printed_.solvers[column]] = entrants_[column].name + " (printed)";
    if (!entrants_[column].has_runs()) continue;
    columns.push_back(column);
    for (int row = 0; row < std::ssize(all.problems) && entrants_[column].fails_where_not_run; ++row) {
      if (std::isnan(all.at(row, column))) all.at(row, column) = infinity;
    }
    measured_options.labels[measured_.solvers[column]] = entrants_[column].label();
  }
  const CostTable costs = without_gaps(select_solvers(all, columns));
  const Profile measured = make_profile(costs, ProfileKind::performance);
  const Profile printed = make_profile(printed_, ProfileKind::performance);
  measured_options.style_order = measured_.solvers;
  printed_options.style_order = printed_.solvers;
  measured_options.x_max = printed_options.x_max =
      std::max(profile_figure(measured).x.to, profile_figure(printed).x.to);
  measured_options.title = fmt::format("{}: measured, {} problems", title, costs.problems.size());
  printed_options.title = fmt::format("{}: printed counts, {} problems", title, printed_.problems.size());
  return {{{name + "-measured", measured, measured_options}, {name + "-printed", printed, printed_options}}};
}

std::string rivals_caveat(const std::vector<Entrant>& rivals) {
  std::map<std::string, std::vector<std::string>> names;
  for (const Entrant& rival : rivals) {
    names[!rival.has_runs()                  ? "Printed only"
          : rival.source.basis == "recorded" ? "Recorded"
                                             : "Run"]
        .push_back(rival.name);
  }
  std::vector<std::string> sentences;
  for (auto entry = names.rbegin(); entry != names.rend(); ++entry)
    sentences.push_back(fmt::format("{}: {}.", entry->first, joined(entry->second)));
  return joined(sentences, " ");
}

document::SavedTable rivals_table(const std::vector<Entrant>& rivals) {
  Table table{{"Program", "Figures", "Source", "Runs that broke"}};
  for (const Entrant& rival : rivals) {
    if (rival.has_runs()) {
      table.rows.push_back(
          {rival.name, rival.source.basis, rival.source.description, std::int64_t{rival.source.broken_runs}});
    } else {
      table.rows.push_back({rival.name, std::string("printed"), std::string("its code is not at hand")});
    }
  }
  return {"rivals", table, true};
}

}  // namespace optbench
