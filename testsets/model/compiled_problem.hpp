#pragma once

#include <memory>
#include <string>
#include <vector>

#include "optbench/solvers/problem.hpp"
#include "testsets/model/graph.hpp"

namespace optbench::model {

/// A finished model. Its functions are nodes of the graph, whose inputs are the variables.
struct Definition {
  Graph graph;
  Shape shape;
  int objective = 0;
  std::vector<int> residuals;
  std::vector<int> constraints;
  std::vector<std::string> variable_names;  ///< These two may be empty.
  std::vector<std::string> constraint_names;
};

std::unique_ptr<Problem> make_problem(Definition definition);
/// Null for a problem that was not made so.
const Definition* definition_of(const Problem& problem);

}  // namespace optbench::model
