#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/store/request.hpp"

namespace optbench {

/// A problem with the campaign's features applied.
struct ProblemRecord {
  std::string name;
  int n = 0;
  int m = 0;
  std::string kind;
  std::optional<double> f_best;
  std::string source;
  std::string file;
  std::string digest;
  std::string key;       ///< What its noise and its shard follow from; if empty, the name.
  std::string function;  ///< What it is a size, a start or a copy of; empty if that is not recorded.

  const std::string& seeding_key() const { return key.empty() ? name : key; }
  bool operator==(const ProblemRecord&) const = default;
};

struct SolverRecord {
  std::string name;
  std::map<std::string, std::string> definition;  ///< Every option's value.
  std::string command;                            ///< For an external solver.
  std::string stands_for;      ///< What reaches this solver again, where its name alone does not.
  bool deterministic = false;  ///< Whether one run stands for every repeat.

  bool operator==(const SolverRecord&) const = default;
};

/// What a campaign consists of: a run for each problem, solver and repeat.
struct CampaignRecord {
  std::int64_t budget = 0;
  std::vector<std::string> features;
  std::int64_t seed = 0;
  int repeats = 1;
  Limits limits;  ///< Those of the latest call.
  Shard shard;
  std::vector<ProblemRecord> problems;
  std::vector<SolverRecord> solvers;

  bool operator==(const CampaignRecord&) const = default;

  /// Other shards' included.
  std::int64_t run_count() const { return std::ssize(problems) * std::ssize(solvers) * repeats; }
  bool has_place_for(int problem, int solver, std::int64_t run_seed) const;
  /// The place of the solver with this name, in any case; -1 if there is none.
  int find_solver(std::string_view name) const;
  /// The shard of a run, from 1. It depends on the run's names and seed alone.
  int shard_of(int problem, int solver, std::int64_t run_seed, int shards) const;
  /// Whether the run is in this record's shard.
  bool holds(int problem, int solver, std::int64_t run_seed) const {
    return shard.count == 0 || shard_of(problem, solver, run_seed, shard.count) == shard.index;
  }
};

/// Where the problems and solvers of one record are in another.
struct Placement {
  std::vector<int> problems;
  std::vector<int> solvers;
};

/// Whether the two have the same command and options.
bool is_same_solver(const SolverRecord& first, const SolverRecord& second);

/// Only runs bind a name. The solvers of `campaign` that have none take the command and options in `other`.
void redefine_solvers(CampaignRecord& campaign, const CampaignRecord& other,
                      const std::function<bool(const std::string&)>& has_no_runs);

/// Appends to `whole` what is new in `part`. Throws std::invalid_argument, naming the difference, if their
/// runs would not be comparable; the two names say where each comes from.
Placement extend(CampaignRecord& whole, const CampaignRecord& part, const std::string& whole_name,
                 const std::string& part_name);

}  // namespace optbench
