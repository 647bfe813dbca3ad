#pragma once

#include <string>
#include <vector>

#include "profiles/readers/roles/sheet.hpp"

// Tables without a column of solvers: the solvers are in the header, or the file is one solver's.

namespace optbench::readers {

struct ColumnGroup {
  std::string solver;
  std::vector<int> columns;
};

/// Each solver's columns, if solvers have several: with its name on either line of a header of two, or with
/// titles such as `alpha_time`. Their titles lose the solver's name.
std::vector<ColumnGroup> find_column_groups(Sheet& sheet);

/// The columns that are a solver each. Empty if the columns are the measures of one solver.
std::vector<int> find_solver_columns(const Sheet& sheet);

}  // namespace optbench::readers
