#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/studies/experiment/tabulation.hpp"
#include "harness/studies/papers/contest.hpp"
#include "harness/studies/papers/paper.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

constexpr double lsfsarc_tolerance = 1e-6;
constexpr const char* every_step = "all steps";

/// The paper's max(‖Pg‖, ‖c‖). The store has only the largest violation, so the 2-norm is formed here.
double residual_of(const Catalogue& catalogue, const std::string& name, const RunRecord& run) {
  if (run.x.empty() || std::isnan(run.quality.stationarity)) return not_a_number;
  const TestProblem loaded = catalogue.load(name);
  const Shape& shape = loaded.problem->shape();
  std::vector<double> values(shape.m());
  loaded.problem->constraints(run.x, values);
  double norm = 0;
  for (int i = 0; i < shape.m(); ++i) norm = std::hypot(norm, values[i] - shape.constraint_lower[i]);
  return std::max(norm, run.quality.stationarity);
}

std::vector<Variation> lsfsarc_variations() {
  using enum Variation::Kind;
  return {
      {choice, "initial_sigma=0.1", "A smaller σ0"},
      {choice, "initial_sigma=10", "A larger σ0"},
      {choice, "good_factor=0.5", "σ falls more slowly after a good step"},
      {choice, "good_factor=0.01", "σ falls faster"},
      {choice, "fair_factor=1.2:poor_factor=2", "Smaller γ1 and γ2"},
      {choice, "backtracking_factor=0.25", "Smaller ω1 and ω2"},
      {choice, "lagrangian_margin=0.01:armijo_fraction=0.1:min_step_scale=0.5",
       "A more demanding line search"},
      {choice, "max_violation_factor=1e4", "A higher ceiling on h"},
      {choice, "", "Every restoration step counts in NIT", every_step},
      printed_rivals(),
      {departure, "switching=printed", "The powers in (2.15) and (2.16) as printed, not as in the proofs"},
      {departure, "max_sigma=1e300", "No ceiling on σ"}};
}

/// Table 4.1 and the totals over its rows.
struct LsfsarcTotals {
  Table table{.caption = "LsFSARC, Table 4.1: measured beside printed."};
  int solved = 0;
  std::vector<std::string> missed;
  std::vector<std::string> same_residual;
  Agreement nit, steps, nf, nc, ng, nc_by_convention;

  LsfsarcTotals(const Catalogue& catalogue, const PrintedRows& rows, const Runs& runs,
                const Variation& variation) {
    for (const PrintedRow& row : rows) {
      const std::string& problem = row.text("problem");
      const RunRecord& run = runs.at(problem, variation.solver("lsfsarc"));
      add(row, runs.problem(problem), run, residual_of(catalogue, problem, run));
    }
    if (variation.reading == every_step) nit = steps;
  }

  void add(const PrintedRow& row, const ProblemRecord& problem, const RunRecord& run, double residual) {
    add_row(table, {{"problem", row.text("problem")},
                    {"n", std::int64_t{problem.n}},
                    {"m", std::int64_t{problem.m}},
                    {"NIT measured", extra_of(run, "outer_iterations")},
                    {"NIT printed", row.number("nit")},
                    {"steps measured", iterations_of(run)},
                    {"NF measured", run.counts.nf},
                    {"NF printed", row.number("nf")},
                    {"NC measured", run.counts.nc},
                    {"NC printed", row.number("nc")},
                    {"NG measured", run.counts.ng},
                    {"NG printed", row.number("ng")},
                    {"Res measured", residual},
                    {"Res printed", row.number("res")},
                    {"time measured", rounded(run.seconds)},
                    {"time printed", row.number("seconds")}});
    if (!(residual <= lsfsarc_tolerance)) {
      missed.push_back(
          fmt::format("{} (status {}, Res = {:.2g})", problem.name, to_string(run.status), residual));
      return;
    }
    ++solved;
    if (residual > 0 && fmt::format("{:.4e}", residual) == row.text("res"))
      same_residual.push_back(problem.name);
    const double printed_nit = std::max(1.0, row.number("nit"));
    nit.add(extra_of(run, "outer_iterations"), printed_nit);
    steps.add(iterations_of(run), printed_nit);
    nf.add(run.counts.nf, row.number("nf"));
    nc.add(run.counts.nc, row.number("nc"));
    nc_by_convention.add(extra_of(run, "outer_iterations") + 1, row.number("nc"));
    ng.add(run.counts.ng, row.number("ng"));
  }
};

std::vector<Claim> lsfsarc_claims(const LsfsarcTotals& totals, int printed_solved) {
  const auto count_of = [](const char* what, const char* count, const Agreement& ratio) {
    return cost_claim({count, fmt::format("It evaluates {} about as often as printed", what)}, count, ratio);
  };
  Claim constraints = count_of("the constraints", "NC", totals.nc);
  constraints.caveats.push_back(fmt::format("Counted as NIT + 1, as most printed rows are, it is {:.2f}.",
                                            totals.nc_by_convention.value()));
  return {count_claim({"solved", "It reaches Res ≤ 1e-6 on every problem of Table 4.1"}, totals.solved,
                      printed_solved, static_cast<int>(totals.table.rows.size())),
          cost_claim({"NIT", "It takes about the printed iterations"}, "NIT", totals.nit),
          count_of("the objective", "NF", totals.nf), constraints, count_of("the gradient", "NG", totals.ng)};
}

void add_lsfsarc_remarks(const LsfsarcTotals& totals, const PrintedRows& rows, const Runs& runs,
                         Findings& findings) {
  std::vector<std::string> too_few;
  std::vector<std::string> no_step;
  int one_a_step = 0;
  for (const PrintedRow& row : rows) {
    const std::string& problem = row.text("problem");
    const double nit = row.number("nit");
    if (std::min(row.number("nf"), row.number("nc")) < nit) too_few.push_back(problem);
    if (nit == 0 && iterations_of(runs.at(problem, "lsfsarc")) > 0) no_step.push_back(problem);
    if (row.number("nc") == nit + 1) ++one_a_step;
  }
  std::vector<std::string>& observations = findings.observations;
  if (!totals.missed.empty())
    observations.push_back("Our runs miss the tolerance on " + joined(totals.missed) + '.');
  if (!totals.same_residual.empty()) {
    observations.push_back("Our Res equals the printed one to all five digits on " +
                           joined(totals.same_residual) + '.');
  }
  observations.push_back(
      fmt::format("Some printed rows cannot be right as they stand. Each iteration evaluates f and c, yet {} "
                  "show fewer evaluations than iterations. {} show no iteration, though their standard "
                  "starts fail the stopping test.",
                  joined(too_few), joined(no_step, " and ")));
  observations.push_back(fmt::format("In {} of the {} printed rows, NC is exactly NIT + 1, whatever NF is.",
                                     one_a_step, rows.size()));
  findings.inferences = {
      "The printed NC seems to leave out rejected trial points and the work of restoration, which ours "
      "includes. That would explain much of the gap in NC.",
      "The rows with too few evaluations are probably misprints, and those with no iteration probably began "
      "elsewhere. They stay in every ratio as printed, with a count of 0 taken as 1."};
}

}  // namespace

Findings rerun_lsfsarc(Experiment& experiment, const RivalCommands& commands) {
  const PrintedRows rows = printed_rows("lsfsarc-4.1");
  Trial trial{.title = "LsFSARC, Table 4.1",
              .solvers = {"lsfsarc"},
              .problems = {"lsfsarc"},
              .features = {"no-bounds"},
              .criterion = {&stationary_test}};
  const std::vector<Variation> variations = lsfsarc_variations();
  Runs runs = experiment.run(trial);
  runs.add(run_variations(experiment, trial, variations));
  trial.title = "LANCELOT on Table 4.1";
  trial.solvers = {"lancelot"};
  const Entrant lancelot{"LANCELOT", "lancelot", add_rival(experiment, commands, "lancelot", trial, runs)};

  const Catalogue& catalogue = experiment.registry().problems;
  const LsfsarcTotals totals(catalogue, rows, runs, {});
  const auto printed_solved = static_cast<int>(std::ranges::count_if(
      rows, [](const PrintedRow& row) { return row.number("res") <= lsfsarc_tolerance; }));
  Findings findings{
      .printed = fmt::format("{} of {} reach Res ≤ 1e-6", printed_solved, rows.size()),
      .measured = fmt::format("{} of {}, with {:.2f} times the printed NF and {:.2f} times the NC",
                              totals.solved, rows.size(), totals.nf.value(), totals.nc.value())};
  findings.grading = grade_with(variations, [&](const Variation& variation) {
    std::vector<Claim> claims = lsfsarc_claims({catalogue, rows, runs, variation}, printed_solved);
    append(claims, lsfsarc_rival_claims(lancelot, runs, variation));
    return claims;
  });
  findings.conclusion = fmt::format(
      "LsFSARC {}, on {} of {} problems, in {:.2f} times the printed iterations. It evaluates the "
      "constraints "
      "{:.1f} times as often as printed, where the paper seems to count only one evaluation an iteration.",
      as_printed("converges", findings.grading.claims.front()), totals.solved, rows.size(),
      totals.nit.value(), totals.nc.value());
  add_lsfsarc_remarks(totals, rows, runs, findings);
  document::Document& page = findings.exhibits;
  page.add(document::Heading{"Table 4.1"});
  page.add(document::Paragraph{
      "As in the paper, a run stops at Res = max(‖Pg‖, ‖c‖) ≤ 1e-6; the harness recomputes Res at the "
      "returned point. Bounds are dropped, and fixed variables stay fixed. NIT counts a whole restoration as "
      "one iteration, and steps counts each of its steps. NF, NC and NG are every call of f, c and the "
      "gradient, and time is in seconds."});
  page.add(document::SavedTable{"table-4.1", totals.table});
  page.add(document::SavedTable{"notes-4.1", printed_notes(rows), true});
  show_lsfsarc_rivals(lancelot, runs, findings);
  return findings;
}

}  // namespace optbench
