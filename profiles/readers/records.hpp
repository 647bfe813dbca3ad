#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace optbench::readers {

inline constexpr std::size_t most_fields = 20'000;
inline constexpr const char* too_many_fields = "the row has more than 20,000 columns, which is the limit";
/// How far into a file the signs of its form are looked for.
inline constexpr int most_lines_searched = 200;
/// Parts the fields of a table that came in another form. They have no quotes.
inline constexpr char field_separator = '\x1F';
/// Starts a cell whose value is not known, and is followed by the reason. Such a cell stops the reading only
/// if its column matters, so a workbook may have a column of dates or a row of formulas.
inline constexpr char unreadable_mark = '\x1E';

inline std::string unreadable_cell(const std::string& reason) { return unreadable_mark + reason; }

/// Removes the first line from the text, and returns it without its end.
std::string_view take_line(std::string_view& text);
/// A line such as `=====` or `|---|:--:|`.
bool is_rule(std::string_view line);

struct Record {
  int line = 0;
  /// Without their quotes or the blanks round them.
  std::vector<std::string> fields;
  /// Why the record could not be split, if it could not.
  const char* fault = nullptr;
};

/// Splits text into records, skipping rules and empty ones. The separator ' ' is any run of blanks.
class RecordReader {
 public:
  RecordReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// False at the end of the text.
  bool next(Record& record);
  char separator() const { return separator_; }

 private:
  void read_line(Record& record);
  bool read_quoted(std::string& field);
  void skip_blanks();
  std::string_view take_to_separator();

  std::string_view rest_;
  char separator_;
  int line_ = 1;
};

}  // namespace optbench::readers
