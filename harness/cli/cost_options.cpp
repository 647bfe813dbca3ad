#include "harness/cli/cost_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <stdexcept>

#include "harness/cli/shared_options.hpp"
#include "harness/pages/remarks.hpp"
#include "support/text/unicode.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

std::vector<OptionSpec> table_options() {
  return {{"cost", "COLUMN", "a table's column of costs, or a sum of columns such as nf+n*ng"},
          {"status", "COLUMN", "its column that says which runs failed, or none"},
          {"success", "WORD,...", "the statuses that are successes; all others fail", true},
          {"problem-column", "C,C", "its columns that name a problem", true},
          {"solver-column", "C,C", "its columns that name a solver", true},
          {"where", "COLUMN=VALUE", "only its rows with this value; repeatable", true},
          {"summary-rows", "NAME,...", "more of its rows that are no problems, or none", true},
          {"sheet", "NAME", "the sheet of a workbook"}};
}

void refuse_options(const Arguments& arguments, const std::vector<OptionSpec>& options, const char* reason) {
  for (const OptionSpec& option : options) {
    // In a table of costs, the metric names columns.
    if (arguments.has(option.name) && option.name != "metric")
      throw std::invalid_argument(fmt::format("--{} {}", option.name, reason));
  }
}

}  // namespace

std::vector<OptionSpec> subset_options() {
  return joined_options(
      {{{"problems", "P,P", "only these problems: names, patterns with *, sets or @FILE", true}},
       selection_options()});
}

ProblemSubset read_subset(const Arguments& arguments) {
  return {arguments.list("problems"), read_selection(arguments)};
}

std::vector<OptionSpec> cost_options() {
  return joined_options(
      {subset_options(),
       judging_options(),
       {{"floor", "COST", "raise every smaller cost to this, as for times below the clock's resolution"},
        {"ceiling", "COST", "a cost that reaches this is a failure"},
        {"draw", "SHARE", "costs within this share of the least tie with it, such as 0.05"},
        {"shift", "S",
         fmt::format("give geometric means shifted by S (compare's default: {})", usual_shift)}},
       table_options()});
}

Sources read_sources(const Arguments& arguments, const std::vector<std::string>& paths,
                     const std::vector<std::string>& solvers, const Catalogue& catalogue) {
  if (arguments.has("cost") && arguments.has("metric") && std::ranges::none_of(paths, is_results_source)) {
    throw std::invalid_argument("--cost and --metric both name the cost of a table; give one");
  }
  TableOptions table{.cost = arguments.text("cost"),
                     .metric = arguments.text("metric"),
                     .status = arguments.text("status"),
                     .success = arguments.list("success"),
                     .problem = arguments.list("problem-column"),
                     .solver = arguments.list("solver-column"),
                     .solvers = solvers,
                     .where = arguments.values("where"),
                     .summary_rows = arguments.list("summary-rows"),
                     .sheet = arguments.text("sheet")};
  for (const std::string& name : split_names(solvers, {})) table.solvers.push_back(name);
  if (std::ranges::all_of(paths, is_results_source)) {
    refuse_options(arguments, table_options(),
                   "applies to tables; a results folder takes --metric, --test and --tau");
  }
  Sources sources = open_sources(paths, table, read_subset(arguments), catalogue);
  if (std::ranges::none_of(sources.all, [](const Source& source) { return source.part.runs != nullptr; })) {
    refuse_options(arguments, judging_options(),
                   "applies to results folders and histories; a cost table has been judged already");
  }
  return sources;
}

CostRequest read_cost_request(const Arguments& arguments, Criterion criterion,
                              std::vector<std::string> solvers) {
  CostRequest request{std::move(criterion), std::move(solvers), arguments.real("floor", 0, 0, 1e30),
                      arguments.real("ceiling", infinity, 0, 1e300)};
  if (request.ceiling <= request.floor)
    throw std::invalid_argument("--ceiling must lie above 0 and above --floor");
  return request;
}

double read_draw(const Arguments& arguments) { return arguments.real("draw", 0, 0, 1); }

double read_shift(const Arguments& arguments) { return arguments.real("shift", usual_shift, 0, 1e30); }

void print_note(const std::string& note) { std::cerr << printable(note) << '\n'; }

void print_warning(const std::string& warning) { print_note("warning: " + warning); }

}  // namespace optbench
