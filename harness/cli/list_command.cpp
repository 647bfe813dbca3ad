#include <fmt/format.h>

#include <filesystem>
#include <iostream>

#include "harness/cli/commands.hpp"
#include "harness/cli/shared_options.hpp"
#include "harness/run/campaign/problem_selection.hpp"
#include "harness/run/solvers/lookup.hpp"
#include "harness/store/stored_words.hpp"
#include "harness/studies/reproduce.hpp"
#include "support/text/text.hpp"
#include "testsets/catalogue/names.hpp"
#include "testsets/sif/comments.hpp"

namespace optbench {
namespace {

std::string names_of_true(const std::vector<std::pair<bool, std::string>>& flags) {
  std::vector<std::string> names;
  for (const auto& [holds, name] : flags) {
    if (holds) names.push_back(name);
  }
  return joined(names, " ");
}

Table solver_list(const Registry& registry) {
  Table table{.columns = {"solver", "group", "takes", "needs", "description", "missing"}};
  for (const Solver& solver : registry.solvers) {
    const auto [takes, needs] = [&]() -> std::pair<Takes, Needs> {
      if (!solver.why_missing.empty()) return {};
      const Method method = choose_solver(registry, solver.name).method;
      return {method.takes, method.needs};
    }();
    table.rows.push_back({solver.name, solver.group,
                          names_of_true({{takes.bounds, "bounds"},
                                         {takes.equalities, "equalities"},
                                         {takes.inequalities, "inequalities"}}),
                          names_of_true({{needs.residuals, "residuals"},
                                         {needs.gradient, "gradient"},
                                         {needs.jacobian, "jacobian"},
                                         {needs.hessian, "hessian"}}),
                          solver.description, solver.why_missing});
  }
  return table;
}

std::string settings_text(const std::vector<Settings::Option>& options) {
  std::vector<std::string> pieces;
  pieces.reserve(options.size());
  for (const auto& option : options) pieces.push_back(fmt::format("{}={}", option.key, option.value));
  return joined(pieces, " ");
}

Table problem_list(const Registry& registry, std::vector<std::string> selectors, const Arguments& arguments) {
  const SifNames sif = read_sif_names(arguments);
  const Selection selection = read_selection(arguments);
  if (selectors.empty()) {
    // Only files have a classification.
    const bool means_files = arguments.has("sif-dir") || !selection.classifications.empty();
    const std::filesystem::path folder = SifFolder(sif).path();
    selectors = {means_files && !folder.empty() ? (folder / "").string() : "all"};
  }
  Table table{.columns = {"problem", "n", "m", "kind", "f_best", "source", "parameters", "note"}};
  bool has_files = false;
  for_each_selected(
      registry.problems, selectors, sif, selection, Features(), [&](const TestProblem& problem) {
        const Shape& shape = problem.problem->shape();
        table.rows.push_back({problem.id, std::int64_t{shape.n()}, std::int64_t{shape.m()},
                              std::string(constraint_kind(shape)), problem.f_best.value_or(not_a_number),
                              problem.source, settings_text(problem.parameters), problem.note,
                              std::string(sif::classification_of_source(problem.source)), problem.sizes});
        has_files = has_files || !problem.file.empty();
        if (!problem.file.empty() && problem.f_best)
          table.caption = "A file's f_best was found by solvers, not proved.";
      });
  if (has_files) table.columns.insert(table.columns.end(), {"classification", "sizes"});
  for (auto& row : table.rows) row.resize(table.columns.size());
  return table;
}

Table set_list(const Registry& registry) {
  Table table{.columns = {"set", "problems", "description"}};
  for (const ProblemSet& set : registry.problems.sets()) {
    table.rows.push_back({set.name, std::ssize(registry.problems.expand(set.name)), set.description});
  }
  return table;
}

Table feature_list() {
  Table table{.columns = {"feature", "settings", "description"}};
  for (const FeatureKind& kind : feature_kinds()) {
    Settings settings(kind.name);
    kind.configure(settings);
    table.rows.push_back({kind.name, settings_text(settings.options()), kind.description});
  }
  return table;
}

std::vector<OptionSpec> problem_list_options() {
  return joined_options(
      {{{"problems", "P,P", "the problems, sets, @FILE or files to list (default: all, or all of --sif-dir)",
         true}},
       naming_options(),
       selection_options()});
}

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

Table solver_options(const Registry& registry, const std::string& name) {
  choose_solver(registry, name);  // For its checks.
  Settings settings(name);
  const Solver& solver = find_solver(registry, settings.name());
  solver.configure(settings);
  Table table{.columns = {"option", "default", "description", "range", "alias"},
              .caption = fmt::format("{}: {}", solver.name, solver.description)};
  for (const auto& option : settings.options()) {
    const auto number = parse_real(option.default_value);
    const bool is_number = number && *number > -infinity && *number < infinity;
    table.rows.push_back({option.key, is_number ? Cell(*number) : Cell(option.default_value), option.help,
                          option.range, option.alias});
  }
  return table;
}

Command list_command() {
  return {"list",
          "solvers [NAME] | problems | sets | features | papers",
          "List what is built in, or one solver's options",
          "optbench list problems --problems hock-schittkowski --constraints bounds --max-n 5",
          joined_options({problem_list_options(), {format_option()}}),
          list};
}

}  // namespace optbench
