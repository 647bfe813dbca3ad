#include "harness/studies/suite/suite.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <iterator>
#include <map>

#include "harness/run/pypi/pypi_solvers.hpp"
#include "harness/run/solvers/lookup.hpp"
#include "harness/studies/reproduce.hpp"
#include "harness/studies/suite/class_page.hpp"
#include "harness/studies/suite/headlines.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

/// The figures of a class's own folder, as the first page shows them.
document::Figures shown_from_above(const ProblemClass& problem_class, document::Figures profiles) {
  profiles.saves = false;
  for (document::Figure& figure : profiles.figures)
    figure.name = "suite/" + problem_class.name + '/' + figure.name;
  return profiles;
}

void add_class(document::Document& page, const ProblemClass& problem_class, const ClassOutcome& outcome) {
  const std::string folder = "suite/" + problem_class.name;
  page.add(document::Heading{problem_class.title});
  page.add(document::Paragraph{problem_class.description});
  for (const std::string& warning : outcome.warnings) page.add(document::Warning{warning});
  page.add(document::SavedTable{"", outcome.standings});
  page.add(shown_from_above(problem_class, outcome.profiles));
  page.add(document::FolderLink{folder, "Totals, and costs by problem"});
  page.add(
      document::FileLink{folder + "/report.html", "Report: other tolerances, convergence and every run"});
}

void add_method(document::Document& page, const std::string& origin) {
  page.add(document::Heading{"Method"});
  page.add(document::Paragraph{origin});
  page.add(
      document::Paragraph{"Every solver runs once on each problem, from its standard start, with default "
                          "options but where its name says otherwise. The harness counts each evaluation, "
                          "sampling and differences included, "
                          "and recomputes values and violations itself."});
  page.add(
      document::Paragraph{"The more-wild test takes the first evaluation with f ≤ f* + τ(f0 - f*), where f* "
                          "is the best known value. The relative test takes the first feasible one with f - "
                          "f* ≤ τ max(1, |f|, |f*|). The stationary test asks that stationarity and "
                          "violation be at most τ at the returned point, and charges the whole run."});
  page.add(
      document::Paragraph{"A solver is cheapest on a problem if no other solves it in fewer evaluations of "
                          "f. The cost ratio is a geometric mean over the problems that both solvers solve, "
                          "and its reference is the peer that solves most. The last column is the same mean "
                          "against the cheapest peer on each problem."});
  page.add(document::Paragraph{
      "A performance profile shows the share of problems solved within a factor of the "
      "cheapest solver's cost. A data profile shows the share solved within a budget, "
      "drawn up to 100(n+1) evaluations at most. Higher is better in both. Five peers at most are drawn: the "
      "one that solves most, and those that are most often cheapest, with twins of those last."});
  page.add(document::Paragraph{
      "Published solvers follow their papers, improved ones are this project's variants of them, and peers "
      "are other people's libraries. The improved solvers were tuned on the built-in problems, and the peers "
      "were not."});
  page.add(document::Paragraph{
      "The command make results repeats all of this, and make bench does so without the slow peers. The "
      "papers' own tables are in harness/studies/published/, with their citations."});
}

/// The peers that the choice leaves out become missing ones.
Registry with_peers(Registry registry, SuitePeers choice) {
  for (Solver& solver : registry.solvers) {
    if (choice == SuitePeers::all || solver.group != "peer" || !is_pypi_peer(solver.name)) continue;
    if (solver.name == "nomad" || solver.name.starts_with("tranquilo")) {
      solver.why_missing = "it takes hours; `optbench suite --peers all` runs it";
    } else if (choice == SuitePeers::quick && solver.name != "scipy-slsqp") {
      solver.why_missing = "too slow for `--peers quick`; see `make results`";
    } else if (!solver.why_missing.empty()) {
      solver.why_missing = "not installed; `optbench list solvers` says how";
    }
  }
  return registry;
}

std::vector<std::string> missing_solvers(const Registry& registry) {
  std::map<std::string, std::vector<std::string>> by_reason;
  for (const Solver& solver : registry.solvers) {
    if (!solver.why_missing.empty()) by_reason[solver.why_missing].push_back(solver.name);
  }
  std::vector<std::string> warnings;
  warnings.reserve(by_reason.size());
  for (const auto& [reason, names] : by_reason) {
    warnings.push_back(
        fmt::format("{} {} left out: {}", joined(names), names.size() > 1 ? "are" : "is", reason));
  }
  return warnings;
}

Table library_versions(const Registry& registry) {
  std::map<std::string, std::string> versions;
  for (const Solver& solver : registry.solvers) {
    if (solver.why_missing.empty()) versions.merge(choose_solver(registry, solver.name).method.libraries);
  }
  Table table{.columns = {"library", "version"}, .caption = "The peers' libraries."};
  for (const auto& [library, version] : versions) table.rows.push_back({library, version});
  return table;
}

void append_standings(Table& all, const std::string& name, const Table& standings) {
  all.columns = standings.columns;
  all.columns.insert(all.columns.begin(), "class");
  for (std::vector<Cell> row : standings.rows) {
    row.insert(row.begin(), name);
    all.rows.push_back(std::move(row));
  }
}

}  // namespace

SuiteOutcome run_suite(const Registry& whole_registry, const std::filesystem::path& folder, int jobs,
                       const SuiteOptions& options) {
  document::check_folder(folder);
  std::vector<ProblemClass> classes = problem_classes();
  if (!options.sif_folder.empty())
    std::ranges::move(cutest_classes(options.sif_folder), std::back_inserter(classes));
  const Registry registry = with_peers(whole_registry, options.peers);
  const std::vector<std::string> missing = missing_solvers(registry);
  for (const std::string& warning : missing) std::cerr << "warning: " << warning << '\n';

  document::Document page{
      "optbench results",
      "Four papers on nonlinear optimization, rerun and compared with what they print; then their methods, "
      "improved variants and established solvers on each class of problem."};
  page.add(document::Heading{"The papers"});
  page.add(conclusions(reproduce(whole_registry, paper_names(), folder / "reproduce", jobs)));
  page.add(document::FolderLink{"reproduce",
                                "Each claim with the figure that decides it, and every table and figure"});

  SuiteOutcome all{.headlines = {.caption = headlines_caption()}};
  document::Document sections;
  document::Figures first_profiles;
  std::string origin;
  std::vector<std::string> style_order;
  for (ProblemClass& problem_class : classes) {
    if (options.peers == SuitePeers::quick && !problem_class.name.ends_with("general")) {
      problem_class.left_out.emplace_back("scipy-slsqp");
    }
    const ClassOutcome outcome =
        run_class(problem_class, registry, folder / "suite" / problem_class.name, jobs, style_order);
    add_class(sections, problem_class, outcome);
    if (&problem_class == &classes.front())
      first_profiles = shown_from_above(problem_class, outcome.profiles);
    append_standings(all.standings, problem_class.name, outcome.standings);
    if (!outcome.headlines.rows.empty()) all.headlines.columns = outcome.headlines.columns;
    std::ranges::copy(outcome.headlines.rows, std::back_inserter(all.headlines.rows));
    origin = outcome.origin;
  }
  page.add(document::Heading{"The improved solvers against the peers"});
  for (const std::string& warning : missing) page.add(document::Warning{warning});
  page.add(first_profiles);
  if (!missing.empty())
    all.headlines.caption += " Some peers were left out, and each might raise these ratios.";
  if (!all.headlines.rows.empty()) page.add(document::SavedTable{"headlines", all.headlines, true});
  std::ranges::move(sections.blocks, std::back_inserter(page.blocks));
  add_method(page, origin);
  page.add(document::SavedTable{"", library_versions(registry)});
  document::write(page, folder);
  return all;
}

}  // namespace optbench
