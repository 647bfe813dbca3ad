#pragma once

#include "harness/analysis/sources/gathering.hpp"
#include "optbench/profiles/profile.hpp"

// The accuracy profile: the share of the problems that pass the test at tau = 10^-x, against x.

namespace optbench {

inline constexpr int most_digits_of_accuracy = 16;

/// A run's cost is by how many tenths of a digit it falls short of the most; infinite if it fails at tau = 1.
GatheredCosts gather_shortfalls(const Sources& sources, const CostRequest& request);

/// Its curves fall. It is drawn on the axis of a data profile.
Profile accuracy_profile(const CostTable& shortfalls);

}  // namespace optbench
