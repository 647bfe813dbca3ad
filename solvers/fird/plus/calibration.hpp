#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "solvers/core/oracle.hpp"

namespace optbench::fird_family {

/// What a sample along one variable found.
struct AxisSample {
  double offset = 0;  ///< How far the variable really moved, in its scale.
  Vector changes;     ///< Of the functions that matter, in units of f. Infinite where they have no value.
};

/// Moves one variable by about this offset; nothing if the bounds or the constraints hold it.
using AxisProbe = std::function<std::optional<AxisSample>(double offset)>;

/// Measures each variable's reach: the distance over which it changes f by a given amount.
class Calibration {
 public:
  /// `level` is that amount, and `rounding` the error of f. Samples begin `spacing` away.
  Calibration(int n, double level, double rounding, double spacing);

  /// Takes two samples, or more until they are clear of rounding and yet close enough to show the local
  /// shape.
  void measure(int variable, const AxisProbe& probe);
  /// For each scale, the factor that evens out the reaches; 1 where it is about right, or was not measured.
  Vector factors() const;
  /// The variables that changed nothing measurable until they had moved by a good part of their scale.
  const std::vector<int>& flat_variables() const { return flat_variables_; }

 private:
  double level_;
  double least_change_;
  double spacing_;
  std::vector<int> flat_variables_;
  Vector reaches_;  ///< In the present scales; 0 if unknown.
};

}  // namespace optbench::fird_family
