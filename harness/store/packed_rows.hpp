#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/store/run_record.hpp"

namespace optbench::store_format {

/// Rows as eight little-endian bytes a column. A column that is 0 throughout is left out.
struct PackedRows {
  std::string columns;  ///< Their names, separated by blanks.
  std::string bytes;
};

PackedRows pack_rows(const std::vector<HistoryRow>& rows);
/// Nothing if a name is unknown.
std::optional<std::vector<HistoryRow>> unpack_rows(const PackedRows& packed);

}  // namespace optbench::store_format
