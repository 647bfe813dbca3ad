#pragma once

#include <string>
#include <vector>

#include "harness/api/options.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench {

struct Ranks {
  StreamedTable solvers;  ///< With the criterion in its caption.
  StreamedTable pairs;    ///< With Friedman's test in its caption.
  double friedman_p = 1;
  std::vector<std::string> notes, warnings;
};

Ranks rank_results(const std::vector<std::string>& paths, const Options& options, const Catalogue& catalogue);

/// JSON is one object. CSV has room for one table, which is that of the solvers.
std::string ranks_text(const Ranks& ranks, TableFormat format);

}  // namespace optbench
