#pragma once

#include <string>
#include <vector>

namespace optbench {

/// Replaces each name such as `mine:h=1|2:r=3|4` by its combinations; the last setting varies fastest.
/// Throws std::invalid_argument for an empty alternative or a huge grid.
std::vector<std::string> expand_grids(const std::vector<std::string>& names);

}  // namespace optbench
