#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "profiles/readers/forms/forms.hpp"
#include "profiles/readers/forms/latex_commands.hpp"
#include "profiles/readers/forms/latex_input.hpp"
#include "profiles/readers/numbers.hpp"
#include "profiles/readers/records.hpp"
#include "support/tables/latex.hpp"

namespace optbench::readers {
namespace {

// $1.5\times10^{3}$ and 1\,500 as numbers are written elsewhere.
std::string plain_number(const std::string& cell) {
  std::string number = cell;
  std::erase(number, ' ');
  for (const std::string_view times : {"×10^", "·10^"}) {
    if (const auto at = number.find(times); at != std::string::npos) number.replace(at, times.size(), "e");
  }
  if (number.starts_with("10^")) number.replace(0, 3, "1e");
  return cell.find('^') != std::string::npos && parse_number(number) ? number : cell;
}

class TabularReader {
 public:
  explicit TabularReader(Source& source) : source_(source), input_(source), rows_(source) {}

  std::string read() {
    const auto has = [&](const char* text) { return source_.text.find(text) != std::string::npos; };
    tables_ = has("\\begin{tabular") || has("\\begin{longtable") ? 0 : 1;
    while (!input_.empty()) {
      const char c = input_.take();
      if (c == '%') {
        if (input_.take_if(latex_continuation)) continue_table();
        input_.skip_past("\n");
        while (input_.take_if(" ")) continue;
      } else if (c == '\\') {
        read_command(input_.take_name());
      } else if (c == '&' && tables_ > 0) {
        if (is_within_cell()) input_.refuse("this & is inside braces or a table within a cell");
        end_cell();
      } else if (c == '{' || c == '}') {
        braces_ = std::max(0, braces_ + (c == '{' ? 1 : -1));
      } else if (c != '$') {
        add(c == '~' || c == '\n' || c == '\t' ? " " : std::string(1, c));
      }
    }
    end_row();
    require_whole_part();
    for (const auto& [line, cells] : held_) rows_.add(line, cells);
    return rows_.take();
  }

 private:
  struct TallNumber {
    std::string text;
    std::int64_t rows_left = 0;
  };

  bool is_within_cell() const { return braces_ > 0 || tables_ > 1; }

  void add(std::string_view text) {
    if (tables_ == 0 || text.empty() || (text == " " && (cell_.empty() || cell_.back() == ' '))) return;
    if (row_line_ == 0) row_line_ = input_.line();
    cell_ += text;
  }

  [[noreturn]] void refuse_unknown(const std::string& command) const {
    input_.refuse(
        fmt::format("{} is not understood; write the cell without it, or say what a command stands for above "
                    "the table, as in \\newcommand{{\\best}}[1]{{#1}} or \\newcommand{{\\best}}{{}}",
                    cited(command)));
  }

  void read_command(const std::string& name) {
    if (input_.expand(name)) return;
    if (name == "begin" || name == "end") return read_environment(name == "begin");
    if (tables_ == 0) return;
    if (name == "\\" || name == "tabularnewline") {
      input_.take_if("*");
      input_.take_option('[', ']');
      is_within_cell() ? add(" ") : end_row();
    } else if (name == "multicolumn") {
      width_ = std::clamp<std::int64_t>(take_count(name), 1, most_fields);
      input_.take_argument(name);
    } else if (name == "multirow") {
      read_multirow();
    } else if (name == "textsuperscript") {
      read_superscript(input_.take_argument(name));
    } else if (name == "ding") {
      const std::int64_t sign = take_count(name);
      if (sign < 51 || sign > 56) refuse_unknown(fmt::format("\\ding{{{}}}", sign));
      add(sign <= 52 ? "✓" : "✗");
    } else if (name == "char" && input_.take_if("34")) {
      add("\"");
    } else if (const std::optional<LatexCommand> command = latex_command(name)) {
      for (const char kind : command->dropped) {
        if (kind == 's') input_.take_if("*");
        if (kind == 'o') input_.take_option('[', ']');
        if (kind == 'p') input_.take_option('(', ')');
        if (kind == 'm') input_.take_argument(name);
      }
      add(command->text);
    } else {
      refuse_unknown('\\' + name);
    }
  }

  std::int64_t take_count(const std::string& command) {
    const std::string text = input_.take_argument(command);
    const std::optional<double> count = parse_number(strip(text));
    if (!count || std::abs(*count) > 1e9) refuse_unknown(fmt::format("\\{}{{{}}}", command, text));
    return static_cast<std::int64_t>(*count);
  }

  void read_multirow() {
    input_.take_option('[', ']');
    height_ = take_count("multirow");
    // The empty cells above it would go on with the name before them.
    if (height_ < 0 && has_numbers_) refuse_unknown(fmt::format("\\multirow{{{}}}", height_));
    input_.take_option('[', ']');
    if (!input_.take_if("*")) input_.take_argument("multirow");
    input_.take_option('[', ']');
  }

  // One sign is a footnote's mark, unless it may be a power of ten.
  void read_superscript(const std::string& text) {
    if (cell_.ends_with("×10") || cell_.ends_with("× 10")) return add('^' + text);
    const bool is_mark = text.size() == 1 || is_one_of(text, "|**|\\dag|\\ddag|$\\dagger$|†|‡|");
    if (!is_mark || (cell_ == "10" && parse_number(text))) refuse_unknown("\\textsuperscript{" + text + '}');
    if (parse_number(cell_) && !std::exchange(has_marks_, true)) {
      source_.notes.push_back(source_.located(
          input_.line(),
          fmt::format("footnote marks are left out, such as {} after {}", cited(text), cell_)));
    }
    if (!cell_.empty()) add(" ");
  }

  void read_environment(bool begins) {
    const std::string name = input_.take_option('{', '}');
    if (begins && name == "comment") return input_.skip_past("\\end{comment}");
    if (!name.starts_with("tabular") && !name.starts_with("longtable")) {
      if (tables_ > 0) refuse_unknown(fmt::format("\\{}{{{}}}", begins ? "begin" : "end", name));
      return;
    }
    if (!begins && tables_ == 1) end_row();
    tables_ = std::max(0, tables_ + (begins ? 1 : -1));
    if (!begins) return;
    if (tables_ == 1) braces_ = 0;
    if (name == "tabularx" || name == "tabular*" || name == "tabulary") input_.take_argument("begin");
    input_.take_option('[', ']');
    input_.take_argument("begin");
  }

  // The cells that a number covers are not empty, which would make them failures.
  void end_cell() {
    if (row_line_ == 0) row_line_ = input_.line();
    std::string text = plain_number(std::string(strip(cell_)));
    TallNumber& above = tall_numbers_[cells_.size()];
    if (above.rows_left-- > 0 && text.empty()) text = above.text;
    const bool is_number = parse_number(text).has_value();
    has_numbers_ = has_numbers_ || is_number;
    if (is_number && height_ > 1) above = {text, height_ - 1};
    if (cells_.size() <= most_fields) {
      const std::string covered = is_number ? unreadable_cell("a number spans several columns") : "";
      cells_.push_back(std::move(text));
      cells_.resize(cells_.size() + width_ - 1, covered);
    }
    cell_.clear();
    width_ = 1;
    height_ = 1;
  }

  // A row of one cell is a heading or a note.
  void end_row() {
    const bool has_columns = !cells_.empty();
    end_cell();
    if (has_columns && keys_ > 0) {
      extend_row();
    } else if (has_columns && is_split_) {
      held_.emplace_back(row_line_, cells_);
    } else if (has_columns) {
      rows_.add(row_line_, cells_);
    }
    cells_.clear();
    row_line_ = 0;
  }

  // A table that `export` split to fit the page: each part has the same rows, under the same first columns.
  void continue_table() {
    require_whole_part();
    keys_ = take_count("continuation");
    if (keys_ < 1) input_.refuse("a table's parts need a column that names their rows");
    extended_ = 0;
  }

  void extend_row() {
    if (extended_ == held_.size() || std::ssize(cells_) < keys_ ||
        std::ssize(held_[extended_].second) < keys_ ||
        !std::equal(cells_.begin(), cells_.begin() + keys_, held_[extended_].second.begin()))
      input_.refuse("this row does not match that of the table's first part");
    std::vector<std::string>& row = held_[extended_++].second;
    if (row.size() <= most_fields) row.insert(row.end(), cells_.begin() + keys_, cells_.end());
  }

  void require_whole_part() const {
    if (keys_ > 0 && extended_ < held_.size())
      input_.refuse("a part of the table has fewer rows than the first");
  }

  Source& source_;
  LatexInput input_;
  RowWriter rows_;
  std::vector<std::string> cells_;
  std::string cell_;
  std::map<std::size_t, TallNumber> tall_numbers_;
  std::size_t width_ = 1;
  std::int64_t height_ = 1;
  int row_line_ = 0;
  /// How many tables and braces are open.
  int tables_ = 0;
  int braces_ = 0;
  bool is_split_ = source_.text.find(latex_continuation) != std::string::npos;
  /// Of a split table: its rows with their lines, its naming columns, and the rows of the present part.
  std::vector<std::pair<int, std::vector<std::string>>> held_;
  std::int64_t keys_ = 0;
  std::size_t extended_ = 0;
  bool has_numbers_ = false;
  bool has_marks_ = false;
};

}  // namespace

bool is_latex(std::string_view text) {
  for (int line = 0; line < most_lines_searched && !text.empty(); ++line) {
    const std::string_view now = strip(take_line(text));
    if (now.starts_with("\\begin{tabular") || now.starts_with("\\begin{longtable") ||
        now.starts_with("\\begin{table") ||
        (now.find('&') != std::string_view::npos && now.find("\\\\") != std::string_view::npos)) {
      return true;
    }
  }
  return false;
}

std::string from_latex(Source& source) { return TabularReader(source).read(); }

}  // namespace optbench::readers
