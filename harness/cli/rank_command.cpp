#include <cstdint>
#include <iostream>

#include "harness/api/ranks.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"

namespace optbench {
namespace {

void print_ranks(Arguments& arguments, const Registry& registry) {
  const TableFormat format = arguments.format(true);
  const Ranks ranks = rank_results(arguments.operands(1, SIZE_MAX, "results folders or cost tables"),
                                   arguments, registry.problems);
  print_messages(ranks.notes, ranks.warnings);
  if (format == TableFormat::csv || format == TableFormat::json) print_note(ranks.solvers.caption);
  std::cout << ranks_text(ranks, format);
}

}  // namespace

Command rank_command() {
  return {"rank",
          "SOURCE...",
          "Rank many solvers by mean rank and by area, with Friedman's test and tests of each pair",
          "optbench rank mw --half test",
          option_table().at("rank"),
          print_ranks};
}

}  // namespace optbench
