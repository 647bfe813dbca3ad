#include "harness/api/tabulation.hpp"

#include <fmt/format.h>
#include <map>
#include <stdexcept>

#include "harness/analysis/run_tables.hpp"
#include "harness/analysis/tables.hpp"
#include "harness/api/requests.hpp"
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

std::vector<std::string> missing_runs_warning(const RunSource& source) {
  std::vector<std::string> warnings = source.warnings();
  if (const auto missing = source.missing_runs(); missing > 0)
    warnings.push_back(
        fmt::format("{}: {} missing", why_runs_are_missing(source.campaign()), counted(missing, "run")));
  return warnings;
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

bool is_for_paper(TableFormat format) {
  return format == TableFormat::markdown || format == TableFormat::latex;
}

Table judged_table(const RunSource& source, const std::string& what, const Judgement& judgement,
                   const Options& options) {
  const TableFormat format = options.format(true);
  if (what == "costs") {
    if (is_for_paper(format))
      return with_problem_titles(wide_costs_table(source, judgement), source.campaign());
    return options.has("wide") ? wide_costs_table(source, judgement) : costs_table(source, judgement);
  }
  Table table = what == "runs" ? with_problem_titles(marked_runs_table(source, judgement), source.campaign())
                               : summary_table(source, judgement);
  if (what == "runs")
    table.caption = "NF is marked where the run solved its problem at the least cost: " + judgement.choice;
  return format == TableFormat::latex ? narrowed_for_page(table) : table;
}

}  // namespace

Tabulation tabulate_results(const std::vector<std::string>& folders, const std::string& what,
                            const Options& options, const Catalogue& catalogue) {
  const std::string name = one_of("table", what, {"runs", "history", "costs", "summary", "provenance"});
  const Criterion criterion = read_criterion(options);
  const TableFormat format = options.format(true);
  if (options.has("wide") && name != "costs") throw std::invalid_argument("--wide goes with `costs`");
  const auto source =
      std::make_shared<const JoinedRuns>(open_folders(folders, read_subset(options), catalogue));
  if (name == "provenance") return {source, streamed(provenance_table(*source))};
  if (name == "history" || (name == "runs" && !is_for_paper(format))) {
    std::vector<std::string> ignored;
    const auto solvers = select_solvers(*source, options.values("solvers"), ignored);
    return {source, name == "runs" ? runs_table(*source, solvers) : history_table(*source, solvers),
            missing_runs_warning(*source)};
  }
  const Judgement judgement = judge(*source, criterion, options.values("solvers"));
  return {source, streamed(judged_table(*source, name, judgement, options)),
          name == "runs" ? missing_runs_warning(*source) : judgement.warnings};
}

}  // namespace optbench
