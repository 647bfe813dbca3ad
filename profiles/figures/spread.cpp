#include "profiles/figures/spread.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <tuple>

namespace optbench {

double quantile_of(std::vector<double> values, double share) {
  std::ranges::sort(values);
  const double place = share * static_cast<double>(values.size() - 1);
  const double below = values[static_cast<std::size_t>(std::floor(place))];
  const double above = values[static_cast<std::size_t>(std::ceil(place))];
  return below == above ? below : below + (place - std::floor(place)) * (above - below);
}

void set_band(ProfileStep& step, const std::vector<double>& values, Band band) {
  const double outside = band == Band::range ? 0 : band == Band::quartiles ? 0.25 : 0.5;
  step.lowest = quantile_of(values, outside);
  step.highest = quantile_of(values, 1 - outside);
}

std::vector<ProfileStep> median_curve(const std::vector<std::vector<figures::Point>>& curves, Band band) {
  std::set<double> places;
  for (const auto& curve : curves) {
    for (const figures::Point& point : curve) places.insert(point.first);
  }
  std::vector<double> values(curves.size(), std::numeric_limits<double>::infinity());
  std::vector<std::size_t> passed(curves.size());
  std::vector<ProfileStep> steps;
  const auto levels = [](const ProfileStep& step) {
    return std::tie(step.fraction, step.lowest, step.highest);
  };
  for (const double x : places) {
    for (std::size_t i = 0; i < curves.size(); ++i) {
      while (passed[i] < curves[i].size() && curves[i][passed[i]].first <= x)
        values[i] = curves[i][passed[i]++].second;
    }
    ProfileStep step{x, quantile_of(values, 0.5)};
    set_band(step, values, band);
    if (std::isfinite(step.fraction) &&
        (steps.empty() || levels(step) != levels(steps.back()) || x == *places.rbegin()))
      steps.push_back(step);
  }
  return steps;
}

std::vector<figures::Point> outline_between(const std::vector<figures::Point>& lower,
                                            const std::vector<figures::Point>& upper) {
  std::vector<figures::Point> outline = figures::corners(upper);
  const std::vector<figures::Point> back = figures::corners(lower);
  outline.insert(outline.end(), back.rbegin(), back.rend());
  return outline;
}

std::vector<figures::Point> levels_of(const std::vector<ProfileStep>& steps, double ProfileStep::*level) {
  std::vector<figures::Point> points;
  points.reserve(steps.size());
  for (const ProfileStep& step : steps) points.emplace_back(step.x, step.*level);
  return points;
}

}  // namespace optbench
