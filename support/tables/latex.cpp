#include "support/tables/latex.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <ostream>
#include <set>

#include "support/tables/latex_cell.hpp"
#include "support/text/text.hpp"
#include "support/text/unicode.hpp"

namespace optbench {
namespace {

struct TypeSize {
  const char* command;
  double scale;
  double padding;  ///< On each side of a column.
};

constexpr std::array type_sizes = {TypeSize{"", 1, 6}, TypeSize{"\\small", 0.93, 4},
                                   TypeSize{"\\footnotesize", 0.85, 3}};

struct LatexColumn {
  LatexCell group;
  /// The first is its heading.
  std::vector<LatexCell> cells;
  bool is_numeric = false;
};

std::vector<LatexColumn> latex_columns(const StreamedTable& table) {
  const Typesetting& typesetting = table.typesetting;
  std::vector<LatexColumn> columns(table.columns.size());
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const auto [group, own] = j < typesetting.headings.size() ? typesetting.headings[j]
                                                              : std::pair(std::string(), table.columns[j]);
    columns[j] = {latex_cell(group, typesetting), {latex_cell(own, typesetting)}};
  }
  const std::set marks(table.best.begin(), table.best.end());
  int number = 0;
  table.rows([&](const std::vector<Cell>& row) {
    for (int j = 0; j < std::ssize(columns); ++j) {
      const Cell cell = j < std::ssize(row) ? row[j] : Cell();
      columns[j].cells.push_back(latex_cell(cell, typesetting, marks.contains({number, j})));
      if (std::holds_alternative<double>(cell) || std::holds_alternative<std::int64_t>(cell))
        columns[j].is_numeric = true;
    }
    ++number;
  });
  return columns;
}

using ColumnList = std::vector<int>;

// The columns in one size of type. Text wider than `widest_text` goes on several lines.
class LatexTable {
 public:
  LatexTable(const std::vector<LatexColumn>& columns, int keys, TypeSize size, double widest_text)
      : columns_(&columns), keys_(keys), size_(size), widest_text_(widest_text) {
    for (const LatexColumn& column : columns) {
      double width = 0;
      for (const LatexCell& cell : column.cells) {
        width = std::max(width, width_of(cell, widest_text_));
        wraps_ = wraps_ || is_wrapped(cell, widest_text_);
      }
      widths_.push_back(width + 2 * size_.padding);
    }
  }

  /// As few as fit the page, and as even as they can be.
  std::vector<ColumnList> parts(double page) const {
    std::vector<ColumnList> best = filled_parts(page, page);
    for (int percent = 98; percent > 40 && best.size() > 1; percent -= 2) {
      std::vector<ColumnList> tighter = filled_parts(page * percent / 100, page);
      if (tighter.size() > best.size()) break;
      best = std::move(tighter);
    }
    return best;
  }

  double width(const ColumnList& part) const {
    double total = 0;
    for (const ColumnList& group : groups_in(part))
      total += std::max(sum_of_widths(group),
                        width_of(at(group.front()).group, room_over(group)) + 2 * size_.padding);
    return total;
  }

  void write(std::ostream& out, const std::vector<ColumnList>& parts, const std::string& caption) const {
    const std::size_t rows = columns_->empty() ? 0 : at(0).cells.size() - 1;
    const bool is_long = rows > (wraps_ ? 12 : 40);
    out << (is_long ? "% Needs \\usepackage{booktabs,longtable}\n" : "% Needs \\usepackage{booktabs}\n");
    for (const ColumnList& part : parts) {
      const bool is_first = &part == &parts.front();
      if (!is_first) out << "\n%" << latex_continuation << '{' << keys_ << "}\n";
      write_part(out, part, rows, is_long,
                 caption.empty() || is_first ? caption : "Continued, with further columns");
    }
  }

 private:
  const LatexColumn& at(int column) const { return (*columns_)[column]; }
  bool is_wrapped(const LatexCell& cell, double room) const {
    return !cell.breakable.empty() && size_.scale * cell.width > room;
  }
  double width_of(const LatexCell& cell, double room) const {
    return is_wrapped(cell, room) ? room : size_.scale * cell.width;
  }
  double room_over(const ColumnList& group) const {
    return std::max(widest_text_, sum_of_widths(group) - 2 * size_.padding);
  }

  double sum_of_widths(const ColumnList& group) const {
    double sum = 0;
    for (const int column : group) sum += widths_[column];
    return sum;
  }

  std::vector<ColumnList> groups_in(const ColumnList& part) const {
    std::vector<ColumnList> groups;
    for (const int column : part) {
      const std::string& heading = at(column).group.source;
      if (groups.empty() || heading.empty() || heading != at(groups.back().back()).group.source)
        groups.emplace_back();
      groups.back().push_back(column);
    }
    return groups;
  }

  // A group is divided only if it fits no page.
  std::vector<ColumnList> filled_parts(double limit, double page) const {
    ColumnList keys;
    ColumnList others;
    for (int column = 0; column < std::ssize(*columns_); ++column)
      (column < keys_ ? keys : others).push_back(column);
    std::vector<ColumnList> parts = {keys};
    const auto add = [&](const ColumnList& more) {
      if (parts.back() != keys && width(parts.back()) + width(more) > limit) parts.push_back(keys);
      parts.back().insert(parts.back().end(), more.begin(), more.end());
    };
    for (const ColumnList& group : groups_in(others)) {
      if (width(keys) + width(group) <= page) {
        add(group);
      } else {
        for (const int column : group) add({column});
      }
    }
    return parts;
  }

  std::string source_of(const LatexCell& cell, double room, char edge, const char* alignment) const {
    if (!is_wrapped(cell, room)) return cell.source;
    return fmt::format(R"(\parbox[{}]{{{:.0f}pt}}{{\{}\strut {}\strut}})", edge, room, alignment,
                       cell.breakable);
  }

  std::string group_headings(const ColumnList& part) const {
    std::vector<std::string> headings;
    std::string rules;
    std::size_t first = 1;
    for (const ColumnList& group : groups_in(part)) {
      const std::string heading = source_of(at(group.front()).group, room_over(group), 'b', "centering");
      headings.push_back(
          heading.empty() ? "" : fmt::format(R"(\multicolumn{{{}}}{{c}}{{{}}})", group.size(), heading));
      if (!heading.empty())
        rules += fmt::format(R"(\cmidrule(lr){{{}-{}}})", first, first + group.size() - 1);
      first += group.size();
    }
    return rules.empty() ? "" : joined(headings, " & ") + " \\\\\n" + rules + '\n';
  }

  // The heading and the rows, aligned for whoever edits them.
  std::vector<std::string> lines_of(const ColumnList& part, std::size_t rows) const {
    std::vector<std::string> lines(rows + 1);
    for (const int place : part) {
      const LatexColumn& column = at(place);
      std::vector<std::string> entries;
      int longest = 0;
      for (const LatexCell& cell : column.cells) {
        entries.push_back(source_of(cell, widest_text_, entries.empty() ? 'b' : 't',
                                    column.is_numeric ? "raggedleft" : "raggedright"));
        longest = std::max(longest, character_count(entries.back()));
      }
      for (std::size_t row = 0; row <= rows; ++row) {
        const std::string padding(longest - character_count(entries[row]), ' ');
        lines[row] += column.is_numeric ? padding + entries[row] : entries[row] + padding;
        lines[row] += place == part.back() ? " \\\\\n" : " & ";
      }
    }
    return lines;
  }

  void write_part(std::ostream& out, const ColumnList& part, std::size_t rows, bool is_long,
                  const std::string& words) const {
    std::string alignment;
    for (const int column : part) alignment += at(column).is_numeric ? 'r' : 'l';
    const std::vector<std::string> lines = lines_of(part, rows);
    const std::string head = "\\toprule\n" + group_headings(part) + lines.front() + "\\midrule\n";
    const std::string body = joined({lines.begin() + 1, lines.end()}, "");
    const std::string caption = words.empty() ? "" : "\\caption{" + breakable_latex(words, 24) + "}";
    const std::string type = size_.scale == 1 ? ""
                                              : fmt::format("{}\\setlength{{\\tabcolsep}}{{{}pt}}\n",
                                                            size_.command, size_.padding);
    if (is_long) {
      out << "\\begingroup\\sloppy\n" << type << "\\begin{longtable}{" << alignment << "}\n";
      if (!caption.empty()) out << caption << " \\\\\n" << head << "\\endfirsthead\n";
      out << head << "\\endhead\n\\bottomrule\n\\endfoot\n" << body << "\\end{longtable}\n\\endgroup\n";
      return;
    }
    const std::string tabular =
        type + "\\begin{tabular}{" + alignment + "}\n" + head + body + "\\bottomrule\n\\end{tabular}\n";
    if (!caption.empty()) {
      out << "\\begin{table}\n\\centering\n" << caption << '\n' << tabular << "\\end{table}\n";
    } else {
      out << (type.empty() ? tabular : "\\begingroup" + tabular + "\\endgroup\n");
    }
  }

  const std::vector<LatexColumn>* columns_;
  int keys_;
  TypeSize size_;
  double widest_text_;
  std::vector<double> widths_;  ///< With their padding.
  bool wraps_ = false;
};

}  // namespace

void write_latex(std::ostream& out, const StreamedTable& table) {
  // A bare tabular may start a paragraph.
  constexpr double indentation = 15;
  const double page = table.typesetting.width - (table.caption.empty() ? indentation : 0);
  const std::vector<LatexColumn> columns = latex_columns(table);
  std::optional<LatexTable> best;
  std::vector<ColumnList> best_parts;
  for (const double widest_text : {std::numeric_limits<double>::infinity(), page / 4}) {
    for (const TypeSize& size : type_sizes) {
      const LatexTable tried(columns, table.typesetting.key_columns, size, widest_text);
      std::vector<ColumnList> parts = tried.parts(page);
      const bool fits =
          std::ranges::all_of(parts, [&](const ColumnList& part) { return tried.width(part) <= page; });
      const bool is_last_resort = !best && widest_text < page && &size == &type_sizes.back();
      if (!is_last_resort && (!fits || (best && parts.size() >= best_parts.size()))) continue;
      best = tried;
      best_parts = std::move(parts);
    }
  }
  if (best) best->write(out, best_parts, table.caption);
}

}  // namespace optbench
