#pragma once

#include <string>
#include <vector>

#include "harness/api/options.hpp"
#include "harness/store/request.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench {

/// Those of `--resize`.
std::vector<int> read_sizes(const Options& options);

/// The ids of the selected problems at each of the sizes, with a note on those that are left out. Without
/// sizes, the selectors as they are.
std::vector<std::string> at_sizes(const Catalogue& catalogue, const std::vector<std::string>& selectors,
                                  const SifNames& sif, const Selection& selection,
                                  const std::vector<int>& sizes);

}  // namespace optbench
