#include "profiles/readers/roles/read_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <stdexcept>

#include "profiles/costs/cost_sum.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/readers/numbers.hpp"
#include "profiles/readers/roles/histories.hpp"
#include "profiles/readers/roles/solver_columns.hpp"
#include "profiles/readers/roles/status.hpp"
#include "profiles/readers/roles/summary_rows.hpp"
#include "support/text/text.hpp"

namespace optbench::readers {
namespace {

struct ColumnTerm {
  int column;
  CostTerm term;
};

// Where a row holds a run. A row of a wide table holds one a solver.
struct RunColumns {
  // Empty if the row names it.
  std::string solver;
  std::vector<ColumnTerm> cost;
  StatusRule status;
  // Tables set side by side each have their own column of problems, perhaps in another order.
  int own_problems = -1;
};

// By its title, or else by what the title means: `nf` finds `function evaluations`.
int find_count(const Sheet& sheet, const std::string& name, const std::vector<int>& among) {
  if (sheet.find(name, among) < 0 && is_measure(meaning_of(name)) && meaning_of(name) != Meaning::measure) {
    if (const auto meant = sheet.with_meaning(among, meaning_of(name)); meant.size() == 1)
      return meant.front();
  }
  return sheet.require(name, among, sheet.options.cost.empty() ? "--metric" : "--cost");
}

std::vector<ColumnTerm> named_cost(const Sheet& sheet, const std::string& text,
                                   const std::vector<int>& among) {
  const bool is_title = std::ranges::any_of(
      among, [&](int column) { return lower_case(sheet.columns[column].title) == lower_case(text); });
  if (is_title || text.find_first_of("+*") == std::string::npos)
    return {{find_count(sheet, text, among), {}}};
  std::vector<ColumnTerm> cost;
  for (const CostTerm& term : parse_cost_sum(text))
    cost.push_back({find_count(sheet, term.count, among), term});
  return cost;
}

int only_cost(const Sheet& sheet, const std::vector<int>& among) {
  std::vector<int> found = sheet.with_meaning(among, Meaning::cost);
  if (found.size() == 1) return found.front();
  found = among;
  std::erase_if(found, [&](int column) {
    const Column& own = sheet.columns[column];
    if (is_measure(own.meaning)) return false;
    const Contents& contents = sheet.contents(column);
    const bool may_measure =
        (own.meaning == Meaning::unknown && !own.title.empty()) || own.meaning == Meaning::status;
    return !may_measure || contents.numbers == 0 || is_status_column(sheet, column) ||
           (contents.is_flag() && among.size() > 1);
  });
  if (found.size() == 1) return found.front();
  if (found.empty())
    sheet.refuse(fmt::format("no column looks like a cost{}; name one with --cost",
                             among.empty() ? "" : " among " + sheet.titles(among)));
  sheet.refuse(
      fmt::format("there are several measures: {}; choose the cost with --cost", sheet.titles(found)));
}

RunColumns find_run_columns(Sheet& sheet, const Keys& keys, std::string solver,
                            const std::vector<int>& among) {
  const std::string& named = sheet.options.cost.empty() ? sheet.options.metric : sheet.options.cost;
  RunColumns run{std::move(solver)};
  if (named.empty()) {
    run.cost.push_back({only_cost(sheet, among), {}});
  } else {
    run.cost = named_cost(sheet, named, among);
  }
  for (ColumnTerm& part : run.cost) {
    part.term.count = sheet.title(sheet.use(part.column));
    if (part.term.powers_of_n > 0 && keys.size < 0)
      sheet.refuse(fmt::format("the cost {} needs a column 'n' with the number of variables", cited(named)));
  }
  run.status = find_status(sheet, keys, among, run.cost.front().column);
  sheet.options_used.insert({"--cost", "--status"});
  if (!run.status.successes.empty()) sheet.options_used.insert("--success");
  return run;
}

void tell_run_columns(Sheet& sheet, const std::vector<RunColumns>& runs) {
  std::vector<CostTerm> terms;
  for (const ColumnTerm& part : runs.front().cost) terms.push_back(part.term);
  sheet.told.push_back("cost in " + cost_sum_text(terms));
  StatusRule all = runs.front().status;
  for (const RunColumns& run : runs) {
    for (const std::string& word : run.status.successes) {
      if (std::ranges::find(all.successes, word) == all.successes.end()) all.successes.push_back(word);
    }
  }
  sheet.told.push_back(all.describe(sheet));
}

// A status that is left out would let failures pass for quick successes.
void refuse_stray_status(const Sheet& sheet, const std::vector<RunColumns>& runs) {
  if (!sheet.options.status.empty() ||
      std::ranges::all_of(runs, [](const RunColumns& run) { return run.status.column >= 0; }))
    return;
  for (const int column : sheet.unused()) {
    if (!is_status_column(sheet, column)) continue;
    sheet.refuse(
        fmt::format("{} may say which runs failed, but not whose; give each solver such a column, or "
                    "say --status none",
                    sheet.title(column)));
  }
}

std::vector<RunColumns> find_solvers_in_header(Sheet& sheet, const Keys& keys) {
  std::vector<RunColumns> runs;
  std::vector<std::string> names;
  for (const ColumnGroup& group : find_column_groups(sheet)) {
    const int own_problems = sheet.use(sheet.find(sheet.columns[keys.problem].title, group.columns));
    runs.push_back(find_run_columns(sheet, keys, group.solver, group.columns));
    if (own_problems != keys.problem) runs.back().own_problems = own_problems;
    names.push_back(group.solver);
  }
  if (!runs.empty()) {
    refuse_stray_status(sheet, runs);
    sheet.told.push_back("the solvers " + cited_list(names) + ", each with several columns");
    tell_run_columns(sheet, runs);
    return runs;
  }
  const std::vector<int> columns = find_solver_columns(sheet);
  for (const int column : columns) runs.push_back({sheet.columns[sheet.use(column)].title, {{column, {}}}});
  if (runs.empty()) return runs;
  refuse_stray_status(sheet, runs);
  sheet.told.push_back("the costs of the solvers " + sheet.titles(columns) + ", with no status");
  return runs;
}

double cost_of(const Sheet& sheet, const RunColumns& run, int row, int n, CostParser& costs) {
  if (run.status.fails(sheet, row)) return std::numeric_limits<double>::infinity();
  double sum = 0;
  for (const ColumnTerm& part : run.cost) {
    const int line = sheet.grid.line(row);
    if (part.term.powers_of_n > 0 && n == 0)
      sheet.source.refuse(line, "the cost needs n, which this row lacks");
    const double count = costs.parse(sheet.grid.at(row, part.column), line);
    sum += part.term.powers_of_n == 0 ? part.term.weight * count : part.term.factor(n) * count;
  }
  return sum;
}

// What may tell apart two rows of one problem and solver.
std::string remedy_for_duplicate(const Sheet& sheet, const Keys& keys) {
  const std::vector<int> runs = run_numbers(sheet, keys);
  std::vector<int> differing = sheet.unused();
  std::erase_if(differing, [&](int column) {
    return describes_a_run(sheet.columns[column].meaning) || !varies_within(sheet, runs, column);
  });
  if (differing.empty()) return "";
  return fmt::format(
      ". The rows differ in {}: keep some with --where COLUMN=VALUE, or list the columns that name a problem "
      "or a solver with --problem-column or --solver-column",
      sheet.titles(differing));
}

CostFile collect_costs(Sheet& sheet, const Keys& keys, const std::vector<RunColumns>& runs) {
  Collector collector(sheet.source);
  CostParser costs(sheet.source);
  const int line_of_names = sheet.grid.header_line;
  for (const std::string& name : keys.solver >= 0 ? keys.solvers.names.names() : std::vector<std::string>{})
    collector.add_solver(name, line_of_names);
  for (int solver = 0; solver < std::ssize(runs) && keys.solver < 0; ++solver) {
    if (collector.add_solver(runs[solver].solver, line_of_names) != solver)
      sheet.refuse("two columns are named " + cited(runs[solver].solver));
  }
  for (std::size_t i = 0; i < sheet.rows.size(); ++i) {
    const int row = sheet.rows[i];
    const int line = sheet.grid.line(row);
    const int rows_problem = collector.add_problem(keys.problems.at(i), sheet.grid.at(row, keys.size), line);
    for (int place = 0; place < std::ssize(runs); ++place) {
      const int own = runs[place].own_problems;
      const bool differs = own >= 0 && sheet.grid.at(row, own) != sheet.grid.at(row, keys.problem);
      const int problem = differs ? collector.add_problem(sheet.grid.at(row, own), "", line) : rows_problem;
      collector.add_run(problem, keys.solver >= 0 ? keys.solvers.of_row[i] : place,
                        sheet.grid.at(row, keys.seed),
                        cost_of(sheet, runs[place], row, collector.size_of(problem), costs), line);
    }
  }
  costs.finish(sheet.grid.separator);
  CostFile file = collector.finish([&] { return remedy_for_duplicate(sheet, keys); });
  const bool all_are_problems = sheet.options.summary_rows == std::vector<std::string>{"none"};
  if (const SuspectRow suspect = all_are_problems ? SuspectRow{} : find_unnamed_summary(file.table);
      suspect.problem >= 0) {
    sheet.source.refuse(collector.line_of(suspect.problem),
                        fmt::format("{} may be a summary and not a problem, since it is {} of the rows "
                                    "above; name such rows with --summary-rows, or say --summary-rows none",
                                    cited(file.table.problems[suspect.problem]), suspect.equals));
  }
  return file;
}

CostFile read_runs(Sheet& sheet, const Keys& keys) {
  const std::string own_name =
      keys.solver < 0 ? std::filesystem::path(sheet.source.name).stem().string() : "";
  std::optional<CostFile> file =
      sheet.grid.groups.empty() ? read_histories(sheet, keys, own_name) : std::nullopt;
  std::vector<RunColumns> runs =
      file || keys.solver >= 0 ? std::vector<RunColumns>{} : find_solvers_in_header(sheet, keys);
  if (!runs.empty()) return collect_costs(sheet, keys, runs);
  if (keys.solver < 0) sheet.told.push_back("one solver, named " + cited(own_name) + " after the file");
  if (!file) {
    runs = {find_run_columns(sheet, keys, own_name, sheet.unused())};
    tell_run_columns(sheet, runs);
    file = collect_costs(sheet, keys, runs);
  }
  file->named_after_file = keys.solver < 0;
  return std::move(*file);
}

std::string left_out(const Sheet& sheet) {
  std::vector<std::string> titles;
  for (const int column : sheet.unused()) {
    const std::string& title = sheet.columns[column].title;
    if (!title.empty() && std::ranges::find(titles, title) == titles.end()) titles.push_back(title);
  }
  std::vector<std::string> parts;
  if (!titles.empty())
    parts.push_back((titles.size() == 1 ? "the column " : "the columns ") + cited_list(titles));
  if (!sheet.summary_rows.empty()) {
    parts.push_back((sheet.summary_rows.size() == 1 ? "the summary row " : "the summary rows ") +
                    cited_list(sheet.summary_rows));
  }
  return parts.empty() ? "nothing left out" : "left out " + joined(parts, " and ");
}

CostFile read_with(const Source& origin, const TableOptions& options, const Grid& grid) {
  Source source{origin.name, "", origin.notes};
  Sheet sheet(source, options, grid);
  const Keys keys = read_keys(sheet);
  CostFile file = read_runs(sheet, keys);
  file.options_used = sheet.options_used;
  file.options_used.insert({"--where", "--problem-column", "--solver-column"});
  file.sized_functions = keys.sized_functions;
  file.reading = joined(sheet.told, "; ") + "; " + left_out(sheet);
  return file;
}

}  // namespace

// The solvers asked for settle only what is in doubt, so that the others are still known and keep their
// colours.
CostFile read_sheet(const Source& source, const TableOptions& options, const Grid& grid) {
  std::vector<std::string> titled = options.solvers;
  std::erase_if(titled, [&](const std::string& name) {
    return std::ranges::find(grid.titles, lower_case(name), lower_case) == grid.titles.end();
  });
  if (titled.empty()) return read_with(source, options, grid);
  TableOptions unprompted = options;
  unprompted.solvers.clear();
  try {
    CostFile file = read_with(source, unprompted, grid);
    if (std::ranges::all_of(titled,
                            [&](const std::string& name) { return find_solver(file.table, name) >= 0; }))
      return file;
  } catch (const std::invalid_argument&) {
    return read_with(source, options, grid);
  }
  return read_with(source, options, grid);
}

}  // namespace optbench::readers
