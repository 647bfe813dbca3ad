#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/analysis/standard.hpp"
#include "harness/store/store.hpp"
#include "optbench/profiles/cost_table.hpp"

namespace optbench {

/// What the judge notes of one solver beside its costs. A count that the store cannot give is empty.
struct Conduct {
  std::optional<std::int64_t> returned = 0;      ///< Its judged runs that solve at their returned point.
  std::optional<std::int64_t> false_claims = 0;  ///< Of all its runs.
  std::int64_t unjudged = 0;
};

struct Judgement {
  /// The problems on which every selected solver has all its runs, and a verdict on each. A run that is
  /// missing or cannot be assessed is not a failure.
  CostTable costs;
  std::vector<int> problems;  ///< Their places in the campaign,
  std::vector<int> solvers;   ///< and the solvers'.
  std::string choice;         ///< The criterion in words, to print with any result.
  std::vector<std::string> warnings;
  std::vector<Conduct> conduct;  ///< One a solver.
};

/// "the campaign is unfinished", or that it is one shard.
const char* why_runs_are_missing(const CampaignRecord& campaign);

/// The places of the solvers named, or without names of all that have runs. Throws std::invalid_argument for
/// a name that the store lacks.
std::vector<int> select_solvers(const RunSource& store, const std::vector<std::string>& names,
                                std::vector<std::string>& warnings);

/// Throws std::invalid_argument for a name that is no metric of the harness, and no run's own count.
void require_known_metrics(const RunSource& store, const Cost& cost);

/// An empty `solvers` selects all that have runs. Throws std::invalid_argument for a name that the store
/// lacks, or a metric that a solver does not have.
Judgement judge(const RunSource& store, const Criterion& criterion,
                const std::vector<std::string>& solvers = {});

}  // namespace optbench
