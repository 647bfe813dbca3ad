#include "solvers/engine/regression.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "solvers/dense/cholesky.hpp"

namespace optbench::engine {
namespace {

constexpr double misfit_power = 6;
// Set by tuning.
constexpr double farthest_distance = 4;  // Samples beyond it would weigh next to nothing, and may be wild.
constexpr double largest_misfit = 16;    // Squared, in deviations. One wild value counts as no more.
constexpr double unit_drift = 1;         // The pull towards a larger unit, in samples.
constexpr double unit_inertia = 3;       // The weight of the present unit, in samples.

}  // namespace

Regression::Regression(const std::deque<Sample>& samples, const Frame& frame, Terms terms, double ridge)
    : n_(static_cast<int>(frame.axes().rows())), terms_(terms) {
  std::vector<std::pair<const Sample*, Vector>> near;
  for (const Sample& sample : samples) {
    Vector u = frame.coordinates(sample.x);
    if (!sample.has_failed() && u.norm() <= farthest_distance) near.emplace_back(&sample, std::move(u));
  }
  if (near.empty()) throw Stop(Status::stalled, "no sample near the iterate has a value");
  // Differences from one sample keep the digits that a large constant would take.
  const Vector& base = near.back().first->outputs;
  const Eigen::Index count = std::ssize(near);
  const Eigen::Index size = terms_at(Vector::Zero(n_)).size();
  Matrix design(size, count);
  misfits_.resize(base.size(), count);
  weights_.resize(count);
  for (Eigen::Index j = 0; j < count; ++j) {
    const auto& [sample, u] = near[j];
    weights_[j] = 1 / (1 + std::pow(u.norm(), misfit_power));
    design.col(j) = std::sqrt(weights_[j]) * terms_at(u);
    misfits_.col(j) = std::sqrt(weights_[j]) * (sample->outputs - base);
  }

  Matrix factor = Matrix::Zero(size, size);
  dense::add_lower_outer(factor, 1, design, design);
  factor.diagonal().tail(size - 1).array() += ridge;
  const bool is_definite = dense::factor_in_place(factor);
  coefficients_.setZero(base.size(), size);
  dense::add_outer(coefficients_, 1, misfits_, design);
  dense::solve_in_rows(factor, coefficients_);
  if (!is_definite || !std::isfinite(coefficients_.squaredNorm()))
    throw Stop(Status::stalled, "the model overflows");
  dense::add_product(misfits_, -1, coefficients_, design);
  values_ = base + coefficients_.col(0);

  Matrix whitened = design.transpose();
  dense::solve_lower_in_rows(factor, whitened);
  leverages_ = whitened.rowwise().squaredNorm();
}

/// 1, each u[i], each u[i]^2 / 2, and each u[i] u[j] over the root of 2, so that the ridge has no favoured
/// axes.
Vector Regression::terms_at(const Vector& u) const {
  const int pairs = terms_ == Terms::quadratic ? n_ * (n_ - 1) / 2 : 0;
  Vector terms(1 + 2 * n_ + pairs);
  terms.head(1 + 2 * n_) << 1, u, u.cwiseAbs2() / 2;
  for (int i = 1, next = 1 + 2 * n_; next < terms.size(); next += i++)
    terms.segment(next, i) = u[i] / std::numbers::sqrt2 * u.head(i);
  return terms;
}

Vector Regression::outputs_at(const Vector& u) const {
  Vector terms = terms_at(u);
  terms[0] = 0;
  return values_ + coefficients_ * terms;
}

Matrix Regression::hessian(const Vector& factors) const {
  const Vector sum = coefficients_.transpose() * factors;
  Matrix upper = sum.segment(1 + n_, n_).asDiagonal();
  for (int i = 1, next = 1 + 2 * n_; next < sum.size(); next += i++)
    upper.col(i).head(i) = sum.segment(next, i) / std::numbers::sqrt2;
  return upper.selfadjointView<Eigen::Upper>();
}

/// One scoring step on the likelihood of the variances' second term.
double Regression::better_unit(const Vector& noises, const Vector& factors) const {
  const double noise = noises.cwiseProduct(factors).stableNorm();
  if (!(noise > 0)) return 1;
  const Vector precisions = factors / noise;
  double score = -unit_drift;
  double information = unit_inertia;
  for (int j = 0; j < samples(); ++j) {
    const double freedom = std::max(0.0, 1 - leverages_[j]);
    const double misfit = misfits_.col(j).cwiseProduct(precisions).squaredNorm();
    const double share = 1 - weights_[j];  // Of the variance, that is due to the distance.
    // Far samples say little of the terms that matter here.
    const double say = share * std::sqrt(weights_[j]);
    score += say * (std::min(misfit, largest_misfit) - freedom);
    information += say * share * freedom;
  }
  const double ratio = std::max(1 + score / information, 1 / largest_misfit);
  return std::pow(ratio, -1.0 / misfit_power);
}

}  // namespace optbench::engine
