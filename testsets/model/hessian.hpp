#pragma once

#include <span>
#include <vector>

#include "optbench/solvers/problem.hpp"
#include "testsets/model/adjoints.hpp"
#include "testsets/model/gradients.hpp"
#include "testsets/model/graph.hpp"

namespace optbench::model {

/// The lower triangle of weight * left * right', where the condition holds.
struct OuterProduct {
  int left = 0;  ///< The number of a vector.
  int right = 0;
  int weight = 0;
  int condition = 0;
};

/// The lower triangle of a Hessian: single entries, sorted by row and column, plus dense products.
struct HessianFormulas {
  Pattern pattern;
  std::vector<int> nodes;
  std::vector<OuterProduct> products;
  SparseRows vectors;
};

/// Adds to the graph the Hessian of a weighted sum of functions. The weights are the inputs after the
/// variables.
HessianFormulas differentiate_twice(Graph& graph, std::span<const int> functions, int variables,
                                    ZeroWeights zero_weights);

}  // namespace optbench::model
