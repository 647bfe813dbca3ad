#pragma once

#include <iosfwd>

#include "support/tables/table.hpp"

namespace optbench {

/// The comment before each later part of a table. The number of columns that it repeats follows, in braces.
inline constexpr const char* latex_continuation = " The same rows go on. Repeated columns: ";

/// A table that is too wide gets smaller type, then long texts on several lines, and then several parts.
void write_latex(std::ostream& out, const StreamedTable& table);

}  // namespace optbench
