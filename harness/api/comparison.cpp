#include "harness/api/comparison.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>
#include <stdexcept>

#include "harness/api/figures.hpp"
#include "harness/api/requests.hpp"
#include "harness/pages/remarks.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/figures/log_ratio_figure.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/text/text.hpp"
#include "support/text/unicode.hpp"

namespace optbench {
namespace {

Table comparison_row(const Comparison& result, double shift, const ShiftedMeans& shifted) {
  const ConfidenceInterval interval =
      result.ratio_interval.value_or(ConfidenceInterval{not_a_number, not_a_number});
  const Cell winner =
      result.winner == Winner::neither ? Cell() : Cell(result.winner == Winner::a ? result.a : result.b);
  return {{"a", "b", "problems", "solved_a", "solved_b", "solved_both", "solved_neither", "wins", "ties",
           "losses", "ratio", "ratio_lower", "ratio_upper", "p_value", "favoured", "verdict", "shift",
           "shifted_mean_a", "shifted_mean_b"},
          {{result.a, result.b, std::int64_t{std::ssize(result.problems)}, result.solved_by_a,
            result.solved_by_b, std::int64_t{result.solved_by_both}, std::int64_t{result.solved_by_neither},
            std::int64_t{result.wins}, std::int64_t{result.ties}, std::int64_t{result.losses},
            result.ratio.value_or(not_a_number), interval.lower, interval.upper, result.p_value, winner,
            verdict(result), shift, shifted.means[0], shifted.means[1]}}};
}

std::string score_text(const ProblemScore& score, int repeats) {
  if (score.solved == 0) return "failed";
  const std::string cost = readable_number(score.cost);
  return score.solved == 1 ? cost : fmt::format("{} in {:.0f}/{}", cost, score.solved * repeats, repeats);
}

// A few from each kind, as failures alone would otherwise fill the list.
Table largest_differences(const Comparison& result, const GatheredCosts& costs) {
  constexpr int most_of_a_kind = 5;
  Table table{.columns = {"problem", result.a, result.b, "ratio"}, .caption = "They differ most on:"};
  int in_solving = 0;
  int in_cost = 0;
  for (const ProblemDifference& problem : result.problems) {
    const bool solved_alike = problem.a.solved == problem.b.solved;
    if ((solved_alike && problem.log_ratio == 0) || ++(solved_alike ? in_cost : in_solving) > most_of_a_kind)
      continue;
    table.rows.push_back(
        {costs.title(problem.problem), score_text(problem.a, result.repeats),
         score_text(problem.b, result.repeats),
         std::isfinite(problem.log_ratio) ? fmt::format("{:.3g}", std::exp2(problem.log_ratio)) : ""});
  }
  return table;
}

std::string comparison_text(const Comparison& result, const GatheredCosts& costs,
                            const std::string& shifted_means, const std::vector<std::string>& status_lines) {
  std::ostringstream text;
  text << printable(verdict(result)) << "\n\n";
  for (const std::string& line : comparison_lines(result)) text << printable(line) << '\n';
  text << printable(shifted_means) << "\nJudged by: " << printable(costs.choice) << ".\n";
  if (!status_lines.empty()) text << '\n';
  for (const std::string& line : status_lines) text << printable(line) << '\n';
  if (const Table differences = largest_differences(result, costs); !differences.rows.empty())
    write_table(text << '\n', differences, TableFormat::table);
  return text.str();
}

bool is_virtual_best(const std::string& name) { return lower_case(name) == virtual_best_name; }

// The only two solvers, or the only two that are one solver in two folders.
std::vector<std::string> obvious_pair(const Sources& sources) {
  if (sources.solvers.size() == 2) return sources.solvers;
  std::vector<std::string> rerun;
  for (const Source& source : sources.all) {
    for (std::size_t i = 0; source.part.runs && i < source.part.labels.size(); ++i) {
      if (source.part.labels[i] != source.part.runs->campaign().solvers[i].name)
        rerun.push_back(source.part.labels[i]);
    }
  }
  if (rerun.size() == 2) return rerun;
  throw std::invalid_argument("name two solvers after the sources. Choose from: " + joined(sources.solvers));
}

GatheredCosts costs_of_pair(const Sources& sources, CostRequest request, Endings& endings) {
  const std::vector<std::string> names = request.solvers;
  const bool has_virtual =
      std::ranges::any_of(names, is_virtual_best) && std::ranges::none_of(sources.solvers, is_virtual_best);
  if (has_virtual) request.solvers.clear();
  std::set<std::string> with_statuses;
  for (const Source& source : sources.all) {
    if (!source.part.runs || source.table_runs) continue;
    for (const std::string& label : source.part.labels) with_statuses.insert(name_key(label));
  }
  const JudgedRunVisitor note_ending = [&](const std::string& problem, const std::string& solver,
                                           const Standard&, const RunRecord& run) {
    if (with_statuses.contains(name_key(solver)))
      endings[name_key(solver)][name_key(problem)].push_back(run.status);
  };
  GatheredCosts costs =
      gather_costs(sources, request, has_virtual || with_statuses.empty() ? JudgedRunVisitor() : note_ending);
  if (has_virtual) {
    costs.choice += fmt::format("; {} is the cheapest of {}", virtual_best_name, joined(costs.table.solvers));
    const CostTable all = with_virtual_best(costs.table);
    std::vector<int> columns;
    for (const std::string& name : names) {
      columns.push_back(find_solver(all, name));
      if (columns.back() < 0) throw std::invalid_argument(unknown_name_message("solver", name, all.solvers));
    }
    costs.table = select_solvers(all, columns);
  }
  const std::vector<std::string>& pair = costs.table.solvers;
  if (pair.size() != 2 || pair[0] == pair[1])
    throw std::invalid_argument("compare needs two different solvers");
  return costs;
}

figures::Figure ratio_figure(const Comparison& result, const GatheredCosts& costs, bool has_title,
                             FigureOptions options) {
  options.description = costs.choice;
  figures::Figure figure = log_ratio_figure(result, options);
  if (!options.title.empty() || !has_title) return figure;
  const auto pair = figures::solver_series({result.a, result.b}, options);
  figure.title = {pair[0].label.text + " over " + pair[1].label.text,
                  pair[0].label.math || pair[1].label.math};
  figure.panels.front().heading = tolerance_heading(costs.tolerances);
  return figure;
}

// A table does not name its unit, but counts are whole.
bool are_times(const Sources& sources, const Options& options, const CostTable& costs) {
  if (lower_case(options.text("metric")).find("seconds") != std::string::npos) return true;
  const auto is_table = [](const Source& source) { return !source.part.runs || source.table_runs; };
  return std::ranges::any_of(sources.all, is_table) && std::ranges::any_of(costs.costs, [](double cost) {
           return is_solved(cost) && cost != std::floor(cost);
         });
}

}  // namespace

PairComparison compare_results(const std::vector<std::string>& paths, const std::vector<std::string>& names,
                               const Options& options, const Catalogue& catalogue) {
  const ComparisonOptions how{static_cast<std::uint64_t>(read_seed(options)), read_draw(options)};
  const double shift = read_shift(options);
  for (const std::string& file : options.values("out")) check_figure_output(file, paths);

  // The virtual best is of all solvers, so no name may settle which columns are solvers.
  const Sources sources = read_sources(
      options, paths, std::ranges::any_of(names, is_virtual_best) ? std::vector<std::string>{} : names,
      catalogue);
  const FigureOptions drawn = read_figure_options(options, sources.solvers);
  const CostRequest request = read_cost_request(options, read_criterion(options, commands_of(sources)),
                                                names.empty() ? obvious_pair(sources) : names);
  Endings endings;
  GatheredCosts costs = costs_of_pair(sources, request, endings);
  if (how.draw > 0) costs.choice += "; " + draw_remark(how.draw);

  const Comparison result = compare_solvers(costs.table, 0, 1, how);
  PairComparison pair{
      .row = comparison_row(result, shift, shifted_means(costs.table, shift, request.ceiling)),
      .status_changes = status_changes(costs, endings)};
  pair.row.caption = costs.choice;
  pair.status_lines = status_change_lines(pair.status_changes, result);
  pair.text = comparison_text(result, costs, shifted_means_line(costs.table, shift, request.ceiling),
                              pair.status_lines);
  const auto found =
      regressions(costs, result, pair.status_changes, how, are_times(sources, options, costs.table));
  if (!found.empty())
    pair.regression = fmt::format("{} is worse than {}: {}", result.a, result.b, joined(found, "; "));
  pair.drawing = {[result, costs, drawn, has_title = !options.has("no-title")] {
                    return ratio_figure(result, costs, has_title, drawn);
                  },
                  [result] { return log_ratio_table(result); }, costs.readings, costs.warnings};
  if (result.zero_cost > 0) pair.drawing.warnings.push_back(zero_cost_remark(result.zero_cost));
  return pair;
}

}  // namespace optbench
