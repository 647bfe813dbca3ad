#include "solvers/dffarc/plus/noise.hpp"

#include <algorithm>
#include <cmath>

namespace optbench {
namespace {

// Set by tuning.
constexpr int noise_repeats = 3;
constexpr double remeasured_change = 3;  // The factor by which |f| must have changed.
constexpr double floor_evidence = 3;     // Noise this far above its share of |f| is a floor.
// Set by rounding: a sum in parallel may differ so much from call to call.
constexpr double rounding_noise = 1e-12;

}  // namespace

double Noise::at(double f) const { return std::max(floor_, share_ * std::abs(f)); }

bool Noise::is_worth_measuring(double f) const {
  if (measured_at_ == infinity) return true;
  return share_ > 0 && floor_ == 0 && std::abs(f) < measured_at_ / remeasured_change;
}

void Noise::measure(engine::Evaluator& evaluator, const ValuedPoint& sample) {
  measured_at_ = std::abs(sample.f);
  Vector changes = Vector::Zero(noise_repeats + 1);
  for (int k = 1; k <= noise_repeats; ++k) {
    const double change = evaluator.objective(sample.x) - sample.f;
    if (std::isfinite(change)) changes[k] = change;
    if (std::abs(changes[1]) <= rounding_noise * std::abs(sample.f)) return;
  }
  const double deviation = Vector(changes.array() - changes.mean()).stableNorm() / std::sqrt(noise_repeats);
  const double size = std::max(std::abs(sample.f + changes.mean()), deviation);
  if (size < floor_evidence * deviation || (share_ > 0 && deviation > floor_evidence * share_ * size)) {
    floor_ = deviation;
  } else {
    share_ = share_ > 0 ? std::hypot(share_, deviation / size) / std::sqrt(2) : deviation / size;
  }
}

}  // namespace optbench
