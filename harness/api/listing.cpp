#include "harness/api/listing.hpp"

#include <fmt/format.h>
#include <filesystem>

#include "harness/api/requests.hpp"
#include "harness/api/resizing.hpp"
#include "harness/run/campaign/problem_selection.hpp"
#include "harness/run/solvers/lookup.hpp"
#include "harness/store/stored_words.hpp"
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

std::string settings_text(const std::vector<Settings::Option>& options) {
  std::vector<std::string> pieces;
  pieces.reserve(options.size());
  for (const auto& option : options) pieces.push_back(fmt::format("{}={}", option.key, option.value));
  return joined(pieces, " ");
}

}  // namespace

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

Table problem_list(const Registry& registry, std::vector<std::string> selectors, const Options& options) {
  const SifNames sif = read_sif_names(options);
  const Selection selection = read_selection(options);
  if (selectors.empty()) {
    // Only files have a classification.
    const bool means_files = options.has("sif-dir") || !selection.classifications.empty();
    const std::filesystem::path folder = SifFolder(sif).path();
    selectors = {means_files && !folder.empty() ? (folder / "").string() : "all"};
  }
  selectors = at_sizes(registry.problems, selectors, sif, selection, read_sizes(options));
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

}  // namespace optbench
