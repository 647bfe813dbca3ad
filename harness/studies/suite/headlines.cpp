#include "harness/studies/suite/headlines.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/run/solvers/lookup.hpp"
#include "harness/studies/experiment/tabulation.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

std::string ratio_with_interval(const CostRatio& ratio) {
  if (ratio.pairs() == 0) return "none in common";
  const auto interval = ratio.interval();
  if (!interval) return fmt::format("{:.2f}, on only {}", ratio.value(), ratio.pairs());
  return fmt::format("{:.2f} ({:.2f}–{:.2f})", ratio.value(), interval->lower, interval->upper);
}

/// The runs behind one headline.
class HeadlineRuns {
 public:
  HeadlineRuns(const Headline& headline, const Trial& trial, const Store& store, const Registry& registry)
      : headline_(headline), trial_(trial), store_(store), registry_(registry) {}

  CostTable costs(Metric metric) const {
    Criterion criterion = trial_.criterion;
    criterion.metric = metric;
    const CostTable all = judge(store_, criterion, trial_.solvers).costs;
    std::vector<int> rows;
    for (int row = 0; row < std::ssize(all.problems); ++row) {
      if (!headline_.keeps || headline_.keeps(registry_.problems.load(all.problems[row])))
        rows.push_back(row);
    }
    return select_problems(all, rows);
  }

  double ratio(Metric metric, const std::string& peer) const {
    const CostTable table = costs(metric);
    return cost_ratio(table, find_solver(table, headline_.solver), table, find_solver(table, peer)).value();
  }

 private:
  const Headline& headline_;
  const Trial& trial_;
  const Store& store_;
  const Registry& registry_;
};

std::string time_remark(const HeadlineRuns& runs, const Registry& registry) {
  const std::string version = choose_solver(registry, "ipopt").method.libraries["Ipopt"];
  return fmt::format("Its processor time is {:.2g} of that of Ipopt {}.",
                     runs.ratio(Metric::seconds, "ipopt"), version);
}

}  // namespace

int strongest_peer(const CostTable& costs, int solver, const std::vector<int>& peers) {
  const auto solved = [&](int peer) { return count_solved(costs, peer); };
  const auto ratio = [&](int peer) { return cost_ratio(costs, solver, costs, peer).value(); };
  const int most_successful = *std::ranges::max_element(peers, {}, solved);
  int strongest = most_successful;
  for (const int peer : peers) {
    if (5 * solved(peer) >= 4 * solved(most_successful) && ratio(peer) > ratio(strongest)) strongest = peer;
  }
  return strongest;
}

Table headlines_of(const ProblemClass& problem_class, const Trial& trial, const Store& store,
                   const Registry& registry) {
  Table table;
  for (const Headline& headline : problem_class.headlines) {
    const HeadlineRuns runs(headline, trial, store, registry);
    const CostTable costs = runs.costs(Metric::nf);
    const int solver = find_solver(costs, headline.solver);
    const std::vector<int> peers = peer_columns(costs, registry);
    if (solver < 0 || peers.empty()) continue;
    const int strongest = strongest_peer(costs, solver, peers);
    const CostTable best = with_virtual_best(select_solvers(costs, peers));
    const int cheapest = static_cast<int>(peers.size());
    int most_solved = 0;
    for (const int peer : peers) most_solved = std::max(most_solved, count_solved(costs, peer));

    std::vector<std::string> caveats;
    if (!headline.caveat.empty()) caveats.push_back(headline.caveat);
    if (problem_class.profiles_constraints) {
      caveats.push_back(fmt::format("Its calls of the constraints are {:.2f} times the strongest peer's.",
                                    runs.ratio(Metric::nc, costs.solvers[strongest])));
    }
    if (headline.times_ipopt && find_solver(costs, "ipopt") >= 0)
      caveats.push_back(time_remark(runs, registry));
    add_row(table,
            {{"solver", headline.solver},
             {"problems", fmt::format("{} {}", costs.problems.size(), headline.problems)},
             {"tuned on them", headline.tuned},
             {"solved: it, best peer, any peer", fmt::format("{}, {}, {}", count_solved(costs, solver),
                                                             most_solved, count_solved(best, cheapest))},
             {"strongest peer (solved)",
              fmt::format("{} ({})", costs.solvers[strongest], count_solved(costs, strongest))},
             {"over the strongest", ratio_with_interval(cost_ratio(costs, solver, costs, strongest))},
             {"over the cheapest", ratio_with_interval(cost_ratio(costs, solver, best, cheapest))},
             {"caveats", joined(caveats, " ")}});
  }
  return table;
}

std::string headlines_caption() {
  return "Each improved solver's evaluations of f over those of the strongest peer, and of the cheapest peer "
         "on each problem: geometric means over the problems that both solve, with 95% intervals that "
         "resample whole functions. "
         "The strongest peer is the one that the solver does worst against, among those that solve at least "
         "four fifths as many problems as the best. All improved solvers but lsfsarc-plus spend a spare "
         "budget on further starts, while the peers stop at their first minimum: that raises the counts "
         "solved, and the evaluations after the solving one are not charged.";
}

}  // namespace optbench
