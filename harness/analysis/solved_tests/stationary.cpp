// The length of the projected gradient.

#include <cmath>

#include "harness/analysis/solved_test.hpp"

namespace optbench {

extern const SolvedTest stationary_test{
    .name = "stationary",
    .default_tau = 1e-6,
    .compares_values = false,
    .gap = [](const RunRecord& run, double,
              double) { return std::isinf(run.quality.dual_residual) ? infinity : run.quality.stationarity; },
    .label = "stationarity",
    .tex_label = R"(stationarity)"};

}  // namespace optbench
