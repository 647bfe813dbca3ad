#include "profiles/figures/profile_figure.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "profiles/figures/figure_file.hpp"
#include "profiles/figures/spread.hpp"

namespace optbench {
namespace {

// Drawing programs overflow on axes beyond these.
constexpr double shortest_axis = 1e-30;
constexpr double longest_axis = 1e100;

figures::Axis budget_axis(double first, double last, double chosen, AxisScale scale) {
  constexpr const char* label = "Budget in simplex gradients, cost / (n + 1)";
  const double to = chosen > 0 ? chosen : last > shortest_axis ? 1.05 * last : 1;
  if (scale != AxisScale::log) return figures::linear_axis(label, 0, to);
  const double from = std::exp2(std::ceil(std::log2(std::min(first, to / 2))) - 1);
  return figures::log_axis(label, from, chosen > 0 ? to : to * std::pow(to / from, 0.04), 2);
}

figures::Axis ratio_axis(double last, double chosen, AxisScale scale) {
  if (chosen > 0 && chosen <= 1) {
    throw std::invalid_argument("the axis of a performance profile starts at 1, so it must end above 1");
  }
  if (scale != AxisScale::linear) {
    return figures::log_axis("Performance ratio (log₂ scale)", 1,
                             chosen > 0 ? chosen : std::max(2.0, std::pow(last, 1.05)), 2);
  }
  figures::Axis axis =
      figures::linear_axis("Performance ratio", 1, chosen > 0 ? chosen : std::max(2.0, 1.05 * last));
  if (axis.ticks.empty() || axis.share_at(axis.ticks.front()) > 0.06)
    axis.ticks.insert(axis.ticks.begin(), 1);
  return axis;
}

// Unless its end is chosen, the axis runs a little past the last step, so that each curve's final level
// shows.
figures::Axis profile_axis(const std::vector<const Profile*>& profiles, const FigureOptions& options) {
  double first = longest_axis;
  double last = 0;
  for (const Profile* profile : profiles) {
    for (const ProfileCurve& curve : profile->curves) {
      const auto positive = std::ranges::upper_bound(curve.steps, shortest_axis, {}, &ProfileStep::x);
      if (positive == curve.steps.end()) continue;
      first = std::min(first, positive->x);
      last = std::max(last, std::min(curve.steps.back().x, longest_axis));
    }
  }
  const double chosen = options.x_max > 0 ? std::clamp(options.x_max, shortest_axis, longest_axis) : 0;
  return profiles.front()->kind == ProfileKind::data ? budget_axis(first, last, chosen, options.scale)
                                                     : ratio_axis(last, chosen, options.scale);
}

// Into how many cells the axis is cut, each to hold one step of a long curve. More than 600 cannot be seen
// apart, and too many points in all would exhaust TeX's memory.
int resolution_for(const Profile& profile, std::size_t panels) {
  constexpr std::size_t most_points = 15'000;
  const std::size_t points_a_step = profile.repeats > 1 ? 5 : 1;
  return std::clamp<int>(
      most_points / (panels * points_a_step * std::max<std::size_t>(1, profile.curves.size())), 50, 600);
}

// The steps from one end of the axis to the other.
std::vector<ProfileStep> visible_steps(const ProfileCurve& curve, const figures::Axis& axis, int resolution) {
  const auto cell = [&](const ProfileStep& step) { return std::ceil(resolution * axis.share_at(step.x)); };
  std::vector<ProfileStep> steps = {{axis.from}};
  for (const ProfileStep& step : curve.steps) {
    if (step.x > axis.to) break;
    if (step.x <= axis.from || (curve.steps.size() > resolution && cell(step) == cell(steps.back()))) {
      steps.pop_back();
    }
    steps.push_back(step);
    steps.back().x = std::max(step.x, axis.from);
  }
  steps.push_back(steps.back());
  steps.back().x = axis.to;
  return steps;
}

}  // namespace

Table profile_table(const Profile& profile) {
  Table table{{"solver", "x", "fraction"}};
  if (profile.repeats > 1) table.columns.insert(table.columns.end(), {"lowest", "highest"});
  std::size_t rows = 0;
  for (const ProfileCurve& curve : profile.curves) rows += curve.steps.size();
  table.rows.reserve(rows);
  for (const ProfileCurve& curve : profile.curves) {
    for (const ProfileStep& step : curve.steps) {
      table.rows.push_back({curve.solver, step.x, step.fraction});
      if (profile.repeats > 1) table.rows.back().insert(table.rows.back().end(), {step.lowest, step.highest});
    }
  }
  return table;
}

figures::Figure profile_figure(const Profile& profile, const FigureOptions& options) {
  return profile_figure({&profile}, {""}, options);
}

figures::Figure profile_figure(const std::vector<const Profile*>& profiles,
                               const std::vector<figures::Text>& headings, const FigureOptions& options) {
  // The frame stands clear of 0 and 1, so that it hides no curve.
  figures::Figure figure =
      figures::blank_figure(profile_axis(profiles, options),
                            figures::linear_axis("Fraction of problems solved", -0.02, 1.02), options);
  std::vector<std::string> solvers;
  for (const Profile* profile : profiles) {
    for (const ProfileCurve& curve : profile->curves) {
      if (std::ranges::find(solvers, curve.solver) == solvers.end()) solvers.push_back(curve.solver);
    }
  }
  figure.series = figures::solver_series(solvers, options);
  for (const Profile* profile : profiles) {
    figures::Panel panel{headings[figure.panels.size()]};
    for (const ProfileCurve& curve : profile->curves) {
      const int i = static_cast<int>(std::ranges::find(solvers, curve.solver) - solvers.begin());
      const std::vector<ProfileStep> steps =
          visible_steps(curve, figure.x, resolution_for(*profile, profiles.size()));
      panel.curves.push_back(figures::marked_curve(figure, i, levels_of(steps, &ProfileStep::fraction)));
      if (profile->repeats == 1) continue;
      panel.areas.push_back(
          {i, band_opacity,
           outline_between(levels_of(steps, &ProfileStep::lowest), levels_of(steps, &ProfileStep::highest))});
    }
    figure.panels.push_back(std::move(panel));
  }
  return figure;
}

std::string write_profile(const Profile& profile, const std::filesystem::path& file,
                          const FigureOptions& options) {
  return figures::write_figure(
      profile_figure(profile, options), [&] { return profile_table(profile); }, file);
}

}  // namespace optbench
