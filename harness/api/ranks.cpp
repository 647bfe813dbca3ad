#include "harness/api/ranks.hpp"

#include <fmt/format.h>

#include <sstream>

#include "harness/api/requests.hpp"
#include "harness/api/table_look.hpp"
#include "harness/pages/remarks.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/statistics/ranking.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench {

Ranks rank_results(const std::vector<std::string>& paths, const Options& options,
                   const Catalogue& catalogue) {
  const std::vector<std::string> names = options.list("solvers");
  const Sources sources = read_sources(options, paths, names, catalogue);
  GatheredCosts costs =
      gather_costs(sources, read_cost_request(options, read_criterion(options, commands_of(sources)), names));
  if (const double draw = read_draw(options); draw > 0) {
    settle_draws(costs.table, draw);
    costs.choice += "; " + draw_remark(draw);
  }
  const TableLook look(options, sources.solvers);
  costs.table.solvers = look.labels_of(costs.table.solvers);
  const SolverRanking ranking = rank_with_tests(costs.table);
  Table solvers{.columns = {"solver", "mean_rank", "score"},
                .caption = fmt::format("{}. Judged by: {}",
                                       counted(std::ssize(costs.table.problems), "problem"), costs.choice)};
  for (const RankedSolver& solver : ranking.solvers)
    solvers.rows.push_back({solver.solver, solver.mean_rank, solver.score});
  Table pairs{.columns = {"a", "b", "p_value", "p_holm"},
              .caption = fmt::format("Friedman's test on {}: p = {:.3g}. Signed-rank tests of each pair:",
                                     counted(ranking.functions, "function"), ranking.friedman_p),
              .typesetting = {.key_columns = 2}};
  for (const RankedPair& pair : ranking.pairs)
    pairs.rows.push_back({pair.a, pair.b, pair.p_value, pair.p_holm});
  Ranks ranks{look.applied_to(streamed(std::move(solvers)), false),
              look.applied_to(streamed(std::move(pairs)), false), ranking.friedman_p, costs.readings,
              costs.warnings};
  if (const double zero_cost = stand_in_for_zero(costs.table); zero_cost > 0)
    ranks.warnings.push_back(zero_cost_remark(zero_cost));
  return ranks;
}

std::string ranks_text(const Ranks& ranks, TableFormat format) {
  const auto written = [&](const StreamedTable& table) {
    std::ostringstream text;
    write_table(text, table, format);
    return text.str();
  };
  if (format == TableFormat::csv) return written(ranks.solvers);
  if (format != TableFormat::json) return written(ranks.solvers) + '\n' + written(ranks.pairs);
  return fmt::format("{{\"friedman_p\":{},\n\"solvers\":{},\n\"pairs\":{}}}\n", ranks.friedman_p,
                     trimmed(written(ranks.solvers)), trimmed(written(ranks.pairs)));
}

}  // namespace optbench
