#include "solvers/fird/plus/calibration.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

namespace optbench::fird_family {
namespace {

// Rounding: a second difference must keep some digits.
constexpr double least_share_of_level = 1e-10;
constexpr double least_multiple_of_rounding = 100;
// Tuning. The spacing can change by 30^7, or ten decades.
constexpr double largest_share_of_level = 0.1;
constexpr double spacing_factor = 30;
constexpr double flat_spacing = 0.01;
constexpr int most_spacings = 8;
constexpr int most_blocked_spacings = 3;
constexpr double tolerated_imbalance = 10;
constexpr double largest_growth = 1e4;
constexpr double widest_scale_over_reach = 20;

std::optional<AxisSample> on_either_side(const AxisProbe& probe, double spacing) {
  auto sample = probe(spacing);
  if (sample && sample->changes.allFinite()) return sample;
  auto opposite = probe(-spacing);
  return opposite ? opposite : sample;
}

/// Where the parabolas through the centre and two samples have changed by `level`, at worst.
double reach_of(const AxisSample& a, const AxisSample& b, double level) {
  const Vector bends = (a.changes / a.offset - b.changes / b.offset) / (a.offset - b.offset);
  const double slope = (a.changes / a.offset - a.offset * bends).norm();
  return 2 * level / (slope + std::sqrt(slope * slope + 4 * bends.norm() * level));
}

}  // namespace

Calibration::Calibration(int n, double level, double rounding, double spacing)
    : level_(
          std::max(level, least_multiple_of_rounding * rounding * spacing_factor / largest_share_of_level)),
      least_change_(std::max(least_share_of_level * level, least_multiple_of_rounding * rounding)),
      spacing_(spacing),
      reaches_(Vector::Zero(n)) {}

void Calibration::measure(int variable, const AxisProbe& probe) {
  const auto is_large = [&](const AxisSample& at) {
    return !(at.changes.norm() <= largest_share_of_level * level_);
  };
  double spacing = spacing_;
  std::optional<AxisSample> first = on_either_side(probe, spacing);
  // Constraints may block a spacing that is far too wide. These tries cost no evaluation.
  for (int attempt = 0; !first && attempt < most_blocked_spacings; ++attempt) {
    spacing /= spacing_factor;
    first = on_either_side(probe, spacing);
  }
  if (!first) return;
  const bool shrinks = is_large(*first);
  const auto is_off = [&] { return shrinks ? is_large(*first) : first->changes.norm() < least_change_; };
  for (int attempt = 1; is_off(); ++attempt) {
    if (attempt == most_spacings) return;
    if (!shrinks && spacing >= flat_spacing && spacing < flat_spacing * spacing_factor)
      flat_variables_.push_back(variable);
    spacing *= shrinks ? 1 / spacing_factor : spacing_factor;
    first = on_either_side(probe, spacing);
    if (!first) return;
  }
  const double side = std::copysign(spacing, first->offset);
  std::optional<AxisSample> second = probe(-side);
  if (!second || !second->changes.allFinite()) second = probe(side / 2);
  if (!second) return;
  const double reach = reach_of(*first, *second, level_);
  if (reach > 0 && reach < infinity) reaches_[variable] = reach;
}

Vector Calibration::factors() const {
  Vector factors = Vector::Ones(reaches_.size());
  std::vector<double> known;
  std::copy_if(reaches_.begin(), reaches_.end(), std::back_inserter(known), [](double r) { return r > 0; });
  if (known.empty()) return factors;
  std::ranges::sort(known);
  const double median = std::sqrt(known[(known.size() - 1) / 2] * known[known.size() / 2]);
  // The typical variable keeps its scale, unless the final resolution would be coarse for it.
  const double typical = std::max(median, 1 / widest_scale_over_reach);
  for (int j = 0; j < factors.size(); ++j) {
    const double factor = reaches_[j] / typical;
    if (factor > 0 && (factor > tolerated_imbalance || factor < 1 / tolerated_imbalance))
      factors[j] = std::min(factor, largest_growth);
  }
  return factors;
}

}  // namespace optbench::fird_family
