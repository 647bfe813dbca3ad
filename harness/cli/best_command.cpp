#include <cstdint>
#include <deque>

#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"
#include "harness/studies/least_values.hpp"

namespace optbench {
namespace {

void print_best_values(Arguments& arguments, const Registry& registry) {
  const TableFormat format = arguments.format();
  std::deque<Store> stores;
  std::vector<const RunSource*> sources;
  for (const std::string& folder : arguments.operands(1, SIZE_MAX, "the results folders"))
    sources.push_back(&stores.emplace_back(folder));
  Table table = least_values_table(sources, registry.problems);
  table.caption = "The least feasible values that these runs returned: found, not proved";
  print_table(std::move(table), format);
}

}  // namespace

Command best_command() {
  return {"best",
          "DIR...",
          "Print the least feasible value that the runs found on each problem, as a table for --best",
          "optbench best long-runs --format csv > best.csv",
          {format_option()},
          print_best_values};
}

}  // namespace optbench
