#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/studies/experiment/tabulation.hpp"
#include "harness/studies/papers/contest.hpp"
#include "harness/studies/papers/paper.hpp"
#include "profiles/costs/operations.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

constexpr const char* stricter_accuracy = "τ/10";
constexpr const char* looser_accuracy = "5τ";

Criterion accuracy_test(int figures, const Variation& variation = {}) {
  const double factor = variation.reading == stricter_accuracy ? 0.1
                        : variation.reading == looser_accuracy ? 5
                                                               : 1;
  return {&relative_test, factor * (figures == 2 ? 1e-2 : 1e-4)};
}

Contest table_3_contest(const std::vector<Entrant>& entrants, const Runs& runs, int figures,
                        const Variation& variation = {}) {
  return {entrants,
          rows_where(printed_rows("dffarc-3"), "figures", std::to_string(figures)),
          "nf",
          runs,
          accuracy_test(figures, variation),
          variation};
}

/// Puts p + 3(NIT - 1) after DFFARC's measured count, for the iteration that reached the accuracy.
void add_convention_column(Table& table, const CostTable& iterations) {
  constexpr int place = 3;
  table.columns.insert(table.columns.begin() + place, "dffarc by convention");
  for (int row = 0; row < std::ssize(table.rows); ++row) {
    const double n = iterations.sizes[row];
    const double count = (n + 1) * (n + 2) / 2 + 3 * (iterations.at(row, 0) - 1);
    table.rows[row].insert(table.rows[row].begin() + place, cost_cell(count));
  }
}

Claim dffarc_lead_claim(const Contest& contest, const Entrant& entrant, int rival, int figures) {
  const Statement statement{fmt::format("{}, {} figures", entrant.name, figures),
                            fmt::format("It does better than {} at {} figures", entrant.name, figures)};
  const auto [costs, opponent] = contest.duel(rival);
  if (costs.problems.empty()) return untested_claim(statement, "they share no problem");
  const int solved = count_solved(costs, 0);
  const int rival_solved = count_solved(costs, 1);
  const int cheaper = count_cheapest(costs, 0);
  const int rival_cheaper = count_cheapest(costs, 1);
  Claim claim =
      lead_claim(statement, {solved > rival_solved, cheaper > rival_cheaper},
                 fmt::format("solves {}:{}, cheapest {}:{}", solved, rival_solved, cheaper, rival_cheaper),
                 fmt::format("of {}, it solves {} and {} {}; they are cheapest on {} and {}",
                             costs.problems.size(), solved, opponent, rival_solved, cheaper, rival_cheaper),
                 "ahead in both");
  if (const auto [remark, agrees] = contest.agreement(rival); entrant.has_runs() && !agrees)
    claim.caveats.push_back(remark);
  return claim;
}

void add_rival_failure_remarks(const Contest& contest, const std::vector<Entrant>& entrants,
                               Findings& findings) {
  const std::vector<int> rows = contest.rows_failed_by_all_rivals();
  const CostTable measured = select_problems(contest.measured(), rows);
  std::string remark = fmt::format("Table 3 prints a failure for all three rivals on {} problems: {}.",
                                   rows.size(), joined(measured.problems));
  CostTable rest = contest.printed();
  for (const int row : rows) rest.at(row, 0) = not_a_number;
  rest = without_gaps(rest);
  std::vector<std::string> cheapest;
  for (int column = 0; column < std::ssize(entrants); ++column) {
    cheapest.push_back(fmt::format("{} on {}", entrants[column].name, count_cheapest(rest, column)));
    if (column == 0 || !entrants[column].has_runs()) continue;
    remark += fmt::format(" {} reaches 4 figures on {} of them.", entrants[column].label(),
                          count_solved(measured, column));
    findings.observations.push_back("At 4 figures, " + contest.agreement(column).first);
  }
  findings.observations.push_back(remark);
  findings.observations.push_back(
      fmt::format("On the other {} rows, the table's own counts at 4 figures make these the cheapest: {}.",
                  rest.problems.size(), joined(cheapest)));
}

}  // namespace

std::vector<Variation> dffarc_accuracy_readings() {
  return {{Variation::Kind::choice, "", "A stricter test of k figures", stricter_accuracy},
          {Variation::Kind::choice, "", "A looser test of k figures", looser_accuracy}};
}

std::vector<Claim> dffarc_rival_claims(const std::vector<Entrant>& entrants, const Runs& runs,
                                       const Variation& variation) {
  std::vector<Claim> claims;
  for (const int figures : {2, 4}) {
    const Contest contest = table_3_contest(entrants, runs, figures, variation);
    claims.push_back(
        cost_claim({fmt::format("NF, {} figures", figures),
                    fmt::format("It reaches {} figures in about the evaluations of Table 3", figures)},
                   "NF", Agreement(contest.measured(), contest.printed())));
    for (int rival = 1; rival < std::ssize(entrants); ++rival)
      claims.push_back(dffarc_lead_claim(contest, entrants[rival], rival, figures));
  }
  return claims;
}

std::string dffarc_against_rivals(const std::vector<Entrant>& entrants, const Runs& runs) {
  const Contest contest = table_3_contest(entrants, runs, 4);
  int dearer = 0;
  for (int rival = 1; rival < std::ssize(entrants); ++rival) {
    const CostTable costs = contest.duel(rival).costs;
    dearer += count_cheapest(costs, 0) < count_cheapest(costs, 1) ? 1 : 0;
  }
  return fmt::format("Counted in full, it is dearer than {} rivals.",
                     share_in_words(dearer, std::ssize(entrants) - 1));
}

void show_dffarc_rivals(const std::vector<Entrant>& entrants, const Runs& runs, Findings& findings) {
  document::Document& page = findings.exhibits;
  page.add(document::Heading{"Table 3 and Figures 1 and 2"});
  page.add(document::Paragraph{
      "The paper does not define its accuracy test. We take k figures to be the first evaluation within the "
      "bounds with f - f* ≤ τ max(1, |f|, |f*|), where τ is 1e-2 or 1e-4 and f* is the best known value. The "
      "rivals get the problems' own bounds, without the box. NEWUOA runs on (n+1)(n+2)/2 points, and only "
      "where there are no bounds; the measured figures count it as failing on the rest. The column by "
      "convention is as in Tables 1 and 2, at the iteration that "
      "reached the accuracy."});
  for (const int figures : {2, 4}) {
    const Contest contest = table_3_contest(entrants, runs, figures);
    Table table = contest.side_by_side(fmt::format(
        "DFFARC, Table 3: evaluations of f to reach {} figures, measured beside printed.", figures));
    Criterion by_iterations = accuracy_test(figures);
    by_iterations.metric = Metric::nit;
    add_convention_column(table, runs.costs(contest.printed().problems, {"dffarc"}, by_iterations));
    const int number = figures / 2;
    page.add(contest.figures(fmt::format("figure-{}", number),
                             fmt::format("Figure {}, {}-figure accuracy", number, figures)));
    page.add(document::SavedTable{fmt::format("table-3-{}-figures", figures), table});
    if (figures == 4) add_rival_failure_remarks(contest, entrants, findings);
  }
  page.add(document::SavedTable{"notes-3", printed_notes(printed_rows("dffarc-3")), true});
  findings.inferences.emplace_back(
      "Table 3 seems to take the rivals' counts from Gratton, Toint and Tröltzsch. Where all three are "
      "printed as failed, that source may simply have had no entry. Those rows favour DFFARC in the printed "
      "profiles, and we leave them out of every comparison with printed counts.");
}

}  // namespace optbench
