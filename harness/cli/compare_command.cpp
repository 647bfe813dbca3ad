#include <filesystem>
#include <iostream>
#include <limits>
#include <stdexcept>

#include "harness/api/comparison.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"

namespace optbench {
namespace {

void compare_two(Arguments& arguments, const Registry& registry) {
  const auto& words = arguments.operands(1, std::numeric_limits<std::size_t>::max(),
                                         "a results folder or a cost table, and then two solvers");
  if (words.size() == 2 && !std::filesystem::exists(words[1])) {
    throw std::invalid_argument("this command needs a results folder or a cost table, and then two solvers");
  }
  const auto first_name = words.size() < 3 ? words.end() : words.end() - 2;
  const std::vector<std::string> paths(words.begin(), first_name);
  const std::vector<std::string> names(first_name, words.end());
  const TableFormat format = arguments.format();
  const PairComparison pair = compare_results(paths, names, arguments, registry.problems);
  print_messages(pair.drawing.notes, pair.drawing.warnings);
  if (format == TableFormat::table) {
    std::cout << pair.text;
  } else {
    print_messages(pair.status_lines, {});
    print_table(pair.row, format);
  }
  for (const std::string& file : arguments.values("out")) write_drawing(pair.drawing, file);
  if (arguments.has("fail-if-worse") && !pair.regression.empty()) throw FailedCheck(pair.regression);
}

}  // namespace

Command compare_command() {
  return {"compare",
          "SOURCE... [A B]",
          "Say whether solver A is better than B, by how much and how surely",
          "optbench compare mw newuoa bobyqa --out ratios.pdf",
          option_table().at("compare"),
          compare_two};
}

}  // namespace optbench
