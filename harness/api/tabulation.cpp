#include "harness/api/tabulation.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <stdexcept>

#include "harness/analysis/run_tables.hpp"
#include "harness/analysis/tables.hpp"
#include "harness/api/requests.hpp"
#include "harness/api/table_look.hpp"
#include "harness/pages/paper_tables.hpp"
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

std::vector<Cost> read_measures(const Options& options, const RunSource& source) {
  const Cost usual = read_criterion(options.without("tau").without("metric"), source).metric;
  std::vector<Cost> measures;
  for (const std::string& name : split(options.text("metric", usual.name()), ',')) {
    if (std::ranges::find(measures, Cost(name)) == measures.end()) measures.emplace_back(name);
  }
  return measures;
}

std::vector<double> read_budgets(const Options& options) {
  std::vector<double> budgets;
  for (const std::string& typed : options.list("within")) {
    budgets.push_back(parse_real(typed).value_or(0));
    if (budgets.back() <= 0)
      throw std::invalid_argument(fmt::format(
          "--within takes positive numbers with commas between them, not '{}'", options.text("within")));
  }
  return budgets.empty() ? std::vector{infinity} : budgets;
}

// One table of some results, with what there is to warn of.
class Tabulator {
 public:
  Tabulator(const RunSource& source, std::string name, const Options& options)
      : source_(source),
        name_(std::move(name)),
        options_(options),
        look_(options, solver_names(source)),
        measures_(read_measures(options, source)),
        criterion_(read_criterion((name_ == "shares" ? options.without("tau") : options).without("metric"))) {
    // Who solves is the same by any measure, and some solvers lack iterations.
    const auto judged =
        std::ranges::find_if(measures_, [](const Cost& measure) { return !measure.uses(Metric::nit); });
    criterion_.metric = judged == measures_.end() ? measures_.front() : *judged;
    const auto require = [&](bool is_given, bool suits, const char* message) {
      if (is_given && !suits) throw std::invalid_argument(message);
    };
    require(options.has("wide"), name_ == "costs" || name_ == "shares",
            "--wide goes with `costs` and `shares`");
    require(options.has("within"), name_ == "shares", "--within goes with `shares`");
    require(has_measures(), name_ == "costs" || name_ == "runs",
            "--over-repeats and several metrics go with `costs` and `runs`");
  }

  StreamedTable table() {
    if (name_ == "provenance") return look_.applied_to(streamed(provenance_table(source_)), false);
    if (name_ == "shares") return look_.applied_to(streamed(shares()), false);
    if (has_measures()) return look_.applied_to(streamed(measures()), false);
    if (name_ == "costs" || name_ == "summary")
      return look_.applied_to(streamed(name_ == "costs" ? costs() : summary()), false);
    StreamedTable rows = name_ == "runs" && look_.is_for_paper() ? streamed(marked_runs()) : unjudged_rows();
    rows.typesetting.key_columns = source_.campaign().repeats > 1 ? 3 : 2;
    warnings_ = missing_runs_warning(source_);
    return look_.applied_to(std::move(rows), true);
  }

  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  static std::vector<std::string> solver_names(const RunSource& source) {
    std::vector<std::string> names;
    for (const SolverRecord& solver : source.campaign().solvers) names.push_back(solver.name);
    return names;
  }

  bool has_measures() const { return measures_.size() > 1 || options_.has("over-repeats"); }
  bool is_wide() const { return options_.has("wide") || look_.is_for_paper(); }
  Table narrowed(const Table& table) const {
    return options_.format(true) == TableFormat::latex ? narrowed_for_page(table) : table;
  }
  Table titled(Table table) const {
    return look_.is_for_paper() ? with_problem_titles(std::move(table), source_.campaign()) : table;
  }

  Judgement judged(const Criterion& criterion) {
    Judgement judgement = judge(source_, criterion, options_.values("solvers"));
    judgement.costs.solvers = look_.labels_of(judgement.costs.solvers);
    for (const std::string& warning : judgement.warnings) {
      if (std::ranges::find(warnings_, warning) == warnings_.end()) warnings_.push_back(warning);
    }
    return judgement;
  }

  Table summary() { return narrowed(summary_table(source_, judged(criterion_))); }

  Table costs() {
    Table table = titled((is_wide() ? wide_costs_table : costs_table)(source_, judged(criterion_)));
    table.typesetting.key_columns = source_.campaign().repeats > 1 ? 3 : 2;
    return table;
  }

  Table marked_runs() {
    const Judgement judgement = judged(criterion_);
    Table table = titled(marked_runs_table(source_, judgement));
    table.caption = "NF is marked where the run solved its problem at the least cost: " + judgement.choice;
    return narrowed(table);
  }

  StreamedTable unjudged_rows() {
    const auto solvers = select_solvers(source_, options_.values("solvers"), warnings_);
    return name_ == "runs" ? runs_table(source_, solvers) : history_table(source_, solvers);
  }

  Table measures() {
    for (const Cost& measure : measures_) require_known_metrics(source_, measure);
    const std::string over = options_.choice("over-repeats", {"median", "mean"});
    const MeasureRequest request{measures_, name_ == "runs",
                                 over.empty()     ? OverRepeats::each
                                 : over == "mean" ? OverRepeats::mean
                                                  : OverRepeats::median,
                                 is_wide() || !over.empty(), look_.is_for_paper()};
    return titled(measures_table(source_, criterion_, judged(criterion_), request));
  }

  Table shares() {
    const std::vector<double> budgets = read_budgets(options_);
    std::vector<Criterion> criteria;
    for (const double tau : read_tolerances(options_)) criteria.emplace_back(criterion_).tau = tau;
    if (criteria.empty()) criteria.push_back(criterion_);
    std::vector<Judgement> judgements;
    judgements.reserve(criteria.size());
    for (const Criterion& criterion : criteria) judgements.push_back(judged(criterion));
    return shares_table(source_, criteria, judgements, budgets, is_wide());
  }

  const RunSource& source_;
  std::string name_;
  const Options& options_;
  TableLook look_;
  std::vector<Cost> measures_;
  Criterion criterion_;
  std::vector<std::string> warnings_;
};

}  // namespace

Tabulation tabulate_results(const std::vector<std::string>& folders, const std::string& what,
                            const Options& options, const Catalogue& catalogue) {
  const std::string name =
      one_of("table", what, {"runs", "history", "costs", "shares", "summary", "provenance"});
  const auto source =
      std::make_shared<const JoinedRuns>(open_folders(folders, read_subset(options), catalogue));
  Tabulator tabulator(*source, name, options);
  return {source, tabulator.table(), tabulator.warnings()};
}

}  // namespace optbench
