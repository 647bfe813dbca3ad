#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "optbench/profiles/cost_table.hpp"

namespace optbench {

inline constexpr std::size_t largest_cost_file = 256'000'000;
inline constexpr std::size_t largest_unpacked_workbook = 100'000'000;
/// Problems times solvers times repeats.
inline constexpr std::size_t most_costs = 20'000'000;

/// What the user says of a table, where titles and contents do not settle it. Columns go by their titles.
struct TableOptions {
  /// A column, or a sum of columns such as `nf+n*ng`.
  std::string cost;
  /// The same, but a table of values of f is still judged by them.
  std::string metric;
  /// "none" if no column is one.
  std::string status;
  std::vector<std::string> success;
  /// The columns that together name a problem, and a solver.
  std::vector<std::string> problem;
  std::vector<std::string> solver;
  /// The solvers asked for. In a table with a column a solver, these are solvers whatever they look like.
  std::vector<std::string> solvers;
  /// `COLUMN=VALUE`: the rows to keep.
  std::vector<std::string> where;
  /// The names of the rows that are no problems, beside those that say so; "none" if every row is one.
  std::vector<std::string> summary_rows;
  std::string sheet;
  /// What the table's form counts as a success, if `success` is empty.
  std::vector<std::string> usual_success;
};

/// The values of f in a table, which are yet to be judged.
struct Histories {
  struct Point {
    /// nf, ng, nc, nit and seconds; 0 where the table has none.
    std::array<double, 5> costs = {};
    double f = 0;
    double violation = 0;
  };
  struct Run {
    std::vector<Point> points;
    /// Of the last point; NaN if it is not given.
    double stationarity = 0;
    /// As the features left them; NaN if they are not given.
    double f_start = 0;
    double f_best = 0;
  };

  /// Each "cost" of the file's table is a place in this list.
  std::vector<Run> runs;
  std::array<bool, 5> has_cost = {};
  /// The number of constraints of each problem; -1 if it is not given.
  std::vector<int> constraints;
  /// Whether each run has only its final point.
  bool final_points = false;
  /// Those of the campaign that optbench exported, separated by blanks.
  std::string features;
};

struct CostFile {
  std::string name;
  /// A run that the file does not mention is NaN, which counts as a failure.
  CostTable table;
  /// What the user should be warned of.
  std::vector<std::string> notes;
  /// The message, with file and line, for a data profile that lacks an n; empty if every problem has one.
  std::string missing_size;
  /// What was read as the problem, the solvers, the cost and the status, and what was left out.
  std::string reading;
  /// The functions that come in several sizes, by `name_key`. Their problems are named by `sized_name`.
  std::set<std::string> sized_functions;
  /// Whether its one solver has no name but the file's.
  bool named_after_file = false;
  std::optional<Histories> histories;
  /// For `refuse_idle_options`.
  std::set<std::string> options_used;
};

std::string sized_name(std::string_view function, int n);

/// Reads a table in any form. Throws std::invalid_argument with the file, line and cause.
CostFile read_cost_file(const std::filesystem::path& file, const TableOptions& options = {});
CostFile parse_cost_file(std::string_view bytes, const std::string& name, const TableOptions& options = {});

/// Refuses an option that is not among the `options_used` of any table of the call.
void refuse_idle_options(const TableOptions& options, const std::set<std::string>& used);

/// One table with the problems and solvers of all. No run may be in two of them.
CostTable join_cost_files(std::vector<CostFile> files);

}  // namespace optbench
