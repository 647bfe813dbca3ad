#include "harness/cli/results_output.hpp"

#include <fmt/format.h>

#include <iostream>
#include <stdexcept>

#include "harness/analysis/tables.hpp"
#include "support/text/unicode.hpp"
#include "support/text/wording.hpp"

namespace optbench {

void print_warnings(const Judgement& judgement) {
  for (const std::string& warning : judgement.warnings) std::cerr << "warning: " << warning << '\n';
}

void print_table(const Table& table, TableFormat format) {
  if (!table.caption.empty() && (format == TableFormat::csv || format == TableFormat::json)) {
    std::cerr << table.caption << '\n';
  }
  write_table(std::cout, table, format);
}

void print_campaign_summary(const Store& store, const Criterion& criterion, TableFormat format) {
  constexpr int most_faults_shown = 10;
  const CampaignRecord& campaign = store.campaign();
  const Judgement judgement = judge(store, criterion);
  print_table(summary_table(store, judgement), format);
  print_warnings(judgement);
  int faults = 0;
  bool evaluated = false;
  std::string reason;
  store.for_each_run([&](const RunRecord& run) {
    evaluated = evaluated || run.counts != Counts{};
    const bool is_fault =
        run.status == Status::error || run.status == Status::crashed || run.status == Status::timeout;
    if (!is_fault && !reason.empty()) return;
    reason = fmt::format("{} on {}: {}: {}", campaign.solvers[run.solver].name,
                         campaign.problems[run.problem].name, to_string(run.status), run.message);
    if (is_fault && ++faults <= most_faults_shown) std::cerr << printable(reason) << '\n';
  });
  if (faults > most_faults_shown) {
    std::cerr << fmt::format("and {} more; `optbench export {} runs` shows them\n",
                             faults - most_faults_shown, store.folder().string());
  }
  if (!evaluated && !reason.empty() && (faults > 0 || campaign.shard.count == 0)) {
    throw std::runtime_error(faults > 0 ? "no run evaluated anything. Stored runs are not repeated, so mend "
                                          "the cause and add --redo SOLVER, or give a new --out"
                                        : "no run evaluated anything; " + reason);
  }
}

}  // namespace optbench
