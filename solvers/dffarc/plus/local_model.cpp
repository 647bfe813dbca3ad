#include "solvers/dffarc/plus/local_model.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "solvers/core/invariant.hpp"

namespace optbench {
namespace {

// Set by tuning.
constexpr double extra_model_points = 25;
constexpr double points_per_quadratic = 2.8;  // More than this many times what fixes one add little.
constexpr double full_points_n = 35;          // Each variable beyond gets half its points, to save time.
constexpr double noisy_points_factor = 2;
constexpr double noisy_extra_points = 15;
constexpr double noisy_nearness = 2.5;    // In noise, nearer samples count as if at this distance,
constexpr double unlucky_deviations = 5;  // and a value further above the best cannot be better.
constexpr double outlier_spreads = 10;    // One enormous value would stay in the Hessian for many fits.
constexpr double high_doubt = 0.003;      // The share of a usual rise by which it may be missed,
constexpr double most_highness = 30;      // which grows with the rise up to this multiple.
constexpr double most_drift = 5;          // Of the radius, and half that of the centre, between fits.
constexpr double fastest_metric_rate = 0.6;
// Set by rounding: beyond these squared distances, the kernel's powers would not compute.
constexpr double nearest_sample = 1e-24;
constexpr double farthest_sample = 1e24;

/// The stencil's curvatures in its own frame. The median stands in for those that it lacks.
Vector first_prior(const AxisStencil& stencil) {
  const Eigen::ArrayXd curvatures = stencil.curvatures.cwiseProduct(stencil.spacings.cwiseAbs2());
  std::vector<double> known;
  std::copy_if(curvatures.begin(), curvatures.end(), std::back_inserter(known),
               [](double value) { return std::isfinite(value); });
  std::ranges::sort(known);
  return curvatures.isFinite().select(curvatures, known.empty() ? 0 : std::max(0.0, known[known.size() / 2]));
}

}  // namespace

LocalModel::LocalModel(AxisStencil stencil, const Noise& noise, const DffarcPlusOptions& options)
    : noise_(noise),
      samples_(std::move(stencil.samples)),
      frame_(samples_.best_point(), stencil.spacings),
      polynomial_(options.higher_order_weight) {
  const double n = stencil.spacings.size();
  rate_per_sample_ = options.metric_rate / std::sqrt(n);
  most_points_ = static_cast<int>(
      std::min(options.points_per_variable * std::min(n, (n + full_points_n) / 2) + extra_model_points,
               points_per_quadratic * (n + 1) * (n + 2) / 2));
  refit_interval_ = static_cast<int>(std::ceil(options.refit_per_variable * n));
  fit(first_prior(stencil));
}

double LocalModel::best_value() const {
  return noise_.is_present() ? origin_value_ + expansion_.value : samples_.best_value();
}

/// Far above the best value, a polynomial is a poor likeness of f, and need not be a good one.
double LocalModel::doubt_of(double value) const {
  const double rise = std::max(0.0, value - origin_value_);
  return noise_.at(value) +
         (usual_rise_ > 0 ? high_doubt * rise * std::min(most_highness, rise / usual_rise_) : 0);
}

double LocalModel::predict(const Vector& x) const {
  return origin_value_ + polynomial_.expand_at(frame_.coordinates(x)).value;
}

void LocalModel::add(const Vector& x, double value) {
  const double best = samples_.best_value();
  const double spread = samples_.value(samples_.worst()) - best;
  if (spread > 0) value = std::min(value, best + outlier_spreads * spread);
  const Vector point = frame_.coordinates(x);
  samples_.add(x, value);
  polynomial_.add(point, value - origin_value_, doubt_of(value));
  const bool is_better = noise_.is_present() ? value < best + unlucky_deviations * noise_.at(best) &&
                                                   polynomial_.expand_at(point).value <
                                                       polynomial_.expand_at(expansion_.centre).value
                                             : value < best;
  if (is_better) samples_.make_best(samples_.size() - 1);
  expansion_ = polynomial_.expand_at(is_better ? point : expansion_.centre);
  OPTBENCH_INVARIANT(noise_.is_present() || samples_.best_value() <= value,
                     "without noise the best sample is the least");
  ++added_;
}

bool LocalModel::is_stale(double radius) const {
  return added_ >= refit_interval_ || radius > most_drift || radius < 1 / most_drift ||
         expansion_.centre.norm() > 2 * most_drift * radius;
}

void LocalModel::refit(double radius) {
  const double rate = std::min(fastest_metric_rate, rate_per_sample_ * added_);
  fit(frame_.reshape(polynomial_.hessian(expansion_), rate, radius));
}

void LocalModel::forget() { fit(Vector::Zero(frame_.axes().rows())); }

/// Nearest first, and of equals the newest. It leaves out the origin.
std::vector<int> LocalModel::nearest(const Matrix& coordinates) const {
  const Vector distances = coordinates.colwise().squaredNorm();
  std::vector<int> indices;
  for (int j = samples_.size() - 1; j >= 0; --j) {
    if (distances[j] > nearest_sample && distances[j] < farthest_sample) indices.push_back(j);
  }
  const double near = noise_.is_present() ? noisy_nearness * noisy_nearness : 0;
  std::ranges::stable_sort(indices, {}, [&](int j) { return std::max(near, distances[j]); });
  const int most = noise_.is_present()
                       ? static_cast<int>(noisy_points_factor * most_points_ + noisy_extra_points)
                       : most_points_;
  if (std::ssize(indices) > most) indices.resize(most);
  return indices;
}

void LocalModel::fit(const Vector& prior) {
  frame_.move_to(samples_.best_point());
  const Matrix coordinates = frame_.coordinates_of_columns(samples_.points());
  std::vector<int> kept = nearest(coordinates);
  origin_value_ = samples_.best_value();
  std::vector<double> rises;
  rises.reserve(kept.size());
  for (const int j : kept) rises.push_back(samples_.value(j) - origin_value_);
  std::ranges::sort(rises);
  usual_rise_ = rises.empty() ? 0 : std::abs(rises[rises.size() * 2 / 3]);
  KernelModel::Data data{Matrix(prior.size(), kept.size()), Vector(kept.size()), Vector(kept.size()),
                         noise_.at(origin_value_)};
  for (int k = 0; k < std::ssize(kept); ++k) {
    data.points.col(k) = coordinates.col(kept[k]);
    data.rises[k] = samples_.value(kept[k]) - origin_value_;
    data.noises[k] = doubt_of(samples_.value(kept[k]));
  }
  polynomial_.fit(data, prior, strongest_couplings(frame_, prior), refit_interval_);
  expansion_ = polynomial_.expand_at(Vector::Zero(prior.size()));
  kept.push_back(samples_.best());
  std::ranges::sort(kept);
  samples_.keep(kept);
  added_ = 0;
}

}  // namespace optbench
