#include "harness/run/campaign/resumption.hpp"

#include <fmt/format.h>

#include <iostream>
#include <optional>
#include <set>
#include <stdexcept>

#include "harness/run/campaign/revision.hpp"
#include "harness/store/python_versions.hpp"
#include "support/text/escape.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

std::optional<Revision> revise_if_there(const std::filesystem::path& folder, const Plan& plan,
                                        const Redo& redo) {
  if (!Store::exists_in(folder)) return std::nullopt;
  return revise(Store(folder), plan, redo);
}

/// Adds the plan to the campaign, and gives it the keys that the campaign already has.
Placement place_plan(CampaignRecord& campaign, CampaignRecord& planned, const std::filesystem::path& folder) {
  Placement placement = extend(campaign, planned, folder.string(), "this command");
  for (std::size_t i = 0; i < planned.problems.size(); ++i) {
    ProblemRecord& stored = campaign.problems[placement.problems[i]];
    planned.problems[i].key = stored.seeding_key();
    if (is_python_problem(planned.problems[i])) stored.digest = planned.problems[i].digest;
    // Best known values improve.
    if (planned.problems[i].f_best) stored.f_best = planned.problems[i].f_best;
  }
  return placement;
}

void add_kept_runs(Resumption& state, const RunSet& kept, const Placement& placement) {
  for_each_planned_run(state.planned, [&](RunKey key) {
    if (kept.contains({placement.problems[key.problem], placement.solvers[key.solver], key.seed}))
      state.finished.insert(state.placed(key));
  });
}

/// Refuses to add to a solver's runs those of other code, and otherwise says that they are not of today's.
void check_code(Resumption& state, const Plan& plan, const RunMakers& makers,
                const std::filesystem::path& folder) {
  std::set<int> unfinished;
  for_each_planned_run(state.planned, [&](RunKey key) {
    if (!state.has(key)) unfinished.insert(state.placed(key).solver);
  });
  for (int place = 0; place < std::ssize(state.campaign.solvers); ++place) {
    const std::string& name = state.campaign.solvers[place].name;
    const SolverVersion* version = plan.find_version(name);
    if (version == nullptr) continue;
    const std::string remedy =
        fmt::format("--redo {} makes them again, and sets the old ones aside", quote_shell(name));
    if (makers.has_unknown_code(name) && !version->code.empty()) {
      state.remarks.push_back(
          fmt::format("note: {} does not say which code made the earlier runs of {}. If that has changed, {}",
                      folder.string(), name, remedy));
    }
    const auto parts = makers.changed_code(name, *version);
    if (parts.empty()) {
      if (const int planned = state.planned.find_solver(name); planned >= 0) {
        state.campaign.solvers[place].stands_for = state.planned.solvers[planned].stands_for;
        state.campaign.solvers[place].deterministic = state.planned.solvers[planned].deterministic;
      }
      continue;
    }
    const std::string change =
        fmt::format("{} {} changed since the runs of {} in {} were made", first_few(parts),
                    parts.size() == 1 ? "has" : "have", name, folder.string());
    if (unfinished.contains(place))
      throw std::invalid_argument(
          fmt::format("{}, and one name cannot stand for two versions. {}", change, remedy));
    state.remarks.push_back(fmt::format("warning: {}, so they show the old code. {}", change, remedy));
  }
}

void note_upgrades(Resumption& state, const Plan& plan, RunMakers makers) {
  const Provenance now{.solvers = plan.versions()};
  for (const SolverRecord& solver : state.planned.solvers) makers.add(solver.name, now);
  for (const std::string& change : makers.mixed_libraries())
    state.remarks.push_back(
        fmt::format("note: {}. The earlier runs are kept; --redo makes them again", change));
}

}  // namespace

Resumption resume(const std::filesystem::path& folder, const Plan& plan, const Redo& redo) {
  CampaignRecord planned = plan.record();
  const auto own_folder = Store::shard_folder(folder, planned.shard);
  // A shard need not repeat what has already been merged above it.
  auto merged = planned.shard.count > 0 ? revise_if_there(folder, plan, redo) : std::nullopt;
  if (merged && !merged->outdated.empty()) {
    throw std::invalid_argument(
        fmt::format("{} holds merged runs that a shard cannot set aside; redo them with --slurm or without "
                    "--shard, or give "
                    "another --out",
                    folder.string()));
  }
  const Placement in_merged = merged ? place_plan(merged->campaign, planned, folder) : Placement();

  auto own = revise_if_there(own_folder, plan, redo);
  CampaignRecord campaign = own ? own->campaign : planned;
  if (campaign.shard != planned.shard) {
    throw std::invalid_argument(
        fmt::format("{} holds a shard that this command does not ask for; give --out the folder above it",
                    own_folder.string()));
  }
  const Placement placement = place_plan(campaign, planned, own_folder);
  Resumption state{campaign, planned, placement, RunSet(campaign)};
  RunMakers makers;
  if (merged) {
    add_kept_runs(state, merged->kept, in_merged);
    makers.add(merged->makers);
  }
  if (own) {
    add_kept_runs(state, own->kept, placement);
    makers.add(own->makers);
    state.outdated = std::move(own->outdated);
    if (const Limits& before = own->stored.limits; before != planned.limits && !makers.empty()) {
      state.remarks.push_back(fmt::format(
          "note: earlier runs had limits of {} s{} and {} MB. They are kept as they ended; "
          "--redo-status timeout,error makes those that met a limit again",
          before.seconds,
          before.processor_seconds > 0 ? fmt::format(", {} s of processor time", before.processor_seconds)
                                       : "",
          before.megabytes));
    }
  }
  check_code(state, plan, makers, folder);
  state.is_saved = own && state.outdated.empty() && state.campaign == own->stored;
  note_upgrades(state, plan, std::move(makers));
  return state;
}

void save_resumed(StoreWriter& writer, const Resumption& state, const Plan& plan, const Redo& redo) {
  // The shards come first: the next merge would otherwise bring their old runs back.
  for (const auto& shard :
       redo.empty() ? std::vector<std::filesystem::path>() : Store::shards_in(writer.folder())) {
    StoreWriter shard_writer(shard);
    const Revision revision = revise(Store(shard), plan, redo);
    save_revised(shard_writer, revision.campaign, revision.outdated);
  }
  const auto earlier = save_revised(writer, state.campaign, state.outdated);
  for (const SourceFile& file : plan.sources()) writer.add(file);
  if (earlier.empty()) return;
  std::cerr << fmt::format("{} set aside; `optbench compare {} {}` sets the new beside the old\n",
                           counted(std::ssize(state.outdated), "run"), quote_shell(writer.folder().string()),
                           quote_shell(earlier.string()));
}

}  // namespace optbench
