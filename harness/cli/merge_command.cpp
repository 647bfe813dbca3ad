#include <fmt/format.h>

#include <iostream>
#include <stdexcept>

#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"
#include "harness/run/campaign/merge.hpp"
#include "support/text/escape.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

void merge(Arguments& arguments, const Registry&) {
  const auto& sources = arguments.operands(1, SIZE_MAX, "the folders to join");
  const std::string out = arguments.required("out");
  const TableFormat format = arguments.format();
  const bool salvages = arguments.has("salvage");
  const MergeTally tally = merge_results({sources.begin(), sources.end()}, out,
                                         salvages ? Store::Damage::pass_over : Store::Damage::refuse);
  std::cerr << fmt::format("{} added; {} holds {}\n", counted(tally.added, "run"), out, tally.held);
  if (!tally.conflicts.empty()) {
    std::cerr << fmt::format(
        "warning: the folders disagree on {}, and the first result of each was kept ({}); `optbench compare` "
        "sets two folders side by side\n",
        counted(std::ssize(tally.conflicts), "run"), first_few(tally.conflicts));
  }
  for (const std::string& note : tally.notes) std::cerr << "note: " << note << '\n';
  if (!tally.missing.empty()) {
    if (!salvages) throw std::runtime_error("the merged campaign is incomplete: " + tally.missing);
    std::cerr << fmt::format(
        "warning: damaged, or never made: {0}\n`optbench run --config {1}/rerun.conf --out {1}` makes them\n",
        tally.missing, quote_shell(out));
  }
  print_review(review_campaign(Store(out), {}), format);
}

}  // namespace

Command merge_command() {
  return {"merge",
          "DIR... --out DIR",
          "Join shards, or other results made under the same conditions, and name what is missing",
          "optbench merge shard1 shard2 shard3 --out whole",
          {{"out", "DIR", "the folder that gets the runs; what it already holds is kept"},
           {"salvage", "", "keep every sound run of a damaged folder, and name the others"},
           format_option()},
          merge};
}

}  // namespace optbench
