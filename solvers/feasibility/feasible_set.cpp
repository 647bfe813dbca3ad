#include "solvers/feasibility/feasible_set.hpp"

#include <algorithm>
#include <cmath>

namespace optbench::feasibility {

FeasibleSet::FeasibleSet(Oracle& oracle)
    : bounds_{oracle.lower(), oracle.upper()},
      limits_{oracle.constraint_lower(), oracle.constraint_upper()},
      oracle_(oracle),
      scale_(Vector::Ones(oracle.n())),
      weights_(Vector::Ones(oracle.m())) {}

FeasibleSet FeasibleSet::without_constraints() const {
  FeasibleSet set = *this;
  set.limits_ = {};
  set.weights_ = Vector();
  return set;
}

void FeasibleSet::measure(Point& point) const {
  if (point.c.size() != m() || !point.c.allFinite()) return;
  const Vector missed = violations(point);
  point.violation = sup_norm(missed);
  point.h = sup_norm(missed.cwiseProduct(weights_));
}

Point FeasibleSet::at(const Vector& x) const {
  Point point{bounds_.clamp(x), Vector::Constant(m(), not_a_number)};
  if (!x.allFinite()) return point;
  if (m() > 0) evaluate(point.x, point.c);
  measure(point);
  return point;
}

Vector FeasibleSet::moved(const Vector& x, const Vector& step) const {
  return bounds_.clamp(x + scale_.cwiseProduct(step));
}

Box FeasibleSet::step_bounds(const Vector& x) const {
  return {step_between(x, bounds_.lower), step_between(x, bounds_.upper)};
}

Box FeasibleSet::tangent_slack(const Point& point) const {
  Box result = slack(point).admitting_zero();
  for (int i = 0; i < m(); ++i) {
    if (limits_.lower[i] == limits_.upper[i]) result.lower[i] = result.upper[i] = 0;
  }
  return result;
}

Vector FeasibleSet::difference_column(const Point& point, int variable) const {
  constexpr double central_difference = 1e-6;  // Rounding: near the cube root of the precision.
  const double offset = central_difference * std::max(scale_[variable], std::abs(point.x[variable]));
  const auto neighbour = [&](double side) {
    Point moved_point = at(point.x + side * offset * Vector::Unit(n(), variable));
    return moved_point.h < infinity ? moved_point : point;
  };
  const Point above = neighbour(1);
  const Point below = neighbour(-1);
  return (above.c - below.c) / (above.x[variable] - below.x[variable]);
}

void FeasibleSet::fill_by_differences(const Point& point, Matrix& jacobian) const {
  for (int j = 0; j < n(); ++j) {
    if (std::isfinite(jacobian.col(j).sum())) continue;
    const Vector estimate = difference_column(point, j);
    for (int i = 0; i < m(); ++i) {
      if (!std::isfinite(jacobian(i, j))) jacobian(i, j) = std::isfinite(estimate[i]) ? estimate[i] : 0;
    }
  }
}

Matrix FeasibleSet::jacobian(const Point& point) const {
  Matrix values(m(), n());
  if (m() == 0) return values;
  if (has_jacobian()) {
    oracle_.jacobian(point.x, values);
  } else {
    values.setConstant(not_a_number);
  }
  if (!std::isfinite(values.sum())) fill_by_differences(point, values);
  for (int i = 0; i < m(); ++i) values.row(i).array() *= scale_.transpose().array();
  return values;
}

}  // namespace optbench::feasibility
