// The largest entry of the KKT residuals.

#include <algorithm>

#include "harness/analysis/solved_test.hpp"

namespace optbench {

extern const SolvedTest kkt_test{
    .name = "kkt",
    .default_tau = 1e-6,
    .compares_values = false,
    .gap = [](const RunRecord& run, double,
              double) { return std::max(run.quality.dual_residual, run.quality.complementarity); },
    .label = "KKT error",
    .tex_label = R"(KKT error)"};

}  // namespace optbench
