#include "solvers/dfarc/plus/residual_samples.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/core/invariant.hpp"

namespace optbench::dfarc_family {

void Sample::evaluate(engine::Evaluator& evaluator) {
  residuals = evaluator.outputs(x);
  f = residuals.squaredNorm();
  if (std::isnan(f)) f = infinity;
}

int sample_capacity(int n, double extra_points) {
  // Set by tuning. The fit costs the cube of the capacity, so the extra points stop growing with n.
  constexpr int most_extra_unit = 32;
  return n + static_cast<int>(extra_points * std::min(n + 2, most_extra_unit));
}

void ResidualSamples::add(const Sample& sample, const Vector& scale) {
  OPTBENCH_INVARIANT(std::isfinite(sample.f), "a model gets only finite samples");
  const bool is_better = sample.f < centre_.f;
  if (sample.x != centre_.x) {
    const int place = place_for(sample.x, scale);
    const Sample& other = is_better ? centre_ : sample;
    points_.col(place) = other.x;
    residuals_.col(place) = other.residuals;
  }
  if (is_better) centre_ = sample;
}

/// A point evaluated again takes its old place, so that none ever coincides with the centre.
int ResidualSamples::place_for(const Vector& x, const Vector& scale) {
  int farthest = 0;
  double largest = -1;
  for (int j = 0; j < size_; ++j) {
    if (points_.col(j) == x) return j;
    const double distance = (points_.col(j) - centre_.x).cwiseQuotient(scale).squaredNorm();
    if (distance > largest) {
      largest = distance;
      farthest = j;
    }
  }
  return size_ < points_.cols() ? size_++ : farthest;
}

}  // namespace optbench::dfarc_family
