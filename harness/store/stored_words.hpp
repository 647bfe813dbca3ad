#pragma once

#include <string>
#include <string_view>

#include "optbench/solvers/problem.hpp"

// Words that runs store and the analysis reads.

namespace optbench {

/// "none", "bounds", "equalities" or "general": the most general constraints that the problem has.
inline std::string_view constraint_kind(const Shape& shape) {
  if (shape.m() == 0) return shape.has_bounds() ? "bounds" : "none";
  return shape.equalities() == shape.m() ? "equalities" : "general";
}

/// Takes one of a campaign's features.
inline bool moves_bounds(const std::string& feature) {
  return feature == "no-bounds" || feature.starts_with("box");
}

/// Whether, under this one of a campaign's features, a solver is told other values than the true ones.
inline bool distorts_values(const std::string& feature) {
  return feature.starts_with("noisy") || feature.starts_with("wild3") || feature.starts_with("truncated") ||
         feature.starts_with("random-nan");
}

}  // namespace optbench
