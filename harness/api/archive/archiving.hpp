#pragma once

#include <string>
#include <vector>

#include "harness/api/options.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench {

/// Writes the archive of these results folders to `out`. Returns warnings of what it lacks.
std::vector<std::string> archive_results(const std::vector<std::string>& folders, const Options& options,
                                         const Catalogue& catalogue);

}  // namespace optbench
