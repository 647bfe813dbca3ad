#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "harness/studies/experiment/experiment.hpp"

namespace optbench {

/// A figure for the README: an improved solver against the peers of its class.
struct Headline {
  std::string solver;
  std::string problems;  ///< What they are, to follow their number.
  std::string tuned;     ///< Whether the solver was tuned on them.
  std::string caveat;
  /// Which of the class's problems count; all if empty.
  std::function<bool(const TestProblem&)> keeps;
  bool times_ipopt = false;
};

/// Problems on which some solvers compete on equal terms.
struct ProblemClass {
  std::string name;
  std::string title;
  std::string description;
  std::vector<std::string> sets;
  /// Which problems of the sets belong; all if empty.
  std::function<bool(const TestProblem&)> keeps;
  /// Which solvers compete.
  std::function<bool(const Method&)> suits;
  /// Those of them that do not, for a reason that the description gives.
  std::vector<std::string> left_out;
  /// Settings that a solver gets here, likewise.
  std::map<std::string, std::string> settings;
  std::vector<std::string> features;
  std::int64_t budget = 500;
  Limits limits;
  Criterion criterion;
  /// Whether evaluations of the constraints get profiles too.
  bool profiles_constraints = false;
  std::vector<Headline> headlines;
  /// Whether a peer with a mode for noise gets it.
  bool is_noisy = false;
};

/// Those of the built-in problems.
const std::vector<ProblemClass>& problem_classes();
/// Some of those again, on the files that the folder has of a sample of CUTEst.
std::vector<ProblemClass> cutest_classes(const std::filesystem::path& sif_folder);

/// The class's campaign, with every solver that suits it and that this build has. A solver that suits it only
/// with differences for derivatives enters so.
Trial trial_of(const ProblemClass& problem_class, const Registry& registry);

std::vector<int> peer_columns(const CostTable& costs, const Registry& registry);

}  // namespace optbench
