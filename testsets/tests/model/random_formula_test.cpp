#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <random>
#include <utility>
#include <vector>

#include "optbench/testsets/model.hpp"
#include "testsets/model/gradients.hpp"
#include "testsets/model/hessian.hpp"
#include "testsets/model/program.hpp"
#include "testsets/tests/model/dense.hpp"

namespace optbench::model_tests {
namespace {

/// Draws formulas that stay of moderate size, and are smooth except where a variable crosses 0.
class RandomFormulas {
 public:
  explicit RandomFormulas(unsigned seed) : random_(seed) {}

  int below(int limit) { return static_cast<int>(random_() % limit); }
  /// Between 0.1 and 1.1 in size.
  double number() { return (below(2) == 0 ? 1 : -1) * (0.1 + below(1000) / 1000.0); }

  Vector numbers(int count) {
    Vector values(count);
    for (double& value : values) value = number();
    return values;
  }

  /// Each formula draws on the variables and on earlier formulas, so that many parts are shared.
  Expr grow(std::vector<Expr> pool, int steps) {
    const std::size_t variables = pool.size();
    for (int i = 0; i < steps; ++i) pool.push_back(combine(pool, pool[below(static_cast<int>(variables))]));
    return pool.back();
  }

  /// Like elements on shifted variables, which run in batches, and then functions of their sums.
  std::vector<Expr> functions(const Variables& x) {
    std::vector<Expr> elements;
    for (int kinds = 1 + below(3); kinds > 0; --kinds) {
      const unsigned kind = random_();
      const int stride = below(3);
      for (int i = below(40); i >= 0; --i) {
        const std::vector<Expr> own = {x[1 + i % x.size()], x[1 + (stride * i + 1) % x.size()],
                                       number() * x[1]};
        elements.push_back(RandomFormulas(kind).grow(own, 6));
      }
    }
    std::vector<Expr> pool(x.begin(), x.end());
    pool.insert(pool.end(), elements.begin(), elements.end());
    for (int i = 0; i < 12; ++i) pool.push_back(combine(pool, x[1 + below(x.size())]));
    std::vector<Expr> all{square(long_sum(elements)) + pool.back()};
    for (int i = below(12); i > 0; --i)
      all.push_back(i % 2 == 0 ? long_sum(pool) : pick(pool) * long_sum(pool));
    return all;
  }

 private:
  const Expr& pick(const std::vector<Expr>& pool) {
    const int size = static_cast<int>(pool.size());
    return pool[size - 1 - below(below(2) == 0 ? size : std::min(size, 3))];
  }

  Expr long_sum(const std::vector<Expr>& pool) {
    const int length = 3 + 4 * below(4);
    const bool weighted = below(2) == 0;
    Expr sum;
    for (int i = 0; i < length; ++i) {
      const double weight = weighted ? number() : 1;
      sum = weighted && i % 3 == 0 ? sum - weight * pick(pool) : sum + pick(pool) * weight;
    }
    return sum / length;
  }

  Expr combine(const std::vector<Expr>& pool, const Expr& variable) {
    const Expr a = pick(pool);
    const Expr b = pick(pool);
    const Expr positive = 1.5 + cos(b);
    // clang-format off
    switch (below(18)) {
      case 0: return (a + b) / 2;
      case 1: return a - number() * b;
      case 2: return a * tanh(b);
      case 3: return a / positive;
      case 4: return -square(sin(a));
      case 5: return cube(atan(a)) / 2;
      case 6: return pow(positive, sin(a));
      case 7: return pow(-positive, below(9) - 3) / 20;
      case 8: return log(positive) + log10(positive) * exp(-square(a));
      case 9: return sqrt(positive) * (number() * positive) - erfc(a) * sqrt(positive);
      case 10: return atan2(a, positive);
      case 11: return asin(sin(a) / 2) * acos(cos(b) / 2);
      case 12: return tan(sin(a)) + sinh(cos(b)) / cosh(cos(a));
      case 13: return where(variable > 0, sqrt(variable) * a, log(-variable) * sin(b));
      case 14: return abs(variable) * a + max(variable, 0) * min(variable, -variable);
      case 15: return where(variable <= 0, a, b);
      case 16: return sin(long_sum(pool));
      default: return long_sum(pool);
    }
    // clang-format on
  }

  std::mt19937 random_;
};

Vector one_by_one(const Graph& graph, const Vector& inputs) {
  Vector values(graph.size());
  for (int node = 0; node < graph.size(); ++node) {
    const auto& [operation, from] = graph[node];
    if (graph.is_constant(node)) {
      values[node] = graph.value(node);
    } else if (graph.is_input(node)) {
      values[node] = inputs[graph.place(node)];
    } else {
      values[node] = compute(operation, values[from[0]], values[from[1]], values[from[2]]);
    }
  }
  return values;
}

unsigned any_seed() {
  return *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<unsigned>()));
}

RC_GTEST_PROP(RandomFormulas, DerivativesAgreeWithDifferences, ()) {
  RandomFormulas random(any_seed());
  const Vector x = random.numbers(1 + random.below(24));
  Model model;
  const std::vector<Expr> functions = random.functions(model.variables(x));
  model.minimize(functions[0]);
  for (std::size_t i = 1; i < functions.size(); ++i) model.subject_to(functions[i] == 0);
  const auto problem = std::move(model).compile();
  RC_ASSERT(derivative_error(*problem, x, 0.7, random.numbers(problem->shape().m())) < 1e-6);
}

RC_GTEST_PROP(RandomFormulas, ProductsAgreeWithTheMatrix, ()) {
  RandomFormulas random(any_seed());
  const Vector x = random.numbers(1 + random.below(24));
  Model model;
  const std::vector<Expr> functions = random.functions(model.variables(x));
  const bool spoiled = random.below(2) == 0;
  model.minimize(spoiled ? sqrt(-1 - square(functions[0] + functions.back())) : functions[0]);
  for (const Expr& function : functions) model.subject_to(function == 0);
  const auto problem = std::move(model).compile();
  const Vector multipliers = random.numbers(problem->shape().m());
  const Vector v = random.numbers(problem->shape().n());
  RC_ASSERT(product_error(*problem, x, spoiled ? 0 : 0.7, multipliers, v) < 1e-11);
}

RC_GTEST_PROP(RandomFormulas, AFunctionOfWeightZeroMightAsWellBeAbsent, ()) {
  const unsigned seed = any_seed();
  std::vector<Matrix> hessians;
  for (const bool spoiled : {false, true}) {
    RandomFormulas random(seed);
    const Vector x = random.numbers(1 + random.below(24));
    Model model;
    const std::vector<Expr> functions = random.functions(model.variables(x));
    for (const Expr& function : functions) model.subject_to(function == 0);
    if (spoiled) model.minimize(sqrt(-1 - square(functions[0] + functions.back())));
    const auto problem = std::move(model).compile();
    hessians.push_back(hessian_at(*problem, x, 0, random.numbers(problem->shape().m())));
  }
  for (std::size_t i = 0; i < hessians[0].size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      RC_ASSERT(std::abs(hessians[0][i][j] - hessians[1][i][j]) <= 1e-9 * (1 + std::abs(hessians[0][i][j])));
    }
  }
}

RC_GTEST_PROP(RandomFormulas, BatchesGiveTheSameBitsAsOneOperationAtATime, ()) {
  RandomFormulas random(any_seed());
  Model model;
  const Variables x = model.variables(Vector(1 + random.below(50)));
  Graph& graph = *Graph::owner(x[1]);
  std::vector<int> functions;
  for (const Expr& function : random.functions(x)) functions.push_back(graph.node_of(function));
  const int inputs = x.size() + static_cast<int>(functions.size());
  const std::vector<int> first = model::differentiate(graph, functions).nodes;
  const std::vector<int> second =
      differentiate_twice(graph, functions, x.size(), model::ZeroWeights::mask).nodes;
  for (const std::vector<int>& outputs : {functions, first, second}) {
    model::Program program(graph, outputs, inputs);
    for (int repeat = 0; repeat < 2; ++repeat) {
      const Vector point = random.numbers(inputs);
      std::copy(point.begin(), point.end(), program.inputs());
      Vector batched(outputs.size());
      program.run(batched.data());
      const Vector values = one_by_one(graph, point);
      Vector expected;
      for (const int output : outputs) expected.push_back(values[output]);
      RC_ASSERT(batched == expected);
    }
  }
}

}  // namespace
}  // namespace optbench::model_tests
