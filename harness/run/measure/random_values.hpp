#pragma once

#include <span>

#include "harness/store/run_record.hpp"

// A user's problem may draw random values and give no true ones. The least of many draws then says little.

namespace optbench {

/// Whether the problem, asked again, differs by more than rounding from what it gave at the start and at x.
bool gives_other_values(Problem& problem, double f_start, std::span<const double> x, double f,
                        std::span<const double> constraints);

/// The means of fresh draws at x, with their margins.
Quality mean_quality(Problem& problem, std::span<const double> x);

}  // namespace optbench
