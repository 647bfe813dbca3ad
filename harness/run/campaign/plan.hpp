#pragma once

#include <memory>
#include <optional>

#include "harness/run/external/command_version.hpp"
#include "harness/run/features/features.hpp"
#include "harness/run/workers/runner.hpp"
#include "harness/store/campaign_record.hpp"
#include "harness/store/request.hpp"
#include "harness/store/source_file.hpp"
#include "optbench/harness/main.hpp"

namespace optbench {

/// A request with every name looked up and every problem built once, so that no wrong one costs a run.
class Plan {
 public:
  /// Throws std::invalid_argument for anything wrong in the request.
  Plan(const Registry& registry, const CampaignRequest& request);

  const CampaignRecord& record() const { return record_; }
  const SolverVersions& versions() const { return versions_; }
  /// That of the solver, or of the same with other settings; null if the plan has neither.
  const SolverVersion* find_version(const std::string& solver) const;
  /// A file of the solver's code that has been edited since the plan was made.
  std::optional<std::string> edited_file(int solver) const;
  /// The user's own code, for the folder to keep.
  std::vector<SourceFile> sources() const;
  /// Whether one run of the solver on the problem stands for every repeat.
  bool runs_once(int problem, int solver) const;
  /// The request's, with each name as record() has it.
  const Redo& redo() const { return redo_; }

  /// The places are those of record().
  RunOrder order(int problem, int solver, std::int64_t seed) const;

 private:
  void choose_solvers(const CampaignRequest& request);
  /// The plan's solvers, with or without settings, that an option names.
  std::vector<std::string> named_solvers(const char* option, const std::vector<std::string>& lists) const;

  std::optional<Registry> with_definitions_;
  const Registry& registry_;
  Features features_;
  CampaignRecord record_;
  std::vector<Method> methods_;
  std::vector<std::shared_ptr<CommandVersion>> commands_;  ///< Null for a solver that is not external.
  SolverVersions versions_;
  Redo redo_;
};

}  // namespace optbench
