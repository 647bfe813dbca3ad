#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace optbench {

/// Monostate and NaN are empty cells.
using Cell = std::variant<std::monostate, std::string, std::int64_t, double>;

struct Table {
  std::vector<std::string> columns;
  /// A row shorter than `columns` ends in empty cells.
  std::vector<std::vector<Cell>> rows;
  /// The row and column of each entry to mark as the best. CSV and JSON show no marks.
  std::vector<std::pair<int, int>> best;
  /// Plain text. It is not written to CSV or JSON.
  std::string caption;
};

using RowVisitor = std::function<void(const std::vector<Cell>&)>;

/// A table too long to hold. `rows` visits them in order, and is called twice for a format that aligns them.
struct StreamedTable {
  std::vector<std::string> columns;
  std::function<void(const RowVisitor&)> rows;
  std::vector<std::pair<int, int>> best;
  std::string caption;
};

/// It owns the rows.
StreamedTable streamed(Table table);

enum class TableFormat { table, csv, json, markdown, latex, html };

/// Numbers round-trip in CSV and JSON, and are rounded for reading elsewhere. JSON is an array of objects,
/// with null for what is empty or infinite. LaTeX needs booktabs, and longtable for more than 40 rows.
void write_table(std::ostream& out, const Table& table, TableFormat format);
void write_table(std::ostream& out, const StreamedTable& table, TableFormat format);

/// The number to six significant digits, or in full where it is whole.
std::string readable_number(double value);

}  // namespace optbench
