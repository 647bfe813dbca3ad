#include "profiles/readers/roles/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>

#include "profiles/readers/numbers.hpp"
#include "profiles/readers/records.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"
#include "support/text/unicode.hpp"

namespace optbench::readers {
namespace {

bool is_near_number(std::string_view cell) {
  for (const std::string_view sign : {"(", "~", "≈", "<", "≤", "*", "$"}) {
    if (cell.starts_with(sign) && cell.find(',') == std::string_view::npos)
      cell = strip(cell.substr(sign.size()));
  }
  return !cell.empty() && std::isdigit(static_cast<unsigned char>(cell.front())) != 0;
}

void survey_cell(std::string_view cell, Contents& contents) {
  if (const std::optional<double> number = parse_number(cell)) {
    contents.least = contents.numbers == 0 ? *number : std::min(contents.least, *number);
    contents.greatest = contents.numbers == 0 ? *number : std::max(contents.greatest, *number);
    contents.whole = contents.whole && *number == std::floor(*number);
    ++contents.numbers;
  } else if (is_failure_word(cell)) {
    ++contents.marks;
  } else {
    ++contents.words;
    if (is_near_number(cell)) ++contents.near_numbers;
  }
  if (contents.values.size() <= Contents::most_kept &&
      std::ranges::find(contents.values, cell) == contents.values.end()) {
    contents.values.emplace_back(cell);
  }
}

}  // namespace

std::optional<bool> truth_of(std::string_view cell) {
  if (is_one_of(cell, "|1|1.0|true|t|yes|y|wahr|vrai|✓|✔|")) return true;
  if (is_one_of(cell, "|0|0.0|false|f|no|n|falsch|faux|✗|✘|")) return false;
  return std::nullopt;
}

bool Contents::is_flag() const {
  return std::ranges::all_of(values, [](const std::string& value) { return truth_of(value).has_value(); });
}

bool Contents::is_codes() const {
  return numbers > 0 && whole && values.size() <= most_codes && least <= 1 && least >= -200 && greatest <= 20;
}

Sheet::Sheet(Source& file, const TableOptions& given, const Grid& cells)
    : source(file), options(given), grid(cells), rows(grid.rows()), contents_(grid.titles.size()) {
  std::iota(rows.begin(), rows.end(), 0);
  for (const std::string& guarded : grid.titles) {
    if (guarded.starts_with(unreadable_mark)) refuse(printable(guarded.substr(1, 300)));
    const std::string title(without_formula_guard(guarded));
    // Among A, B, C and so on, F and N are solvers too.
    const bool next_letter = title.size() == 1 && !columns.empty() &&
                             columns.back().meaning == Meaning::unknown &&
                             columns.back().title == std::string(1, static_cast<char>(title[0] - 1));
    const bool untitled = title.empty() && !columns.empty();
    columns.push_back({title, next_letter ? Meaning::unknown : meaning_of(title), untitled});
  }
}

const Contents& Sheet::contents(int column) const {
  std::optional<Contents>& known = contents_[column];
  if (!known) {
    if (columns[column].meaning == Meaning::unknown || is_status(columns[column].meaning))
      refuse_unreadable(column);
    known.emplace();
    for (const int row : rows) survey_cell(grid.at(row, column), *known);
  }
  return *known;
}

void Sheet::keep_rows(std::vector<int> kept) {
  if (kept.size() == rows.size()) return;
  rows = std::move(kept);
  std::ranges::fill(contents_, std::optional<Contents>());
}

std::vector<int> Sheet::unused() const {
  std::vector<int> found;
  for (int column = 0; column < std::ssize(columns); ++column) {
    if (!columns[column].used) found.push_back(column);
  }
  return found;
}

std::vector<int> Sheet::with_meaning(const std::vector<int>& among, Meaning meaning) const {
  std::vector<int> found = among;
  std::erase_if(found, [&](int column) { return columns[column].meaning != meaning; });
  return found;
}

int Sheet::find(std::string_view title, const std::vector<int>& among) const {
  for (const int column : among) {
    if (columns[column].title == title) return column;
  }
  const std::string letters = joined(words_of(title), "");
  for (const int column : among) {
    if (!letters.empty() && joined(words_of(columns[column].title), "") == letters) return column;
  }
  return -1;
}

int Sheet::require(std::string_view title, const std::vector<int>& among, std::string_view option) const {
  const int column = find(title, among);
  if (column < 0)
    refuse(
        fmt::format("{} names {}, which is not among the columns {}", option, cited(title), titles(among)));
  // Tables set side by side each have a column of problems.
  if (option != "--problem-column" &&
      std::ranges::count(among, columns[column].title, [&](int other) { return columns[other].title; }) > 1) {
    refuse(
        fmt::format("{} names {}, which is the title of several columns; a line above must say whose each is",
                    option, cited(title)));
  }
  return column;
}

int Sheet::use(int column) {
  if (column < 0) return column;
  refuse_unreadable(column);
  columns[column].used = true;
  return column;
}

void Sheet::refuse_unreadable(int column) const {
  if (!grid.has_unreadable_cells()) return;
  for (const int row : rows) {
    const std::string_view cell = grid.at(row, column);
    if (cell.starts_with(unreadable_mark)) source.refuse(grid.line(row), printable(cell.substr(1, 300)));
  }
}

std::string Sheet::title(int column) const {
  return columns[column].title.empty() ? "the first column" : cited(columns[column].title);
}

std::string Sheet::titles(const std::vector<int>& listed) const {
  std::vector<std::string> names;
  names.reserve(listed.size());
  for (const int column : listed) names.push_back(columns[column].title);
  return cited_list(names);
}

}  // namespace optbench::readers
