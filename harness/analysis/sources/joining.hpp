#pragma once

#include <string>
#include <vector>

#include "harness/analysis/sources/joined_runs.hpp"

namespace optbench {

/// Throws std::invalid_argument if two results folders have one label for two versions of a solver, or one
/// name for two problems.
void require_same_versions(const RunsPart& first, const RunsPart& second);

/// Gives the parts one number of repeats.
void even_out_repeats(const std::vector<RunsPart*>& parts);

}  // namespace optbench
