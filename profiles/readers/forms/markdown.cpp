#include <algorithm>
#include <cctype>

#include "profiles/readers/forms/forms.hpp"
#include "profiles/readers/records.hpp"
#include "support/text/unicode.hpp"

namespace optbench::readers {
namespace {

std::string without_emphasis(std::string_view cell) {
  cell = strip(cell);
  for (const std::string_view mark : {"**", "__", "*", "_", "`"}) {
    if (cell.size() > 2 * mark.size() && cell.starts_with(mark) && cell.ends_with(mark)) {
      cell = cell.substr(mark.size(), cell.size() - 2 * mark.size());
    }
  }
  if (cell.starts_with('[') && cell.ends_with(')')) cell = cell.substr(1, cell.rfind("](") - 1);
  std::string plain;
  for (std::size_t i = 0; i < cell.size(); ++i) {
    if (cell[i] == '\\' && i + 1 < cell.size() && std::ispunct(static_cast<unsigned char>(cell[i + 1])) != 0)
      ++i;
    plain += cell[i];
  }
  return plain;
}

std::vector<std::string> markdown_cells(std::string_view line) {
  if (line.starts_with('|')) line.remove_prefix(1);
  std::vector<std::string> cells;
  std::size_t start = 0;
  for (std::size_t i = 0; i < line.size() && cells.size() <= most_fields; ++i) {
    if (line[i] == '\\') {
      ++i;
    } else if (line[i] == '|') {
      cells.push_back(without_emphasis(line.substr(start, i - start)));
      start = i + 1;
    }
  }
  if (start < line.size()) cells.push_back(without_emphasis(line.substr(start)));
  return cells;
}

bool has_bar(std::string_view line) { return line.find('|') != std::string_view::npos; }

}  // namespace

std::string without_box_lines(std::string_view text) {
  constexpr std::u32string_view uprights = U"│┃║┆┇┊┋╎╏";
  const std::string_view start = text.substr(0, 100'000);
  if (start.find("─") == std::string_view::npos && start.find("│") == std::string_view::npos &&
      start.find("║") == std::string_view::npos && start.find("┃") == std::string_view::npos)
    return "";
  std::string plain;
  while (!text.empty()) {
    const char32_t character = take_character(text);
    const bool is_line = character >= U'─' && character <= U'╿';
    append_utf8(plain, !is_line                                                ? character
                       : uprights.find(character) != std::u32string_view::npos ? U'|'
                                                                               : U'-');
  }
  return plain;
}

// Also the ruled tables of terminals, and fields between bars.
bool is_markdown(std::string_view text) {
  std::string_view before;
  for (int line = 0; line < most_lines_searched && !text.empty(); ++line) {
    const std::string_view now = strip(take_line(text));
    const bool plain_fields = before.find_first_of(",;\t") == std::string_view::npos &&
                              before.find("  ") == std::string_view::npos &&
                              std::ranges::count(before, '|') == std::ranges::count(now, '|');
    if (has_bar(before) &&
        (is_rule(now) || (line == 1 && plain_fields) || (before.starts_with('|') && now.starts_with('|'))))
      return true;
    before = now;
  }
  return false;
}

std::string from_markdown(const Source& source) {
  RowWriter rows(source);
  std::string_view rest = source.text;
  std::vector<std::string> header;
  bool ended = false;
  for (int line = 1; !rest.empty(); ++line) {
    const std::string_view text = strip(take_line(rest));
    if (is_rule(text)) continue;
    if (!has_bar(text)) {
      ended = !header.empty();
      continue;
    }
    const std::vector<std::string> cells = markdown_cells(text);
    if (header.empty()) header = cells;
    if (ended && cells != header && is_rule(strip(rest.substr(0, rest.find('\n'))))) {
      source.refuse(line, "a second table with other columns starts here; keep one table in the file");
    }
    ended = false;
    rows.add(line, cells);
  }
  return rows.take();
}

}  // namespace optbench::readers
