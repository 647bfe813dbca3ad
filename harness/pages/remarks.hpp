#pragma once

#include <set>
#include <string>
#include <vector>

#include "harness/analysis/judge.hpp"
#include "optbench/profiles/comparison.hpp"
#include "optbench/profiles/profile.hpp"
#include "profiles/figures/text.hpp"

// Sentences that the commands and the report share.

namespace optbench {

std::string zero_cost_remark(double zero_cost);
/// What a reader of the profile must be told: unsolved problems, and any stand-in for a zero cost.
std::vector<std::string> profile_remarks(const Profile& profile, std::size_t problems);
/// The x label of a profile of these costs; empty for the usual one.
std::string profile_label(ProfileKind kind, const Cost& metric);

/// "τ = 1e-05", and the same set as a power of ten. Empty if there is no tolerance.
std::string tolerance_words(const std::set<double>& tolerances);
figures::Text tolerance_heading(const std::set<double>& tolerances);

/// A judgement's choice, made at these tolerances, for a table or a figure that has many.
std::string for_any_tolerance(std::string choice, const std::set<double>& tolerances,
                              const Criterion& criterion);

std::string draw_remark(double draw);

/// The custom of benchmarks of times in seconds.
inline constexpr double usual_shift = 10;
/// Under a finite ceiling, a failure counts as that.
std::string shifted_means_line(const CostTable& costs, double shift, double ceiling = infinity);

/// The evidence behind the verdict, a sentence a line.
std::vector<std::string> comparison_lines(const Comparison& comparison);

}  // namespace optbench
