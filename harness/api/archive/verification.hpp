#pragma once

#include <functional>
#include <string>
#include <vector>

#include "harness/api/options.hpp"
#include "optbench/harness/main.hpp"

namespace optbench {

struct Verification {
  /// A row for each count of a run that differs: `study,problem,solver,seed,count,archived,rerun`.
  Table differences;
  /// What could not be run again, and why.
  std::vector<std::string> missing;
  std::vector<std::string> warnings;
  std::string verdict;

  bool passes() const { return differences.rows.empty() && missing.empty(); }
};

/// Unpacks the archive, and runs its code. `announce` hears of that first, and then of each solver's turn.
/// Throws std::invalid_argument, before it writes or runs anything, for an archive that is damaged or too
/// large.
Verification verify_archive(const std::string& file, const Options& options, const Registry& registry,
                            const std::function<void(const std::string&)>& announce);

}  // namespace optbench
