#include "profiles/figures/convergence_figure.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "profiles/figures/spread.hpp"

namespace optbench {
namespace {

struct Extent {
  double least = std::numeric_limits<double>::infinity();
  double greatest = 0;

  void add(double value) {
    if (value > 0) least = std::min(least, value);
    greatest = std::max(greatest, value);
  }
};

figures::Axis cost_axis(const std::string& label, const Extent& costs, const FigureOptions& options) {
  const double clearance = options.scale == AxisScale::linear ? 1.05 : 1.3;
  const double to = options.x_max > 0 ? options.x_max : costs.greatest > 0 ? clearance * costs.greatest : 1;
  if (options.scale == AxisScale::linear) return figures::linear_axis(label, 0, to);
  return figures::log_axis(label, std::pow(10, std::floor(std::log10(std::min(costs.least, to / 2)))), to,
                           10);
}

std::vector<figures::Point> steps_on(const figures::Axis& axis, const std::vector<figures::Point>& all) {
  std::vector<figures::Point> steps;
  for (const auto& [cost, gap] : all) {
    if (cost > axis.to) {
      if (!steps.empty()) steps.emplace_back(axis.to, steps.back().second);
      break;
    }
    steps.emplace_back(std::max(cost, axis.from), gap);
  }
  return steps;
}

}  // namespace

figures::Figure convergence_figure(const std::vector<Descents>& problems,
                                   const std::vector<std::string>& solvers, const std::string& cost_label,
                                   const figures::Text& gap_label, const FigureOptions& options) {
  Extent costs;
  Extent gaps{1, 1};
  for (const Descents& problem : problems) {
    gaps.add(problem.tolerance.value_or(1));
    for (const Descents::Run& run : problem.runs) {
      for (const auto& [cost, gap] : run.steps) {
        costs.add(cost);
        gaps.add(gap);
      }
      for (const figures::Point& point : run.lower) gaps.add(point.second);
      for (const figures::Point& point : run.upper) gaps.add(std::isfinite(point.second) ? point.second : 1);
    }
  }
  // The frame stands clear of the extremes, so that it hides no curve.
  constexpr double clearance = 3;
  figures::Figure figure = figures::blank_figure(
      cost_axis(cost_label, costs, options),
      figures::log_axis(gap_label, gaps.least / clearance, gaps.greatest * clearance, 10), options);
  figure.series = figures::solver_series(solvers, options);
  for (const Descents& problem : problems) {
    figures::Panel panel{.heading = problem.heading};
    if (problem.tolerance > 0.0) panel.level = problem.tolerance;
    for (const Descents::Run& run : problem.runs) {
      panel.curves.push_back(figures::marked_curve(figure, run.solver, steps_on(figure.x, run.steps)));
      std::vector<figures::Point> upper = steps_on(figure.x, run.upper);
      for (figures::Point& point : upper) point.second = std::min(point.second, figure.y.to);
      if (!upper.empty())
        panel.areas.push_back(
            {run.solver, band_opacity, outline_between(steps_on(figure.x, run.lower), upper)});
    }
    figure.panels.push_back(std::move(panel));
  }
  return figure;
}

}  // namespace optbench
