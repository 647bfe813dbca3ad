#pragma once

#include <memory>
#include <string>
#include <vector>

#include "harness/store/run_source.hpp"

namespace optbench {

/// A source with another number of repeats, so that it can be joined with others: its first ones, or, if it
/// has only one, that one for each.
class RepeatedRuns : public RunSource {
 public:
  RepeatedRuns(std::shared_ptr<const RunSource> source, int repeats, std::string name);

  const CampaignRecord& campaign() const override { return campaign_; }
  std::vector<Provenance> provenance() const override { return source_->provenance(); }
  std::set<int> solvers_with_runs() const override { return source_->solvers_with_runs(); }
  std::int64_t missing_runs() const override;
  std::vector<std::string> warnings() const override;
  void for_each_run_of(int problem, const RunVisitor& visit) const override;

 private:
  std::shared_ptr<const RunSource> source_;
  CampaignRecord campaign_;
  std::string name_;
};

}  // namespace optbench
