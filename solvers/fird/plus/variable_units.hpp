#pragma once

#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {

/// Each variable's scale: its unit, or its distance from an origin if that is more, but at most its range.
class VariableUnits {
 public:
  /// Guesses the units from the start and the bounds, unless the user has `given` them.
  VariableUnits(const Vector& start, const Box& bounds, const Vector& given);

  Vector scale_at(const Vector& x) const;
  /// Whether the start and the user have told nothing of this variable's size.
  bool is_guessed(int variable) const { return guessed_[variable]; }
  /// Guesses again from this size, where 0 tells nothing.
  void guess(int variable, double size);
  /// From now on the variable's scale is `unit` at `value`.
  void set(int variable, double value, double unit);

 private:
  Vector range_;
  Vector origin_;
  Vector unit_;
  Eigen::ArrayX<bool> guessed_;
};

/// Gives each guessed variable the unit at which it moves some constraint about as much as the other
/// variables or the slack do. It evaluates only the constraints.
void match_units_to_constraints(const FeasibleSet& set, const Point& start, VariableUnits& units);

/// The set's scales, each widened for as long as the constraints stay linear in that variable.
Vector linear_ranges(const FeasibleSet& set, const Point& point);

}  // namespace optbench::fird_family
