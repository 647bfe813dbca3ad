#pragma once

#include <functional>
#include <span>

#include "optbench/solvers/problem.hpp"

namespace optbench {

/// The solvers' policy on an unbounded f, for a peer that takes the Problem as it is. The result is to be
/// called with each whole point and its value, and throws Stop once f appears unbounded below.
std::function<void(std::span<const double>, double)> unbounded_watch(Problem& problem);

}  // namespace optbench
