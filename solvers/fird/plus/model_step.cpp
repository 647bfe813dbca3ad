#include "solvers/fird/plus/model_step.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/invariant.hpp"

namespace optbench::fird_family {
namespace {

// Rounding: differences of an exact Jacobian, and of one that itself comes from differences.
constexpr double exact_difference = 1e-7;
constexpr double rough_difference = 1e-4;
constexpr double least_reach = 1e-9;
// Tuning.
constexpr double recent_distance = 0.01;
constexpr double recent_multiplier_change = 0.05;
constexpr double worthwhile_share = 1e-4;
constexpr double accepted_ratio = 0.05;
constexpr double expanding_ratio = 0.5;
constexpr double tolerated_overshoot = 1.5;
constexpr double reach_cut = 0.3;
/// From this many variables on, one good quadratic program makes a step: more would double the solver's time,
/// and gain less than the model's error.
constexpr int costly_size = 50;

/// The Hessian of multipliers' c.
Matrix constraint_curvature(const FeasibleSet& set, const Point& point, const Matrix& jacobian,
                            const Vector& multipliers) {
  if (std::optional<Matrix> known = set.known_curvature(multipliers)) return std::move(*known);
  const int n = set.n();
  Matrix curvature = Matrix::Zero(n, n);
  if (sup_norm(multipliers) == 0) return curvature;
  const Box room = set.step_bounds(point.x);
  const double length = set.has_jacobian() ? exact_difference : rough_difference;
  const Vector offsets = (room.upper.array() < length).select(Vector::Constant(n, -length), length);
  const auto slope_change = [&](const Vector& step) -> Vector {
    const Vector x = set.moved(point.x, step);
    // Only differences of the constraints need their values.
    const Matrix change = set.jacobian(set.has_jacobian() ? Point{x, point.c} : set.at(x)) - jacobian;
    return change.transpose().lazyProduct(multipliers);
  };
  // One oblique probe spares linear constraints the n others.
  if (sup_norm(slope_change(offsets.cwiseProduct(Vector::LinSpaced(n, 2, 3).cwiseSqrt()))) == 0)
    return curvature;
  for (int j = 0; j < n; ++j) curvature.col(j) = slope_change(offsets[j] * Vector::Unit(n, j)) / offsets[j];
  return 0.5 * (curvature + curvature.transpose());
}

/// The steps from a point, `offset` from the centre, that keep to its linearised constraints and to the trust
/// region, and are no longer than `reach`. A restoration may have left the point slightly outside that
/// region.
Polyhedron linearised_steps(const FeasibleSet& set, const Point& point, const Matrix& jacobian,
                            const Vector& offset, double radius, double reach) {
  const Box room = set.step_bounds(point.x);
  const Box box{room.lower.array().max(-radius - offset.array()),
                room.upper.array().min(radius - offset.array())};
  return {jacobian, set.tangent_slack(point), box.admitting_zero().within(reach)};
}

}  // namespace

const Matrix& RecentCurvature::at(const FeasibleSet& set, const Point& point, const Matrix& jacobian,
                                  const Vector& multipliers) {
  const bool recent =
      x_.size() > 0 && scale_ == set.scale() && sup_norm(set.step_between(x_, point.x)) <= recent_distance &&
      ((multipliers - multipliers_).array().abs() <= recent_multiplier_change * multipliers_.array().abs())
          .all();
  if (recent) return curvature_;
  x_ = point.x;
  scale_ = set.scale();
  multipliers_ = multipliers;
  curvature_ = constraint_curvature(set, point, jacobian, multipliers);
  return curvature_;
}

ModelStep ModelMinimizer::minimize(const Quadratic& model, const Point& centre, double radius,
                                   const Vector& multipliers) const {
  ModelStep best{.point = centre, .multipliers = multipliers};
  Vector offset = Vector::Zero(set.n());
  Matrix jacobian = set.jacobian(centre);
  Quadratic local = model;
  double reach = 2 * radius;
  // The limit waits for a first decrease, or running out of iterations would look like a stationary point.
  for (int iteration = 0; (iteration < max_iterations || best.decrease == 0) && reach > least_reach * radius;
       ++iteration) {
    const Polyhedron steps = linearised_steps(set, best.point, jacobian, offset, radius, reach);
    if (best.multipliers.size() == 0) best.multipliers = minimize_quadratic(model, steps).multipliers;
    local.hessian = model.hessian + curvature.at(set, best.point, jacobian, best.multipliers.head(set.m()));
    const QuadraticSolution solution = minimize_quadratic(local, steps);
    best.multipliers = solution.multipliers;
    const double predicted = -local(solution.step);
    if (!(predicted > worthwhile_share * best.decrease)) break;

    Point candidate = retract(best.point, solution.step);
    Vector candidate_offset = set.step_between(centre.x, candidate.x);
    const double decrease = -model(candidate_offset);
    const double ratio = (decrease - best.decrease) / predicted;
    const bool restored = admissible(candidate, -std::max(decrease, predicted));
    if (iteration == 0) best.obstructed = !restored;
    if (!restored || !(ratio > accepted_ratio) || sup_norm(candidate_offset) > tolerated_overshoot * radius) {
      reach = reach_cut * sup_norm(solution.step);
      continue;
    }
    const bool is_final = set.n() >= costly_size && ratio > expanding_ratio;
    if (ratio > expanding_ratio) reach = std::max(reach, 2 * sup_norm(solution.step));
    best.point = std::move(candidate);
    best.decrease = decrease;
    if (is_final) break;
    offset = std::move(candidate_offset);
    jacobian = set.jacobian(best.point);
    local.gradient = model.gradient_at(offset);
  }
  OPTBENCH_INVARIANT(best.decrease >= 0, "the model never rises");
  return best;
}

}  // namespace optbench::fird_family
