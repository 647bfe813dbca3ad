#pragma once

#include <vector>

#include "testsets/model/graph.hpp"
#include "testsets/model/schedule.hpp"

namespace optbench::ampl {

/// A function as the .nl format has it: a constant, a linear part, and a sum of nonlinear terms.
struct SplitFunction {
  struct Coefficient {
    int variable = 0;
    double value = 0;
  };

  double constant = 0;
  /// In order, for each variable that the function depends on in any way.
  std::vector<Coefficient> linear;
  std::vector<model::Summand> nonlinear;
  int nonlinear_variables = 0;  ///< One past the last of them.
};

std::vector<SplitFunction> split_functions(const Graph& graph, std::span<const int> functions);

}  // namespace optbench::ampl
