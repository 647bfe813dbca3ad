#include "testsets/model/hessian_product.hpp"

#include "testsets/model/adjoints.hpp"
#include "testsets/model/algebra.hpp"
#include "testsets/model/gradients.hpp"
#include "testsets/model/partials.hpp"

namespace optbench::model {
namespace {

/// The forward mode over the reverse one. Each node has an adjoint, a slope along the vector, and the slope
/// of its adjoint, which for a variable is the product's entry. Each edge adds a fixed number of formulas.
class ProductBuilder {
 public:
  ProductBuilder(Graph& graph, std::span<const int> functions)
      : graph_(graph),
        algebra_(graph),
        partials_(graph, functions),
        adjoints_(partials_.size()),
        slopes_(partials_.size()),
        adjoint_slopes_(partials_.size()) {}

  void seed(int function, int weight, ZeroWeights zero_weights) {
    if (graph_.operands(function).empty()) return;
    pass_down(algebra_, weighted_seed(graph_, weight, zero_weights), {function, {1}}, adjoints_[function]);
  }

  std::vector<int> build(int variables, int first_of_vector) {
    find_adjoints();
    find_slopes(first_of_vector);
    for (int k = 0; k < edges_.size(); ++k) pass_slope_down(reached_[k], edges_[k]);
    std::vector<int> product(variables, graph_.constant(0));
    for (int node = 0; node < partials_.size(); ++node) {
      if (graph_.is_input(node) && !adjoint_slopes_[node].is_zero())
        product[graph_.place(node)] = algebra_.node(adjoint_slopes_[node]);
    }
    return product;
  }

 private:
  void find_adjoints() {
    for (int node = partials_.size() - 1; node >= 0; --node) {
      if (!adjoints_[node].is_reached()) continue;
      for (const Edge& edge : partials_.first(node)) {
        edges_.terms.push_back(edge);
        if (!graph_.is_input(edge.operand))
          pass_down(algebra_, adjoints_[node], edge, adjoints_[edge.operand]);
      }
      edges_.close();
      reached_.push_back(node);
    }
  }

  void find_slopes(int first_of_vector) {
    for (int node = 0; node < partials_.size(); ++node) {
      if (graph_.is_input(node) && partials_.is_needed(node))
        slopes_[node] = {1, graph_.input(first_of_vector + graph_.place(node))};
    }
    for (int k = edges_.size() - 1; k >= 0; --k) {
      Term& slope = slopes_[reached_[k]];
      for (const Edge& edge : edges_[k])
        slope = algebra_.sum(slope, along(algebra_, slopes_[edge.operand], unit, edge));
    }
  }

  void pass_slope_down(int node, std::span<const Edge> edges) {
    const Adjoint adjoint = adjoints_[node];
    const auto add = [&](int operand, Term derivative, const Edge& edge) {
      adjoint_slopes_[operand] =
          algebra_.sum(adjoint_slopes_[operand], along(algebra_, derivative, adjoint.condition, edge));
    };
    for (const Edge& edge : edges) add(edge.operand, adjoint_slopes_[node], edge);
    const auto [a, b, second] = partials_.second(node);
    const auto bend = [&](int operand, Term partial, int other) {
      if (!partial.is_zero())
        add(operand, adjoint.value, {operand, algebra_.product(partial, slopes_[other])});
    };
    bend(a, second[0], a);
    bend(a, second[1], b);
    bend(b, second[1], a);
    bend(b, second[2], b);
  }

  Graph& graph_;
  Algebra algebra_;
  Partials partials_;
  std::vector<Adjoint> adjoints_;
  std::vector<Term> slopes_;
  std::vector<Term> adjoint_slopes_;
  std::vector<int> reached_;  ///< Users before their operands.
  Combinations edges_;        ///< Of each of those.
};

}  // namespace

std::vector<int> differentiate_twice_along(Graph& graph, std::span<const int> functions, int variables,
                                           ZeroWeights zero_weights) {
  const int count = static_cast<int>(functions.size());
  ProductBuilder builder(graph, functions);
  for (int i = 0; i < count; ++i) builder.seed(functions[i], graph.input(variables + i), zero_weights);
  return builder.build(variables, variables + count);
}

}  // namespace optbench::model
