#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "harness/analysis/judge.hpp"

namespace optbench {

/// What a reader must be told beside the costs.
class JudgeRemarks {
 public:
  JudgeRemarks(const CampaignRecord& campaign, const Criterion& criterion)
      : campaign_(campaign), criterion_(criterion) {}

  void note_incomplete(const ProblemRecord& problem) { incomplete_.push_back(problem.name); }
  void note_unjudged(const ProblemRecord& problem, const Standard& standard, const RunRecord& run);
  /// Of a problem that is judged, with the selected solvers' runs.
  void note(const ProblemRecord& problem, const Standard& standard, const std::vector<RunRecord>& runs);

  std::string choice() const;
  void append_warnings(Judgement& judgement) const;

 private:
  /// What one solver's runs had.
  struct Spending {
    Counts counts;
    bool is_piped = false;
  };

  void note_target(const ProblemRecord& problem, const Standard& standard,
                   const std::vector<RunRecord>& runs);
  std::string targets() const;
  void append_target_warnings(std::vector<std::string>& warnings) const;
  void append_test_warnings(std::vector<std::string>& warnings) const;
  void append_cost_warnings(std::vector<std::string>& warnings) const;
  void append_ranking_warning(Judgement& judgement) const;

  const CampaignRecord& campaign_;
  const Criterion& criterion_;
  std::map<std::string_view, const SolvedTest*> tests_;
  std::vector<std::string> incomplete_, without_decrease_, unimproved_, beaten_, random_, loosely_solved_;
  std::map<std::string, std::vector<std::string>> unjudged_;  ///< By the reason.
  std::map<int, int> unsupported_;
  std::map<int, Spending> spending_;
  bool wants_residuals_ = false;
  std::map<Basis, int> bases_;
};

}  // namespace optbench
