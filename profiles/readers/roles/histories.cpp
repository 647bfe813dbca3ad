#include "profiles/readers/roles/histories.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "profiles/readers/numbers.hpp"
#include "profiles/readers/roles/status.hpp"

namespace optbench::readers {
namespace {

// In the order of a point's costs.
constexpr std::array counter_meanings = {Meaning::nf, Meaning::ng, Meaning::nc, Meaning::nit,
                                         Meaning::seconds};
constexpr std::array counter_names = {"nf", "ng", "nc", "nit", "seconds"};

struct HistoryColumns {
  int f = -1;
  int violation = -1;
  int stationarity = -1;
  int constraints = -1;
  int features = -1;
  int f_start = -1;
  int f_best = -1;
  std::array<int, 5> counters = {-1, -1, -1, -1, -1};

  int first_counter() const {
    const auto found = std::ranges::find_if(counters, [](int column) { return column >= 0; });
    return found == counters.end() ? -1 : *found;
  }
};

HistoryColumns find_history_columns(const Sheet& sheet) {
  const std::vector<int> unused = sheet.unused();
  const auto column = [&](Meaning meaning, const char* usual_title) {
    const std::vector<int> found = sheet.with_meaning(unused, meaning);
    return found.size() == 1 ? found.front() : sheet.find(usual_title, found);
  };
  HistoryColumns columns{column(Meaning::f, "f"), column(Meaning::violation, "violation"),
                         column(Meaning::stationarity, "stationarity"), sheet.find("m", unused)};
  if (const int features = sheet.find("features", unused); features >= 0) {
    columns.f_start = sheet.find("f_start", unused);
    columns.f_best = sheet.find("f_best", unused);
    if (columns.f_start >= 0 && columns.f_best >= 0) columns.features = features;
  }
  for (std::size_t k = 0; k < counter_meanings.size(); ++k)
    columns.counters[k] = column(counter_meanings[k], counter_names[k]);
  if (const int chosen = sheet.find(sheet.options.cost, unused); chosen >= 0 && !sheet.options.cost.empty()) {
    auto place = std::ranges::find(columns.counters, chosen) - columns.counters.begin();
    if (place == std::ssize(columns.counters)) place = sheet.contents(chosen).whole ? 0 : place - 1;
    columns.counters.fill(-1);
    columns.counters[place] = chosen;
  }
  return columns;
}

// Repeats without a seed also give a run several rows, and so do solvers in a column of unknown title. But
// their counts do not rise, or else start at 1 and never recur.
bool counts_on(const Sheet& sheet, const std::vector<int>& runs, int counter) {
  const std::size_t count = *std::ranges::max_element(runs) + 1;
  std::vector<double> last(count, -1);
  std::vector<bool> starts(count);
  std::vector<std::pair<int, double>> counts;
  bool rises = true;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const double value = parse_number(sheet.grid.at(sheet.rows[i], counter)).value_or(-1);
    rises = rises && value > last[runs[i]];
    last[runs[i]] = value;
    counts.emplace_back(runs[i], value);
    if (value == 0 || value == 1) starts[runs[i]] = true;
  }
  if (rises) return true;
  std::ranges::sort(counts);
  return std::ranges::count(starts, false) == 0 && std::ranges::adjacent_find(counts) == counts.end();
}

// `otherwise` stands for a cell with no value, as at a point where f has none.
double value_at(const Sheet& sheet, int row, int column, double otherwise) {
  const std::string_view cell = sheet.grid.at(row, column);
  if (const std::optional<double> value = parse_number(cell)) return *value;
  if (is_one_of(cell, "|-inf|-infinity|")) return -std::numeric_limits<double>::infinity();
  if (is_failure_word(cell)) return otherwise;
  sheet.refuse_unreadable(column);
  sheet.source.refuse(sheet.grid.line(row),
                      fmt::format("{} in {} is not a number", cited(cell), sheet.title(column)));
}

void tell_columns(Sheet& sheet, const HistoryColumns& columns, bool final_points) {
  sheet.told.push_back(fmt::format("{} of f in {}, to be judged", final_points ? "final values" : "histories",
                                   sheet.title(sheet.use(columns.f))));
  if (sheet.find(sheet.options.cost, sheet.unused()) >= 0) sheet.options_used.insert("--cost");
  for (std::size_t k = 0; k < columns.counters.size(); ++k) {
    if (sheet.use(columns.counters[k]) >= 0)
      sheet.told.push_back(fmt::format("{} in {}", counter_names[k], sheet.title(columns.counters[k])));
  }
  if (sheet.use(columns.violation) >= 0)
    sheet.told.push_back("violation in " + sheet.title(columns.violation));
  sheet.use(columns.stationarity);
  sheet.use(columns.constraints);
  if (sheet.use(columns.features) < 0) return;
  sheet.use(columns.f_start);
  sheet.use(columns.f_best);
  sheet.told.emplace_back("features, f_start and f_best as exported");
}

void read_features(const Sheet& sheet, int row, const HistoryColumns& columns, Histories& histories) {
  const std::string_view features = sheet.grid.at(row, columns.features);
  if (histories.runs.size() > 1 && features != histories.features) {
    sheet.source.refuse(
        sheet.grid.line(row),
        fmt::format("the features {} are not those of the rows above; choose some with --where",
                    cited(features)));
  }
  histories.features = features;
  histories.runs.back().f_start =
      value_at(sheet, row, columns.f_start, std::numeric_limits<double>::quiet_NaN());
  histories.runs.back().f_best =
      value_at(sheet, row, columns.f_best, std::numeric_limits<double>::quiet_NaN());
}

CostFile collect_histories(Sheet& sheet, const Keys& keys, const std::string& solver,
                           const HistoryColumns& columns, const std::vector<int>& runs) {
  constexpr double none = std::numeric_limits<double>::infinity();
  Histories histories;
  histories.constraints.assign(keys.problems.names.names().size(), -1);
  for (const int counter : columns.counters) {
    if (counter >= 0) sheet.refuse_unreadable(counter);
  }
  Collector collector(sheet.source);
  CostParser costs(sheet.source);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const int row = sheet.rows[i];
    const int line = sheet.grid.line(row);
    const int problem = collector.add_problem(keys.problems.at(i), sheet.grid.at(row, keys.size), line);
    if (runs[i] == std::ssize(histories.runs)) {
      collector.add_run(problem, collector.add_solver(keys.solver < 0 ? solver : keys.solvers.at(i), line),
                        sheet.grid.at(row, keys.seed), runs[i], line);
      histories.runs.emplace_back();
      if (columns.features >= 0) read_features(sheet, row, columns, histories);
      histories.constraints[problem] =
          static_cast<int>(std::clamp(value_at(sheet, row, columns.constraints, -1), -1.0, 1e9));
    }
    Histories::Point point{
        .f = value_at(sheet, row, columns.f, none),
        .violation = columns.violation < 0 ? 0 : value_at(sheet, row, columns.violation, none)};
    for (std::size_t k = 0; k < point.costs.size(); ++k) {
      histories.has_cost[k] = columns.counters[k] >= 0;
      if (histories.has_cost[k]) point.costs[k] = costs.parse(sheet.grid.at(row, columns.counters[k]), line);
    }
    histories.runs[runs[i]].points.push_back(point);
    histories.runs[runs[i]].stationarity =
        value_at(sheet, row, columns.stationarity, std::numeric_limits<double>::quiet_NaN());
  }
  costs.finish(sheet.grid.separator);
  for (Histories::Run& run : histories.runs)
    std::ranges::stable_sort(run.points, {}, &Histories::Point::costs);
  histories.final_points = histories.runs.size() == runs.size();
  tell_columns(sheet, columns, histories.final_points);
  CostFile file = collector.finish();
  file.histories = std::move(histories);
  return file;
}

}  // namespace

std::optional<CostFile> read_histories(Sheet& sheet, const Keys& keys, const std::string& solver) {
  const HistoryColumns columns = find_history_columns(sheet);
  if (columns.f < 0 || columns.first_counter() < 0) return std::nullopt;
  const std::vector<int> runs = run_numbers(sheet, keys);
  const std::vector<int> unused = sheet.unused();
  const TableOptions& options = sheet.options;
  if (*std::ranges::max_element(runs) + 1 < std::ssize(runs)) {
    const auto parts_runs = [&](int column) {
      return sheet.columns[column].meaning == Meaning::unknown && sheet.contents(column).is_text() &&
             varies_within(sheet, runs, column);
    };
    if (!counts_on(sheet, runs, columns.first_counter()) || std::ranges::any_of(unused, parts_runs))
      return std::nullopt;
  } else {
    // In optbench's own table of runs the status says why a run stopped, not whether it solved.
    const bool exported = sheet.find("stationarity", unused) >= 0 && sheet.find("violation", unused) >= 0 &&
                          columns.counters[0] >= 0;
    const bool says_more = std::ranges::any_of(unused, [&](int column) {
      return is_status_column(sheet, column) || sheet.columns[column].meaning == Meaning::unknown ||
             sheet.columns[column].meaning == Meaning::cost;
    });
    if (!options.cost.empty() || !options.status.empty() || !options.success.empty() ||
        (!exported && (says_more || keys.solver < 0)))
      return std::nullopt;
  }
  return collect_histories(sheet, keys, solver, columns, runs);
}

}  // namespace optbench::readers
