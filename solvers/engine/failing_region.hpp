#pragma once

#include <deque>
#include <vector>

#include "solvers/engine/evaluator.hpp"
#include "solvers/engine/frame.hpp"

namespace optbench::engine {

/// The half-space normal'u <= offset in a frame's coordinates. The normal has length 1.
struct Edge {
  Vector normal;
  double offset = 0;
  double margin = 0;  ///< From the plane to the nearest samples on both sides.
};

/// Half-spaces that hold every good sample near the frame's origin, and together leave out the failed ones.
/// Each is the plane of widest margin for as many failures as one plane can cut off, so a corner gets
/// several. A failure in the midst of good samples is taken for a scattered one, and ignored.
std::vector<Edge> learn_edges(const std::deque<Sample>& samples, const Frame& frame);

}  // namespace optbench::engine
