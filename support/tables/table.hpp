#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <map>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace optbench {

/// Monostate and NaN are empty cells.
using Cell = std::variant<std::monostate, std::string, std::int64_t, double>;

/// What only LaTeX needs to know of a table.
struct Typesetting {
  /// The first so many columns stand in every part of a table that is too wide for the page.
  int key_columns = 1;
  /// In place of the columns' names, if there are any: a heading that neighbours share, and the column's own.
  std::vector<std::pair<std::string, std::string>> headings = {};
  /// The LaTeX for texts that hold mathematics.
  std::map<std::string, std::string> formulas = {};
  /// Of the page's text in points, for type of 10 points. This is the class `article`'s.
  double width = 345;
};

struct Table {
  std::vector<std::string> columns;
  /// A row shorter than `columns` ends in empty cells.
  std::vector<std::vector<Cell>> rows;
  /// The row and column of each entry to mark as the best. CSV and JSON show no marks.
  std::vector<std::pair<int, int>> best;
  /// Plain text. It is not written to CSV or JSON.
  std::string caption;
  Typesetting typesetting = {};
};

using RowVisitor = std::function<void(const std::vector<Cell>&)>;

/// A table too long to hold. `rows` visits them in order, and is called twice for a format that aligns them.
struct StreamedTable {
  std::vector<std::string> columns;
  std::function<void(const RowVisitor&)> rows;
  std::vector<std::pair<int, int>> best;
  std::string caption;
  Typesetting typesetting = {};
};

/// It owns the rows.
StreamedTable streamed(Table table);

enum class TableFormat { table, csv, json, markdown, latex, html };

/// Numbers round-trip in CSV and JSON, and are rounded for reading elsewhere. JSON is an array of objects,
/// with null for what is empty or infinite. LaTeX needs booktabs, and longtable for more than a page.
void write_table(std::ostream& out, const Table& table, TableFormat format);
void write_table(std::ostream& out, const StreamedTable& table, TableFormat format);

/// The number to six significant digits, or in full where it is whole.
std::string readable_number(double value);

}  // namespace optbench
