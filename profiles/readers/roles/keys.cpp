#include "profiles/readers/roles/keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <unordered_map>

#include "profiles/costs/operations.hpp"
#include "profiles/readers/numbers.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace optbench::readers {
namespace {

void keep_rows_where(Sheet& sheet, const std::string& condition) {
  const std::size_t equals = condition.find('=');
  if (equals == std::string::npos) sheet.refuse("--where takes COLUMN=VALUE, not " + cited(condition));
  const int column = sheet.require(strip(condition.substr(0, equals)), sheet.unused(), "--where");
  const std::string value = name_key(strip(condition.substr(equals + 1)));
  const std::optional<double> number = parse_number(value);
  std::vector<int> kept = sheet.rows;
  std::erase_if(kept, [&](int row) {
    const std::string_view cell = sheet.grid.at(row, column);
    return number ? parse_number(cell) != number : name_key(cell) != value;
  });
  if (kept.empty()) {
    sheet.refuse(fmt::format("no row has {}; that column holds {}", cited(condition),
                             cited_list(sheet.contents(column).values)));
  }
  sheet.told.push_back(
      fmt::format("the {} of {} rows with {}", kept.size(), sheet.rows.size(), cited(condition)));
  sheet.keep_rows(std::move(kept));
}

// The one column with this meaning, or -1.
int only_column(Sheet& sheet, const std::vector<int>& found, std::string_view remedy) {
  // Under a header of two lines, each solver may have the column again.
  const bool repeated = found.size() > 1 && !sheet.grid.groups.empty() &&
                        sheet.title(found.front()) == sheet.title(found.back());
  if (found.size() > 1 && !repeated)
    sheet.refuse(fmt::format("the columns {} mean the same; {}", sheet.titles(found), remedy));
  return sheet.use(found.empty() ? -1 : found.front());
}

std::vector<int> named_columns(Sheet& sheet, const std::vector<std::string>& titles,
                               std::string_view option) {
  std::vector<int> found;
  found.reserve(titles.size());
  for (const std::string& title : titles)
    found.push_back(sheet.use(sheet.require(title, sheet.unused(), option)));
  return found;
}

// Without a title to go by, it is the first column of words, or else a column that numbers the rows.
int find_problem_column(Sheet& sheet) {
  constexpr const char* remedy = "choose with --problem-column";
  const std::vector<int> unused = sheet.unused();
  if (const auto titled = sheet.with_meaning(unused, Meaning::problem); !titled.empty())
    return only_column(sheet, titled, remedy);
  std::vector<int> named = sheet.with_meaning(unused, Meaning::name);
  std::vector<int> worded = named;
  std::erase_if(worded, [&](int column) { return !sheet.contents(column).is_names(); });
  if (!worded.empty()) return only_column(sheet, worded, remedy);
  int numbering = named.empty() ? -1 : named.front();
  for (const int column : unused) {
    const Column& own = sheet.columns[column];
    const bool numbers_rows = own.title.empty() || own.meaning == Meaning::numbering;
    if (sheet.contents(column).is_names() &&
        (column == 0 || numbers_rows || own.meaning == Meaning::unknown) &&
        !sheet.contents(column).is_flag()) {
      return sheet.use(column);
    }
    if (!numbers_rows) break;
    if (numbering < 0) numbering = column;
  }
  if (numbering >= 0) return sheet.use(numbering);
  if (unused.empty() || unused.front() != 0)
    sheet.refuse("the header has no column 'problem'; name one with --problem-column");
  sheet.refuse(
      fmt::format("the header has no column 'problem', and {} may hold costs; add a column of problems, or "
                  "name one with --problem-column",
                  sheet.title(0)));
}

// Among names that are plain words, a lone "worst" or "max" may well be a problem.
void refuse_doubtful_summary(const Sheet& sheet, int problem, const std::vector<int>& kept) {
  if (sheet.summary_rows.size() != 1 || !sheet.options.summary_rows.empty()) return;
  const std::string& name = sheet.summary_rows.front();
  const auto is_word = [&](int row) {
    return sheet.grid.at(row, problem).find_first_of("0123456789") == std::string_view::npos;
  };
  if (is_one_of(name, "|best|worst|min|max|count|rank|ratio|scaled|media|gm|sd|efficiency|") &&
      std::ranges::any_of(kept, is_word)) {
    sheet.refuse(fmt::format(
        "the row {} may be a summary or a problem; name it with --summary-rows, or say --summary-rows none",
        cited(name)));
  }
}

// As a row of totals under the columns at the side does.
bool lacks_every_measure(const Sheet& sheet, int row) {
  bool has_measures = false;
  for (int column = 0; column < std::ssize(sheet.columns); ++column) {
    if (!describes_a_run(sheet.columns[column].meaning)) continue;
    if (!sheet.grid.at(row, column).empty()) return false;
    has_measures = true;
  }
  return has_measures && !sheet.grid.groups.empty();
}

void drop_named_summaries(Sheet& sheet, int problem) {
  const std::vector<std::string>& given = sheet.options.summary_rows;
  if (given == std::vector<std::string>{"none"}) return;
  std::vector<int> kept;
  kept.reserve(sheet.rows.size());
  std::string_view last;
  bool is_summary = false;
  for (const int row : sheet.rows) {
    std::string_view name = sheet.grid.at(row, problem);
    if (name.empty()) name = sheet.grid.at(row, 0);
    if (name.empty() && lacks_every_measure(sheet, row)) continue;
    if (name != last) {
      is_summary = is_summary_name(name) || std::ranges::any_of(given, [&](const std::string& own) {
                     return name_key(own) == name_key(name);
                   });
      if (is_summary && !given.empty()) sheet.options_used.insert("--summary-rows " + cited(name_key(name)));
      if (is_summary && std::ranges::find(sheet.summary_rows, name) == sheet.summary_rows.end() &&
          sheet.summary_rows.size() < 1000)
        sheet.summary_rows.emplace_back(name);
    }
    last = name;
    if (!is_summary) kept.push_back(row);
  }
  if (kept.empty())
    sheet.refuse("every row looks like a summary; if they are problems, say --summary-rows none");
  refuse_doubtful_summary(sheet, problem, kept);
  sheet.keep_rows(std::move(kept));
}

// `continued` is a column in which a row with no name goes on with the name above, as under a merged cell.
RowNames read_names(const Sheet& sheet, const std::vector<int>& columns, const char* missing, int continued) {
  RowNames names;
  names.of_row.reserve(sheet.rows.size());
  std::string name;
  for (const int row : sheet.rows) {
    if (!columns.empty() && sheet.grid.at(row, columns.front()).empty()) {
      if (names.of_row.empty() || sheet.grid.at(row, continued).empty())
        sheet.source.refuse(sheet.grid.line(row), missing);
    } else {
      name.clear();
      for (const int column : columns)
        name.append(name.empty() ? "" : ":").append(without_formula_guard(sheet.grid.at(row, column)));
    }
    names.of_row.push_back(names.names.add(name));
  }
  return names;
}

// Whether each number's rows differ in the column. Empty cells and NaN differ from nothing.
std::vector<bool> varying(const Sheet& sheet, const std::vector<int>& numbers, int column) {
  std::vector<std::string_view> first(*std::ranges::max_element(numbers) + 1);
  std::vector<bool> varies(first.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const std::string_view cell = sheet.grid.at(sheet.rows[i], column);
    std::string_view& known = first[numbers[i]];
    if (cell == known || is_failure_word(cell)) continue;
    if (known.empty()) {
      known = cell;
    } else if (!parse_number(cell) || parse_number(cell) != parse_number(known)) {
      varies[numbers[i]] = true;
    }
  }
  return varies;
}

// Adds the column's cell to each name whose rows differ in it, if it tells apart rows that are otherwise one
// run.
bool qualify(Sheet& sheet, Keys& keys, RowNames& names, int column) {
  const std::vector<bool> varies = varying(sheet, names.of_row, column);
  if (std::ranges::count(varies, true) == 0 || !varies_within(sheet, run_numbers(sheet, keys), column))
    return false;
  RowNames qualified;
  for (std::size_t i = 0; i < sheet.rows.size(); ++i) {
    const std::string_view cell = sheet.grid.at(sheet.rows[i], column);
    std::string name = names.at(i);
    if (varies[names.of_row[i]] && !cell.empty()) {
      if (column == keys.size) {
        keys.sized_functions.insert(name_key(name));
        name = sized_name(name, parse_size(cell, sheet.source, sheet.grid.line(sheet.rows[i])));
      } else {
        name += &names == &keys.solvers ? fmt::format(":{}", cell)
                                        : fmt::format(":{}={}", sheet.columns[column].title, cell);
      }
    }
    qualified.of_row.push_back(qualified.names.add(name));
  }
  names = std::move(qualified);
  sheet.use(column);
  return true;
}

// Beside a column of solvers or a measure, `nc` counts calls; beside sizes alone it counts constraints.
void settle_nc(Sheet& sheet, const Keys& keys) {
  const auto measures = std::ranges::count_if(sheet.columns, is_measure, &Column::meaning);
  for (Column& column : sheet.columns) {
    if (name_key(column.title) == "nc" && measures == 1 && keys.solver < 0 && sheet.options.cost.empty())
      column.meaning = Meaning::shape;
  }
}

}  // namespace

bool varies_within(const Sheet& sheet, const std::vector<int>& numbers, int column) {
  return std::ranges::count(varying(sheet, numbers, column), true) > 0;
}

std::vector<int> run_numbers(const Sheet& sheet, const Keys& keys) {
  const auto pair_number = [](std::unordered_map<std::uint64_t, int>& known, std::uint64_t first,
                              std::uint64_t second) {
    return known.try_emplace(first << 32 | second, known.size()).first->second;
  };
  std::unordered_map<std::uint64_t, int> pairs;
  std::unordered_map<std::uint64_t, int> runs;
  NameIndex seeds;
  std::vector<int> numbers(sheet.rows.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    numbers[i] = pair_number(pairs, keys.problems.of_row[i], keys.solvers.of_row[i]);
    if (keys.seed >= 0)
      numbers[i] = pair_number(runs, numbers[i], seeds.add(sheet.grid.at(sheet.rows[i], keys.seed)));
  }
  return numbers;
}

Keys read_keys(Sheet& sheet) {
  for (const std::string& condition : sheet.options.where) keep_rows_where(sheet, condition);
  Keys keys;
  std::vector<int> problem = named_columns(sheet, sheet.options.problem, "--problem-column");
  std::vector<int> solver = named_columns(sheet, sheet.options.solver, "--solver-column");
  if (solver.empty()) {
    solver = sheet.with_meaning(sheet.unused(), Meaning::solver);
    only_column(sheet, solver, "choose with --solver-column");
  }
  if (problem.empty()) problem = {find_problem_column(sheet)};
  keys.problem = problem.front();
  keys.solver = solver.empty() ? -1 : solver.front();
  drop_named_summaries(sheet, keys.problem);
  for (const std::string& name : keys.solver < 0 ? sheet.options.solvers : std::vector<std::string>{}) {
    for (Column& column : sheet.columns) {
      if (name_key(column.title) == name_key(name)) column.meaning = Meaning::unknown;
    }
  }
  settle_nc(sheet, keys);
  std::vector<int> sizes = sheet.with_meaning(sheet.unused(), Meaning::size);
  if (sizes.size() > 1) {
    const int n = sheet.find("n", sizes);
    sizes = n < 0 ? std::vector<int>{} : std::vector{n};
  }
  keys.size = only_column(sheet, sizes, "");
  std::vector<int> seeds = sheet.with_meaning(sheet.unused(), Meaning::seed);
  keys.seed = sheet.use(seeds.empty() ? -1 : std::max(sheet.find("seed", seeds), seeds.front()));

  keys.problems =
      read_names(sheet, problem, "the row has no problem name", keys.solver >= 0 ? keys.solver : keys.size);
  keys.solvers = read_names(sheet, solver, "the solver has no name", -1);
  if (keys.size >= 0 && qualify(sheet, keys, keys.problems, keys.size)) problem.push_back(keys.size);
  for (const int column : sheet.with_meaning(sheet.unused(), Meaning::shape)) {
    // A figure of each run, such as a violation titled `con`, is no part of a problem's name.
    if ((sheet.contents(column).whole || sheet.contents(column).is_names()) &&
        qualify(sheet, keys, keys.problems, column))
      problem.push_back(column);
  }
  for (const int column : sheet.with_meaning(sheet.unused(), Meaning::variant)) {
    if (keys.solver >= 0 && qualify(sheet, keys, keys.solvers, column)) solver.push_back(column);
  }
  sheet.told.push_back("problems in " +
                       (problem.size() == 1 ? sheet.title(keys.problem) : sheet.titles(problem)));
  if (keys.size >= 0) sheet.told.push_back("n in " + sheet.title(keys.size));
  if (keys.seed >= 0) sheet.told.push_back("repeats in " + sheet.title(keys.seed));
  if (keys.solver >= 0) sheet.told.push_back("solvers in " + sheet.titles(solver));
  return keys;
}

}  // namespace optbench::readers
