#include "solvers/feasibility/restoration.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "solvers/feasibility/projection.hpp"

namespace optbench::feasibility {
namespace {

constexpr double rounding_step = 1e-8;  // Rounding: a step this short leaves only rounding errors.
// Tuning.
constexpr int most_halvings = 6;
constexpr double least_progress = 0.1;
constexpr double first_damping = 0.1;
constexpr double least_damping = 1e-9;
constexpr double largest_damping = 1e6;
constexpr double damping_increase = 4;
constexpr double damping_decrease = 3;
constexpr double slow_progress = 1e-4;
constexpr int most_slow_steps = 5;
constexpr double largest_distance_weight = 1e3;
constexpr double first_perturbation = 0.01;
constexpr double largest_perturbation = 10;

/// Weights that turn violations into distances, so that the constraints' own scales play no part.
Vector distance_weights(const FeasibleSet& set, const Matrix& jacobian) {
  const Vector lengths = jacobian.rowwise().norm();
  return (lengths.array() > 0).select(lengths.cwiseInverse(), set.weights());
}

double weighted_violation(const FeasibleSet& set, const Point& point, const Vector& weights) {
  return point.h < infinity ? set.violations(point).cwiseProduct(weights).norm() : infinity;
}

std::optional<Point> least_norm_step(const FeasibleSet& set, const Point& point) {
  const Matrix jacobian = set.jacobian(point);
  const Vector weights = distance_weights(set, jacobian);
  const double before = weighted_violation(set, point, weights);
  const Projection step =
      project(Vector::Zero(set.n()), Polyhedron(jacobian, set.slack(point), set.step_bounds(point.x)));
  for (int halvings = 0; halvings < most_halvings; ++halvings) {
    const double fraction = std::ldexp(1.0, -halvings);
    Point next = set.after(point, fraction * step.point);
    if (weighted_violation(set, next, weights) < (1 - least_progress * fraction) * before) return next;
    // Rounding errors in one row can hide the progress of a much steeper one.
    if (next.h < least_progress * point.h && sup_norm(step.point) < rounding_step) return next;
  }
  return std::nullopt;
}

/// Minimises |weights .* (linearised violations)|² + |damping * d|² within the bounds. With the violations as
/// further variables that is a projection, onto a polyhedron that is never empty.
Vector damped_step(const FeasibleSet& set, const Point& point, const Matrix& jacobian, const Vector& weights,
                   double damping) {
  const int n = set.n();
  const int m = set.m();
  Matrix rows = Matrix::Zero(m, n + m);
  rows.leftCols(n) = jacobian / damping;
  rows.rightCols(m).diagonal() = weights.cwiseInverse();
  const Box room = set.step_bounds(point.x);
  Box bounds{Vector::Constant(n + m, -infinity), Vector::Constant(n + m, infinity)};
  bounds.lower.head(n) = damping * room.lower;
  bounds.upper.head(n) = damping * room.upper;
  return project(Vector::Zero(n + m), Polyhedron(rows, set.slack(point), bounds)).point.head(n) / damping;
}

Point restore_from(const FeasibleSet& set, Point point, double target) {
  constexpr int max_steps = 100;
  point = restore_locally(set, std::move(point), target, max_steps);
  if (point.h <= target || point.h == infinity) return point;
  return restore_locally(set, reduce_violations(set, std::move(point), {}, target, 2 * max_steps), target,
                         max_steps);
}

}  // namespace

Point reduce_violations(const FeasibleSet& set, Point point, Vector weights, double target, int max_trials) {
  Matrix jacobian = set.jacobian(point);
  if (weights.size() == 0)
    weights = distance_weights(set, jacobian).cwiseMin(largest_distance_weight * set.weights());
  double current = weighted_violation(set, point, weights);
  double damping = first_damping;
  int slow_steps = 0;
  for (int trial = 0;
       trial < max_trials && point.h > target && damping < largest_damping && slow_steps < most_slow_steps;
       ++trial) {
    Point next = set.after(point, damped_step(set, point, jacobian, weights, damping));
    const double reached = weighted_violation(set, next, weights);
    if (!(reached < current)) {
      damping *= damping_increase;
      continue;
    }
    slow_steps = reached > (1 - slow_progress) * current ? slow_steps + 1 : 0;
    damping = std::max(damping / damping_decrease, least_damping);
    current = reached;
    point = std::move(next);
    jacobian = set.jacobian(point);
  }
  return point;
}

Point restore_locally(const FeasibleSet& set, Point point, double target, int max_steps) {
  for (int step = 0; step < max_steps && point.h > target && point.h < infinity; ++step) {
    std::optional<Point> next = least_norm_step(set, point);
    if (!next) break;
    point = std::move(*next);
  }
  return point;
}

Point Restoration::perturbed(const Point& point, int attempt) {
  const double size = std::min(std::ldexp(first_perturbation, attempt - 1), largest_perturbation);
  const Box room = set_.step_bounds(point.x);
  Vector step(set_.n());
  for (int i = 0; i < set_.n(); ++i) {
    const double reach = size * std::max(1.0, std::abs(point.x[i]) / set_.scale()[i]);
    const double low = std::max(room.lower[i], -reach);
    const double high = std::min(room.upper[i], reach);
    // The standard distributions differ between libraries; the engine's bits do not.
    step[i] = low + (high - low) * std::ldexp(static_cast<double>(random_() >> 11), -53);
  }
  return set_.after(point, step);
}

Point Restoration::restore(const Point& start, double target, double enough) {
  Point best = start;
  for (int restart = 0; restart <= max_restarts_ && best.h > enough; ++restart) {
    Point found = restore_from(set_, restart == 0 ? start : perturbed(start, restart), target);
    if (found.h < best.h) best = std::move(found);
  }
  return best;
}

}  // namespace optbench::feasibility
