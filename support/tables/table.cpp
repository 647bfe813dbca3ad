#include "support/tables/table.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <ostream>
#include <set>

#include "support/tables/latex.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"
#include "support/text/unicode.hpp"

namespace optbench {
namespace {

// How a format writes each kind of cell, and what it puts round a best entry.
struct Spelling {
  std::string (*text)(std::string_view);
  std::string (*real)(double);
  const char* empty = "";
  const char* before_best = "";
  const char* after_best = "";
};

using Line = std::vector<std::string>;

std::string exact_number(double value) { return fmt::format("{}", value); }

std::string json_number(double value) { return std::isfinite(value) ? exact_number(value) : "null"; }

std::string spelled(const Cell& cell, const Spelling& spelling) {
  if (const auto* text = std::get_if<std::string>(&cell)) return spelling.text(*text);
  if (const auto* whole = std::get_if<std::int64_t>(&cell)) return std::to_string(*whole);
  const auto* real = std::get_if<double>(&cell);
  return real != nullptr && !std::isnan(*real) ? spelling.real(*real) : spelling.empty;
}

Line header_line(const StreamedTable& table, const Spelling& spelling) {
  Line line;
  for (const std::string& column : table.columns) line.push_back(spelling.text(column));
  return line;
}

Line row_line(const StreamedTable& table, const std::vector<Cell>& row, const Spelling& spelling) {
  Line line(table.columns.size(), spelling.empty);
  for (std::size_t j = 0; j < std::min(row.size(), line.size()); ++j) line[j] = spelled(row[j], spelling);
  return line;
}

// The rows with their marks, beside the cells that they come from.
void for_each_marked_line(const StreamedTable& table, const Spelling& spelling,
                          const std::function<void(Line, const std::vector<Cell>&)>& visit) {
  const std::set marks(table.best.begin(), table.best.end());
  auto mark = marks.begin();
  int number = 0;
  table.rows([&](const std::vector<Cell>& row) {
    Line line = row_line(table, row, spelling);
    for (; mark != marks.end() && mark->first == number; ++mark) {
      std::string& entry = line.at(mark->second);
      if (!entry.empty()) entry.insert(0, spelling.before_best).append(spelling.after_best);
    }
    ++number;
    visit(std::move(line), row);
  });
}

// What a first pass over the rows tells.
struct Layout {
  std::vector<bool> numeric;  // Columns that hold a number are aligned to the right.
  std::vector<int> widths;

  Layout(const StreamedTable& table, const Spelling& spelling, int least_width = 0)
      : numeric(table.columns.size()) {
    for (const std::string& title : header_line(table, spelling))
      widths.push_back(std::max(least_width, character_count(title)));
    for_each_marked_line(table, spelling, [&](const Line& line, const std::vector<Cell>& row) {
      for (std::size_t j = 0; j < std::min(row.size(), line.size()); ++j) {
        widths[j] = std::max(widths[j], character_count(line[j]));
        if (std::holds_alternative<double>(row[j]) || std::holds_alternative<std::int64_t>(row[j]))
          numeric[j] = true;
      }
    });
  }

  std::string aligned(Line line, std::string_view separator) const {
    for (std::size_t j = 0; j < line.size(); ++j)
      line[j].insert(numeric[j] ? 0 : line[j].size(), std::max(0, widths[j] - character_count(line[j])), ' ');
    return joined(line, separator);
  }
};

void write_plain(std::ostream& out, const StreamedTable& table) {
  const Spelling spelling{printable, readable_number, "", "*"};
  const Layout layout(table, spelling);
  const auto write_line = [&](Line line, const std::vector<Cell>&) {
    const std::string text = layout.aligned(std::move(line), "  ");
    out << text.substr(0, text.find_last_not_of(' ') + 1) << '\n';
  };
  if (!table.caption.empty()) out << printable(table.caption) << '\n';
  write_line(header_line(table, spelling), {});
  for_each_marked_line(table, spelling, write_line);
}

void write_csv(std::ostream& out, const StreamedTable& table) {
  const Spelling spelling{quote_csv, exact_number};
  out << joined(header_line(table, spelling), ",") << '\n';
  std::string line;  // Kept from row to row, since a profile or a history has millions.
  table.rows([&](const std::vector<Cell>& row) {
    line.clear();
    for (std::size_t j = 0; j < table.columns.size(); ++j) {
      if (j > 0) line += ',';
      if (j >= row.size()) continue;
      const double* number = std::get_if<double>(&row[j]);
      if (number != nullptr && std::isfinite(*number)) {
        std::array<char, 32> digits;
        line.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), *number));
      } else {
        line += spelled(row[j], spelling);
      }
    }
    out << (line += '\n');
  });
}

void write_json(std::ostream& out, const StreamedTable& table) {
  const Spelling spelling{quote_json, json_number, "null"};
  const Line keys = header_line(table, spelling);
  bool is_empty = true;
  out << '[';
  table.rows([&](const std::vector<Cell>& row) {
    Line members = row_line(table, row, spelling);
    for (std::size_t j = 0; j < keys.size(); ++j) members[j].insert(0, keys[j] + ':');
    out << (std::exchange(is_empty, false) ? "\n{" : ",\n{") << joined(members, ",") << '}';
  });
  out << (is_empty ? "]\n" : "\n]\n");
}

void write_markdown(std::ostream& out, const StreamedTable& table) {
  const Spelling spelling{escape_markdown, readable_number, "", "**", "**"};
  const Layout layout(table, spelling, 3);
  const auto write_line = [&](Line line, const std::vector<Cell>&) {
    out << "| " << layout.aligned(std::move(line), " | ") << " |\n";
  };
  Line rule;
  for (std::size_t j = 0; j < layout.widths.size(); ++j)
    rule.push_back(std::string(layout.widths[j] - 1, '-') + (layout.numeric[j] ? ':' : '-'));
  if (!table.caption.empty()) out << escape_markdown(table.caption) << "\n\n";
  write_line(header_line(table, spelling), {});
  write_line(rule, {});
  for_each_marked_line(table, spelling, write_line);
}

void write_html(std::ostream& out, const StreamedTable& table) {
  const Spelling spelling{escape_html, readable_number, "", "<strong>", "</strong>"};
  const Layout layout(table, spelling);
  const auto write_row = [&](const Line& line, const char* tag) {
    out << "<tr>";
    for (std::size_t j = 0; j < line.size(); ++j) {
      out << '<' << tag << (layout.numeric[j] ? " class=\"number\">" : ">") << line[j] << "</" << tag << '>';
    }
    out << "</tr>\n";
  };
  out << "<table>\n";
  if (!table.caption.empty()) out << "<caption>" << escape_html(table.caption) << "</caption>\n";
  out << "<thead>\n";
  write_row(header_line(table, spelling), "th");
  out << "</thead>\n<tbody>\n";
  for_each_marked_line(table, spelling,
                       [&](const Line& line, const std::vector<Cell>&) { write_row(line, "td"); });
  out << "</tbody>\n</table>\n";
}

}  // namespace

std::string readable_number(double value) {
  const bool whole = std::abs(value) < 1e10 && value == std::floor(value);
  return whole ? std::to_string(static_cast<std::int64_t>(value)) : fmt::format("{:.6g}", value);
}

StreamedTable streamed(Table table) {
  const auto rows = std::make_shared<const std::vector<std::vector<Cell>>>(std::move(table.rows));
  const auto visit_rows = [rows](const RowVisitor& visit) {
    for (const auto& row : *rows) visit(row);
  };
  return {std::move(table.columns), visit_rows, std::move(table.best), std::move(table.caption),
          std::move(table.typesetting)};
}

void write_table(std::ostream& out, const Table& table, TableFormat format) {
  const auto rows = [&](const RowVisitor& visit) {
    for (const auto& row : table.rows) visit(row);
  };
  write_table(out, StreamedTable{table.columns, rows, table.best, table.caption, table.typesetting}, format);
}

void write_table(std::ostream& out, const StreamedTable& table, TableFormat format) {
  switch (format) {
    case TableFormat::table:
      return write_plain(out, table);
    case TableFormat::csv:
      return write_csv(out, table);
    case TableFormat::json:
      return write_json(out, table);
    case TableFormat::markdown:
      return write_markdown(out, table);
    case TableFormat::latex:
      return write_latex(out, table);
    case TableFormat::html:
      return write_html(out, table);
  }
}

}  // namespace optbench
