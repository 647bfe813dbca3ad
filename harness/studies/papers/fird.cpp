#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/studies/experiment/tabulation.hpp"
#include "harness/studies/papers/final_point.hpp"
#include "harness/studies/papers/fird_panel.hpp"
#include "profiles/costs/operations.hpp"

namespace optbench {
namespace {

constexpr const char* against_best_known = "best known f";
constexpr const char* authors_program = "authors";
constexpr const char* with_restarts = "our defaults";
constexpr const char* all_undone = "restoration_reach=1000:radii=halved:violation_ceiling=1e300";

/// Algorithm 1 has no restarts, and ours would flatter it, so it is graded without them.
std::string without_restarts(const std::string& method) { return method + ":restoration_restarts=0"; }

std::vector<Variation> fird_variations() {
  using enum Variation::Kind;
  return {
      {choice, "initial_radius=10", "Larger first radii"},
      {choice, "", "f_min includes the best known value, which IR might have reached", against_best_known},
      {program, "", "With our restarts of a failed restoration, which are the default", with_restarts},
      {departure, "restoration_reach=1000", "Condition (5) is enforced, with the paper's β"},
      {departure, "radii=halved",
       "The radii are halved as in Algorithm 1, not cut as in the authors' program"},
      {departure, "violation_ceiling=1e300", "No ceiling on h"},
      {departure, all_undone, "All of these together: Algorithm 1 as printed"}};
}

/// The runs behind Figure 4, and their views under each variation.
struct FirdRuns {
  const Catalogue& catalogue;
  Runs runs;
  std::vector<Entrant> ours, restarting, authors;
  Entrant dfo;

  FirdRuns(Experiment& experiment, const RivalCommands& commands, const std::vector<Variation>& variations)
      : catalogue(experiment.registry().problems), runs(catalogue) {
    // The budget is far beyond any run, and the harness's time limit is the paper's ten minutes.
    Trial trial{.title = "FIRD, Figure 4",
                .solvers = {"s-fird", "f-fird", without_restarts("s-fird"), without_restarts("f-fird")},
                .problems = {"fird-206"},
                .budget = 1'000'000};
    runs.add(experiment.run(trial));
    trial.solvers.erase(trial.solvers.begin(), trial.solvers.begin() + 2);
    runs.add(run_variations(experiment, trial, variations));
    const auto rival = [&](const char* name, const char* solver, const char* program, const char* argument) {
      trial.title = name;
      trial.solvers = {solver};
      return Entrant{name, solver, add_rival(experiment, commands, program, trial, runs, argument)};
    };
    ours = {built_in_entrant("S-FIRD", without_restarts("s-fird"), runs),
            built_in_entrant("F-FIRD", without_restarts("f-fird"), runs)};
    restarting = {built_in_entrant("S-FIRD", "s-fird", runs), built_in_entrant("F-FIRD", "f-fird", runs)};
    dfo = rival("DFO", "dfo", "dfo", "");
    authors = {rival("Authors' S-FIRD", "s-fird-authors", "fird-authors", "slanting"),
               rival("Authors' F-FIRD", "f-fird-authors", "fird-authors", "flat")};
  }

  FirdPanel panel(char letter, const Variation& variation = {}, Gap gap = Gap::repaired) const {
    const std::vector<Entrant>& pair = variation.reading == authors_program ? authors
                                       : variation.reading == with_restarts ? restarting
                                                                            : ours;
    const char* set = letter == 'a' ? "fird-206" : "fird-66";
    const std::vector<std::string> solvers = {variation.solver(pair[0].solver),
                                              variation.solver(pair[1].solver), dfo.solver};
    const Target target = variation.reading == against_best_known ? Target::known : Target::found;
    return {{letter}, set, final_point_costs(runs, catalogue.expand(set), solvers, gap, target)};
  }

  /// Those of a panel's columns that have runs.
  std::vector<Entrant> drawn() const {
    std::vector<Entrant> entrants = ours;
    if (dfo.has_runs()) entrants.push_back(dfo);
    return entrants;
  }

  bool has_authors() const { return authors[0].has_runs() && authors[1].has_runs(); }

  /// The graded panel's columns that have runs, and then those of the authors' program from its own panel.
  std::pair<FirdPanel, std::vector<Entrant>> figure(char letter) const {
    const FirdPanel graded = panel(letter);
    const CostTable theirs = panel(letter, {.reading = authors_program}).costs;
    std::vector<Entrant> entrants = drawn();
    const auto own = std::ssize(entrants);
    if (has_authors()) append(entrants, authors);
    std::vector<std::string> solvers;
    solvers.reserve(entrants.size());
    for (const Entrant& entrant : entrants) solvers.push_back(entrant.solver);
    CostTable costs(graded.costs.problems, graded.costs.sizes, solvers);
    for (int row = 0; row < std::ssize(costs.problems); ++row) {
      for (int column = 0; column < std::ssize(solvers); ++column)
        costs.at(row, column) = column < own ? graded.costs.at(row, column) : theirs.at(row, column - own);
    }
    return {{graded.letter, graded.set, costs}, entrants};
  }
};

void add_fird_share(Table& table, const FirdPanel& panel, int column, const Entrant& entrant,
                    const std::string& printed_name) {
  const bool is_run = entrant.has_runs();
  const int solved = is_run ? count_solved(panel.costs, column) : 0;
  const int cheapest = is_run ? count_cheapest(panel.costs, column) : 0;
  const auto measured = [&](double value) { return is_run ? value : not_a_number; };
  add_row(table, {{"solver measured", is_run ? entrant.marked(entrant.solver) : ""},
                  {"solved measured", measured(solved)},
                  {"% solved measured", measured(panel.percent(solved))},
                  {"% most efficient measured", measured(panel.percent(cheapest))},
                  {"solver printed", printed_name},
                  {"solved printed", panel.printed(printed_name, "solved_count")},
                  {"% solved printed", panel.printed(printed_name, "solved_percent")},
                  {"% most efficient printed", panel.printed(printed_name, "most_efficient_percent")}});
}

Table fird_shares(const FirdRuns& fird, char letter) {
  const FirdPanel panel = fird.panel(letter);
  Table table{.caption =
                  fmt::format("FIRD, Figure 4({}): solved and most efficient, of {} problems. The authors' "
                              "program is judged with DFO, in place of ours.",
                              letter, panel.size())};
  for (const int column : {0, 1})
    add_fird_share(table, panel, column, fird.ours[column], fird.ours[column].name);
  add_fird_share(table, panel, FirdPanel::dfo, fird.dfo, "DFO");
  add_fird_share(table, panel, 0, {}, "IR");
  const FirdPanel theirs = fird.panel(letter, {.reading = authors_program});
  for (const int column : {0, 1}) {
    if (fird.authors[column].has_runs())
      add_fird_share(table, theirs, column, fird.authors[column], fird.ours[column].name);
  }
  return table;
}

document::Figures fird_figures(const FirdPanel& panel, const std::vector<Entrant>& entrants) {
  std::vector<int> columns;
  FigureOptions performance;
  for (const Entrant& entrant : entrants) {
    columns.push_back(static_cast<int>(columns.size()));
    performance.labels[entrant.solver] = entrant.label();
  }
  const CostTable costs = without_gaps(select_solvers(panel.costs, columns));
  // The paper's data profile is over plain evaluations, so the division by n + 1 is undone.
  CostTable scaled = costs;
  for (int row = 0; row < std::ssize(costs.problems); ++row) {
    for (const int column : columns) scaled.at(row, column) *= scaled.sizes[row] + 1;
  }
  const auto title = [&](const char* kind) {
    return fmt::format("Figure 4({}), {} profile: measured, {} problems", panel.letter, kind,
                       costs.problems.size());
  };
  FigureOptions data = performance;
  data.title = title("data");
  data.x_label = "Evaluations of f";
  data.scale = AxisScale::log;
  performance.title = title("performance");
  return {{{"figure-4" + panel.letter + "-data", make_profile(scaled, ProfileKind::data), data},
           {"figure-4" + panel.letter + "-performance", make_profile(costs, ProfileKind::performance),
            performance}}};
}

void add_other_tests(const FirdRuns& fird, Findings& findings) {
  const CostTable costs = fird.panel('a').costs;
  const CostTable as_printed = fird.panel('a', {}, Gap::as_printed).costs;
  const CostTable known = fird.panel('a', {.reading = against_best_known}).costs;
  Table table{.caption =
                  fmt::format("FIRD: problems solved of {} under three tests.", costs.problems.size())};
  for (const Entrant& entrant : fird.drawn()) {
    const int column = find_solver(costs, entrant.solver);
    const auto cut_short = std::ranges::count_if(costs.problems, [&](const std::string& problem) {
      const RunRecord* run = fird.runs.find(problem, entrant.solver);
      return run != nullptr && (run->status == Status::budget || run->status == Status::timeout);
    });
    add_row(table, {{"solver", entrant.marked(entrant.solver)},
                    {"repaired test", std::int64_t{count_solved(costs, column)}},
                    {"test with the printed sign", std::int64_t{count_solved(as_printed, column)}},
                    {"reaches the best known value", std::int64_t{count_solved(known, column)}},
                    {"runs cut by the budget", std::int64_t{cut_short}}});
  }
  findings.exhibits.add(document::Heading{"Other tests"});
  findings.exhibits.add(
      document::Paragraph{"The paper's test depends on who competes. Against the best known value it does "
                          "not. A run is cut by the "
                          "budget if it reaches a limit on time or evaluations."});
  findings.exhibits.add(document::SavedTable{"tests", table});
  findings.observations.push_back(fmt::format(
      "The success test is printed with f_min - f in its numerator, so every feasible point passes it. Taken "
      "literally it credits our S-FIRD with {} of {} problems, against {} with the sign reversed.",
      count_solved(as_printed, 0), costs.problems.size(), count_solved(costs, 0)));
}

Table fird_costs(const FirdRuns& fird) {
  const auto [panel, entrants] = fird.figure('a');
  const CostTable& costs = panel.costs;
  const CostTable restarted = fird.panel('a', {.reading = with_restarts}).costs;
  Table table{.caption = "FIRD: the evaluations of f with our restarts, and those behind Figure 4."};
  for (int row = 0; row < std::ssize(costs.problems); ++row) {
    std::vector<std::pair<std::string, Cell>> cells = {{"problem", costs.problems[row]},
                                                       {"n", std::int64_t{costs.sizes[row]}}};
    for (const int column : {0, 1})
      cells.emplace_back(fird.restarting[column].solver, cost_cell(restarted.at(row, column)));
    for (int place = 0; place < std::ssize(entrants); ++place) {
      // DFO keeps the place that it has always had.
      const int column = fird.dfo.has_runs() && place < 3 ? (place + 2) % 3 : place;
      const Entrant& entrant = entrants[column];
      cells.emplace_back(entrant.marked(entrant.solver), cost_cell(costs.at(row, column)));
    }
    add_row(table, cells);
  }
  return table;
}

std::string fird_conclusion(const FirdRuns& fird) {
  const CostTable literal = fird.panel('a', {.settings = all_undone}).costs;
  const int solved =
      std::max(count_solved(literal, FirdPanel::slanting), count_solved(literal, FirdPanel::flat));
  std::string text = fmt::format("FIRD as printed solves {} of {} problems", solved, literal.problems.size());
  if (fird.dfo.has_runs()) {
    const int rival = count_solved(literal, FirdPanel::dfo);
    text += fmt::format(", and so {} its rival {}, which solves {}",
                        solved > rival ? "beats" : "does not beat", fird.dfo.label(), rival);
  }
  if (!fird.has_authors()) return text + '.';
  const Variation theirs{.reading = authors_program};
  std::vector<Claim> claims = fird_claims(fird.panel('a', theirs), fird.dfo);
  append(claims, fird_claims(fird.panel('b', theirs), fird.dfo));
  const auto graded = [&](Grade grade) { return std::ranges::count(claims, grade, &Claim::grade); };
  return fmt::format(
      "{}. {}, which departs from the paper, solves {} and passes {} claims that we can test.", text,
      fird.authors[0].marked("The authors' own program"),
      count_solved(fird.panel('a', theirs).costs, FirdPanel::slanting),
      share_in_words(graded(Grade::reproduced), std::ssize(claims) - graded(Grade::not_tested)));
}

}  // namespace

Findings rerun_fird(Experiment& experiment, const RivalCommands& commands) {
  std::vector<Variation> variations = fird_variations();
  const FirdRuns fird(experiment, commands, variations);
  if (fird.has_authors())
    variations.push_back(
        {Variation::Kind::program, "", fird.authors[0].marked("The authors' program"), authors_program});
  const FirdPanel all = fird.panel('a');
  const FirdPanel equalities = fird.panel('b');
  const CostTable restarted = fird.panel('a', {.reading = with_restarts}).costs;
  const CostTable strict = fird.panel('a', {.reading = against_best_known}).costs;
  const auto shares = [&](const CostTable& costs) {
    return fmt::format("{:.0f}% and {:.0f}% of {}", all.percent(count_solved(costs, FirdPanel::slanting)),
                       all.percent(count_solved(costs, FirdPanel::flat)), all.size());
  };
  Findings findings{
      .printed = fmt::format("S-FIRD and F-FIRD solve {}% and {}% of {}; {} and {} of {}",
                             all.printed("S-FIRD", "solved_percent"), all.printed("F-FIRD", "solved_percent"),
                             all.size(), equalities.printed_solved("S-FIRD"),
                             equalities.printed_solved("F-FIRD"), equalities.size()),
      .measured = fmt::format("{}; {} and {} of {}", shares(all.costs), count_solved(equalities.costs, 0),
                              count_solved(equalities.costs, 1), equalities.size()),
      .caveats = {fmt::format("With our restarts of the restoration, which are the default, {}.",
                              shares(restarted)),
                  fmt::format("The test lacks IR's values; against the best known ones, {}.",
                              shares(strict))},
      .rivals = {fird.dfo, {"IR"}, fird.authors[0], fird.authors[1]},
      .inferences = {
          "We take the sign for a misprint, since the test would otherwise not depend on f.",
          "Our FIRD has its own subproblem solvers where the authors use ALGENCAN, stays within the "
          "bounds, and reuses the value of a point that it meets again. Any of these may explain a few "
          "problems more or fewer."}};
  findings.grading = grade_with(variations, [&](const Variation& variation) {
    std::vector<Claim> claims = fird_claims(fird.panel('a', variation), fird.dfo);
    append(claims, fird_claims(fird.panel('b', variation), fird.dfo));
    return claims;
  });
  findings.conclusion = fird_conclusion(fird);
  document::Document& page = findings.exhibits;
  page.add(document::Heading{"Method"});
  page.add(document::Paragraph{
      "A run is solved if its final point has a violation of at most 1e-8 and (f - f_min)/max(1, |f|, "
      "|f_min|) ≤ 1e-4, where f_min is the least feasible final value of S-FIRD, F-FIRD and DFO. That is the "
      "paper's test with its sign repaired and absolute values added, and without IR. The cost is the whole "
      "run's evaluations of f. Our runs have the paper's ten minutes, and no budget of evaluations; the "
      "limits "
      "of recorded runs stand with their source. The paper prints no counts by problem, so there is no "
      "printed "
      "profile. Among the variations, a comparison reads as S-FIRD's count, F-FIRD's and DFO's. Our FIRD is "
      "graded without its restarts of a failed restoration, which Algorithm 1 lacks. The authors' program is "
      "judged with DFO, in place of ours."});
  for (const FirdPanel& panel : {all, equalities}) {
    page.add(document::Heading{fmt::format("Figure 4({})", panel.letter)});
    const auto [drawn, entrants] = fird.figure(panel.letter[0]);
    page.add(fird_figures(drawn, entrants));
    page.add(document::SavedTable{"shares-4" + panel.letter, fird_shares(fird, panel.letter[0])});
  }
  add_other_tests(fird, findings);
  page.add(document::Heading{"Costs"});
  page.add(document::SavedTable{"costs", fird_costs(fird)});
  return findings;
}

}  // namespace optbench
