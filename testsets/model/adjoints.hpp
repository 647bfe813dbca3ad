#pragma once

#include <vector>

#include "testsets/model/algebra.hpp"
#include "testsets/model/partials.hpp"

namespace optbench::model {

/// The derivative of a function by one of its nodes.
struct Adjoint {
  static constexpr int unreached = -2;

  Term value;
  int condition = unreached;  ///< That the node lies on a side taken. Elsewhere the value is exactly 0.

  bool is_reached() const { return condition != unreached; }
};

/// Whether a function of weight 0 must add exactly 0 even where it is not finite, which costs time.
enum class ZeroWeights { multiply, mask };

/// The adjoint with which a function enters a weighted sum.
inline Adjoint weighted_seed(Graph& graph, int weight, ZeroWeights zero_weights) {
  if (zero_weights == ZeroWeights::multiply) return {{1, weight}, unit};
  return {{1, weight}, graph.make(Operation::is_zero, graph.make(Operation::is_zero, weight))};
}

/// The chain rule along an edge, for a derivative that is exactly 0 where `condition` fails.
inline Term along(Algebra& algebra, Term derivative, int condition, const Edge& edge) {
  const Term product = algebra.product(derivative, edge.partial);
  const bool is_safe = edge.partial.is_constant() && std::isfinite(edge.partial.factor);
  return algebra.masked(is_safe ? edge.condition : algebra.both(condition, edge.condition), product);
}

/// Adds what a user contributes to its operand.
inline void pass_down(Algebra& algebra, const Adjoint& user, const Edge& edge, Adjoint& operand) {
  operand.value = algebra.sum(operand.value, along(algebra, user.value, user.condition, edge));
  if (operand.condition == unit) return;
  const int condition = algebra.both(user.condition, edge.condition);
  operand.condition = operand.is_reached() ? algebra.either(operand.condition, condition) : condition;
}

}  // namespace optbench::model
