#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/studies/experiment/tabulation.hpp"
#include "harness/studies/papers/local_rates.hpp"
#include "harness/studies/papers/paper.hpp"

namespace optbench {
namespace {

/// One half of Table 1.
struct SampleSize {
  std::string points;
  std::string solver;
  PrintedRows rows = rows_where(printed_rows("dfarc-1"), "points", points);
};

// The harness's stationarity is the norm of 2J'F, with the exact J.
double true_gradient_norm(const RunRecord& run) { return run.quality.stationarity / 2; }

bool dfarc_converged(const RunRecord& run) {
  return run.status == Status::converged && true_gradient_norm(run) <= 1e-5;
}

std::vector<Variation> dfarc_variations() {
  using enum Variation::Kind;
  std::vector<Variation> variations = {
      {choice, "sigma_decrease=0.01", "σ falls faster after a very successful step"},
      {choice, "sigma_decrease=0.5", "σ falls more slowly"},
      {choice, "sigma_decrease=1", "σ never falls, which (2.8) allows"},
      {choice, "sigma_increase=1.5", "The least growth of σ allowed"},
      {choice, "sigma_increase=3", "The greatest growth allowed"},
      {choice, "poisedness=3", "A stricter Λ"},
      {choice, "poisedness=100", "A looser Λ"},
      {choice, "completion=stencil", "Gaps in a set are filled by points of the stencil, not by peaks"},
      {departure, "min_radius=1e-300:min_sigma=1e-300", "No floor under Δ or σ"}};
  append(variations, certain_and_inferred());
  return variations;
}

/// Over the rows of one half.
struct DfarcTotals {
  int rows = 0;
  int converged = 0;
  int printed_converged = 0;
  Agreement steps;

  DfarcTotals(const SampleSize& size, const Runs& runs, const Variation& variation) {
    for (const PrintedRow& row : size.rows) {
      if (!variation.covers(runs.problem(row.text("problem")))) continue;
      const RunRecord& run = runs.at(row.text("problem"), variation.solver(size.solver));
      ++rows;
      if (!std::isnan(row.number("k"))) ++printed_converged;
      if (!dfarc_converged(run)) continue;
      ++converged;
      steps.add(iterations_of(run), row.number("k"));
    }
  }
};

Table dfarc_table(const std::array<SampleSize, 2>& sizes, const Runs& runs) {
  Table table{.caption = "DFARC, Table 1: measured beside printed, for both sizes of sample set."};
  for (const SampleSize& size : sizes) {
    for (const PrintedRow& row : size.rows) {
      const RunRecord& run = runs.at(row.text("problem"), size.solver);
      add_row(table, {{"problem", row.text("problem")},
                      {"n", row.number("n")},
                      {"points", size.points},
                      {"k measured", cost_cell(dfarc_converged(run) ? iterations_of(run) : infinity)},
                      {"k printed", cost_cell(row.text("k").empty() ? infinity : row.number("k"))},
                      {"‖g‖ measured", rounded(extra_of(run, "model_gradient_norm"))},
                      {"‖g‖ printed", row.number("g_norm")},
                      {"‖F‖ measured", rounded(std::sqrt(run.quality.f))},
                      {"‖F‖ printed", row.number("f_norm")},
                      {"trials measured", extra_of(run, "trial_steps")},
                      {"NF measured", run.counts.nf}});
    }
  }
  return table;
}

/// The full set against the small one.
struct SizeComparison {
  int rows = 0;
  int fewer = 0;
  int more = 0;
  int printed_fewer = 0;
  int identical = 0;
  CostRatio evaluations;

  SizeComparison(const std::array<SampleSize, 2>& sizes, const Runs& runs, const Variation& variation) {
    const auto& [small, full] = sizes;
    for (std::size_t row = 0; row < small.rows.size(); ++row) {
      const std::string& problem = small.rows[row].text("problem");
      if (!variation.covers(runs.problem(problem))) continue;
      const RunRecord& on_small = runs.at(problem, variation.solver(small.solver));
      const RunRecord& on_full = runs.at(problem, variation.solver(full.solver));
      ++rows;
      if (full.rows[row].number("k") < small.rows[row].number("k")) ++printed_fewer;
      if (!dfarc_converged(on_small) || !dfarc_converged(on_full)) continue;
      if (iterations_of(on_full) < iterations_of(on_small)) ++fewer;
      if (iterations_of(on_full) > iterations_of(on_small)) ++more;
      if (on_full.x == on_small.x) ++identical;
      evaluations.add(on_full.counts.nf, on_small.counts.nf);
    }
  }
};

std::vector<Claim> dfarc_claims(const std::array<SampleSize, 2>& sizes, const Runs& runs,
                                const Variation& variation) {
  std::vector<Claim> claims;
  for (const SampleSize& size : sizes) {
    const DfarcTotals totals(size, runs, variation);
    claims.push_back(count_claim(
        {"converges, " + size.points, fmt::format("On {} points it converges on {} of the {} systems",
                                                  size.points, totals.printed_converged, totals.rows)},
        totals.converged, totals.printed_converged, totals.rows));
    claims.push_back(cost_claim(
        {"k, " + size.points, fmt::format("On {} points it takes about the printed iterations", size.points)},
        "k", totals.steps));
  }
  const SizeComparison comparison(sizes, runs, variation);
  claims.push_back(count_claim({"larger set", "The larger set mostly takes fewer iterations"},
                               comparison.fewer, comparison.printed_fewer, comparison.rows));
  return claims;
}

}  // namespace

Findings rerun_dfarc(Experiment& experiment, const RivalCommands& /*commands*/) {
  const std::array<SampleSize, 2> sizes = {{{"2n+1", "dfarc"}, {"(n+1)(n+2)/2", "dfarc:points=full"}}};
  const Trial trial{.title = "DFARC, Table 1",
                    .solvers = {sizes[0].solver, sizes[1].solver},
                    .problems = {"dfarc"},
                    .features = {"no-bounds"},
                    .budget = 20'000,
                    .criterion = {&stationary_test, 2e-5}};
  const std::vector<Variation> variations = dfarc_variations();
  Runs runs = experiment.run(trial);
  runs.add(run_variations(experiment, trial, variations));

  const DfarcTotals small(sizes[0], runs, {});
  const DfarcTotals full(sizes[1], runs, {});
  const DfarcTotals certain_small(sizes[0], runs, {Variation::Kind::certain});
  const DfarcTotals certain_full(sizes[1], runs, {Variation::Kind::certain});
  const SizeComparison comparison(sizes, runs, {});
  LocalRates rates(experiment.registry(), trial, runs, problems_of(sizes[0].rows),
                   LocalRates::Limit::root_of_square_system);
  Findings findings{
      .printed = fmt::format("{} and {} of {} converge, on the small and the full sample set",
                             small.printed_converged, full.printed_converged, small.rows),
      .measured =
          fmt::format("{} and {} of {}, in {:.2f} and {:.2f} times the printed iterations", small.converged,
                      full.converged, small.rows, small.steps.value(), full.steps.value()),
      .caveats = {fmt::format(
          "{} of the {} problems are inferred. Both sizes converge on {} others.",
          small.rows - certain_small.rows, small.rows,
          share_in_words(std::min(certain_small.converged, certain_full.converged), certain_small.rows))},
      .observations = {fmt::format("The larger set takes fewer steps on {} of the {} problems and more on "
                                   "{}, and ends at the very same "
                                   "point as the small one on {}. It costs {:.2f} times the evaluations. The "
                                   "paper prints no evaluation "
                                   "counts.",
                                   comparison.fewer, comparison.rows, comparison.more, comparison.identical,
                                   comparison.evaluations.value())},
      .inferences = {
          "Step 4 keeps the radius below the length of the step, so few points outlast a step, and a "
          "Λ-poised set of either size gives an accurate Jacobian. The printed gap between the two "
          "sizes suggests sets that were less well poised.",
          "The paper prints no formulas or starts. Each system is our identification of the printed name."}};
  findings.grading = grade_with(variations, [&](const Variation& variation) {
    std::vector<Claim> claims = dfarc_claims(sizes, runs, variation);
    claims.push_back(rates.claim({"superlinear", "Its iterates converge superlinearly (Corollary 4.8)"},
                                 trial.solvers, variation, &Approach::is_superlinear));
    claims.push_back(rates.claim({"quadratic", "They converge quadratically (Corollary 4.8)"}, trial.solvers,
                                 variation, &Approach::is_quadratic));
    return claims;
  });
  findings.conclusion = fmt::format(
      "DFARC {}, on {} systems, in {:.2f} times the printed iterations. Its larger sample set saves "
      "iterations on {}, where the paper prints {}.",
      as_printed("converges", findings.grading.claims.front()), share_in_words(small.converged, small.rows),
      small.steps.value(), share_in_words(comparison.fewer, comparison.rows), comparison.printed_fewer);
  document::Document& page = findings.exhibits;
  page.add(document::Heading{"Table 1"});
  page.add(
      document::Paragraph{"As in the paper, a run stops when the model's gradient has ‖g‖ ≤ 1e-5, or after "
                          "200 trial steps. We count it as converged only if the exact gradient of ‖F‖²/2 "
                          "passes that test too. k is the accepted steps, and NF every evaluation of F."});
  page.add(document::SavedTable{"table-1", dfarc_table(sizes, runs)});
  page.add(document::SavedTable{"notes", printed_notes(printed_rows("dfarc-1")), true});
  rates.show(trial.solvers,
             "Corollary 4.8 assumes a root of a square system at which the Jacobian is nonsingular.", page);
  return findings;
}

}  // namespace optbench
