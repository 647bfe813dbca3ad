#pragma once

#include <optional>
#include <string>
#include <vector>

#include "profiles/figures/figure.hpp"

namespace optbench {

/// The runs on one problem.
struct Descents {
  struct Run {
    int solver = 0;
    /// The cost so far, and the positive gap to the target that holds from there.
    std::vector<figures::Point> steps;
    /// The edges of a band round it, if it has one. The upper may be infinite.
    std::vector<figures::Point> lower = {};
    std::vector<figures::Point> upper = {};
  };

  figures::Text heading;
  std::optional<double> tolerance;
  std::vector<Run> runs;
};

/// A panel a problem, with the gap on a logarithmic axis.
figures::Figure convergence_figure(const std::vector<Descents>& problems,
                                   const std::vector<std::string>& solvers, const std::string& cost_label,
                                   const figures::Text& gap_label, const FigureOptions& options);

}  // namespace optbench
