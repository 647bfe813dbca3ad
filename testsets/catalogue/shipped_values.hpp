#pragma once

#include <optional>
#include <string_view>

#include "optbench/testsets/catalogue.hpp"

// The tables in best_values/: the least values that solvers have found.

namespace optbench {

/// For a problem with this file's text and these settings, under the feature that the table names.
std::optional<double> shipped_value(const TestProblem& problem, std::string_view feature = "");

/// The least sum of |r_i| found on this built-in problem. One whose residuals are known to vanish has none.
std::optional<double> shipped_nondiff_value(std::string_view id);

/// Whether a file of this name, in any case, has a value.
bool is_name_in_cutest(std::string_view name);

}  // namespace optbench
