// The KKT test, with the dual residual relative to the gradient at the start.

#include <algorithm>
#include <cmath>

#include "harness/analysis/solved_test.hpp"

namespace optbench {

extern const SolvedTest kkt_relative_test{
    .name = "kkt-relative",
    .default_tau = 1e-6,
    .compares_values = false,
    .gap =
        [](const RunRecord& run, double, double) {
          const double scale = std::isfinite(run.gradient_start) ? std::max(1.0, run.gradient_start) : 1;
          return std::fmin(std::max(run.quality.dual_residual / scale, run.quality.complementarity),
                           run.quality.relative_kkt_error);
        },
    .label = "relative KKT error",
    .tex_label = R"(relative KKT error)"};

}  // namespace optbench
