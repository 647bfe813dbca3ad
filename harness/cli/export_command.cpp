#include <cstdint>

#include "harness/api/tabulation.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"

namespace optbench {
namespace {

void export_results(Arguments& arguments, const Registry& registry) {
  const auto& words =
      arguments.operands(2, SIZE_MAX, "DIR and one of runs, history, costs, shares, summary or provenance");
  const Tabulation result =
      tabulate_results({words.begin(), words.end() - 1}, words.back(), arguments, registry.problems);
  print_table(result.table, arguments.format(true));
  print_messages({}, result.warnings);
}

}  // namespace

Command export_command() {
  return {"export",
          "DIR... runs|history|costs|shares|summary|provenance",
          "Print a table of results folders",
          "optbench export mw costs --tau 1e-3 --format latex",
          option_table().at("export"),
          export_results};
}

}  // namespace optbench
