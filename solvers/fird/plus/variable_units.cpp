#include "solvers/fird/plus/variable_units.hpp"

#include <algorithm>
#include <cmath>

namespace optbench::fird_family {
namespace {

/// Rounding: the final resolution, a millionth of the unit, must still move x.
constexpr double least_relative_unit = 1e-9;
// Tuning.
constexpr double linear_error = 0.1;
constexpr double widest_linear_range = 1e4;
constexpr double decade = 10;
constexpr double widest_meant_range = 1e7;  // Wider bounds only stand for none.
constexpr double share_of_range = 0.01;
constexpr double small_start_allowance = 10;
constexpr double search_factor = 3;
constexpr double search_limit = 1e8;
// A guess stands unless the constraints call it this much too small or too large.
constexpr double tolerated_shortfall = 100;
constexpr double tolerated_excess = 20;

/// The most that each constraint changes when a variable moves by this many scales, either way.
Vector response(const FeasibleSet& set, const Point& start, int variable, double length) {
  Vector change = Vector::Zero(set.m());
  for (const double side : {length, -length}) {
    const Point moved = set.after(start, side * Vector::Unit(set.n(), variable));
    if (moved.h < infinity) change = change.cwiseMax((moved.c - start.c).cwiseAbs());
  }
  return change;
}

/// How many scales a variable must move for some constraint to change by its size; 0 if none with a size
/// changes.
double matching_length(const FeasibleSet& set, const Point& start, int variable, const Vector& sizes) {
  const auto effect = [&](double length) {
    return (sizes.array() > 0)
        .select(response(set, start, variable, length).cwiseQuotient(sizes), 0)
        .maxCoeff();
  };
  const double first = effect(1);
  if (first == 0) return 0;
  double length = 1;
  while (first > 1 && length > 1 / search_limit && effect(length / search_factor) > 1)
    length /= search_factor;
  while (first < 1 && length < search_limit && effect(length * search_factor) < 1) length *= search_factor;
  const bool is_found = length > 1 / search_limit && length < search_limit;
  return is_found && (length > tolerated_shortfall || length < 1 / tolerated_excess) ? length : 1;
}

}  // namespace

VariableUnits::VariableUnits(const Vector& start, const Box& bounds, const Vector& given)
    : range_(bounds.upper - bounds.lower),
      origin_(Vector::Zero(start.size())),
      unit_(start.size()),
      guessed_(start.size()) {
  for (int j = 0; j < start.size(); ++j) {
    if (given.size() > 0) {
      set(j, start[j], given[j]);
    } else {
      guess(j, std::abs(start[j]));
    }
  }
}

void VariableUnits::guess(int variable, double size) {
  const double range = range_[variable];
  guessed_[variable] = size == 0;
  if (size == 0) {
    unit_[variable] = range < widest_meant_range ? std::max(1.0, share_of_range * range) : 1;
  } else {
    unit_[variable] = std::max(size, std::min(1.0, small_start_allowance * size));
  }
}

Vector VariableUnits::scale_at(const Vector& x) const {
  return (x - origin_).cwiseAbs().cwiseMax(unit_).cwiseMin(range_);
}

void VariableUnits::set(int variable, double value, double unit) {
  origin_[variable] = value;
  unit_[variable] = std::max(unit, least_relative_unit * std::abs(value));
  guessed_[variable] = false;
}

void match_units_to_constraints(const FeasibleSet& set, const Point& start, VariableUnits& units) {
  if (set.m() == 0 || start.h == infinity) return;
  const Matrix slopes = set.jacobian(start).cwiseAbs();
  const Box slack = set.slack(start);
  Vector sizes = slack.lower.cwiseAbs().cwiseMin(slack.upper.cwiseAbs());
  sizes = (sizes.array() < infinity).select(sizes, 0);
  for (int j = 0; j < set.n(); ++j) {
    if (!units.is_guessed(j)) sizes = sizes.cwiseMax(slopes.col(j));
  }
  // A constraint that is active, and holds only guessed variables, gets its size once one of them has a unit.
  for (bool learnt = true; learnt;) {
    learnt = false;
    Vector next_sizes = sizes;
    for (int j = 0; j < set.n(); ++j) {
      const double length = units.is_guessed(j) ? matching_length(set, start, j, sizes) : 0;
      if (length == 0) continue;
      units.set(j, 0, length * set.scale()[j]);
      next_sizes = (sizes.array() > 0).select(sizes, next_sizes.cwiseMax(response(set, start, j, length)));
      learnt = true;
    }
    sizes = next_sizes;
  }
}

Vector linear_ranges(const FeasibleSet& set, const Point& point) {
  const Matrix jacobian = set.jacobian(point);
  Vector scale = set.scale();
  for (int j = 0; j < set.n(); ++j) {
    const auto is_linear_over = [&](double length) {
      const Vector linear = length * jacobian.col(j);
      const Vector change = set.after(point, length * Vector::Unit(set.n(), j)).c - point.c;
      return (change - linear).norm() < linear_error * linear.norm();
    };
    double length = 1;
    while (length < widest_linear_range &&
           (is_linear_over(decade * length) || is_linear_over(-decade * length)))
      length *= decade;
    scale[j] *= length;
  }
  return scale;
}

}  // namespace optbench::fird_family
