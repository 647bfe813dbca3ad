#pragma once

#include <functional>
#include <vector>

#include "solvers/fird/plus/model_step.hpp"
#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {

/// The steps from a point that keep to the bounds and the linearised constraints.
Polyhedron linearised_at(const FeasibleSet& set, const Point& point);

/// The directions from a point in which the slope of f matters and no nearby sample has measured it.
class Survey {
 public:
  /// Opens every direction that the equalities allow, for samples at about `radius`.
  Survey(const FeasibleSet& set, const Point& centre, double radius);

  int open_directions() const { return closed_.freedom(); }
  /// Closes the normals of the constraints that are active at the centre and have a multiplier.
  void hold_active(const Vector& multipliers);
  /// Closes the directions that these steps span well.
  void cover(const std::vector<Vector>& steps);

  /// Samples along an open direction, downhill first, and closes it. `sample` is offered feasible points
  /// until it takes one; there may be none.
  void probe(const Point& from, const Vector& gradient, const Retraction& retract,
             double feasibility_tolerance, const std::function<bool(const Point&)>& sample);

 private:
  void close(Vector coordinates, double least);
  /// The length of the part of a step that lies in the open directions.
  double novelty(const Vector& step) const;
  Vector open_direction() const;

  const FeasibleSet& set_;
  double radius_;
  Polyhedron linearised_;
  WorkingSet closed_;
};

}  // namespace optbench::fird_family
