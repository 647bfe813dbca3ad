// The relative error in f, which needs no feasible start.

#include <algorithm>
#include <cmath>

#include "harness/analysis/solved_test.hpp"

namespace optbench {

extern const SolvedTest relative_test{
    .name = "relative",
    .default_tau = 1e-4,
    .compares_values = true,
    .gap =
        [](const RunRecord&, double f, double target) {
          return f <= target ? 0 : (f - target) / std::max({1.0, std::abs(f), std::abs(target)});
        },
    .label = "(f − f*) / max(1, |f|, |f*|)",
    .tex_label = R"($(f\,-\,f^*)\,/\,\max(1,\,|f|,\,|f^*|)$)"};

}  // namespace optbench
