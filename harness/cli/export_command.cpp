#include <fmt/format.h>

#include <iostream>
#include <limits>
#include <map>
#include <stdexcept>

#include "harness/analysis/run_tables.hpp"
#include "harness/analysis/tables.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/cost_options.hpp"
#include "harness/cli/results_output.hpp"
#include "harness/cli/shared_options.hpp"
#include "harness/store/problem_identity.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

Table provenance_table(const RunSource& store) {
  Table table{.columns = {"started", "version", "compiler", "machine", "options", "solvers"}};
  for (const Provenance& entry : store.provenance()) {
    table.rows.push_back(
        {entry.started, entry.version, entry.compiler, entry.machine, entry.options, entry.versions_text()});
  }
  return table;
}

void warn_of_missing_runs(const RunSource& source) {
  const auto missing = source.missing_runs();
  if (missing == 0) return;
  std::cerr << fmt::format("warning: {}: {} missing\n", why_runs_are_missing(source.campaign()),
                           counted(missing, "run"));
}

/// A paper shows a file's name, not its path, in the first column.
Table with_problem_titles(Table table, const CampaignRecord& campaign) {
  const std::vector<std::string> shown = titles(campaign.problems);
  std::map<Cell, std::string> by_id;
  for (std::size_t place = 0; place < shown.size(); ++place)
    by_id[campaign.problems[place].name] = shown[place];
  for (std::vector<Cell>& row : table.rows) row.front() = by_id.at(row.front());
  return table;
}

void print_export(const RunSource& source, const std::string& what, const Criterion& criterion,
                  const Arguments& arguments) {
  const TableFormat format = arguments.format(true);
  const bool for_paper = format == TableFormat::markdown || format == TableFormat::latex;
  if (what == "provenance") return print_table(provenance_table(source), format);
  if (what == "history" || (what == "runs" && !for_paper)) {
    std::vector<std::string> ignored;
    const auto solvers = select_solvers(source, arguments.values("solvers"), ignored);
    write_table(std::cout, what == "runs" ? runs_table(source, solvers) : history_table(source, solvers),
                format);
    return warn_of_missing_runs(source);
  }
  const Judgement judgement = judge(source, criterion, arguments.values("solvers"));
  if (what == "costs") {
    const bool wide = arguments.has("wide") || for_paper;
    const Table costs = wide ? wide_costs_table(source, judgement) : costs_table(source, judgement);
    print_table(for_paper ? with_problem_titles(costs, source.campaign()) : costs, format);
    return print_warnings(judgement);
  }
  Table table = what == "runs" ? with_problem_titles(marked_runs_table(source, judgement), source.campaign())
                               : summary_table(source, judgement);
  if (what == "runs")
    table.caption = "NF is marked where the run solved its problem at the least cost: " + judgement.choice;
  print_table(format == TableFormat::latex ? narrowed_for_page(table) : table, format);
  what == "runs" ? warn_of_missing_runs(source) : print_warnings(judgement);
}

void export_results(Arguments& arguments, const Registry& registry) {
  const auto& words = arguments.operands(2, std::numeric_limits<std::size_t>::max(),
                                         "DIR and one of runs, history, costs, summary or provenance");
  const std::string what =
      one_of("table", words.back(), {"runs", "history", "costs", "summary", "provenance"});
  const Criterion criterion = read_criterion(arguments);
  if (arguments.has("wide") && what != "costs") throw std::invalid_argument("--wide goes with `costs`");
  print_export(open_folders({words.begin(), words.end() - 1}, read_subset(arguments), registry.problems),
               what, criterion, arguments);
}

}  // namespace

Command export_command() {
  return {"export",
          "DIR... runs|history|costs|summary|provenance",
          "Print a table of results folders",
          "optbench export mw costs --tau 1e-3 --format latex",
          joined_options({{{"solvers", "S,S", "only these solvers (default: all)", true},
                           {"wide", "", "give costs a column a solver, as markdown and latex always do"}},
                          subset_options(),
                          judging_options(),
                          {format_option(true)}}),
          export_results};
}

}  // namespace optbench
