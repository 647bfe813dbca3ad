#pragma once

#include <random>

#include "solvers/feasibility/feasible_set.hpp"

namespace optbench::feasibility {

/// Takes up to `max_steps` least-norm steps onto the linearised constraints, with backtracking, and stops
/// once h <= target. From near the feasible set, it ends near the closest feasible point.
Point restore_locally(const FeasibleSet& set, Point point, double target, int max_steps);

/// Levenberg and Marquardt's method on the weighted violations. It also stops once h <= target. Empty
/// weights stand for those that make the violations distances.
Point reduce_violations(const FeasibleSet& set, Point point, Vector weights, double target, int max_trials);

/// Looks for a point with h <= target near a given one, and returns the least violated that it finds.
///
/// Least-norm steps come first. Where the linearisation is inconsistent or misleads, damped least squares on
/// the violations takes over; where that ends at a stationary point, both start again from ever larger
/// perturbations, which are the same in every run.
class Restoration {
 public:
  Restoration(const FeasibleSet& set, int max_restarts) : set_(set), max_restarts_(max_restarts) {}

  Point restore(const Point& start, double target) { return restore(start, target, target); }
  /// The same, but h <= `enough` needs no restart.
  Point restore(const Point& start, double target, double enough);
  /// A random point within the bounds. Attempt 1 moves each variable by up to 1% of max(scale, |x|), and each
  /// further one twice as far, up to a limit.
  Point perturbed(const Point& point, int attempt);

 private:
  const FeasibleSet& set_;
  int max_restarts_;
  std::mt19937_64 random_;
};

}  // namespace optbench::feasibility
