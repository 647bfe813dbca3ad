#include "profiles/readers/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "profiles/readers/numbers.hpp"
#include "profiles/readers/titles.hpp"

namespace optbench::readers {
namespace {

constexpr int most_title_rows = 50;

// The line that looks most like a header, with the two before it.
struct TitleLine {
  Record record;
  Record above;
  Record further_above;
  char separator;
};

bool has_title(const Record& record, Meaning meaning) {
  return std::ranges::any_of(record.fields, [&](const std::string& field) {
    return !parse_number(field) && meaning_of(field) == meaning;
  });
}

bool names_problems(const Record& record) {
  return has_title(record, Meaning::problem) || has_title(record, Meaning::name);
}

bool has_number(const Record& record) {
  return std::ranges::any_of(record.fields,
                             [](const std::string& field) { return parse_number(field).has_value(); });
}

// A title may use the header's words, but has no row of its width and with a cost below it. R's header is one
// field short.
bool has_data_below(const Record& record, RecordReader below, bool or_one_wider) {
  Record row;
  if (!below.next(row) || has_title(row, Meaning::problem)) return false;
  if (row.fields.size() != record.fields.size() &&
      (!or_one_wider || row.fields.size() != record.fields.size() + 1))
    return false;
  return std::ranges::any_of(row.fields, [](const std::string& field) {
    // A cell may pack several measures.
    const std::string_view first = strip(std::string_view(field).substr(0, field.find('/')));
    return parse_number(first) || is_failure_word(field) || (!first.empty() && is_failure_word(first)) ||
           field.starts_with(unreadable_mark);
  });
}

enum class Likeness {
  none,
  words_over_row_names,
  words_over_costs,
  has_known_title,
  names_problems,
  names_problems_and_solvers
};

Likeness likeness_to_header(const Record& record, const RecordReader& below) {
  if (record.fault != nullptr || record.fields.size() < 2) return Likeness::none;
  if (has_title(record, Meaning::problem)) {
    return has_title(record, Meaning::solver) ? Likeness::names_problems_and_solvers
                                              : Likeness::names_problems;
  }
  const bool titled =
      std::any_of(record.fields.begin() + 1, record.fields.end(), [](const std::string& field) {
        return !field.empty() && (field.size() == 1 || !is_failure_word(field)) && field != "-";
      });
  if (!titled || has_number(record) || !has_data_below(record, below, true)) return Likeness::none;
  if (has_title(record, Meaning::name) || has_title(record, Meaning::solver))
    return Likeness::has_known_title;
  return has_data_below(record, below, false) ? Likeness::words_over_costs : Likeness::words_over_row_names;
}

std::optional<TitleLine> likeliest_header(std::string_view text) {
  std::optional<TitleLine> best;
  std::tuple<bool, bool, Likeness> best_merit;
  const bool converted = text.find(field_separator) != std::string_view::npos;
  for (const char separator : converted ? std::string(1, field_separator) : std::string("\t;, ")) {
    RecordReader reader(text, separator);
    Record record;
    Record above;
    Record further_above;
    for (int row = 0; row < most_title_rows && reader.next(record);
         ++row, further_above = std::exchange(above, record)) {
      if (record.fields[0].starts_with('#'))
        record.fields[0] = std::string(strip(record.fields[0].substr(1)));
      if (separator == ' ' && record.fields[0].empty()) record.fields.erase(record.fields.begin());
      const Likeness likeness = likeness_to_header(record, reader);
      if (likeness == Likeness::none) continue;
      const bool over_data = has_data_below(record, reader, false);
      const std::tuple merit(likeness >= Likeness::names_problems && (separator != ' ' || over_data),
                             over_data, likeness);
      if (best && merit <= best_merit) continue;
      best = TitleLine{record, above, further_above, separator};
      best_merit = merit;
    }
  }
  return best;
}

// R's write.table gives the column of row names no title.
bool has_row_names(const TitleLine& header, RecordReader rows) {
  const bool named = names_problems(header.record);
  bool filled = false;
  for (Record row; rows.next(row);) {
    if (row.fields.size() != header.record.fields.size() + 1) return false;
    if (named && (!parse_number(row.fields[0]) || parse_number(row.fields[1]))) return false;
    filled = filled || !row.fields.back().empty();
  }
  return filled;
}

bool repeats_a_title(const Record& record) {
  std::set<std::string_view> seen;
  return std::ranges::any_of(
      record.fields, [&](const std::string& title) { return !title.empty() && !seen.insert(title).second; });
}

// The lower line of two has the same titles under each name of the upper. A row of failures repeats words
// too.
bool is_lower_line(Record line, const Record& upper) {
  if (has_number(line)) return false;
  const bool spans =
      repeats_a_title(upper) || std::ranges::count(upper.fields.begin() + 1, upper.fields.end(), "") > 0;
  if (!line.fields[0].empty() && (!spans || (names_problems(upper) && line.fields[0] != upper.fields[0])))
    return false;
  if (!line.fields[0].empty()) std::erase_if(line.fields, is_failure_word);
  return repeats_a_title(line);
}

// pandas gives the titles of the first columns a line of their own, under all the others.
bool has_only_first_titles(const Record& line, const Record& above) {
  const auto first_empty = std::ranges::find(line.fields, "") - line.fields.begin();
  if (line.fields.size() != above.fields.size() || first_empty == 0 ||
      first_empty == std::ssize(line.fields) || has_number(line) || has_number(above))
    return false;
  return std::all_of(line.fields.begin() + first_empty, line.fields.end(),
                     std::mem_fn(&std::string::empty)) &&
         !above.fields[first_empty].empty();
}

}  // namespace

Header read_header(const Source& source, std::string_view text) {
  // Only the start is searched, or a huge line would be split many times over.
  constexpr std::size_t searched = 200'000;
  const std::optional<TitleLine> found = likeliest_header(text.substr(0, searched));
  if (!found) {
    source.refuse(1,
                  "found no header; expected 'problem,solver,cost', or 'problem' and a column a solver, or "
                  "perprof-py's rows such as 'HS6 c 0.25'");
  }
  RecordReader rows(text, found->separator);
  for (Record row; rows.next(row) && row.line < found->record.line;) continue;
  const auto take_line_if = [&](Record& line, auto fits) {
    RecordReader further = rows;
    Record next;
    if (!further.next(next) || next.fault != nullptr || !fits(next)) return false;
    rows = further;
    line = std::move(next);
    return true;
  };
  Record upper = found->above;
  Record lower = found->record;
  Record first_titles;
  if (has_only_first_titles(lower, upper)) {
    first_titles = std::exchange(lower, std::exchange(upper, found->further_above));
  } else {
    if (take_line_if(lower, [&](const Record& next) { return is_lower_line(next, lower); }))
      upper = found->record;
    take_line_if(first_titles, [&](const Record& next) {
      if (names_problems(lower) || !has_only_first_titles(next, lower)) return false;
      if (names_problems(next) || meaning_of(lower.fields[0]) == Meaning::solver) return true;
      if (!repeats_a_title(lower)) return false;
      source.refuse(next.line,
                    fmt::format("{} may be the title of the first column, or a problem that no solver "
                                "solved; title that column 'problem'",
                                cited(next.fields[0])));
    });
  }
  Header header{lower.fields, {}, {lower, first_titles}, found->record.line, rows};
  if (!upper.fields.empty() && repeats_a_title(lower)) {
    header.lines.insert(header.lines.begin(), upper);
    header.groups = upper.fields;
    header.groups.resize(header.titles.size());
  }
  for (std::size_t j = 0; j < header.titles.size(); ++j) {
    if (j < first_titles.fields.size() && !first_titles.fields[j].empty())
      header.titles[j] = first_titles.fields[j];
    if (header.titles[j].empty() && !header.groups.empty()) std::swap(header.titles[j], header.groups[j]);
  }
  if (header.groups.empty() && has_row_names(*found, rows)) header.titles.emplace(header.titles.begin());
  return header;
}

}  // namespace optbench::readers
