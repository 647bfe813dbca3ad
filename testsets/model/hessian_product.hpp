#pragma once

#include <span>
#include <vector>

#include "testsets/model/adjoints.hpp"
#include "testsets/model/graph.hpp"

namespace optbench::model {

/// Adds to the graph the product of a vector with the Hessian of a weighted sum of functions, and returns its
/// entries. The inputs after the variables are the weights, and then the vector.
std::vector<int> differentiate_twice_along(Graph& graph, std::span<const int> functions, int variables,
                                           ZeroWeights zero_weights);

}  // namespace optbench::model
