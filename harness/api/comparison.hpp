#pragma once

#include <string>
#include <vector>

#include "harness/api/options.hpp"
#include "harness/api/regression.hpp"
#include "harness/pages/drawing.hpp"

namespace optbench {

struct PairComparison {
  /// The verdict with its evidence, to read.
  std::string text;
  /// Its figures as one row, with the criterion as the caption.
  Table row;
  std::vector<StatusChange> status_changes;
  std::vector<std::string> status_lines;
  /// Why A is worse than B, in a sentence; empty if it is not.
  std::string regression;
  /// The sorted log ratios, with the notes and warnings of the whole comparison.
  Drawing drawing;
};

/// `names` are A and B, or none where the pair is obvious. The files of `out` are checked, not written.
PairComparison compare_results(const std::vector<std::string>& paths, const std::vector<std::string>& names,
                               const Options& options, const Catalogue& catalogue);

}  // namespace optbench
