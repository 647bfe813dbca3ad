#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/studies/experiment/tabulation.hpp"
#include "harness/studies/papers/local_rates.hpp"
#include "harness/studies/papers/paper.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

constexpr double dffarc_accuracy = 1e-4;
constexpr const char* model_after_each_cut = "radius_cuts=each";

Table dffarc_table(const PrintedRows& rows, const Runs& runs, std::string caption) {
  Table table{.caption = std::move(caption)};
  for (const PrintedRow& row : rows) {
    const std::string& problem = row.text("problem");
    const bool is_known = !problem.empty();
    const RunRecord run = is_known ? runs.at(problem, "dffarc") : RunRecord{};
    add_row(table, {{"problem", is_known ? problem : "not identified"},
                    {"n", row.number("n")},
                    {"NIT measured", iterations_of(run)},
                    {"NIT printed", row.number("nit")},
                    {"f measured", run.quality.f},
                    {"f printed", row.number("f")},
                    {"‖ĝ‖ measured", rounded(extra_of(run, "model_gradient_norm"))},
                    {"‖ĝ‖ printed", row.number("g_norm")},
                    {"NF measured", is_known ? Cell(run.counts.nf) : Cell()},
                    {"NF by convention", extra_of(run, "nf_paper")},
                    {"NF printed", row.number("nf")},
                    {"NG measured", extra_of(run, "model_gradients")},
                    {"NG printed", row.number("ng")},
                    {"time measured", is_known ? rounded(run.seconds) : not_a_number},
                    {"time printed", row.number("seconds")}});
  }
  return table;
}

std::vector<Variation> dffarc_variations() {
  using enum Variation::Kind;
  std::vector<Variation> variations = {
      {choice, "poisedness=2", "A stricter Λ"},
      {choice, "poisedness=100", "A looser Λ"},
      {choice, "completion=peaks", "Gaps in a set are filled by peaks, not by points of the stencil"},
      {choice, "trial_gradient=model", "h at a trial point from the old model, with no samples"},
      {choice, "backtracking=0.25", "The least factor allowed"},
      {choice, "backtracking=0.75", "The greatest factor allowed"},
      {choice, "boundary_fraction=0.9:start_margin=0.1", "Further from the bounds"},
      {choice, "sampling=stencil", "A fresh stencil as each set"},
      {choice, "step=exact", "The exact minimiser of the cubic model, as in Lemma 3.1"},
      printed_rivals(),
      {departure, model_after_each_cut, "A new model after every cut of Δ, as in Step 5"},
      {departure, "min_radius=1e-300:min_sigma=1e-300", "No floor under Δ or σ"}};
  append(variations, dffarc_accuracy_readings());
  append(variations, certain_and_inferred());
  return variations;
}

/// Over the identified rows of Tables 1 and 2.
struct DffarcTotals {
  std::vector<std::string> problems;
  int converged = 0;
  int at_best = 0;
  int printed_at_best = 0;
  std::vector<std::string> missed;
  Agreement nit, nf, ng, nf_by_convention;
  double seconds = 0;
  double printed_seconds = 0;

  DffarcTotals(const PrintedRows& rows, const Runs& runs, const Variation& variation) {
    for (const PrintedRow& row : rows) {
      const std::string& name = row.text("problem");
      if (!name.empty() && variation.covers(runs.problem(name)))
        add(row, runs.problem(name), runs.at(name, variation.solver("dffarc")));
    }
  }

  int size() const { return static_cast<int>(problems.size()); }

  void add(const PrintedRow& row, const ProblemRecord& problem, const RunRecord& run) {
    const double enough = problem.f_best.value_or(not_a_number) + dffarc_accuracy;
    problems.push_back(problem.name);
    if (row.number("f") <= enough) ++printed_at_best;
    if (run.quality.f <= enough && run.quality.violation == 0) {
      ++at_best;
    } else {
      missed.push_back(
          fmt::format("{} (f = {:.5g}; printed {:.5g})", problem.name, run.quality.f, row.number("f")));
    }
    seconds += run.seconds;
    printed_seconds += row.number("seconds");
    if (run.status != Status::converged) return;
    ++converged;
    nit.add(iterations_of(run), row.number("nit"));
    nf.add(run.counts.nf, row.number("nf"));
    ng.add(extra_of(run, "model_gradients"), row.number("ng"));
    nf_by_convention.add(extra_of(run, "nf_paper"), row.number("nf"));
  }
};

std::vector<Claim> dffarc_claims(const DffarcTotals& totals) {
  Claim evaluations = cost_claim({"NF", "It takes about the printed evaluations"}, "NF", totals.nf);
  evaluations.caveats.push_back(fmt::format("Counted as we infer that the paper counts, it is {:.2f}.",
                                            totals.nf_by_convention.value()));
  return {count_claim({"stops", "It meets its stopping test on every problem of Tables 1 and 2"},
                      totals.converged, totals.size(), totals.size()),
          count_claim({"best value", "It ends within 1e-4 of the best value as often as those tables show"},
                      totals.at_best, totals.printed_at_best, totals.size()),
          cost_claim({"NIT", "It takes about the printed iterations"}, "NIT", totals.nit), evaluations,
          cost_claim({"NG", "It forms about the printed number of gradients"}, "NG", totals.ng)};
}

/// Where the evaluations are not reproduced, neither is anything that is decided by evaluations.
std::vector<Claim> after_gap_in_nf(const std::vector<Claim>& own, std::vector<Claim> decided_by_nf) {
  const bool has_gap = std::ranges::find(own, "NF", &Claim::key)->grade == Grade::not_reproduced;
  for (Claim& claim : decided_by_nf) claim.repeats_finding = has_gap && claim.grade == Grade::not_reproduced;
  return decided_by_nf;
}

/// The rivals get the problems' own bounds, without the box.
std::vector<Entrant> dffarc_entrants(Experiment& experiment, const RivalCommands& commands, Runs& runs) {
  const std::string newuoa = "powell-newuoa:points=full";
  Trial trial{.title = "SID-PSM on Table 3",
              .solvers = {"sid-psm"},
              .problems = {"dffarc-3"},
              .budget = 5000,
              .criterion = {&relative_test}};
  const RivalSource sid_psm = add_rival(experiment, commands, "sid-psm", trial, runs);
  trial.title = "BC-DFO on Table 3";
  trial.solvers = {"bc-dfo"};
  const RivalSource bc_dfo = add_rival(experiment, commands, "bc-dfo", trial, runs);
  trial.subfolder = "rivals";
  trial.title = "NEWUOA on Table 3, without bounds";
  trial.solvers = {newuoa};
  trial.selection.kinds = {"none"};
  trial.budget = 500;
  runs.add(experiment.run(trial));
  Entrant without_bounds = built_in_entrant("NEWUOA", newuoa, runs);
  without_bounds.fails_where_not_run = true;
  return {built_in_entrant("DFFARC", "dffarc", runs),
          {"BC-DFO", "bc-dfo", bc_dfo},
          without_bounds,
          {"SID-PSM", "sid-psm", sid_psm}};
}

bool fits_one_model(const PrintedRow& row) {
  const double n = row.number("n");
  return row.number("nf") == (n + 1) * (n + 2) / 2 + 4 * row.number("nit") - row.number("ng") - 3;
}

std::string unidentified_remark(const PrintedRows& rows) {
  std::vector<std::string> unknown;
  for (int row = 0; row < std::ssize(rows); ++row) {
    if (!rows[row].text("problem").empty()) continue;
    unknown.push_back(fmt::format("row {} (n = {})", row + 1, rows[row].text("n")));
  }
  return fmt::format(
      "Our copy of Table 2 has lost its names and sizes, so they are inferred from the order, the counts and "
      "the final values. We could not identify {} of its {} rows, and did not run them: {}.",
      unknown.size(), rows.size(), joined(unknown));
}

void add_dffarc_remarks(const DffarcTotals& totals, const PrintedRows& first, const PrintedRows& second,
                        Findings& findings) {
  findings.observations = {
      fmt::format("In {} of the {} printed rows of Table 1, NF = p + 4 NIT - NG - 3 exactly, where p = "
                  "(n+1)(n+2)/2 is the size of one interpolation set.",
                  std::ranges::count_if(first, fits_one_model), first.size()),
      fmt::format("The runs of Tables 1 and 2 took {:.2g} s of processor time here. The printed times of the "
                  "same rows, from MATLAB on a notebook, add up to {:.0f} s.",
                  totals.seconds, totals.printed_seconds)};
  if (!totals.missed.empty()) {
    findings.observations.push_back("Our runs end above the best value on " + joined(totals.missed) + '.');
  }
  findings.inferences = {
      "The printed NF seems to count the first interpolation set and two or three points a step, and not the "
      "sets that the method samples later. If so, the gap in NF lies in the counting and not in the method.",
      unidentified_remark(second),
      "The paper prints no formulas or starts. Each problem is our identification of the printed name."};
}

}  // namespace

Findings rerun_dffarc(Experiment& experiment, const RivalCommands& commands) {
  const PrintedRows first = printed_rows("dffarc-1");
  const PrintedRows second = printed_rows("dffarc-2");
  PrintedRows both = first;
  append(both, second);
  // The budget is far beyond any run, so that the paper's own limit of 1000 iterations is what counts.
  Trial trial{.title = "DFFARC, Tables 1 and 2",
              .solvers = {"dffarc"},
              .problems = {"dffarc"},
              .features = {"box:radius=100"},
              .budget = 1'000'000,
              .criterion = {&relative_test}};
  Runs runs = experiment.run(trial);
  trial.subfolder = "table-3";
  trial.title = "DFFARC, Table 3";
  trial.problems = {"dffarc-3"};
  runs.add(experiment.run(trial));
  const std::vector<Entrant> entrants = dffarc_entrants(experiment, commands, runs);
  const std::vector<Variation> variations = dffarc_variations();
  trial.problems = {"dffarc", "dffarc-3"};
  runs.add(run_variations(experiment, trial, variations));

  const DffarcTotals totals(both, runs, {});
  const DffarcTotals certain(both, runs, {Variation::Kind::certain});
  LocalRates rates(experiment.registry(), trial, runs, totals.problems, LocalRates::Limit::minimiser);
  Findings findings{
      .printed = fmt::format("{} of {} end at the best value", totals.printed_at_best, totals.size()),
      .measured =
          fmt::format("{} of {}, in {:.2f} times the printed iterations and {:.1f} times the evaluations",
                      totals.at_best, totals.size(), totals.nit.value(), totals.nf.value()),
      .caveats = {fmt::format("{} of the {} problems are inferred. It ends at the best value on {} others.",
                              totals.size() - certain.size(), totals.size(),
                              share_in_words(certain.at_best, certain.size()))},
      .rivals = {entrants.begin() + 1, entrants.end()}};
  findings.grading = grade_with(variations, [&](const Variation& variation) {
    std::vector<Claim> claims = dffarc_claims({both, runs, variation});
    append(claims, after_gap_in_nf(claims, dffarc_rival_claims(entrants, runs, variation)));
    claims.push_back(rates.claim({"superlinear", "Its iterates converge superlinearly (Corollary 4.2)"},
                                 {"dffarc"}, variation, &Approach::is_superlinear));
    return claims;
  });
  const DffarcTotals literal(both, runs, {.settings = model_after_each_cut});
  findings.conclusion = fmt::format(
      "DFFARC {}, reaching the best value on {} of {} problems, but needs {:.0f} to {:.0f} times the printed "
      "evaluations, which seem to omit resampling. {}",
      as_printed("converges", findings.grading.claims.front()), totals.at_best, totals.size(),
      totals.nf.value(), literal.nf.value(), dffarc_against_rivals(entrants, runs));
  add_dffarc_remarks(totals, first, second, findings);
  document::Document& page = findings.exhibits;
  page.add(document::Heading{"Tables 1 and 2"});
  page.add(
      document::Paragraph{"As in the paper, absent bounds become ±100, and a run stops at ‖ĝ‖ ≤ 1e-4 or "
                          "after 1000 iterations. NIT is the accepted steps plus one, NG the model gradients "
                          "formed, and time is in seconds. NF measured is every call of f. NF by convention "
                          "is (n+1)(n+2)/2 + 3(NIT - 1) for our run: what we infer that the paper would have "
                          "printed for it. For a system of equations, our f is the plain sum of squares."});
  page.add(document::SavedTable{"table-1",
                                dffarc_table(first, runs, "DFFARC, Table 1: measured beside printed.")});
  page.add(document::SavedTable{
      "table-2",
      dffarc_table(second, runs, "DFFARC, Table 2: measured beside printed. Names and sizes are inferred.")});
  page.add(document::SavedTable{"notes-1-2", printed_notes(both), true});
  show_dffarc_rivals(entrants, runs, findings);
  rates.show(
      {"dffarc"},
      "Corollary 4.2 assumes a minimiser whose scaled Hessian is positive definite, which also puts it "
      "within the bounds.",
      page);
  return findings;
}

}  // namespace optbench
