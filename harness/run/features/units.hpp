#pragma once

#include <memory>
#include <span>
#include <vector>

#include "optbench/solvers/problem.hpp"

namespace optbench {

/// The origin and the unit in which a solver is shown one quantity.
struct Unit {
  double shift = 0;
  double scale = 1;

  double shown(double value) const { return (value + shift) * scale; }
  double own(double shown_value) const { return shown_value / scale - shift; }
};

/// The units in which a solver is shown a problem. Runs are recorded and judged in the problem's own.
struct Units {
  std::vector<Unit> variables;
  Unit objective;
  std::vector<Unit> constraints;

  /// Rounding never moves the start or a bound, nor takes a point across a bound. `shape` is the problem's.
  void own_point(const Shape& shape, std::span<const double> shown, std::span<double> x) const;
  void own_multipliers(std::span<double> multipliers) const;
};

/// The problem as it looks in these units, which must outlive it.
std::unique_ptr<Problem> in_units(std::unique_ptr<Problem> problem, const Units& units);

}  // namespace optbench
