#include "harness/cli/shared_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "testsets/catalogue/names.hpp"

namespace optbench {
namespace {

constexpr std::int64_t billion = 1'000'000'000;

template <typename Enum>
Enum read_enum(const Arguments& arguments, const std::string& name, const std::vector<std::string>& names) {
  return static_cast<Enum>(std::ranges::find(names, arguments.choice(name, names)) - names.begin());
}

}  // namespace

OptionSpec feature_option() {
  return {"feature", "F", "change every problem; repeatable (see `optbench list features`)", true};
}

OptionSpec seed_option() { return {"seed", "S", "the seed of random features and solvers (default: 0)"}; }

std::int64_t read_seed(const Arguments& arguments) {
  // Larger ones would not survive JSON.
  return arguments.integer("seed", 0, 0, 1'000'000 * billion);
}

std::vector<OptionSpec> naming_options() {
  return {{"sif-dir", "DIR", "a name that is not built in is DIR/NAME.SIF, in any case (default: $MASTSIF)"},
          {"prefer-sif", "", "take the SIF file even where its name is built in"}};
}

SifNames read_sif_names(const Arguments& arguments) {
  SifNames names{arguments.text("sif-dir"), arguments.has("prefer-sif")};
  std::error_code ignored;
  if (arguments.has("sif-dir") && !std::filesystem::is_directory(names.folder, ignored)) {
    throw std::invalid_argument(
        fmt::format("--sif-dir takes a folder of SIF files, and '{}' is no folder", names.folder.string()));
  }
  if (names.preferred && SifFolder(names).path().empty())
    throw std::invalid_argument("--prefer-sif needs the folder of SIF files, as --sif-dir or MASTSIF");
  return names;
}

std::vector<OptionSpec> selection_options() {
  return {{"min-n", "N", "keep the problems with at least N variables"},
          {"max-n", "N", "keep the problems with at most N variables"},
          {"constraints", "KIND",
           "keep the problems of this kind: none, bounds (only), equalities (no inequalities) or general "
           "(with inequalities); several with commas",
           true},
          {"classification", "CODE",
           "keep the SIF files whose CUTEst code starts so, such as SU or '[SO]UR2-AN'; a dot is any letter; "
           "several with commas",
           true}};
}

Selection read_selection(const Arguments& arguments) {
  Selection selection;
  selection.min_n = static_cast<int>(arguments.integer("min-n", selection.min_n, 0, billion));
  selection.max_n = static_cast<int>(arguments.integer("max-n", selection.max_n, 1, billion));
  if (selection.min_n > selection.max_n) {
    throw std::invalid_argument(fmt::format("--min-n {} is above --max-n {}, which leaves no problem",
                                            selection.min_n, selection.max_n));
  }
  selection.classifications = arguments.list("classification");
  for (const std::string& kind : arguments.list("constraints")) {
    selection.kinds.push_back(
        one_of("value of --constraints", kind, {"none", "bounds", "equalities", "general"}));
  }
  return selection;
}

std::vector<OptionSpec> run_options() {
  return joined_options({naming_options(),
                         {{"budget", "K", "K(n+1) evaluations of f a run (default: 500)"},
                          {"timeout", "SECONDS", "a run's limit by the wall clock (default: 600)"},
                          {"memory", "MB", "a run's limit on memory (default: 4096)"},
                          feature_option(),
                          seed_option(),
                          {"external", "NAME=COMMAND", "make a program the solver NAME; repeatable", true}}});
}

CampaignRequest read_run_options(const Arguments& arguments) {
  CampaignRequest request;
  request.budget = arguments.integer("budget", request.budget, 1, billion);
  request.limits.seconds = arguments.real("timeout", request.limits.seconds, 1e-3, 1e9);
  request.limits.megabytes = arguments.integer("memory", request.limits.megabytes, 1, billion);
  request.sif = read_sif_names(arguments);
  request.features = arguments.list("feature");
  request.seed = read_seed(arguments);
  request.externals = arguments.values("external");
  return request;
}

std::vector<OptionSpec> judging_options() {
  return {
      {"test", "T",
       "who counts as solved: more-wild (the default without general constraints), relative (the default "
       "with them), stationary, kkt or kkt-relative"},
      {"judge", "POINTS", "which points may pass the test: visited|returned|incumbent (default: visited)"},
      {"tau", "TAU",
       "the test's tolerance (defaults: 1e-5, 1e-4, and 1e-6 for the rest); `profile` takes a list, for a "
       "panel each"},
      {"feasibility", "V",
       "the largest violation of a point that counts (default: 1e-8; tau for stationary and kkt)"},
      {"target", "T", "measure against the best known value or the best found: known|found (default: known)"},
      {"best", "FILE", "your own best values, a problem and a number a line; they win over the known ones"},
      {"metric", "M",
       "the cost: nf|ng|nc|nj|nh|nhp|rounds|nit|seconds, a solver's own count, or a sum such as nf+n*ng "
       "(default: nf)"}};
}

Criterion read_criterion(const Arguments& arguments) {
  Criterion criterion = read_criterion_but_tau(arguments);
  if (arguments.has("tau")) criterion.tau = arguments.real("tau", 0, 0, 1e9);
  return criterion;
}

Criterion read_criterion_but_tau(const Arguments& arguments) {
  Criterion criterion;
  if (arguments.has("test"))
    criterion.test = &find_solved_test(arguments.choice("test", solved_test_names()));
  if (arguments.has("judge"))
    criterion.points = read_enum<JudgedPoints>(arguments, "judge", judged_points_names());
  if (arguments.has("feasibility")) criterion.feasibility = arguments.real("feasibility", 0, 0, 1e30);
  if (arguments.has("target")) criterion.target = read_enum<Target>(arguments, "target", {"known", "found"});
  if (arguments.has("metric")) criterion.metric = Cost(arguments.text("metric"));
  if (arguments.has("best")) {
    if (criterion.target == Target::found || !criterion.compares_values())
      throw std::invalid_argument("--best has no use with --target found or a test of derivatives");
    criterion.given = GivenValues::read(arguments.text("best"));
  }
  return criterion;
}

std::vector<OptionSpec> joined_options(const std::vector<std::vector<OptionSpec>>& lists) {
  std::vector<OptionSpec> options;
  for (const auto& list : lists) options.insert(options.end(), list.begin(), list.end());
  return options;
}

}  // namespace optbench
