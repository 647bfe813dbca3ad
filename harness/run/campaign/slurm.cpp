#include "harness/run/campaign/slurm.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>
#include <set>
#include <stdexcept>

#include "harness/run/campaign/config_file.hpp"
#include "harness/run/campaign/merge.hpp"
#include "harness/run/campaign/resumption.hpp"
#include "harness/run/campaign/slurm_queue.hpp"
#include "harness/store/files.hpp"
#include "support/system/environment.hpp"
#include "support/system/platform.hpp"
#include "support/text/escape.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

/// For the harness itself, and for what a run takes between two looks at its memory.
constexpr std::int64_t spare_megabytes = 256;

std::string without_patterns(const std::string& path) {
  std::string text;
  for (const char letter : path) text += letter == '%' ? "%%" : std::string(1, letter);
  return text;
}

/// Shell text.
std::string own_command(const Registry& registry) {
  std::vector<std::string> words = registry.command;
  if (words.empty()) words = {own_program().string()};
  for (std::string& word : words) word = quote_shell(word);
  return joined(words, " ");
}

/// Returns the script that each task runs.
std::filesystem::path write_task(const Registry& registry, const std::filesystem::path& folder,
                                 const CampaignRecord& planned, int jobs, int shards) {
  const auto config = folder / "slurm" / "campaign.conf";
  auto script = folder / "slurm" / "task.sh";
  write_whole_file(config, config_text(planned, ".."));
  write_whole_file(script,
                   fmt::format(R"(#!/bin/sh
# An earlier task of this shard may have died on another node.
rm -f {out}/"shard-$SLURM_ARRAY_TASK_ID-of-{shards}"/{claim}*
exec {program} run --config {config} --out {out} --jobs {jobs} --shard "$SLURM_ARRAY_TASK_ID/{shards}"
)",
                               fmt::arg("program", own_command(registry)),
                               fmt::arg("config", quote_shell(config.string())),
                               fmt::arg("out", quote_shell(folder.string())), fmt::arg("jobs", jobs),
                               fmt::arg("shards", shards), fmt::arg("claim", FolderLock::claim_prefix)));
  return script;
}

std::string memory_to_request(const SlurmOptions& options, const Limits& limits, int jobs) {
  if (!options.requests_memory) return "";
  for (const char* variable : {"SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_GPU"}) {
    if (environment_variable(variable).empty()) continue;
    std::cerr << fmt::format("note: {} sets the tasks' memory, and --memory only limits each run\n",
                             variable);
    return "";
  }
  return fmt::format("{}M", jobs * limits.megabytes + spare_megabytes);
}

/// The solvers were found and checked in this environment, and may not be found without it.
std::string environment_to_export() {
  const std::string wanted = environment_variable("SBATCH_EXPORT");
  if (wanted.empty() || lower_case(split(wanted, ',').front()) == "all") return "";
  std::cerr << fmt::format("note: the tasks get this shell's whole environment, despite SBATCH_EXPORT={}\n",
                           wanted);
  return wanted.find('=') == std::string::npos ? "ALL" : "ALL," + wanted;
}

void submit(const Registry& registry, const CampaignRequest& request, const CampaignRecord& planned,
            const SlurmOptions& options, const std::set<int>& shards) {
  const auto folder = std::filesystem::canonical(request.folder);
  const int jobs = std::max(request.jobs, 1);
  std::string words = fmt::format("--array={} --cpus-per-task={}", fmt::join(shards, ","), jobs);
  const auto pass_on = [&](const char* name, const std::string& value) {
    if (!value.empty()) words += fmt::format(" --{}={}", name, quote_shell(value));
  };
  pass_on("output", without_patterns(folder.string()) + "/slurm/task-%a.log");
  pass_on("partition", options.partition);
  pass_on("time", options.time);
  pass_on("account", options.account);
  pass_on("mem", memory_to_request(options, request.limits, jobs));
  pass_on("export", environment_to_export());
  const auto script = write_task(registry, folder, planned, jobs, options.shards);
  const std::string job = SlurmQueue(folder).submit(words + ' ' + quote_shell(script.string()));
  std::cerr << fmt::format("submitted {} of {} shards as Slurm job {}: {}\n", shards.size(), options.shards,
                           job, fmt::join(shards, ","));
}

struct Remainder {
  CampaignTally tally;
  std::set<int> shards;
  std::vector<std::string> remarks;
};

/// Merges whatever the shards hold into the folder, and says what the plan still lacks.
Remainder collect(const std::filesystem::path& folder, const Plan& plan, int shards) {
  merge_results({folder}, folder);
  const Resumption state = resume(folder, plan);
  Remainder remainder{.remarks = state.remarks};
  for_each_planned_run(state.planned, [&](RunKey key) {
    ++(state.has(key) ? remainder.tally.kept : remainder.tally.made);
    if (!state.has(key))
      remainder.shards.insert(state.planned.shard_of(key.problem, key.solver, key.seed, shards));
  });
  return remainder;
}

}  // namespace

CampaignTally run_on_slurm(const Registry& registry, const CampaignRequest& request,
                           const SlurmOptions& options) {
  const Plan plan(registry, request);
  SlurmQueue::require_commands();
  const auto& folder = request.folder;
  std::set<std::string> said;
  const auto say_once = [&](const std::vector<std::string>& remarks) {
    for (const std::string& remark : remarks) {
      if (said.insert(remark).second) std::cerr << remark << '\n';
    }
  };
  {
    StoreWriter writer(folder);
    const Resumption state = resume(folder, plan, plan.redo());
    say_once(state.remarks);
    SlurmQueue(folder).wait();
    save_resumed(writer, state, plan, plan.redo());
  }
  const Remainder before = collect(folder, plan, options.shards);
  say_once(before.remarks);
  if (before.shards.empty()) return before.tally;
  {
    // Only the lock is held: the nodes read the folder's results, and no writer may be at them meanwhile.
    const StoreWriter lock(folder);
    submit(registry, request, plan.record(), options, before.shards);
    if (!request.redo.empty())
      std::cerr << "note: to pick these jobs up later, leave out --redo and --redo-status\n";
    SlurmQueue(folder).wait();
  }
  const Remainder after = collect(folder, plan, options.shards);
  say_once(after.remarks);
  if (!after.shards.empty()) {
    throw std::runtime_error(fmt::format(
        "{} missing from the shards {}; see their logs in {}. The same command{} submits them again",
        counted(after.tally.made, "run"), fmt::join(after.shards, ","), (folder / "slurm").string(),
        request.redo.option_to_drop()));
  }
  return before.tally;
}

}  // namespace optbench
