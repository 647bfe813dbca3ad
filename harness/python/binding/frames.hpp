#pragma once

#include <nanobind/nanobind.h>

#include "support/tables/table.hpp"

namespace optbench::python {

/// For each column its name and its values: a list if any is text, or else an array, with NaN for a gap.
nanobind::list columns_of(const StreamedTable& table);

/// A row by its columns' names. What is empty or not finite is None.
nanobind::dict record_of(const std::vector<std::string>& columns, const std::vector<Cell>& row);

}  // namespace optbench::python
