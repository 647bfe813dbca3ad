#pragma once

#include <optional>

#include "solvers/core/oracle.hpp"
#include "solvers/feasibility/polyhedron.hpp"

namespace optbench::feasibility {

/// A point within the bounds, with its constraint values.
struct Point {
  Vector x;
  Vector c;
  double h = infinity;          ///< The largest weighted violation; infinite if a value is not finite.
  double violation = infinity;  ///< The same without weights.
};

/// A problem's bounds and constraints, whose evaluations are taken to be cheap. Steps, lengths and
/// derivatives are in units of `scale`: the step d leads from x to x + scale .* d.
class FeasibleSet {
 public:
  explicit FeasibleSet(Oracle& oracle);
  FeasibleSet(const FeasibleSet&) = default;
  virtual ~FeasibleSet() = default;
  FeasibleSet without_constraints() const;

  int n() const { return oracle_.n(); }
  int m() const { return static_cast<int>(limits_.lower.size()); }
  bool has_jacobian() const { return oracle_.full_shape().has_jacobian; }
  const Box& bounds() const { return bounds_; }
  const Vector& scale() const { return scale_; }
  void set_scale(const Vector& scale) { scale_ = scale; }
  /// Of the constraints' violations; 1 until they are set.
  const Vector& weights() const { return weights_; }
  void set_weights(const Vector& weights) { weights_ = weights; }
  /// Finds h and the violation from the point's constraint values.
  void measure(Point& point) const;

  /// Moves x into the bounds and evaluates the constraints there.
  Point at(const Vector& x) const;
  Point after(const Point& from, const Vector& step) const { return at(moved(from.x, step)); }
  /// Where a step ends, within the bounds.
  Vector moved(const Vector& x, const Vector& step) const;
  Vector step_between(const Vector& from, const Vector& to) const {
    return (to - from).cwiseQuotient(scale_);
  }

  /// Always finite: entries that the problem lacks, or that are not finite, come from differences, or are 0.
  virtual Matrix jacobian(const Point& point) const;
  /// The Hessian of multipliers' c, if it can be had without differences.
  virtual std::optional<Matrix> known_curvature(const Vector& /*multipliers*/) const { return std::nullopt; }
  /// The limits that the bounds put on a step from x.
  Box step_bounds(const Vector& x) const;
  /// The limits on a change of the constraint values.
  Box slack(const Point& point) const { return limits_.seen_from(point.c); }
  /// The same for a step that keeps the equalities as they are and makes no violated inequality worse.
  Box tangent_slack(const Point& point) const;
  /// By how much each constraint misses its limits.
  Vector violations(const Point& point) const { return (point.c - limits_.clamp(point.c)).cwiseAbs(); }

 protected:
  virtual void evaluate(const Vector& x, Vector& values) const { oracle_.constraints(x, values); }

  Box bounds_;
  Box limits_;

 private:
  Vector difference_column(const Point& point, int variable) const;
  void fill_by_differences(const Point& point, Matrix& jacobian) const;

  Oracle& oracle_;
  Vector scale_;
  Vector weights_;
};

}  // namespace optbench::feasibility
