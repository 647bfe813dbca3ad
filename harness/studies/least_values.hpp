#pragma once

#include <vector>

#include "harness/store/run_source.hpp"
#include "optbench/testsets/catalogue.hpp"
#include "support/tables/table.hpp"

namespace optbench {

/// For each problem, the least value at a returned point that is fit to be a target: a row of the shipped
/// table of best values, or of a file for `--best`. The problems are built again, so their files must be
/// there.
Table least_values_table(const std::vector<const RunSource*>& sources, const Catalogue& catalogue);

/// Moves x to the constraints by Newton's method, as near as rounding allows, and returns its violation.
/// A value that is low only thanks to the tolerance on violations does not survive this.
double move_to_constraints(Problem& problem, std::vector<double>& x);

}  // namespace optbench
