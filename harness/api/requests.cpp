#include "harness/api/requests.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "harness/api/option_table.hpp"
#include "harness/pages/remarks.hpp"
#include "harness/run/external/ampl_solver.hpp"
#include "support/text/wording.hpp"
#include "testsets/catalogue/names.hpp"

namespace optbench {
namespace {

constexpr std::int64_t billion = 1'000'000'000;

template <typename Enum>
Enum read_enum(const Options& options, const std::string& name, const std::vector<std::string>& names) {
  return static_cast<Enum>(std::ranges::find(names, options.choice(name, names)) - names.begin());
}

void refuse_options(const Options& options, const OptionRows& rows, const char* reason) {
  for (const OptionSpec& option : rows) {
    // In a table of costs, the metric names columns.
    if (options.has(option.name) && option.name != "metric")
      throw std::invalid_argument(fmt::format("--{} {}", option.name, reason));
  }
}

void append_commands(const RunSource& runs, std::vector<std::string>& commands) {
  for (const SolverRecord& solver : runs.campaign().solvers) commands.push_back(solver.command);
}

}  // namespace

std::int64_t read_seed(const Options& options) {
  // Larger ones would not survive JSON.
  return options.integer("seed", 0, 0, 1'000'000 * billion);
}

SifNames read_sif_names(const Options& options) {
  SifNames names{options.text("sif-dir"), options.has("prefer-sif")};
  std::error_code ignored;
  if (options.has("sif-dir") && !std::filesystem::is_directory(names.folder, ignored)) {
    throw std::invalid_argument(
        fmt::format("--sif-dir takes a folder of SIF files, and '{}' is no folder", names.folder.string()));
  }
  if (names.preferred && SifFolder(names).path().empty())
    throw std::invalid_argument("--prefer-sif needs the folder of SIF files, as --sif-dir or MASTSIF");
  return names;
}

Selection read_selection(const Options& options) {
  Selection selection;
  selection.min_n = static_cast<int>(options.integer("min-n", selection.min_n, 0, billion));
  selection.max_n = static_cast<int>(options.integer("max-n", selection.max_n, 1, billion));
  if (selection.min_n > selection.max_n) {
    throw std::invalid_argument(fmt::format("--min-n {} is above --max-n {}, which leaves no problem",
                                            selection.min_n, selection.max_n));
  }
  selection.excluded = options.list("exclude");
  selection.half = options.choice("half", {"train", "test"});
  selection.classifications = options.list("classification");
  for (const std::string& kind : options.list("constraints")) {
    selection.kinds.push_back(
        one_of("value of --constraints", kind, {"none", "bounds", "equalities", "general"}));
  }
  return selection;
}

CampaignRequest read_run_options(const Options& options) {
  CampaignRequest request;
  request.budget = options.integer("budget", request.budget, 1, billion);
  request.limits.seconds = options.real("timeout", request.limits.seconds, 1e-3, 1e9);
  request.limits.processor_seconds = options.real("cpu-limit", 0, 1e-3, 1e9);
  request.limits.megabytes = options.integer("memory", request.limits.megabytes, 1, billion);
  request.sif = read_sif_names(options);
  request.features = options.list("feature");
  request.seed = read_seed(options);
  request.externals = options.values("external");
  for (const std::string& pair : options.values("ampl")) {
    const std::size_t equals = pair.find('=', 1);
    if (equals == std::string::npos || trimmed(pair.substr(equals + 1)).empty())
      throw std::invalid_argument(fmt::format("--ampl takes NAME=COMMAND, not '{}'", pair));
    request.externals.push_back(pair + std::string(ampl_flag));
  }
  return request;
}

Criterion read_criterion(const Options& options) {
  Criterion criterion;
  if (options.has("test")) criterion.test = &find_solved_test(options.choice("test", solved_test_names()));
  if (options.has("judge"))
    criterion.points = read_enum<JudgedPoints>(options, "judge", judged_points_names());
  if (options.has("tau")) criterion.tau = options.real("tau", 0, 0, 1e9);
  if (options.has("feasibility")) criterion.feasibility = options.real("feasibility", 0, 0, 1e30);
  if (options.has("target")) criterion.target = read_enum<Target>(options, "target", {"known", "found"});
  if (options.has("metric")) criterion.metric = Cost(options.text("metric"));
  if (options.has("best")) {
    if (criterion.target == Target::found || !criterion.compares_values())
      throw std::invalid_argument("--best has no use with --target found or a test of derivatives");
    criterion.given = GivenValues::read(options.text("best"));
  }
  return criterion;
}

Criterion read_criterion(const Options& options, const std::vector<std::string>& commands) {
  Criterion criterion = read_criterion(options);
  const auto is_ampl = [](const std::string& command) { return command.ends_with(ampl_flag); };
  if (!options.has("metric") && std::ranges::any_of(commands, is_ampl)) criterion.metric = Metric::seconds;
  return criterion;
}

Criterion read_criterion(const Options& options, const RunSource& runs) {
  std::vector<std::string> commands;
  append_commands(runs, commands);
  return read_criterion(options, commands);
}

std::vector<std::string> commands_of(const Sources& sources) {
  std::vector<std::string> commands;
  for (const Source& source : sources.all) {
    if (source.part.runs != nullptr) append_commands(*source.part.runs, commands);
  }
  return commands;
}

std::vector<double> read_tolerances(const Options& options) {
  constexpr std::size_t most = 16;
  std::vector<double> tolerances;
  for (const std::string& typed : options.list("tau")) {
    const double tau = parse_real(typed).value_or(-1);
    // 0,001 would otherwise pass for the two tolerances 0 and 1.
    const bool decimal_comma = !tolerances.empty() &&
                               typed.find_first_not_of("0123456789") == std::string::npos &&
                               tolerances.back() == 0;
    if (tau < 0 || tau > 1e9 || decimal_comma || tolerances.size() == most) {
      throw std::invalid_argument(
          fmt::format("--tau takes up to {} numbers from 0 to 1e+09, with decimal points and with commas "
                      "between them, not '{}'",
                      most, options.text("tau")));
    }
    if (std::ranges::find(tolerances, tau) == tolerances.end()) tolerances.push_back(tau);
  }
  return tolerances;
}

// A name may hold `=`, and so may the text: the longest name that fits is the one meant.
std::map<std::string, std::string> read_by_solver(const Options& options, const std::string& option,
                                                  const std::vector<std::string>& solvers) {
  std::map<std::string, std::string> values;
  for (const std::string& given : options.values(option)) {
    std::string name;
    for (const std::string& solver : solvers) {
      if (solver.size() > name.size() && lower_case(given).starts_with(lower_case(solver) + '='))
        name = solver;
    }
    if (given.find('=') == std::string::npos || given.size() == name.size() + 1) {
      throw std::invalid_argument(
          fmt::format("--{} takes a solver, = and its {}, not '{}'", option, option, given));
    }
    if (name.empty()) {
      throw std::invalid_argument(
          unknown_name_message("solver in --" + option, given.substr(0, given.find('=')), solvers));
    }
    values[name] = given.substr(name.size() + 1);
  }
  return values;
}

ProblemSubset read_subset(const Options& options) {
  return {options.list("problems"), read_selection(options)};
}

Sources read_sources(const Options& options, const std::vector<std::string>& paths,
                     const std::vector<std::string>& solvers, const Catalogue& catalogue) {
  if (options.has("cost") && options.has("metric") && std::ranges::none_of(paths, is_results_source)) {
    throw std::invalid_argument("--cost and --metric both name the cost of a table; give one");
  }
  TableOptions table{.cost = options.text("cost"),
                     .metric = options.text("metric"),
                     .status = options.text("status"),
                     .success = options.list("success"),
                     .problem = options.list("problem-column"),
                     .solver = options.list("solver-column"),
                     .solvers = solvers,
                     .where = options.values("where"),
                     .summary_rows = options.list("summary-rows"),
                     .sheet = options.text("sheet")};
  for (const std::string& name : split_names(solvers, {})) table.solvers.push_back(name);
  if (std::ranges::all_of(paths, is_results_source)) {
    refuse_options(options, table_options(),
                   "applies to tables; a results folder takes --metric, --test and --tau");
  }
  Sources sources = open_sources(paths, table, read_subset(options), catalogue);
  if (std::ranges::none_of(sources.all, [](const Source& source) { return source.part.runs != nullptr; })) {
    refuse_options(options, judging_options(),
                   "applies to results folders and histories; a cost table has been judged already");
  }
  return sources;
}

CostRequest read_cost_request(const Options& options, Criterion criterion, std::vector<std::string> solvers) {
  CostRequest request{std::move(criterion), std::move(solvers), options.real("floor", 0, 0, 1e30),
                      options.real("ceiling", infinity, 0, 1e300)};
  if (request.ceiling <= request.floor)
    throw std::invalid_argument("--ceiling must lie above 0 and above --floor");
  return request;
}

double read_draw(const Options& options) { return options.real("draw", 0, 0, 1); }

double read_shift(const Options& options) { return options.real("shift", usual_shift, 0, 1e30); }

}  // namespace optbench
