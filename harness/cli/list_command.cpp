#include <fmt/format.h>
#include <iostream>
#include <stdexcept>

#include "harness/api/listing.hpp"
#include "harness/cli/commands.hpp"
#include "harness/studies/reproduce.hpp"

namespace optbench {
namespace {

void list(Arguments& arguments, const Registry& registry) {
  const std::string expected = "one of solvers, problems, sets, features or papers";
  const auto& words = arguments.operands(1, 2, expected);
  const std::string what = one_of("list", words[0], {"solvers", "problems", "sets", "features", "papers"});
  const TableFormat format = arguments.format();
  if (what != "problems") {
    for (const OptionSpec& option : problem_list_options()) {
      if (arguments.has(option.name))
        throw std::invalid_argument(fmt::format("--{} goes with `list problems`", option.name));
    }
    if (what != "solvers") arguments.operands(1, 1, expected);
  }
  Table table;
  if (what == "solvers") {
    table = words.size() == 2 ? solver_options(registry, words[1]) : solver_list(registry);
  } else if (what == "problems") {
    auto selectors = arguments.list("problems");
    if (words.size() == 2) selectors.push_back(words[1]);
    table = problem_list(registry, selectors, arguments);
  } else {
    table = what == "sets" ? set_list(registry) : what == "papers" ? paper_list() : feature_list();
  }
  write_table(std::cout, table, format);
}

}  // namespace

Command list_command() {
  return {"list",
          "solvers [NAME] | problems | sets | features | papers",
          "List what is built in, or one solver's options",
          "optbench list problems --problems hock-schittkowski --constraints bounds --max-n 5",
          option_table().at("list"),
          list};
}

}  // namespace optbench
