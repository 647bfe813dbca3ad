#include "harness/pages/page_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/analysis/judged_runs.hpp"
#include "harness/pages/convergence.hpp"
#include "harness/store/problem_identity.hpp"
#include "profiles/figures/convergence_figure.hpp"
#include "profiles/figures/style.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

// Shared among the runs, which keeps a page of several thousand runs to a few megabytes.
constexpr std::size_t convergence_points = 300'000;

template <class Items, class Writer>
std::string json_list(const Items& items, Writer write) {
  std::string text = "[";
  for (const auto& item : items) text.append(text.size() > 1 ? "," : "").append(write(item));
  return text + ']';
}

std::string json_array(const std::vector<std::string>& items) { return '[' + joined(items, ",") + ']'; }

std::string json_real(double value) { return std::isfinite(value) ? fmt::format("{:.10g}", value) : "null"; }

// Flat: x, y, x, y, ...
std::string json_points(const std::vector<figures::Point>& points) {
  return json_list(
      points, [](figures::Point point) { return fmt::format("{:.7g},{:.4g}", point.first, point.second); });
}

std::string json_axis(const figures::Axis& axis) {
  return fmt::format(R"({{"label":{},"from":{},"to":{},"base":{},"ticks":{}}})", quote_json(axis.label.text),
                     axis.from, axis.to, axis.log_base, json_list(axis.ticks, json_real));
}

// With the styles that they have in the folder's other figures.
std::string json_solvers(const CampaignRecord& campaign, const Judgement& judgement) {
  std::vector<std::string> all;
  all.reserve(campaign.solvers.size());
  for (const SolverRecord& solver : campaign.solvers) all.push_back(solver.name);
  FigureOptions options;
  figures::style_by_name(options, all);
  return json_list(
      figures::solver_series(judgement.costs.solvers, options), [](const figures::Series& series) {
        const figures::Style& style = series.style;
        return fmt::format(R"({{"name":{},"colour":"#{}","dashes":{},"marker":"{}","filled":{}}})",
                           quote_json(series.label.text), style.colour, json_list(style.dashes, json_real),
                           style.marker.path, style.marker.filled);
      });
}

// In the order of `runColumns` in runs.js.
std::string json_run(const ProblemRecord& problem, const std::string& solver, const RunRecord& run,
                     const char* outcome, double cost) {
  return json_array({quote_json(problem.name), quote_json(solver), std::to_string(run.seed),
                     std::to_string(problem.n), std::to_string(problem.m), quote_json(to_string(run.status)),
                     quote_json(outcome), json_real(cost), run.nit ? std::to_string(*run.nit) : "null",
                     std::to_string(run.counts.nf), std::to_string(run.counts.ng),
                     std::to_string(run.counts.nc), json_real(run.quality.f),
                     json_real(run.quality.violation), json_real(run.quality.stationarity),
                     json_real(run.seconds), quote_json(message_for_page(run.message))});
}

std::string json_problem(const ProblemRecord& problem, const Standard& standard,
                         const std::vector<RunRecord>& runs, const Judgement& judgement, int points) {
  Descents gaps;
  if (standard.test->compares_values) gaps.tolerance = standard.tau;
  Descents violations{.tolerance = standard.feasibility};
  for (const RunRecord& run : runs) {
    Convergence convergence = convergence_of(run, standard, Metric::nf, problem.m > 0 ? points / 2 : points);
    gaps.runs.push_back({column_of(judgement, run), std::move(convergence.gap)});
    violations.runs.push_back({column_of(judgement, run), std::move(convergence.violation)});
  }
  const auto chart = [&](const Descents& descents, const char* label) {
    return figure_json(
        convergence_figure({descents}, judgement.costs.solvers, "Evaluations of f", label, {}));
  };
  return fmt::format(R"({{"name":{},"n":{},"m":{},"target":{},"gap":{},"violation":{}}})",
                     quote_json(problem.name), problem.n, problem.m, json_real(standard.f_least),
                     chart(gaps, standard.test_of_values(runs.front()).label),
                     problem.m > 0 ? chart(violations, "Constraint violation") : "null");
}

}  // namespace

std::string message_for_page(const std::string& message) {
  constexpr std::size_t longest = 400;
  return message.size() <= longest ? message : message.substr(0, longest) + "…";
}

std::string figure_json(const figures::Figure& figure) {
  const auto curve_json = [](const figures::Curve& curve) {
    return fmt::format(R"({{"solver":{},"steps":{}}})", curve.series, json_points(curve.steps));
  };
  const auto band_json = [](const figures::Area& area) {
    return fmt::format(R"({{"solver":{},"outline":{}}})", area.series, json_points(area.outline));
  };
  return fmt::format(R"({{"x":{},"y":{},"curves":{},"bands":{},"level":{}}})", json_axis(figure.x),
                     json_axis(figure.y), json_list(figure.panels[0].curves, curve_json),
                     json_list(figure.panels[0].areas, band_json),
                     json_real(figure.panels[0].level.value_or(not_a_number)));
}

std::string campaign_json(const RunSource& store, const Criterion& criterion, const Judgement& judgement) {
  const CampaignRecord& campaign = store.campaign();
  const std::size_t planned =
      std::max<std::size_t>(1, campaign.problems.size() * judgement.solvers.size() * campaign.repeats);
  const int points = std::clamp<int>(convergence_points / planned, 10, 200);
  const std::vector<std::string> shown = titles(campaign.problems);
  std::vector<std::string> rows;
  std::vector<std::string> problems;
  for (int place = 0; place < campaign.problems.size(); ++place) {
    ProblemRecord problem = campaign.problems[place];
    problem.name = shown[place];
    const std::vector<RunRecord> runs = selected_runs(store, judgement, place);
    if (runs.empty()) continue;
    const Standard standard(criterion, problem, store.runs_of(place));
    const bool judged = std::binary_search(judgement.problems.begin(), judgement.problems.end(), place);
    for (const RunRecord& run : runs) {
      const double cost = judged ? standard.cost(run) : infinity;
      const char* outcome = !judged ? "not judged" : cost < infinity ? "solved" : "failed";
      rows.push_back(json_run(problem, campaign.solvers[run.solver].name, run, outcome, cost));
    }
    problems.push_back(json_problem(problem, standard, runs, judgement, points));
  }
  return fmt::format(R"({{"solvers":{},"repeats":{},"runs":{},"problems":{}}})",
                     json_solvers(campaign, judgement), campaign.repeats, json_array(rows),
                     json_array(problems));
}

}  // namespace optbench
