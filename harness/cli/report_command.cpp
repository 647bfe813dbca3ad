#include <cstdint>
#include <iostream>

#include "harness/api/reporting.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"

namespace optbench {
namespace {

void write_web_page(Arguments& arguments, const Registry& registry) {
  const WrittenReport report =
      report_results(arguments.operands(1, SIZE_MAX, "a results folder"), arguments, registry.problems);
  print_messages({report.judgement.choice}, report.judgement.warnings);
  std::cout << report.file.string() << '\n';
}

}  // namespace

Command report_command() {
  return {"report",
          "DIR...",
          "Write one web page with a campaign's ranking, profiles, runs and failures",
          "optbench report mw --tau 1e-3",
          option_table().at("report"),
          write_web_page};
}

}  // namespace optbench
