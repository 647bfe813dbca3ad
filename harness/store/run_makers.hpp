#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "harness/store/provenance.hpp"

namespace optbench {

/// The versions of each solver that made some runs.
class RunMakers {
 public:
  void add(const std::string& solver, const Provenance& origin);
  void add(const RunMakers& other);

  bool empty() const { return known_.empty() && unknown_.empty(); }
  bool has_runs(const std::string& solver) const;
  /// Whether some of its runs are from a format that kept no versions.
  bool has_unknown_code(const std::string& solver) const;
  /// The parts of its code in which `version` differs from one that made runs.
  std::vector<std::string> changed_code(const std::string& solver, const SolverVersion& version) const;

  /// The same, for each solver whose runs come from more than one version of its code.
  std::map<std::string, std::vector<std::string>> mixed_code() const;
  /// For each library of which several versions made a solver's runs, a sentence.
  std::vector<std::string> mixed_libraries() const;

 private:
  void add_version(const std::string& key, const SolverVersion& version);

  std::map<std::string, std::vector<SolverVersion>> known_;
  std::map<std::string, std::set<std::string>> unknown_;  ///< With the versions of optbench that made them.
};

}  // namespace optbench
