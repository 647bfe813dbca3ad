#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "profiles/readers/cost_file.hpp"
#include "profiles/readers/source.hpp"

// The forms that are not fields between separators. Each `from_` function turns one into such fields, with
// every row on its own line still, so that one reader finds the header and names the line of a fault.

namespace optbench::readers {

/// Writes rows for a RecordReader with `field_separator`.
class RowWriter {
 public:
  explicit RowWriter(const Source& source) : source_(source) {}

  /// A row goes on the next free line if its own is taken.
  void add(int line, const std::vector<std::string>& fields);
  std::string take() { return std::move(text_); }

 private:
  const Source& source_;
  std::string text_;
  int line_ = 1;
};

bool is_workbook(std::string_view bytes);
/// `sheet` may be empty if only one has cells.
std::string from_workbook(std::string_view bytes, const Source& source, const std::string& sheet);

bool is_json(std::string_view text);
/// An array of objects, which may be a member of an object.
std::string from_json(const Source& source);

/// With bars and dashes for the lines of a drawn box. Empty if it has none.
std::string without_box_lines(std::string_view text);
bool is_markdown(std::string_view text);
std::string from_markdown(const Source& source);

bool is_latex(std::string_view text);
std::string from_latex(Source& source);

/// Columns that line up under the header, where blanks may be empty cells or part of a cell. Empty if they
/// do not line up.
std::string from_aligned_text(std::string_view text, int header_line);
/// The line of the header, if this is a table that `export` printed under its caption.
std::optional<int> header_of_exported_text(std::string_view text);

bool is_gams_trace(const Source& source);
/// Also sets the options that the user has left to what a trace means.
std::string from_gams_trace(Source& source, TableOptions& options);

bool is_perprof(const Source& source);
CostFile read_perprof(Source& source);

}  // namespace optbench::readers
