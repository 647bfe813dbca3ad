#pragma once

#include <functional>

#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {

/// Brings the end of a step back towards the feasible set, without evaluating f.
using Retraction = std::function<Point(const Point& from, const Vector& step)>;

struct ModelStep {
  Point point;
  double decrease = 0;  ///< The model's; 0 if the point is the centre.
  Vector multipliers;   ///< Of the constraints, then the bounds, from the last quadratic program.
  /// The linearised constraints allow descent, but the full step could not be restored.
  bool obstructed = false;
  /// It is worth an evaluation however short, since it should remove most of a violation.
  bool restores = false;
};

/// The Hessian of multipliers' c. It spares the n Jacobians of a new one while the point and the multipliers
/// have hardly changed.
class RecentCurvature {
 public:
  const Matrix& at(const FeasibleSet& set, const Point& point, const Matrix& jacobian,
                   const Vector& multipliers);

 private:
  Vector x_, scale_, multipliers_;
  Matrix curvature_;
};

/// Minimises a model of f on the constraints themselves, within a trust region, by sequential quadratic
/// programming with restored iterates. The constraints' curvature comes from differences of the Jacobian.
struct ModelMinimizer {
  const FeasibleSet& set;
  RecentCurvature& curvature;  ///< Of this set.
  Retraction retract;
  /// Whether a point, at which the model has changed by so much, would be worth an evaluation of f.
  std::function<bool(const Point&, double change)> admissible;
  int max_iterations = 0;

  /// `multipliers` are those of the previous step, or empty.
  ModelStep minimize(const Quadratic& model, const Point& centre, double radius,
                     const Vector& multipliers) const;
};

}  // namespace optbench::fird_family
