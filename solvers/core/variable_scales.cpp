#include "solvers/core/variable_scales.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

namespace optbench {
namespace {

// Set by tuning.
constexpr double like_magnitudes = 300;     // The widest ratio of sizes that share a unit.
constexpr double least_pooled_unit = 1e-2;  // Sizes from this to 1 are taken to have the unit 1.
constexpr double tiny_size = 5e-4;
constexpr double vanishing_size = 1e-15;   // Values this small are likely to be the stand-ins' own work.
constexpr double unnoticed_change = 1e-3;  // Of the values' norm, as is the next.
constexpr double telling_change = 0.3;

}  // namespace

Vector telling_sizes(const Oracle& oracle, const Vector& x, const Vector& values, const ValuesAt& values_at) {
  Vector sizes = x.cwiseAbs();
  std::map<double, std::vector<int>> decades;
  for (int i = 0; i < x.size(); ++i) {
    const bool has_room = 2 * x[i] >= oracle.lower()[i] && 2 * x[i] <= oracle.upper()[i];
    if (sizes[i] > 0 && sizes[i] < tiny_size && has_room)
      decades[std::round(std::log10(sizes[i]))].push_back(i);
  }
  for (const auto& [decade, variables] : decades) {
    Vector doubled = x;
    for (const int i : variables) doubled[i] *= 2;
    const bool is_all_nothing = std::max(sizes[variables[0]], values.norm()) < vanishing_size;
    const double change = is_all_nothing ? 0 : (values_at(doubled) - values).norm() / values.norm();
    if (!(change < unnoticed_change)) continue;
    for (const int i : variables) {
      const double size = sizes[i] * telling_change / change;
      sizes[i] = size < 1 ? size : 0;
    }
  }
  return sizes;
}

Vector first_scales(const Oracle& oracle, const Vector& x, double pooling) {
  Vector scales = x.cwiseAbs();
  double largest = 0;
  double least = infinity;
  for (const double size : scales) {
    largest = std::max(largest, size);
    if (size > 0) least = std::min(least, size);
  }
  const bool share_a_unit = largest > 0 && largest <= like_magnitudes * least;
  const double unit = share_a_unit && largest >= least_pooled_unit ? std::max(largest, 1.0) : largest;
  for (int i = 0; i < scales.size(); ++i) {
    const double half_width = (oracle.upper()[i] - oracle.lower()[i]) / 2;
    if (scales[i] == 0) {
      scales[i] = share_a_unit ? unit : 1;
    } else if (share_a_unit) {
      scales[i] *= std::pow(unit / scales[i], pooling);
    }
    scales[i] = std::min(scales[i], half_width);
  }
  return scales;
}

ValuedPoint valued_start(const Oracle& oracle, const std::function<double(const Vector&)>& value_at) {
  const Vector start = oracle.start().cwiseMax(oracle.lower()).cwiseMin(oracle.upper());
  if (const double f = value_at(start); std::isfinite(f)) return {start, f};
  Vector inwards = first_scales(oracle, start, 0);
  for (int i = 0; i < start.size(); ++i) {
    inwards[i] *= start[i] == oracle.lower()[i] ? 1 : start[i] == oracle.upper()[i] ? -1 : 0;
  }
  for (const double share : {1e-1, 1e-4, 1.0}) {
    const Vector x = start + share * inwards;
    if (x == start) continue;
    if (const double f = value_at(x); std::isfinite(f)) return {x, f};
  }
  // Some simulations fail at scattered points.
  for (const double share : {1e-3, -1e-3}) {
    const Vector x =
        (start + share * first_scales(oracle, start, 0)).cwiseMax(oracle.lower()).cwiseMin(oracle.upper());
    if (x == start) continue;
    if (const double f = value_at(x); std::isfinite(f)) return {x, f};
  }
  throw Stop(Status::error, "f is not finite at the start");
}

}  // namespace optbench
