#include "solvers/engine/frame.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/cubic/symmetric_eigen.hpp"

namespace optbench {
namespace {

// Set by tuning: curvatures far below the largest are mostly the model's error.
constexpr double least_trusted_curvature = 0.05;
// Set by rounding: a flat direction would otherwise stretch its axis until the others were lost.
constexpr double most_stretch = 1e4;

}  // namespace

Frame::Frame(Vector origin, const Vector& spacings)
    : origin_(std::move(origin)),
      spacings_(spacings),
      axes_(spacings.asDiagonal()),
      inverse_(spacings.cwiseInverse().asDiagonal()) {}

Matrix Frame::coordinates_of_columns(const Eigen::Ref<const Matrix>& points) const {
  const Matrix offsets = points.colwise() - origin_;
  return inverse_ * offsets;
}

Vector Frame::stretches(const Vector& curvatures, double rate) const {
  const double floor = least_trusted_curvature * curvatures.lpNorm<Eigen::Infinity>();
  if (!(floor > 0)) return Vector::Ones(curvatures.size());
  Vector logs(curvatures.size());
  for (Eigen::Index i = 0; i < logs.size(); ++i)
    logs[i] = -rate / 2 * std::log1p(std::abs(curvatures[i]) / floor);
  const double mean = logs.mean();
  for (Eigen::Index i = 0; i < logs.size(); ++i) {
    const double length = axes_.col(i).cwiseQuotient(spacings_).norm() / size_;
    const double thinness = inverse_.row(i).transpose().cwiseProduct(spacings_).norm() * size_;
    logs[i] = std::max(std::min(logs[i] - mean, std::log(most_stretch / length)),
                       std::log(thinness / most_stretch));
  }
  const double excess = logs.mean();
  for (double& entry : logs) entry = std::exp(entry - excess);
  return logs;
}

Vector Frame::reshape(const Matrix& hessian, double rate, double scale) {
  const SymmetricEigen eigen = symmetric_eigen(hessian);
  axes_ = axes_ * eigen.vectors;
  inverse_ = eigen.vectors.transpose() * inverse_;
  const Vector factors = scale * stretches(eigen.values, rate);
  axes_ = axes_ * factors.asDiagonal();
  inverse_ = factors.cwiseInverse().asDiagonal() * inverse_;
  size_ *= scale;
  return eigen.values.cwiseProduct(factors.cwiseAbs2());
}

}  // namespace optbench
