#include "harness/run/campaign/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>

#include "harness/run/campaign/config_file.hpp"
#include "harness/run/campaign/run_copier.hpp"
#include "harness/store/problem_identity.hpp"
#include "harness/store/run_makers.hpp"
#include "support/random/random.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

using Path = std::filesystem::path;
using HeldResults = std::map<RunKey, std::uint64_t>;

/// The results folders that the sources stand for, each once. `out` comes first if it has results.
std::vector<Path> folders_to_merge(const std::vector<Path>& sources, const Path& out, Store::Damage damage) {
  std::vector<Path> folders;
  std::set<Path> seen;
  const auto take = [&](const Path& folder) {
    if (seen.insert(std::filesystem::canonical(folder)).second) folders.push_back(folder);
  };
  if (Store::exists_in(out)) take(out);
  for (const Path& source : sources) {
    const auto shards = Store::shards_in(source);
    if (Store::exists_in(source) || shards.empty()) take(Store(source, damage).folder());
    for (const Path& shard : shards) take(shard);
  }
  return folders;
}

std::set<std::string> run_names(const CampaignRecord& campaign) {
  std::set<std::string> names;
  for (int repeat = 0; repeat < campaign.repeats; ++repeat)
    names.insert(fmt::format("the seed {}", campaign.seed + repeat));
  for (const ProblemRecord& problem : campaign.problems) names.insert("the problem " + identity(problem));
  for (const SolverRecord& solver : campaign.solvers) names.insert("the solver " + lower_case(solver.name));
  return names;
}

/// Shards are shares of one list of runs, cut in one way.
void require_sibling_shards(const Store& first, const Store& second) {
  const auto fault = [&](const std::string& difference) {
    return std::invalid_argument(fmt::format("{} and {} are not shards of one campaign: {}",
                                             first.folder().string(), second.folder().string(), difference));
  };
  const int first_count = first.campaign().shard.count;
  if (const int second_count = second.campaign().shard.count; first_count != second_count) {
    throw fault(fmt::format("they are shares of {} and of {}", first_count, second_count));
  }
  const auto in_first = run_names(first.campaign());
  const auto in_second = run_names(second.campaign());
  std::vector<std::string> in_one;
  std::ranges::set_symmetric_difference(in_first, in_second, std::back_inserter(in_one));
  if (!in_one.empty()) throw fault("only one has " + first_few(in_one));
}

struct JoinedCampaign {
  CampaignRecord campaign;
  std::vector<Placement> placements;  ///< One a folder.
  int shards = 0;
  RunMakers makers;
};

/// A file that a folder of format 1 knows by another path gets other noise there.
void require_same_noise(const CampaignRecord& whole, const Store& part, const Placement& placement) {
  for (std::size_t i = 0; i < placement.problems.size() && !whole.features.empty(); ++i) {
    const std::string& key = whole.problems[placement.problems[i]].seeding_key();
    if (const std::string& other = part.campaign().problems[i].seeding_key(); other != key) {
      throw std::invalid_argument(
          fmt::format("{} drew the features of {} from the name {}, so its runs cannot be joined",
                      part.folder().string(), key, other));
    }
  }
}

void join_campaign(JoinedCampaign& joined, const Store& store, const Path& first_folder) {
  RunMakers makers;
  const Origins origins(store);
  CampaignRecord part = store.campaign();
  store.for_each_sound_run(
      [&](const RunRecord& run) { makers.add(part.solvers[run.solver].name, origins.of(run)); });
  if (joined.placements.empty()) joined.campaign = part;
  redefine_solvers(part, joined.campaign, [&](const std::string& name) { return !makers.has_runs(name); });
  redefine_solvers(joined.campaign, part,
                   [&](const std::string& name) { return !joined.makers.has_runs(name); });
  joined.placements.push_back(extend(joined.campaign, part, first_folder.string(), store.folder().string()));
  require_same_noise(joined.campaign, store, joined.placements.back());
  joined.makers.add(makers);
  if (const auto mixed = joined.makers.mixed_code(); !mixed.empty()) {
    const auto& [solver, parts] = *mixed.begin();
    throw std::invalid_argument(fmt::format(
        "the runs of {0} in {1} were made with another version of {2} than those before them, and one "
        "name cannot stand for two versions. `run --redo {0}` makes them again",
        solver, store.folder().string(), first_few(parts)));
  }
}

JoinedCampaign join_campaigns(const std::vector<Path>& folders, Store::Damage damage) {
  JoinedCampaign joined;
  std::optional<Store> first_shard;
  std::set<std::string> whole;
  for (const Path& folder : folders) {
    const Store store(folder, damage);
    const auto names = run_names(store.campaign());
    if (joined.placements.empty() && store.campaign().shard.count == 0) whole = names;
    join_campaign(joined, store, folders.front());
    if (store.campaign().shard.count == 0) continue;
    joined.shards = store.campaign().shard.count;
    // A shard from before the campaign grew still belongs to it.
    if (std::ranges::includes(whole, names)) continue;
    if (!first_shard) first_shard.emplace(folder, damage);
    require_sibling_shards(*first_shard, store);
  }
  joined.campaign.shard = {};
  return joined;
}

std::string describe_run(const CampaignRecord& campaign, RunKey key) {
  return fmt::format("{} on {} with seed {}", campaign.solvers[key.solver].name,
                     campaign.problems[key.problem].name, key.seed);
}

/// Equal for two runs that differ only in their times.
std::uint64_t result_hash(const RunRecord& run) {
  return stable_hash(fmt::format("{} {} {} {} {} {}", to_string(run.status), run.counts.nf, run.counts.ng,
                                 run.counts.nc, run.history.size(), run.quality.f + 0.0));
}

std::string describe_missing(const JoinedCampaign& joined, const HeldResults& held, bool names_all) {
  const CampaignRecord& campaign = joined.campaign;
  std::vector<std::string> runs;
  std::set<int> shards;
  for_each_planned_run(campaign, [&](RunKey key) {
    if (held.contains(key)) return;
    runs.push_back(describe_run(campaign, key));
    if (joined.shards > 0) shards.insert(campaign.shard_of(key.problem, key.solver, key.seed, joined.shards));
  });
  if (runs.empty()) return "";
  std::string text = fmt::format("{} missing", counted(std::ssize(runs), "run"));
  const char* separator = shards.size() == 1 ? ", from shard " : ", from shards ";
  for (const int shard : shards)
    text += fmt::format("{}{}/{}", std::exchange(separator, ", "), shard, joined.shards);
  return names_all ? fmt::format("{}:\n  {}", text, optbench::joined(runs, "\n  "))
                   : fmt::format("{}: {}", text, first_few(runs));
}

}  // namespace

MergeTally merge_results(const std::vector<Path>& sources, const Path& out, Store::Damage damage) {
  const bool resumes = Store::exists_in(out);
  const bool salvages = damage == Store::Damage::pass_over;
  if (resumes && salvages) {
    throw std::invalid_argument(fmt::format(
        "{} holds results; --salvage writes to a new folder, and changes no other", out.string()));
  }
  const auto folders = folders_to_merge(sources, out, damage);
  if (resumes && Store(out).campaign().shard.count > 0) {
    throw std::invalid_argument(fmt::format("{} is a shard; merge into a folder of its own", out.string()));
  }
  std::optional<StoreWriter> writer;
  if (resumes) writer.emplace(out);
  const JoinedCampaign joined = join_campaigns(folders, damage);
  if (!resumes) writer.emplace(out);
  writer->save(joined.campaign);
  write_rerun_file(out, joined.campaign);

  MergeTally tally{.notes = joined.makers.mixed_libraries()};
  HeldResults held;
  for (std::size_t i = 0; i < folders.size(); ++i) {
    const Store store(folders[i], damage);
    const Placement& placement = joined.placements[i];
    RunCopier copier(store, *writer, joined.campaign, placement);
    store.for_each_sound_run([&](const RunRecord& found) {
      const RunKey key{placement.problems.at(found.problem), placement.solvers.at(found.solver), found.seed};
      const auto [first, is_new] = held.emplace(key, result_hash(found));
      if (first->second != result_hash(found)) tally.conflicts.push_back(describe_run(joined.campaign, key));
      if (!is_new) return;
      ++tally.held;
      if (resumes && i == 0) return;
      copier.copy(found);
      ++tally.added;
    });
  }
  tally.missing = describe_missing(joined, held, salvages);
  return tally;
}

}  // namespace optbench
