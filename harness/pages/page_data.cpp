#include "harness/pages/page_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/analysis/judged_runs.hpp"
#include "harness/pages/convergence.hpp"
#include "harness/store/problem_identity.hpp"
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
  return fmt::format(R"({{"label":{},"from":{},"to":{},"logarithmic":{},"ticks":{}}})",
                     quote_json(axis.label.text), axis.from, axis.to, axis.log_base > 0,
                     json_list(axis.ticks, json_real));
}

// A solver's place in the campaign gives its style, as in the folder's other figures.
std::string json_solvers(const CampaignRecord& campaign, const std::vector<int>& places) {
  return json_list(places, [&](int place) {
    const std::string& name = campaign.solvers[place].name;
    const figures::Style style = figures::style(place);
    return fmt::format(R"({{"name":{},"colour":"#{}","dashes":{},"marker":"{}","filled":{}}})",
                       quote_json(name), style.colour, json_list(style.dashes, json_real), style.marker.path,
                       style.marker.filled);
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
  const std::string curves = json_list(runs, [&](const RunRecord& run) {
    const Convergence convergence =
        convergence_of(run, standard, Metric::nf, problem.m > 0 ? points / 2 : points);
    return fmt::format(R"({{"solver":{},"gap":{},"violation":{}}})", column_of(judgement, run),
                       json_points(convergence.gap),
                       problem.m > 0 ? json_points(convergence.violation) : "[]");
  });
  return fmt::format(
      R"({{"name":{},"n":{},"m":{},"target":{},"test":"{}","tau":{},"feasibility":{},"runs":{}}})",
      quote_json(problem.name), problem.n, problem.m, json_real(standard.f_least), standard.test->name,
      standard.tau, standard.feasibility, curves);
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
  return fmt::format(R"({{"x":{},"y":{},"curves":{},"bands":{}}})", json_axis(figure.x), json_axis(figure.y),
                     json_list(figure.panels[0].curves, curve_json),
                     json_list(figure.panels[0].areas, band_json));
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
                     json_solvers(campaign, judgement.solvers), campaign.repeats, json_array(rows),
                     json_array(problems));
}

}  // namespace optbench
