#pragma once

#include "solvers/engine/run.hpp"

namespace optbench::engine {

/// Goes on from where failed evaluations have stopped a descent. It steps on the regression, within the
/// learnt edges of the failing region, so that each evaluation either gains or narrows what is unknown of an
/// edge. The outcome's obstacle is `edge` if the run ends on it, and `none` if the way is free again.
Outcome descend_along_edge(Run& run, const Outcome& start);

}  // namespace optbench::engine
