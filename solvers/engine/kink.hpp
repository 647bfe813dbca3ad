#pragma once

#include "solvers/engine/run.hpp"

namespace optbench::engine {

/// Whether f's slope jumps at the sample, along one oblique line. As the spacing falls tenfold, a second
/// difference falls a hundredfold where f is smooth, and only tenfold at a kink. It costs up to six
/// evaluations, and is false where the bounds, cheap constraints or the budget allow no such line.
bool has_kink(Run& run, const Sample& sample);

}  // namespace optbench::engine
