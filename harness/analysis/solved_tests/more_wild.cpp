// Moré and Wild's test: the share of the possible decrease that is still lacking.

#include <algorithm>

#include "harness/analysis/solved_test.hpp"

namespace optbench {

extern const SolvedTest more_wild_test{
    .name = "more-wild",
    .default_tau = 1e-5,
    .compares_values = true,
    .gap = [](const RunRecord& run, double f,
              double target) { return f <= target ? 0 : (f - target) / std::max(0.0, run.f_start - target); },
    .label = "(f − f*) / (f₀ − f*)",
    .tex_label = R"($(f\,-\,f^*)\,/\,(f_0\,-\,f^*)$)"};

}  // namespace optbench
