#pragma once

#include "optbench/solvers/dffarc_plus.hpp"
#include "solvers/dffarc/plus/axis_stencil.hpp"
#include "solvers/dffarc/plus/noise.hpp"
#include "solvers/engine/further_starts.hpp"

namespace optbench {

/// What all the descents of a run share.
struct DescentContext {
  engine::Run& run;
  const DffarcPlusOptions& options;
  Noise noise;
  double first_f = 0;
  ValuedPoint least{.f = infinity};  ///< For the observer.
};

struct DescentGoal {
  double final_size = 0;  ///< The last radius, as a share of the stencil's.
  engine::Race race;
};

/// Takes trust-region steps from the stencil's best sample, until the radius is small or an obstacle is met.
engine::Outcome descend(DescentContext& context, AxisStencil stencil, const DescentGoal& goal);

}  // namespace optbench
