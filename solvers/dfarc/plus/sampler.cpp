#include "solvers/dfarc/plus/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/invariant.hpp"
#include "solvers/sampling/axis_samples.hpp"

namespace optbench::dfarc_family {
namespace {

// Set by tuning.
constexpr double wild_ratio = 500;  // An f so many times the usual one would swamp the other samples.
constexpr int most_axis_tries = 8;
constexpr double most_axis_factor = 1e3;
constexpr double axis_aim = 0.1;      // Of the most change that is wanted, after a cut.
constexpr double cut_progress = 0.1;  // A sample that the bounds shorten by this share counts as cut.

}  // namespace

Sampler::Sampler(engine::Evaluator& evaluator, const Sample& start, const FirstSizes& sizes,
                 const DfarcPlusOptions& options)
    : evaluator_(evaluator),
      oracle_(evaluator.oracle()),
      trial_(start),
      dependence_(Dependence::Constant(oracle_.residual_count(), oracle_.n(), false)),
      scales_(start.x, sizes, oracle_.upper() - oracle_.lower(), options),
      samples_(oracle_.n(), oracle_.residual_count(), sample_capacity(oracle_.n(), options.extra_points)),
      model_(options) {
  samples_.set_centre(start);
}

ResidualModel& Sampler::model(double radius, double step_length) {
  if (!is_fitted_) {
    scales_.update(centre(), model_.column_lengths());
    model_.fit(samples_, scales_.values(), radius, std::max(radius, step_length));
    is_fitted_ = true;
  }
  return model_;
}

void Sampler::step_bounds(Vector& lower, Vector& upper) const {
  lower = (oracle_.lower() - centre().x).cwiseQuotient(scales_.values());
  upper = (oracle_.upper() - centre().x).cwiseQuotient(scales_.values());
}

/// Sets the trial point, exactly on each bound that the step reaches. Returns whether it is a new point.
bool Sampler::place(const Vector& step) {
  for (int i = 0; i < oracle_.n(); ++i) {
    const double x = centre().x[i];
    const double scale = scales_.values()[i];
    const double lower = oracle_.lower()[i];
    const double upper = oracle_.upper()[i];
    trial_.x[i] = std::clamp(x + scale * step[i], lower, upper);
    if (step[i] <= (lower - x) / scale) trial_.x[i] = lower;
    if (step[i] >= (upper - x) / scale) trial_.x[i] = upper;
  }
  return trial_.x != centre().x;
}

void Sampler::evaluate() {
  OPTBENCH_INVARIANT(
      !(trial_.x.array() < oracle_.lower().array() || trial_.x.array() > oracle_.upper().array()).any(),
      "samples are within the bounds");
  if (!trial_.x.allFinite()) throw Stop(Status::stalled, "the iterates diverge");
  trial_.evaluate(evaluator_);
}

void Sampler::keep(const Sample& sample) {
  samples_.add(sample, scales_.values());
  is_fitted_ = false;
}

void Sampler::sample_axes(double radius, double least, double most) {
  samples_.clear();
  double usual_f = centre().f;
  Vector columns(oracle_.n());
  for (int i = 0; i < oracle_.n(); ++i) {
    sample_axis(i, radius * scales_.values()[i], least, most, usual_f);
    usual_f = std::max(usual_f, spare_.f);
    const Vector change = spare_.residuals - centre().residuals;
    columns[i] = change.norm() / std::abs(spare_.x[i] - centre().x[i]);
    dependence_.col(i) = dependence_.col(i) || change.array() != 0;
    keep(spare_);
  }
  scales_.calibrate(centre(), columns);
  model_.reset(dependence_);
}

/// Leaves the sample in `spare_`.
void Sampler::sample_axis(int axis, double spacing, double least, double most, double usual_f) {
  const double x = centre().x[axis];
  const double widest = std::max({std::abs(x), scales_.values()[axis], 1.0});
  spare_.f = infinity;
  for (int tries = 0; tries < most_axis_tries; ++tries) {
    const AxisSamples places = axis_samples(x, spacing, oracle_.lower()[axis], oracle_.upper()[axis]);
    if (spare_.f < infinity && places.first == spare_.x[axis]) return;  // Bounds or rounding allow no other.
    for (const double place : {places.first, places.second}) {
      trial_.x = centre().x;
      trial_.x[axis] = place;
      evaluate();
      if (trial_.f < infinity) break;
    }
    if (trial_.f == infinity) {
      if (spare_.f < infinity) return;
      spacing *= axis_aim;
      continue;
    }
    spare_ = trial_;
    const double change = (spare_.residuals - centre().residuals).norm();
    if (change > most || spare_.f / wild_ratio > usual_f) {
      spacing *= std::clamp(axis_aim * most / change, 1 / most_axis_factor, axis_aim);
      least = 0;
    } else if (change < least && spacing < widest) {
      spacing = std::min(widest, spacing * std::min(least / (axis_aim * change), most_axis_factor));
    } else {
      return;
    }
  }
  if (spare_.f == infinity)
    throw Stop(Status::stalled, "the residuals are not finite on either side of a variable");
}

void Sampler::assume_dense() {
  if (model_.assume_dense()) is_fitted_ = false;
}

double Sampler::try_step(const Vector& step, double least_radius) {
  place(step);
  evaluate();
  // Beside a root, the least step multiplies f.
  const double usual_f = centre().f + least_radius * least_radius * model_.jacobian().squaredNorm();
  if (trial_.f / wild_ratio > usual_f) return infinity;
  keep(trial_);
  return trial_.f;
}

bool Sampler::sample_along(Vector& offset) {
  const auto progress = [&] {
    place(offset);
    return (trial_.x - centre().x).cwiseQuotient(scales_.values()).dot(offset);
  };
  const auto prediction = [&] {
    model_.residuals(offset, spare_.residuals);
    return spare_.residuals.squaredNorm();
  };
  const double progress_ahead = progress();
  const double f_ahead = prediction();
  offset = -offset;
  const double progress_behind = progress();
  const bool is_cut = std::abs(progress_ahead - progress_behind) > cut_progress * offset.squaredNorm();
  if (is_cut ? progress_ahead > progress_behind : f_ahead <= prediction()) offset = -offset;
  for (int side = 0; side < 2; ++side, offset = -offset) {
    if (!place(offset)) continue;
    evaluate();
    if (trial_.f == infinity) continue;
    keep(trial_);
    return true;
  }
  return false;
}

}  // namespace optbench::dfarc_family
