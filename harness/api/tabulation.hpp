#pragma once

#include <memory>
#include <string>
#include <vector>

#include "harness/api/options.hpp"
#include "harness/store/run_source.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench {

struct Tabulation {
  /// The rows of the runs and the history are read from here as they are visited.
  std::shared_ptr<const RunSource> source;
  /// Its caption says how the runs were judged.
  StreamedTable table;
  std::vector<std::string> warnings;
};

/// The table `what` of some results folders, laid out for the options' format.
Tabulation tabulate_results(const std::vector<std::string>& folders, const std::string& what,
                            const Options& options, const Catalogue& catalogue);

}  // namespace optbench
