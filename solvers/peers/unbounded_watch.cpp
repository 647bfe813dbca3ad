#include "solvers/peers/unbounded_watch.hpp"

#include <memory>

#include "solvers/core/unbounded.hpp"

namespace optbench {

std::function<void(std::span<const double>, double)> unbounded_watch(Problem& problem) {
  struct Watch {
    explicit Watch(Problem& watched) : oracle(watched, options) {}

    CommonOptions options;
    Oracle oracle;
    UnboundedPolicy policy{oracle};
    Vector free = Vector(oracle.n());
  };
  return [watch = std::make_shared<Watch>(problem)](std::span<const double> x, double f) {
    const Shape& shape = watch->oracle.full_shape();
    // The policy is asked only about points that are known to be feasible.
    if (shape.m() > 0 || largest_violation(x, shape.lower, shape.upper) > 0) return;
    for (int i = 0, place = 0; i < shape.n(); ++i) {
      if (shape.lower[i] < shape.upper[i]) watch->free[place++] = x[i];
    }
    watch->policy.check(watch->free, f);
  };
}

}  // namespace optbench
