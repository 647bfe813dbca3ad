#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "testsets/ampl/writing/linear_parts.hpp"
#include "testsets/model/graph.hpp"

namespace optbench::ampl {

/// Spells the nonlinear parts of functions in the prefix notation of .nl files. What several formulas share
/// becomes a defined variable. Throws std::invalid_argument for an operation that the format lacks.
class ExpressionWriter {
 public:
  /// The last function is the objective.
  ExpressionWriter(const Graph& graph, std::span<const SplitFunction> functions, int variables);

  /// How many defined variables serve both the constraints and the objective, the former, and the latter.
  std::array<int, 3> defined_counts() const;
  void append_definitions(std::string& text) const;
  void append_sum(std::span<const model::Summand> terms, double constant, std::string& text) const;

 private:
  struct Use {
    int count = 0;
    bool by_constraints = false;
    bool by_objective = false;
    bool always = false;  ///< Not only on one side of a branch.
  };

  void find_uses(std::span<const SplitFunction> functions);
  void choose_defined(int variables);
  bool continues_sum(int node) const;
  void append_formula(int root, bool is_definition, std::string& text) const;

  const Graph& graph_;
  std::vector<Use> uses_;
  std::vector<int> number_;  ///< By node: that of its defined variable, or 0.
  std::array<std::vector<int>, 3> defined_;
};

}  // namespace optbench::ampl
