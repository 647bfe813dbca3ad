#pragma once

#include <string>
#include <vector>

#include "harness/api/options.hpp"
#include "harness/pages/drawing.hpp"

namespace optbench {

/// Profiles or convergence plots of results folders and tables. The files of `out` are checked, not written.
Drawing draw_results(const std::vector<std::string>& paths, const Options& options,
                     const Catalogue& catalogue);

/// `solvers` are all that the sources have, so that none changes its style when others are left out. `panels`
/// may get labels too.
FigureOptions read_figure_options(const Options& options, std::vector<std::string> solvers,
                                  std::vector<std::string> panels = {});

/// Throws std::invalid_argument if the file is of no known format, or is one of the sources.
void check_figure_output(const std::string& file, const std::vector<std::string>& sources);

}  // namespace optbench
