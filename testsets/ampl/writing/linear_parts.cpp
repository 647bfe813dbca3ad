#include "testsets/ampl/writing/linear_parts.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace optbench::ampl {
namespace {

using model::Operation;

/// Hands a linear node's weight on to its operands, and says whether it is one.
bool spread_weight(const Graph& graph, int node, double weight, std::map<int, double>& weights) {
  const auto& [operation, operands] = graph[node];
  const int a = operands[0], b = operands[1];
  if (operation == Operation::negate) {
    weights[a] -= weight;
  } else if (operation == Operation::add || operation == Operation::subtract) {
    weights[a] += weight;
    weights[b] += operation == Operation::add ? weight : -weight;
  } else if (operation == Operation::multiply && graph.is_constant(a) &&
             std::isfinite(weight * graph.value(a))) {
    weights[b] += weight * graph.value(a);
  } else if (operation == Operation::divide && graph.is_constant(b) &&
             std::isfinite(weight / graph.value(b))) {
    weights[a] += weight / graph.value(b);
  } else {
    return false;
  }
  return true;
}

/// `seen` holds, by node, the last `mark` under which it was reached.
SplitFunction split_function(const Graph& graph, int function, int mark, std::vector<int>& seen) {
  SplitFunction parts;
  std::map<int, double> weights = {{function, 1}}, coefficients;
  std::vector<int> waiting;
  while (!weights.empty()) {
    // Users come after their operands, so the last node has all its weight.
    const auto [node, weight] = *weights.rbegin();
    weights.erase(node);
    if (graph.is_constant(node)) {
      parts.constant += weight * graph.value(node);
    } else if (graph.is_input(node)) {
      coefficients[graph.place(node)] = weight;
    } else if (!spread_weight(graph, node, weight, weights)) {
      parts.nonlinear.push_back({node, weight});
      waiting.push_back(node);
    }
  }
  std::ranges::reverse(parts.nonlinear);
  while (!waiting.empty()) {
    const int node = waiting.back();
    waiting.pop_back();
    if (seen[node] == mark) continue;
    seen[node] = mark;
    if (graph.is_input(node)) {
      coefficients.try_emplace(graph.place(node), 0);
      parts.nonlinear_variables = std::max(parts.nonlinear_variables, graph.place(node) + 1);
    }
    for (const int operand : graph.operands(node)) waiting.push_back(operand);
  }
  for (const auto& [variable, value] : coefficients) parts.linear.push_back({variable, value});
  return parts;
}

}  // namespace

std::vector<SplitFunction> split_functions(const Graph& graph, std::span<const int> functions) {
  std::vector<int> seen(graph.size(), -1);
  std::vector<SplitFunction> all;
  all.reserve(functions.size());
  for (int i = 0; i < functions.size(); ++i) all.push_back(split_function(graph, functions[i], i, seen));
  return all;
}

}  // namespace optbench::ampl
