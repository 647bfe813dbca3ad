#include "harness/pages/remarks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "profiles/statistics/standings.hpp"
#include "support/tables/table.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

std::string ratio_line(const Comparison& comparison) {
  if (!comparison.ratio) return "Cost: no problem is solved by both.";
  const std::string interval =
      comparison.ratio_interval
          ? fmt::format("95% bootstrap interval {:.3g} to {:.3g}", comparison.ratio_interval->lower,
                        comparison.ratio_interval->upper)
          : "too few for an interval";
  return fmt::format("Cost: {} needs {:.3g} times that of {} (geometric mean on the {} that both solve; {}).",
                     comparison.a, *comparison.ratio, comparison.b,
                     counted(comparison.solved_by_both, "problem"), interval);
}

std::string plain_tolerance(double tau) { return fmt::format("{:g}", tau); }

std::string tolerance_as_power(double tau) {
  const std::string digits = fmt::format("{:.5e}", tau);
  const std::string factor = plain_tolerance(parse_real(digits.substr(0, digits.find('e'))).value_or(0));
  const std::int64_t power = parse_integer(digits.substr(digits.find('e') + 1)).value_or(0);
  return power >= 0 ? plain_tolerance(tau)
                    : fmt::format("${}10^{{{}}}$", factor == "1" ? "" : factor + "\\times", power);
}

// Two arise only as the defaults, of which the looser is for problems with general constraints.
std::string stated(const std::set<double>& tolerances, std::string (*spell)(double)) {
  if (tolerances.empty()) return "";
  const std::string first = "τ = " + spell(*tolerances.begin());
  return tolerances.size() == 1
             ? first
             : fmt::format("{}, or {} with constraints", first, spell(*tolerances.rbegin()));
}

}  // namespace

std::string tolerance_words(const std::set<double>& tolerances) {
  return stated(tolerances, plain_tolerance);
}

figures::Text tolerance_heading(const std::set<double>& tolerances) {
  return {stated(tolerances, tolerance_as_power), true};
}

std::string for_any_tolerance(std::string choice, const std::set<double>& tolerances,
                              const Criterion& criterion) {
  const auto replace = [&](const std::string& stated_words, const std::string& general) {
    for (auto at = choice.find(stated_words); at != std::string::npos; at = choice.find(stated_words))
      choice.replace(at, stated_words.size(), general);
  };
  for (const double tau : tolerances) {
    replace(fmt::format("tau = {:g}, ", tau), "");
    if (!criterion.compares_values()) {
      replace(fmt::format("violation at most {:g})", std::min(tau, criterion.feasibility.value_or(tau))),
              criterion.feasibility ? fmt::format("violation at most tau and {:g})", *criterion.feasibility)
                                    : "violation at most tau)");
    }
  }
  return choice;
}

std::string draw_remark(double draw) {
  return fmt::format("costs within {:g}% of the least tie with it", 100 * draw);
}

std::string shifted_means_line(const CostTable& costs, double shift, double ceiling) {
  const ShiftedMeans result = shifted_means(costs, shift, ceiling);
  if (result.runs == 0) return "Shifted geometric means: no problem is solved by all.";
  std::vector<std::string> means;
  for (std::size_t solver = 0; solver < costs.solvers.size(); ++solver) {
    const double mean = result.means[solver];
    means.push_back(costs.solvers[solver] + ' ' +
                    (mean < 1000 ? fmt::format("{:.4g}", mean) : readable_number(std::round(mean))));
  }
  const std::string runs = counted(result.runs, costs.repeats > 1 ? "run" : "problem");
  return fmt::format("Geometric means shifted by {:g}, {}: {}.", shift,
                     ceiling < infinity ? fmt::format("on all {}, with a failure as {:g}", runs, ceiling)
                                        : fmt::format("on the {} that {} solve", runs,
                                                      costs.solvers.size() == 2 ? "both" : "all"),
                     joined(means));
}

std::string zero_cost_remark(double zero_cost) {
  return fmt::format("in ratios, a cost of 0 counts as {:g}, half the least positive cost", zero_cost);
}

std::vector<std::string> profile_remarks(const Profile& profile, std::size_t problems) {
  std::vector<std::string> remarks;
  if (profile.unsolved.size() == problems) {
    remarks.emplace_back("no solver solved any problem, so every curve is flat at 0");
  } else if (!profile.unsolved.empty()) {
    remarks.push_back(fmt::format("solved by nobody, and kept in the denominator: {} of the {} problems ({})",
                                  profile.unsolved.size(), problems, first_few(profile.unsolved)));
  }
  if (profile.zero_cost > 0) remarks.push_back(zero_cost_remark(profile.zero_cost));
  return remarks;
}

std::string profile_label(ProfileKind kind, const Cost& metric) {
  if (kind == ProfileKind::performance || metric == Metric::nf) return "";
  const std::string name = metric.name();
  return fmt::format("Budget, {} / (n + 1)", name.find('+') == std::string::npos ? name : '(' + name + ')');
}

std::vector<std::string> comparison_lines(const Comparison& comparison) {
  const std::string repeats =
      comparison.repeats > 1 ? fmt::format(" (means of {} repeats)", comparison.repeats) : "";
  return {fmt::format("Solved, of {}: {} {}, {} {}{}; neither {}.",
                      counted(std::ssize(comparison.problems), "problem"), comparison.a,
                      readable_number(comparison.solved_by_a), comparison.b,
                      readable_number(comparison.solved_by_b), repeats, comparison.solved_by_neither),
          fmt::format("{} wins {}, ties {} and loses {}.", comparison.a, comparison.wins, comparison.ties,
                      comparison.losses),
          ratio_line(comparison),
          fmt::format(
              "Paired test: {} (Wilcoxon signed-rank, two-sided; a failure outranks any difference in cost).",
              comparison.p_value < 1e-10 ? "p < 1e-10" : fmt::format("p = {:.3g}", comparison.p_value))};
}

}  // namespace optbench
