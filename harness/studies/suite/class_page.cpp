#include "harness/studies/suite/class_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/analysis/tables.hpp"
#include "harness/pages/ranking.hpp"
#include "harness/pages/remarks.hpp"
#include "harness/run/solvers/lookup.hpp"
#include "harness/store/problem_identity.hpp"
#include "harness/studies/experiment/tabulation.hpp"
#include "harness/studies/suite/headlines.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/figures/style.hpp"
#include "profiles/statistics/standings.hpp"

namespace optbench {
namespace {

Table standings_table(const Judgement& judgement, const Registry& registry) {
  const CostTable& costs = judgement.costs;
  const auto group = [&](int solver) {
    return find_solver(registry, Settings(costs.solvers[solver]).name()).group;
  };
  const std::vector<int> order = rank_solvers(costs).order;
  const auto peer = std::ranges::find_if(order, [&](int solver) { return group(solver) == "peer"; });
  const int reference = peer == order.end() ? order.front() : *peer;
  const std::vector<int> peers = peer_columns(costs, registry);
  const auto over_cheapest_peer = [&](int solver) {
    if (peers.empty()) return not_a_number;
    const CostTable best = with_virtual_best(select_solvers(costs, peers));
    return cost_ratio(costs, solver, best, static_cast<int>(peers.size())).value();
  };
  Table table{.caption = fmt::format("{} problems. Judged by: {}. The cost ratio is to {}.",
                                     costs.problems.size(), judgement.choice, costs.solvers[reference])};
  for (const int solver : order) {
    add_row(table,
            {{"solver", costs.solvers[solver]},
             {"group", group(solver)},
             {"solved", std::int64_t{count_solved(costs, solver)}},
             {"cheapest", std::int64_t{count_cheapest(costs, solver)}},
             {"cost ratio", std::round(100 * cost_ratio(costs, solver, costs, reference).value()) / 100},
             {"over the cheapest peer", std::round(100 * over_cheapest_peer(solver)) / 100}});
  }
  return table;
}

/// Whether two solvers cost the same on most problems, as two builds of one method do.
bool are_twins(const CostTable& costs, int a, int b) {
  int alike = 0;
  for (int problem = 0; problem < std::ssize(costs.problems); ++problem)
    alike += costs.at(problem, a) == costs.at(problem, b) ? 1 : 0;
  return 2 * alike > std::ssize(costs.problems);
}

/// More curves could not be told apart, so of the peers only those that are most often cheapest are drawn,
/// with the one that solves most. A twin of one of those comes last.
std::vector<int> drawn_solvers(const CostTable& costs, const Registry& registry) {
  constexpr std::size_t most_peers = 5;
  std::vector<int> peers = peer_columns(costs, registry);
  std::ranges::stable_sort(peers, {}, [&](int peer) { return -count_cheapest(costs, peer); });
  const auto robust =
      std::ranges::max_element(peers, {}, [&](int peer) { return count_solved(costs, peer); });
  if (robust != peers.end()) std::rotate(peers.begin(), robust, robust + 1);
  const std::vector<int> ranked = peers;
  std::stable_partition(peers.begin(), peers.end(), [&](int peer) {
    return std::none_of(ranked.begin(), std::ranges::find(ranked, peer),
                        [&](int better) { return are_twins(costs, better, peer); });
  });
  std::vector<int> drawn(costs.solvers.size());
  std::iota(drawn.begin(), drawn.end(), 0);
  for (std::size_t k = most_peers; k < peers.size(); ++k) std::erase(drawn, peers[k]);
  return drawn;
}

/// Ends the axis soon after every curve is nearly flat, so that a few dear runs do not squeeze the rest.
double budget_shown(const Profile& data) {
  double flat_from = 1;
  for (const ProfileCurve& curve : data.curves) {
    const auto nearly_all = std::ranges::find_if(curve.steps, [&](const ProfileStep& step) {
      return step.fraction >= 0.95 * curve.steps.back().fraction;
    });
    if (nearly_all != curve.steps.end()) flat_from = std::max(flat_from, nearly_all->x);
  }
  return std::min(2 * flat_from, 100.0);
}

document::Figures profile_pair(const std::string& prefix, const std::string& title, const CostTable& costs,
                               Metric metric, const std::vector<int>& drawn,
                               const std::vector<std::string>& style_order) {
  // The ratios are to the cheapest of all solvers, drawn or not.
  const auto profile = [&](ProfileKind kind) {
    Profile whole = make_profile(costs, kind);
    std::vector<ProfileCurve> curves;
    curves.reserve(drawn.size());
    for (const int solver : drawn) curves.push_back(std::move(whole.curves[solver]));
    whole.curves = std::move(curves);
    return whole;
  };
  const Profile data = profile(ProfileKind::data);
  const std::string heading = fmt::format("{}, {} problems: evaluations of {}", title, costs.problems.size(),
                                          metric == Metric::nc ? "c" : "f");
  document::Figures pair = {
      {{prefix + "performance", profile(ProfileKind::performance), {heading}},
       {prefix + "data", data, {heading, profile_label(ProfileKind::data, metric), budget_shown(data)}}}};
  for (document::Figure& figure : pair.figures) figure.options.style_order = style_order;
  return pair;
}

Table costs_by_problem(const Store& store, const Judgement& judgement) {
  Table table = wide_costs_table(store, judgement);
  table.caption = "Each solver's cost on each problem. The least is marked, and a failure is empty.";
  const std::vector<std::string> names = titles(store.campaign().problems);  // Without a file's folder.
  for (std::size_t row = 0; row < table.rows.size(); ++row)
    table.rows[row][0] = names[judgement.problems[row]];
  return table;
}

}  // namespace

ClassOutcome run_class(const ProblemClass& problem_class, const Registry& registry,
                       const std::filesystem::path& folder, int jobs, std::vector<std::string>& style_order) {
  const Trial trial = trial_of(problem_class, registry);
  Experiment experiment(registry, folder, jobs);
  experiment.run(trial);
  const Store store(folder);
  const Judgement judgement = judge(store, trial.criterion, trial.solvers);
  const std::vector<int> drawn = drawn_solvers(judgement.costs, registry);
  figures::extend_style_order(style_order, select_solvers(judgement.costs, drawn).solvers);
  ClassOutcome outcome{standings_table(judgement, registry),
                       headlines_of(problem_class, trial, store, registry),
                       profile_pair("", trial.title, judgement.costs, Metric::nf, drawn, style_order),
                       experiment.warnings(), experiment.origin()};
  outcome.warnings.insert(outcome.warnings.end(), judgement.warnings.begin(), judgement.warnings.end());

  document::Document page{trial.title, problem_class.description};
  for (const std::string& warning : outcome.warnings) page.add(document::Warning{warning});
  page.add(document::Heading{"Standings"});
  page.add(document::SavedTable{"standings", outcome.standings});
  page.add(outcome.profiles);
  if (problem_class.profiles_constraints) {
    Criterion by_constraints = trial.criterion;
    by_constraints.metric = Metric::nc;
    page.add(profile_pair("nc-", trial.title, judge(store, by_constraints, trial.solvers).costs, Metric::nc,
                          drawn, style_order));
  }
  Table totals = summary_table(store, judgement);
  totals.caption = "Totals over whole runs, solved or not, and why the runs stopped.";
  page.add(document::SavedTable{"totals", totals});
  experiment.add_reports(page);
  page.add(document::FolderLink{"../..", "All the results"});
  page.add(document::Heading{"Costs"});
  page.add(document::SavedTable{"costs", costs_by_problem(store, judgement)});
  document::write(page, folder);
  return outcome;
}

}  // namespace optbench
