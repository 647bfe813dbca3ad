#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>

#include "harness/analysis/run_tables.hpp"
#include "harness/api/requests.hpp"
#include "harness/cli/commands.hpp"
#include "harness/run/campaign/plan.hpp"

namespace optbench {
namespace {

RunOutcome run_alone(const RunOrder& order) {
  RunOutcome result;
  Runner runner(1);
  runner.submit(order, [&](RunOutcome outcome) { result = std::move(outcome); });
  runner.finish();
  return result;
}

Table trace_table(const std::vector<Iteration>& trace) {
  Table table{.columns = {"iteration", "f", "violation", "optimality", "step"}};
  for (const Iteration& row : trace)
    table.rows.push_back({row.number, row.f, row.violation, row.optimality, row.step});
  return table;
}

nlohmann::ordered_json as_json(const Table& table) {
  std::stringstream text;
  write_table(text, table, TableFormat::json);
  return nlohmann::ordered_json::parse(text);
}

/// One row of many columns reads better as two columns.
Table upright(const Table& row) {
  Table table{.columns = {"quantity", "value"}};
  for (std::size_t i = 0; i < row.columns.size(); ++i) {
    const Cell& cell = row.rows.front()[i];
    std::string text;
    if (const auto* words = std::get_if<std::string>(&cell)) text = *words;
    if (const auto* count = std::get_if<std::int64_t>(&cell)) text = fmt::to_string(*count);
    if (const auto* real = std::get_if<double>(&cell); real != nullptr && !std::isnan(*real)) {
      text = fmt::format("{:.10g}", *real);
    }
    table.rows.push_back({row.columns[i], text});
  }
  return table;
}

void print_outcome(Table row, const RunOutcome& outcome, bool with_trace, TableFormat format) {
  const std::vector<double>& x = outcome.record.x;
  if (format == TableFormat::json) {
    auto result = as_json(row).front();
    result["x"] = x;
    if (with_trace) result["trace"] = as_json(trace_table(outcome.trace));
    std::cout << result.dump() << '\n';
    return;
  }
  if (with_trace) {
    write_table(std::cout, trace_table(outcome.trace), format);
    std::cout << '\n';
  }
  row.columns.emplace_back("x");
  row.rows.front().emplace_back(fmt::format("[{}]", fmt::join(x, ",")));
  write_table(std::cout, format == TableFormat::table ? upright(row) : row, format);
}

void solve(Arguments& arguments, const Registry& registry) {
  CampaignRequest request = read_run_options(arguments);
  request.problems = arguments.operands(1, 1, "one PROBLEM");
  if (request.externals.size() != 1 || arguments.has("solver"))
    request.solvers = {arguments.required("solver")};
  const TableFormat format = arguments.format();
  const Plan plan(registry, request);
  const CampaignRecord& record = plan.record();
  if (record.problems.size() != 1) {
    throw std::invalid_argument(
        fmt::format("{} stands for {} problems; `solve` takes one, and `run` takes many",
                    request.problems.front(), record.problems.size()));
  }
  if (record.solvers.size() != 1) {
    throw std::invalid_argument(fmt::format("{} names {} solvers; `solve` takes one, and `run` takes many",
                                            request.solvers.front(), record.solvers.size()));
  }
  RunOrder order = plan.order(0, 0, request.seed);
  order.keeps_trace = arguments.has("trace");
  const RunOutcome outcome = run_alone(order);
  std::cerr << outcome.log;
  if (order.keeps_trace && outcome.trace.empty()) std::cerr << "note: the solver reported no iterations\n";
  print_outcome(table_of_one_run(record.problems.front(), record.solvers.front().name, outcome.record),
                outcome, order.keeps_trace, format);

  const RunRecord& run = outcome.record;
  const std::string ending = fmt::format("{}: {}", to_string(run.status), run.message);
  if (run.status == Status::error || run.status == Status::crashed || run.status == Status::unsupported) {
    if (run.counts == Counts{} && (run.is_counted || run.x.empty()))
      throw std::runtime_error("nothing was evaluated; " + ending);
  }
}

}  // namespace

Command solve_command() {
  return {
      "solve",
      "PROBLEM --solver S [--trace]",
      "Make one run, and show its figures and its point",
      "optbench solve MGH1 --solver dffarc:tolerance=1e-6 --trace",
      joined_options({{{"solver", "S", "the solver, as NAME or NAME:key=value (see `optbench list solvers`)"},
                       {"trace", "", "also show a line an iteration"}},
                      run_options(),
                      {format_option()}}),
      solve};
}

}  // namespace optbench
