#include "profiles/readers/grid.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "profiles/readers/forms/forms.hpp"
#include "profiles/readers/header.hpp"
#include "profiles/readers/numbers.hpp"
#include "profiles/readers/records.hpp"
#include "profiles/readers/titles.hpp"
#include "support/text/text.hpp"

namespace optbench::readers {
namespace {

bool is_comment(const Record& row) {
  const std::string& first = row.fields[0];
  return first.starts_with("```") ||
         ((first == "#" || first.starts_with("# ") || (first.starts_with('#') && row.fields.size() == 1)));
}

// Empty if the row fits the titles.
std::string misfit(const Record& row, const Grid& grid) {
  const std::vector<std::string>& titles = grid.titles;
  for (std::size_t j = 0; j < std::max(titles.size(), row.fields.size()); ++j) {
    const bool titled = j < titles.size() && !titles[j].empty();
    if (titled && j >= row.fields.size()) {
      return fmt::format("the row ends before the column {}; mark a failure with -", cited(titles[j]));
    }
    // An untitled first column holds the problems or row numbers.
    if (!titled && j > 0 && j < row.fields.size() && !row.fields[j].empty()) {
      return fmt::format(
          "{} is in column {}, which has no title on line {}; a name or number that holds the separator "
          "needs quotes",
          cited(row.fields[j]), j + 1, grid.header_line);
    }
  }
  return "";
}

Grid read_grid_of(const Source& source, std::string_view text, bool may_align) {
  Header header = read_header(source, text);
  Grid grid;
  grid.header_line = header.line;
  grid.separator = header.rows.separator();
  grid.titles = header.titles;
  grid.groups = header.groups;
  for (Record row; header.rows.next(row);) {
    // Files that were joined end to end have the header again, and so have long tables on each page.
    if (is_comment(row) || row.fields == grid.titles ||
        std::ranges::find(header.lines, row.fields, &Record::fields) != header.lines.end())
      continue;
    if (row.fault != nullptr) source.refuse(row.line, row.fault);
    if (const std::string cause = misfit(row, grid); !cause.empty() && !is_summary_name(row.fields[0])) {
      const std::string aligned =
          may_align && grid.separator == ' ' ? from_aligned_text(text, grid.header_line) : "";
      if (!aligned.empty()) return read_grid_of(source, aligned, false);
      source.refuse(row.line, cause);
    }
    grid.add_row(source, row.line, row.fields);
  }
  if (grid.rows() == 0) source.refuse(1, "the file has no rows of costs");
  return grid;
}

// The measures in a title such as NI/NF/CPU, if cells below it have as many parts; or else just the title.
std::vector<std::string> packed_titles(const Grid& grid, int column) {
  const std::string& title = grid.titles[column];
  // `A (NI/NF)` gives `A NI` and `A NF`.
  const std::size_t open =
      title.ends_with(')') && title.find('(') < title.find('/') ? title.find('(') + 1 : 0;
  const bool has_owner = open > 0 && title.find(')') + 1 == title.size();
  const std::string packed = has_owner ? title.substr(open, title.size() - open - 1) : title;
  std::vector<std::string> parts = split(packed.substr(0, 200), '/');
  if (parts.size() < 2 || (grid.groups.empty() && std::ranges::none_of(parts, is_measure, meaning_of)))
    return {title};
  const std::string owner(has_owner ? strip(std::string_view(title).substr(0, open - 1)).substr(0, 200) : "");
  for (std::string& part : parts) part.insert(0, owner.empty() ? "" : owner + ' ');
  for (int row = 0; row < grid.rows(); ++row) {
    const std::string_view cell = grid.at(row, column);
    if (std::ranges::count(cell, '/') + 1 != std::ssize(parts) || is_failure_word(cell)) continue;
    if (const std::string_view first = strip(cell.substr(0, cell.find('/')));
        parse_number(first) || is_failure_word(first))
      return parts;
  }
  return {title};
}

Grid unpacked(const Source& source, Grid packed) {
  Grid grid;
  grid.header_line = packed.header_line;
  grid.separator = packed.separator;
  std::vector<std::size_t> widths;
  for (int column = 0; column < std::ssize(packed.titles); ++column) {
    const std::vector<std::string> titles = packed_titles(packed, column);
    widths.push_back(titles.size());
    grid.titles.insert(grid.titles.end(), titles.begin(), titles.end());
    if (!packed.groups.empty()) grid.groups.resize(grid.titles.size(), packed.groups[column]);
  }
  if (grid.titles.size() == packed.titles.size()) return packed;
  if (grid.titles.size() > most_fields) source.refuse(grid.header_line, too_many_fields);
  for (int row = 0; row < packed.rows(); ++row) {
    std::vector<std::string> fields;
    for (int column = 0; column < std::ssize(widths); ++column) {
      const std::string_view cell = packed.at(row, column);
      const std::size_t width = widths[column];
      std::vector<std::string> parts;
      if (width == 1 || is_failure_word(cell)) {
        parts.assign(width, std::string(cell));
      } else if (std::ranges::count(cell, '/') + 1 == static_cast<std::ptrdiff_t>(width)) {
        parts = split(cell, '/');
      } else {
        parts.assign(width, unreadable_cell(fmt::format("{} does not have the {} parts of {}", cited(cell),
                                                        width, cited(packed.titles[column]))));
      }
      fields.insert(fields.end(), parts.begin(), parts.end());
    }
    grid.add_row(source, packed.line(row), fields);
  }
  return grid;
}

}  // namespace

void Grid::add_row(const Source& source, int line, const std::vector<std::string>& fields) {
  if (starts_.size() + titles.size() > most_cells || text_.size() > 2 * largest_cost_file) {
    source.refuse(line, fmt::format("the table is past the limit of {} million cells or {} MB",
                                    most_cells / 1'000'000, largest_cost_file / 1'000'000));
  }
  for (std::size_t j = 0; j < titles.size(); ++j) {
    if (j < fields.size()) text_ += fields[j];
    if (j < fields.size() && fields[j].starts_with(unreadable_mark)) has_unreadable_cells_ = true;
    starts_.push_back(text_.size());
  }
  lines_.push_back(line);
}

Grid read_grid(const Source& source) { return unpacked(source, read_grid_of(source, source.text, true)); }

}  // namespace optbench::readers
