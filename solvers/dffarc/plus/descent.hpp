#pragma once

#include "optbench/solvers/dffarc_plus.hpp"
#include "solvers/core/unbounded.hpp"
#include "solvers/dffarc/plus/axis_stencil.hpp"
#include "solvers/dffarc/plus/noise.hpp"
#include "solvers/sampling/further_starts.hpp"

namespace optbench {

/// What all the descents of a run share.
struct DescentContext {
  Oracle& oracle;
  Summary& summary;  ///< Counts their iterations.
  const DffarcPlusOptions& options;
  UnboundedPolicy unbounded{oracle, options.unbounded_value};
  Noise noise;
  ValuedPoint least{.f = infinity};  ///< For the observer.
};

struct DescentGoal {
  double final_size = 0;  ///< The last radius, as a share of the stencil's.
  Race race;
};

/// Takes trust-region steps from the stencil's best sample, until the radius is small or noise hides all
/// gain.
Outcome descend(DescentContext& context, AxisStencil stencil, const DescentGoal& goal);

}  // namespace optbench
