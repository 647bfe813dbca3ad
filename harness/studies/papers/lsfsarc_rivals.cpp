#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/studies/experiment/tabulation.hpp"
#include "harness/studies/papers/paper.hpp"

namespace optbench {
namespace {

/// One of the paper's two comparisons.
struct RivalTable {
  std::string number;
  std::string figure;
  std::vector<Entrant> entrants;
  std::vector<Metric> metrics;
  Metric second_drawn;  ///< The figure shows NF and this, so those two decide the claims.
  PrintedRows rows = printed_rows("lsfsarc-" + number);

  Contest contest(Metric metric, const Runs& runs, const Variation& variation = {}) const {
    return {entrants, rows, std::string(metric.name), runs, {.test = &stationary_test, .metric = metric},
            variation};
  }
};

std::vector<RivalTable> rival_tables(const Entrant& lancelot, const Runs& runs) {
  const Entrant method = built_in_entrant("LsFSARC", "lsfsarc", runs);
  return {{"4.2", "4.1", {method, {"Chen–Dai–Liu"}, lancelot}, {Metric::nf, Metric::nc}, Metric::nc},
          {"4.3", "4.2", {method, {"Liu–Yuan"}, lancelot}, {Metric::nf, Metric::nc, Metric::ng}, Metric::ng}};
}

std::string count_heading(Metric metric) {
  return metric == Metric::nf ? "NF" : metric == Metric::nc ? "NC" : "NG";
}

Claim lsfsarc_rival_claim(const RivalTable& table, int rival, const Contest& by_nf,
                          const Contest& by_second) {
  const Entrant& entrant = table.entrants[rival];
  const auto [costs, opponent] = by_nf.duel(rival);
  const CostTable second_costs = by_second.duel(rival).costs;
  const double nf = cost_ratio(costs, 0, costs, 1).value();
  const double second = cost_ratio(second_costs, 0, second_costs, 1).value();
  const Statement statement{fmt::format("{}, {}", entrant.name, table.number),
                            fmt::format("It is comparable with {} (Table {}, Figure {})", entrant.name,
                                        table.number, table.figure)};
  if (count_solved(costs, 1) == 0) return untested_claim(statement, opponent + " solves no problem");
  Claim claim =
      comparable_claim(statement, std::max(nf, second),
                       fmt::format("NF is {:.2f} and {} {:.2f} times that of {}; of {}, they solve {} and {}",
                                   nf, count_heading(table.second_drawn), second, opponent,
                                   costs.problems.size(), count_solved(costs, 0), count_solved(costs, 1)));
  claim.rule = "both " + claim.rule;
  if (const auto [remark, agrees] = by_nf.agreement(rival); entrant.has_runs() && !agrees)
    claim.caveats.push_back(remark);
  return claim;
}

void show_rival_table(const RivalTable& table, const Runs& runs, Findings& findings) {
  document::Document& page = findings.exhibits;
  page.add(document::Heading{fmt::format("Table {} and Figure {}", table.number, table.figure)});
  page.add(document::Paragraph{
      "A run counts as solved where stationarity and the largest violation are at most 1e-6. Among the "
      "variations, a comparison reads as the greater of its two ratios."});
  std::vector<document::SavedTable> tables;
  for (const Metric metric : table.metrics) {
    const std::string column(metric.name);
    const Contest contest = table.contest(metric, runs);
    tables.push_back({fmt::format("table-{}-{}", table.number, column),
                      contest.side_by_side(fmt::format("LsFSARC, Table {}: {}, measured beside printed.",
                                                       table.number, count_heading(metric)))});
    if (metric == Metric::nf && table.entrants.back().has_runs()) {
      findings.observations.push_back(
          fmt::format("By the NF of Table {}, {}", table.number, contest.agreement(2).first));
    }
    if (metric != Metric::nf && metric != table.second_drawn) continue;
    page.add(contest.figures(fmt::format("figure-{}-{}", table.figure, column),
                             fmt::format("Figure {}, {}", table.figure, count_heading(metric))));
  }
  for (const document::SavedTable& saved : tables) page.add(saved);
  page.add(document::SavedTable{"notes-" + table.number, printed_notes(table.rows), true});
}

}  // namespace

std::vector<Claim> lsfsarc_rival_claims(const Entrant& lancelot, const Runs& runs,
                                        const Variation& variation) {
  std::vector<Claim> claims;
  for (const RivalTable& table : rival_tables(lancelot, runs)) {
    const Contest by_nf = table.contest(Metric::nf, runs, variation);
    const Contest by_second = table.contest(table.second_drawn, runs, variation);
    for (const int rival : {1, 2}) claims.push_back(lsfsarc_rival_claim(table, rival, by_nf, by_second));
  }
  return claims;
}

void show_lsfsarc_rivals(const Entrant& lancelot, const Runs& runs, Findings& findings) {
  for (const RivalTable& table : rival_tables(lancelot, runs)) {
    show_rival_table(table, runs, findings);
    findings.rivals.push_back(table.entrants[1]);
  }
  findings.rivals.push_back(lancelot);
}

}  // namespace optbench
