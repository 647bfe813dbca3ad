#include "harness/store/packed_rows.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstring>

#include "support/text/text.hpp"

namespace optbench::store_format {
namespace {

static_assert(std::endian::native == std::endian::little,
              "rows and points are stored as little-endian bytes");

constexpr std::size_t column_bytes = 8;

struct RowColumn {
  std::string_view name;
  std::size_t offset;

  const char* in(const HistoryRow& row) const { return reinterpret_cast<const char*>(&row) + offset; }
  char* in(HistoryRow& row) const { return reinterpret_cast<char*>(&row) + offset; }
};

const std::vector<RowColumn>& row_columns() {
  static const std::vector<RowColumn> columns = [] {
    const HistoryRow row;
    std::vector<RowColumn> all;
    const auto add = [&](std::string_view name, const auto& member) {
      static_assert(sizeof(member) == column_bytes);
      all.push_back({name, static_cast<std::size_t>(reinterpret_cast<const char*>(&member) -
                                                    reinterpret_cast<const char*>(&row))});
    };
    for (const CallKind& kind : call_kinds) add(kind.name, row.counts.*kind.count);
    add("nit", row.nit);
    add("seconds", row.seconds);
    add("f", row.f);
    add("violation", row.violation);
    add("told", row.told);
    return all;
  }();
  return columns;
}

}  // namespace

PackedRows pack_rows(const std::vector<HistoryRow>& rows) {
  PackedRows packed;
  if (rows.empty()) return packed;
  std::vector<RowColumn> kept;
  for (const RowColumn& column : row_columns()) {
    const auto is_zero = [&](const HistoryRow& row) {
      constexpr std::uint64_t zero = 0;
      return std::memcmp(column.in(row), &zero, column_bytes) == 0;
    };
    // One column always stays, or the number of rows would be lost.
    if (column.name != "f" && std::ranges::all_of(rows, is_zero)) continue;
    packed.columns.append(kept.empty() ? "" : " ").append(column.name);
    kept.push_back(column);
  }
  packed.bytes.resize(rows.size() * kept.size() * column_bytes);
  char* next = packed.bytes.data();
  for (const HistoryRow& row : rows) {
    for (const RowColumn& column : kept) next = std::copy_n(column.in(row), column_bytes, next);
  }
  return packed;
}

std::optional<std::vector<HistoryRow>> unpack_rows(const PackedRows& packed) {
  std::vector<HistoryRow> rows;
  if (packed.bytes.empty()) return rows;
  std::vector<RowColumn> kept;
  for (const std::string& name : split(packed.columns, ' ')) {
    const auto found = std::ranges::find(row_columns(), name, &RowColumn::name);
    if (found == row_columns().end()) return std::nullopt;
    kept.push_back(*found);
  }
  if (kept.empty()) return std::nullopt;
  rows.resize(packed.bytes.size() / (kept.size() * column_bytes));
  const char* next = packed.bytes.data();
  for (HistoryRow& row : rows) {
    for (const RowColumn& column : kept) {
      std::memcpy(column.in(row), next, column_bytes);
      next += column_bytes;
    }
  }
  return rows;
}

}  // namespace optbench::store_format
