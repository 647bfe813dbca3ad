#include <fmt/format.h>

#include <iostream>
#include <optional>
#include <stdexcept>

#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"
#include "harness/cli/shared_options.hpp"
#include "harness/run/campaign/campaign.hpp"
#include "harness/run/campaign/slurm.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

constexpr int most_shards = 100'000;

Shard read_shard(const Arguments& arguments) {
  if (!arguments.has("shard")) return {};
  const auto sides = split(arguments.text("shard"), '/');
  const auto index = parse_integer(sides.front()).value_or(0);
  const auto count = parse_integer(sides.back()).value_or(0);
  if (sides.size() != 2 || index < 1 || index > count || count > most_shards) {
    throw std::invalid_argument(fmt::format("--shard takes I/N with 1 <= I <= N <= {}, such as 2/8, not '{}'",
                                            most_shards, arguments.text("shard")));
  }
  return {static_cast<int>(index), static_cast<int>(count)};
}

Redo read_redo(const Arguments& arguments) {
  std::vector<std::string> names;
  for (int status = 0; status <= static_cast<int>(Status::unsupported); ++status)
    names.emplace_back(to_string(static_cast<Status>(status)));
  Redo redo{arguments.values("redo")};
  for (const std::string& name : arguments.list("redo-status"))
    redo.statuses.push_back(parse_status(one_of("status", name, names)).value_or(Status::error));
  return redo;
}

CampaignRequest read_campaign_request(const Arguments& arguments) {
  CampaignRequest request = read_run_options(arguments);
  request.solvers = arguments.values("solvers");
  arguments.required("problems");
  request.problems = arguments.list("problems");
  request.selection = read_selection(arguments);
  request.repeats = static_cast<int>(arguments.integer("repeats", 1, 1, 100'000));
  request.jobs = static_cast<int>(arguments.integer("jobs", 0, 1, 512));
  request.shard = read_shard(arguments);
  request.folder = arguments.required("out");
  request.redo = read_redo(arguments);
  return request;
}

std::optional<SlurmOptions> read_slurm_options(const Arguments& arguments) {
  if (!arguments.has("slurm")) {
    for (const char* option : {"partition", "time", "account"}) {
      if (arguments.has(option)) throw std::invalid_argument(fmt::format("--{} goes with --slurm N", option));
    }
    return std::nullopt;
  }
  if (arguments.has("shard"))
    throw std::invalid_argument("--slurm makes the shards itself; leave out --shard");
  return SlurmOptions{static_cast<int>(arguments.integer("slurm", 1, 1, 10'000)), arguments.text("partition"),
                      arguments.text("time"), arguments.text("account"), arguments.has("memory")};
}

void run(Arguments& arguments, const Registry& registry) {
  arguments.operands(0, 0, "only options");
  if (arguments.has("config")) arguments.read_config(arguments.text("config"));
  const CampaignRequest request = read_campaign_request(arguments);
  const Criterion criterion = read_criterion(arguments);
  const TableFormat format = arguments.format();
  const auto slurm = read_slurm_options(arguments);
  const CampaignTally tally =
      slurm ? run_on_slurm(registry, request, *slurm) : run_campaign(registry, request);
  const auto folder = Store::shard_folder(request.folder, request.shard);
  std::cerr << fmt::format("{} made{}; results are in {}\n", counted(tally.made, "run"),
                           tally.kept > 0 ? fmt::format(", {} already there", tally.kept) : "",
                           folder.string());
  print_campaign_summary(Store(folder), criterion, format);
}

}  // namespace

Command run_command() {
  return {
      "run",
      "--solvers S,S --problems P,P --out DIR",
      "Run a campaign; the same command resumes it, and more solvers or problems extend it",
      "optbench run --solvers dffarc,bobyqa --problems more-wild --budget 100 --out mw",
      joined_options(
          {{{"solvers", "S,S", "the solvers, each NAME or NAME:key=value (see `optbench list solvers`)",
             true},
            {"problems", "P,P", "problems, sets, @FILE with one a line, SIF files or folders of them", true},
            {"out", "DIR", "the results folder"}},
           selection_options(),
           run_options(),
           {{"repeats", "R", "run each pair with R consecutive seeds (default: 1)"},
            {"jobs", "J", "runs at a time (default: one a core)"},
            {"redo", "S,S", "make these solvers' runs again; the old ones move to DIR/earlier/N", true},
            {"redo-status", "STATUS,...",
             "likewise the runs that ended so, such as timeout; with budget, --budget may be raised", true},
            {"shard", "I/N", "make only share I of N, in DIR/shard-I-of-N; `merge` joins them"},
            {"slurm", "N",
             "submit N shards as a Slurm job array, wait, and merge them; --jobs is then the cores of each "
             "(default: 1)"},
            {"partition", "P", "Slurm's partition"},
            {"time", "T", "Slurm's time limit for a shard, such as 2:00:00"},
            {"account", "A", "Slurm's account"},
            {"config", "FILE", "read these options from `name = value` lines; the command line wins"}},
           judging_options(),
           {format_option()}}),
      run};
}

}  // namespace optbench
