#pragma once

#include <functional>
#include <set>
#include <vector>

#include "harness/store/campaign_record.hpp"
#include "harness/store/provenance.hpp"
#include "harness/store/run_record.hpp"

namespace optbench {

using RunVisitor = std::function<void(const RunRecord&)>;

/// A campaign with its runs: a results folder, a part or a union of folders, or the histories in a table.
class RunSource {
 public:
  virtual ~RunSource() = default;

  virtual const CampaignRecord& campaign() const = 0;
  virtual std::vector<Provenance> provenance() const = 0;
  virtual std::set<int> solvers_with_runs() const = 0;
  /// How many runs of the whole campaign, other shards included, are not here.
  virtual std::int64_t missing_runs() const = 0;
  /// What a reader must be told of how these runs were put together.
  virtual std::vector<std::string> warnings() const { return {}; }
  /// In the order of solver and seed.
  virtual void for_each_run_of(int problem, const RunVisitor& visit) const = 0;

  void for_each_run(const RunVisitor& visit) const {
    for (int problem = 0; problem < std::ssize(campaign().problems); ++problem)
      for_each_run_of(problem, visit);
  }

  /// Histories are large, so runs come a problem at a time.
  std::vector<RunRecord> runs_of(int problem) const {
    std::vector<RunRecord> runs;
    for_each_run_of(problem, [&](const RunRecord& run) { runs.push_back(run); });
    return runs;
  }
};

}  // namespace optbench
