#pragma once

#include <vector>

#include "profiles/figures/figure.hpp"

// How repeats vary.

namespace optbench {

enum class Band { range, quartiles, none };

/// Between neighbours it is linear. Values may be infinite.
double quantile_of(std::vector<double> values, double share);

/// Puts the band's edges over these values into `lowest` and `highest`.
void set_band(ProfileStep& step, const std::vector<double>& values, Band band);

/// The median of step curves, as `fraction`, with its band. Each curve is infinite before its first step, and
/// keeps its last level. The result starts where the median is finite.
std::vector<ProfileStep> median_curve(const std::vector<std::vector<figures::Point>>& curves, Band band);

/// Round the area between two step curves.
std::vector<figures::Point> outline_between(const std::vector<figures::Point>& lower,
                                            const std::vector<figures::Point>& upper);
/// One level of each step.
std::vector<figures::Point> levels_of(const std::vector<ProfileStep>& steps, double ProfileStep::*level);

inline constexpr double band_opacity = 0.15;

}  // namespace optbench
