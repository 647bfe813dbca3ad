#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "harness/store/run_source.hpp"

namespace optbench {

/// Some problems of a source, with its solvers as they are to be called.
struct RunsPart {
  std::filesystem::path origin;
  std::shared_ptr<const RunSource> runs;
  /// One a solver of the source.
  std::vector<std::string> labels;
  /// One a problem of the source.
  std::vector<bool> kept;

  static RunsPart whole(std::filesystem::path origin, std::shared_ptr<const RunSource> runs);
};

/// Parts as one campaign. No two may have runs of one label on one problem.
class JoinedRuns : public RunSource {
 public:
  /// Throws std::invalid_argument if the parts differ in their budget, features, seed or repeats.
  explicit JoinedRuns(std::vector<RunsPart> parts);

  const std::vector<RunsPart>& parts() const { return parts_; }

  const CampaignRecord& campaign() const override { return campaign_; }
  std::vector<Provenance> provenance() const override;
  std::set<int> solvers_with_runs() const override;
  std::int64_t missing_runs() const override;
  std::vector<std::string> warnings() const override;
  void for_each_run_of(int problem, const RunVisitor& visit) const override;

 private:
  struct Holder {
    int part;
    int problem;
  };

  std::vector<RunsPart> parts_;
  CampaignRecord campaign_;
  /// For each problem, the parts that have it; and for each part, where its solvers are.
  std::vector<std::vector<Holder>> holders_;
  std::vector<std::vector<int>> solver_places_;
};

}  // namespace optbench
