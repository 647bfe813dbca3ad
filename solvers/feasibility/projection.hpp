#pragma once

#include "solvers/feasibility/polyhedron.hpp"
#include "solvers/feasibility/working_set.hpp"

namespace optbench::feasibility {

struct Projection {
  Vector point;
  WorkingSet active;  ///< Every independent equality, and the inequalities that push.
  /// The largest distance to a constraint that contradicted the active ones and was left out. It is of the
  /// order of rounding errors unless the polyhedron is empty.
  double shortfall = 0;

  /// One for each of the `count` constraints, so that target = point + sum of multiplier * unit normal.
  Vector multipliers(int count) const;
};

/// The point of a polyhedron nearest to `target`, by a dual active-set method, which needs no feasible start
/// and cannot cycle at a degenerate vertex.
Projection project(const Vector& target, const Polyhedron& polyhedron);

/// The same, with other limits on the polyhedron's m + n constraints.
Projection project(const Vector& target, const Polyhedron& polyhedron, const Box& limits);

}  // namespace optbench::feasibility
