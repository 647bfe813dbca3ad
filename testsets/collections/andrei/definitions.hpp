#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "optbench/testsets/model.hpp"
#include "testsets/catalogue/formulas.hpp"

/// N. Andrei, "An unconstrained optimization test functions collection" (2008).
namespace optbench::andrei {

using formulas::sum;
using X = const Variables&;
using Value = const Expr&;

struct Definition {
  std::string_view name;
  /// Repeated up to n, unless `start_of` is given.
  std::vector<double> start;
  Expr (*f)(X x, int n);
  /// Divided by n, where it is known for every n.
  std::optional<double> least;
  int multiple_of = 1;
  double (*start_of)(int i, int n) = nullptr;
  bool is_unbounded = false;
};

/// Over x[1] and x[2], x[3] and x[4], and so on.
inline Expr over_pairs(X x, Expr (*term)(Value, Value)) {
  return sum(1, x.size() / 2, [&](int k) { return term(x[2 * k - 1], x[2 * k]); });
}

/// Over x[1] and x[2], x[2] and x[3], and so on.
inline Expr over_neighbours(X x, Expr (*term)(Value, Value)) {
  return sum(1, x.size() - 1, [&](int i) { return term(x[i], x[i + 1]); });
}

inline Expr over_all(X x, Expr (*term)(Value, int i)) {
  return sum(1, x.size(), [&](int i) { return term(x[i], i); });
}

inline Expr total(X x) {
  return over_all(x, [](Value a, int) { return a; });
}

/// Over x[1] + ... + x[i], from i = first.
inline Expr over_running_sums(X x, int first, const std::function<Expr(Value, int i)>& term) {
  Expr running = sum(1, first - 1, [&](int i) { return x[i]; });
  return sum(first, x.size(), [&](int i) { return term(running += x[i], i); });
}

std::vector<Definition> own_functions();
std::vector<Definition> functions_from_cute();

}  // namespace optbench::andrei
