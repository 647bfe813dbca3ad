#include "testsets/model/hessian.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "testsets/model/adjoints.hpp"
#include "testsets/model/algebra.hpp"
#include "testsets/model/partials.hpp"

namespace optbench::model {
namespace {

/// One sweep back through the graph that carries, beside the adjoints, the second derivatives by pairs of
/// nodes. Eliminating a node moves its pairs to its operands, until only pairs of variables are left.
/// Where that would multiply the pairs, they are set aside as outer products of gradients.
class HessianBuilder {
 public:
  HessianBuilder(Graph& graph, std::span<const int> functions, int variables)
      : graph_(graph),
        algebra_(graph),
        variables_(variables),
        partials_(graph, functions),
        adjoints_(partials_.size()),
        last_link_(partials_.size(), no_link),
        breadth_(partials_.size()) {
    for (int node = 0; node < partials_.size(); ++node) {
      breadth_[node] = graph.is_input(node) ? 1 : 0;
      for (const int operand : graph.operands(node))
        breadth_[node] = std::min(variables, breadth_[node] + breadth_[operand]);
    }
  }

  void seed(int function, int weight, ZeroWeights zero_weights) {
    if (graph_.operands(function).empty()) return;
    pass_down(algebra_, weighted_seed(graph_, weight, zero_weights), {function, {1}}, adjoints_[function]);
  }

  /// Leaves the products' vectors to be found as the gradients of `factors`.
  HessianFormulas build(Combinations& factors) {
    for (int node = partials_.size() - 1; node >= 0; --node) {
      if (adjoints_[node].is_reached()) eliminate(node);
    }
    HessianFormulas hessian;
    for (int node = 0; node < partials_.size(); ++node) {
      if (!graph_.is_input(node)) continue;
      for (const Pair& pair : take_pairs(node)) {
        hessian.pattern.push_back({graph_.place(node), graph_.place(pair.other)});
        hessian.nodes.push_back(algebra_.node(pair.value));
      }
    }
    // Only now is it known where each node counts.
    for (Edge& term : factors_.terms)
      term.condition = graph_.is_input(term.operand) ? unit : adjoints_[term.operand].condition;
    hessian.products = std::move(products_);
    factors = std::move(factors_);
    return hessian;
  }

 private:
  static constexpr int no_link = -1;

  struct Pair {
    int other = 0;
    int link = no_link;
    Term value;
  };

  /// Adds to one entry of the symmetric matrix, filed under the node that is eliminated first.
  void add(int a, int b, Term value) {
    if (value.is_zero()) return;
    if (graph_.is_input(a) == graph_.is_input(b) ? a < b : graph_.is_input(a)) std::swap(a, b);
    int link = free_link_;
    if (link == no_link) {
      link = static_cast<int>(links_.size());
      links_.emplace_back();
    } else {
      free_link_ = links_[link].link;
    }
    links_[link] = {b, std::exchange(last_link_[a], link), value};
  }

  /// Adds to an entry and its mirror image, which may be the same one.
  void add_mirrored(int a, int b, Term value) { add(a, b, a == b ? algebra_.product({2}, value) : value); }

  /// Removes a node's pairs, and returns them with one sum for each other node.
  const std::vector<Pair>& take_pairs(int node) {
    pairs_.clear();
    for (int link = std::exchange(last_link_[node], no_link); link != no_link;) {
      pairs_.push_back({links_[link].other, static_cast<int>(pairs_.size()), links_[link].value});
      const int next = std::exchange(links_[link].link, free_link_);
      free_link_ = std::exchange(link, next);
    }
    std::sort(pairs_.begin(), pairs_.end(), [](const Pair& a, const Pair& b) {
      return std::pair(a.other, a.link) < std::pair(b.other, b.link);
    });
    std::size_t count = 0;
    for (const Pair& pair : pairs_) {
      if (count > 0 && pairs_[count - 1].other == pair.other) {
        pairs_[count - 1].value = algebra_.sum(pairs_[count - 1].value, pair.value);
      } else {
        pairs_[count++] = pair;
      }
    }
    pairs_.resize(count);
    std::erase_if(pairs_, [](const Pair& pair) { return pair.value.is_zero(); });
    return pairs_;
  }

  /// Yes for a long sum, unless its gradient may be far longer still: its operands are then shared, and pairs
  /// of them merge. Yes too for a crowd of pairs in few variables.
  bool prefers_products(int node, std::ptrdiff_t edges, const std::vector<Pair>& pairs) const {
    constexpr int long_sum = 8;
    constexpr int crowd = 32;
    constexpr int entries_worth_a_pair = 8;
    if (edges >= long_sum && breadth_[node] <= edges * edges) return true;
    std::int64_t inner = 0;
    std::int64_t columns = 0;
    for (const Pair& pair : pairs) {
      inner += graph_.is_input(pair.other) ? 0 : 1;
      columns = std::min<std::int64_t>(variables_, columns + breadth_[pair.other]);
    }
    return inner >= crowd && breadth_[node] * columns <= entries_worth_a_pair * inner;
  }

  /// All of a node's pairs with others make one product with a weighted sum of gradients, and its mirror
  /// image.
  void set_aside(int node, const std::vector<Pair>& pairs) {
    const int condition = algebra_.node({1, adjoints_[node].condition});
    factors_.terms.push_back({node, {1}});
    const int own = factors_.close();
    for (const Pair& pair : pairs) {
      if (pair.other == node) {
        products_.push_back({own, own, algebra_.node(pair.value), condition});
      } else {
        factors_.terms.push_back({pair.other, pair.value});
      }
    }
    if (factors_.terms.size() == factors_.starts.back()) return;
    const int others = factors_.close();
    products_.push_back({own, others, graph_.constant(1), condition});
    products_.push_back({others, own, graph_.constant(1), condition});
  }

  void push_pairs(int node, const std::vector<Pair>& pairs, std::span<const Edge> edges) {
    const int condition = adjoints_[node].condition;
    for (const Pair& pair : pairs) {
      if (pair.other == node) {
        push_diagonal(pair.value, condition, edges);
        continue;
      }
      for (const Edge& edge : edges)
        add_mirrored(edge.operand, pair.other, along(algebra_, pair.value, condition, edge));
    }
  }

  void eliminate(int node) {
    const Adjoint adjoint = adjoints_[node];
    const std::span<const Edge> edges = partials_.first(node);
    const std::vector<Pair>& pairs = take_pairs(node);
    if (!pairs.empty() && prefers_products(node, std::ssize(edges), pairs)) {
      set_aside(node, pairs);
    } else {
      push_pairs(node, pairs, edges);
    }
    add_curvature(node, adjoint);
    for (const Edge& edge : edges) {
      if (!graph_.is_input(edge.operand)) pass_down(algebra_, adjoint, edge, adjoints_[edge.operand]);
    }
  }

  void push_diagonal(Term value, int condition, std::span<const Edge> edges) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const Term once = along(algebra_, value, condition, edges[i]);
      add(edges[i].operand, edges[i].operand, along(algebra_, once, condition, edges[i]));
      if (edges[i].condition != unit) continue;  // The sides of a branch are never both taken.
      for (std::size_t j = 0; j < i; ++j) {
        add_mirrored(edges[i].operand, edges[j].operand, along(algebra_, once, condition, edges[j]));
      }
    }
  }

  void add_curvature(int node, const Adjoint& adjoint) {
    const auto [a, b, second] = partials_.second(node);
    const auto weighted = [&](Term partial) {
      return along(algebra_, adjoint.value, adjoint.condition, {0, partial});
    };
    add(a, a, weighted(second[0]));
    add_mirrored(a, b, weighted(second[1]));
    add(b, b, weighted(second[2]));
  }

  Graph& graph_;
  Algebra algebra_;
  int variables_;
  Partials partials_;
  std::vector<Adjoint> adjoints_;
  std::vector<int> last_link_;  ///< By node: the head of its list in `links_`.
  std::vector<Pair> links_;
  int free_link_ = no_link;
  std::vector<int> breadth_;  ///< By node: at least the number of its variables.
  std::vector<OuterProduct> products_;
  Combinations factors_;
  std::vector<Pair> pairs_;
};

}  // namespace

HessianFormulas differentiate_twice(Graph& graph, std::span<const int> functions, int variables,
                                    ZeroWeights zero_weights) {
  Combinations factors;
  HessianFormulas hessian;
  {
    HessianBuilder builder(graph, functions, variables);
    for (int i = 0; i < functions.size(); ++i)
      builder.seed(functions[i], graph.input(variables + i), zero_weights);
    hessian = builder.build(factors);
  }
  hessian.vectors = differentiate(graph, factors);
  return hessian;
}

}  // namespace optbench::model
