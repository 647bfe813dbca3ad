#include "solvers/dfarc/plus/block_model.hpp"

#include <cmath>

#include "solvers/dense/cholesky.hpp"

namespace optbench::dfarc_family {
namespace {

// Set by tuning. The variances by which a sample may be missed: in any case, if far, and if near.
constexpr double least_slack = 3e-8;
constexpr double far_slack = 3e-7;
constexpr double near_slack = 0.008;
constexpr double memory_reach = 60;  // The old Jacobian counts as samples this far beyond the farthest.
constexpr int inverse_iterations = 3;
// Set by rounding.
constexpr double least_sample_distance = 1e-30;
constexpr double least_information = 1e-14;

}  // namespace

/// Each sample's equation is divided by its squared distance, which keeps the kernel well scaled however the
/// distances differ.
void BlockModel::measure_samples(const Matrix& offsets, const Matrix& changes) {
  distances_ = offsets.colwise().norm().cwiseMax(least_sample_distance);
  terms_.resize(offsets.rows() + changes.rows(), offsets.cols());
  slopes() = offsets;
  surprises() = changes;
  dense::add_product(surprises(), -1, jacobian_, offsets);
  directions_.resize(offsets.rows(), offsets.cols());
  for (Eigen::Index j = 0; j < offsets.cols(); ++j) {
    const double nearness = 1 / distances_[j];
    directions_.col(j) = nearness * offsets.col(j);
    terms_.col(j) *= nearness * nearness;
  }
}

bool BlockModel::factor_kernel(double radius, double step_length) {
  const Eigen::Index count = distances_.size();
  kernel_.setZero(count, count);
  dense::add_lower_gram(kernel_, directions_, scratch_);
  for (Eigen::Index j = 0; j < count; ++j) {
    auto cosines = kernel_.col(j).tail(count - j).array();
    const double third_order = third_order_weight_ * distances_[j];
    cosines = cosines.square() * (1 + third_order * distances_.tail(count - j).array() * cosines);
    const double farness = distances_[j] / step_length;
    const double nearness = near_slack * (radius / distances_[j]) * (radius / distances_[j]);
    kernel_(j, j) += least_slack * kernel_(j, j) + far_slack * farness * farness + nearness * nearness;
  }
  return dense::factor_in_place(kernel_);
}

bool BlockModel::factor_information(double radius) {
  const double memory_distance = memory_reach * std::max(radius, distances_.lpNorm<Eigen::Infinity>());
  information_.setZero(jacobian_.cols(), jacobian_.cols());
  dense::add_lower_outer(information_, 1, slopes(), slopes());
  information_.diagonal().array() +=
      1 / (memory_distance * memory_distance) + least_information * information_.trace();
  return dense::factor_in_place(information_);
}

void BlockModel::fit(const Matrix& offsets, const Matrix& changes, const Matrix& old_jacobian, double radius,
                     double step_length) {
  const auto require = [](bool holds) {
    if (!holds) throw Stop(Status::stalled, "the model of the residuals is not finite");
  };
  jacobian_ = old_jacobian;
  measure_samples(offsets, changes);
  require(factor_kernel(radius, step_length));
  dense::solve_lower_in_rows(kernel_, terms_);
  require(factor_information(radius));
  correction_.setZero(jacobian_.rows(), jacobian_.cols());
  dense::add_outer(correction_, 1, surprises(), slopes());
  dense::solve_in_rows(information_, correction_);
  jacobian_ += correction_;
  require(std::isfinite(jacobian_.squaredNorm()));
}

void BlockModel::changes(const Vector& step, Vector& values) {
  along_.noalias() = directions_.transpose() * step;
  along_ = along_.cwiseAbs2();
  dense::solve_lower(kernel_, along_);
  linear_part_.noalias() = slopes() * along_;
  values.noalias() = jacobian_ * step;
  values.noalias() += surprises() * along_;
  values.noalias() -= correction_ * linear_part_;
}

void BlockModel::add_gauss_newton(Matrix& hessian) {
  dense::add_lower_gram(hessian, jacobian_, transposed_jacobian_);
}

void BlockModel::add_curvature(const Vector& multipliers, Matrix& hessian) {
  linear_part_.noalias() = correction_.transpose() * multipliers;
  along_.noalias() = surprises().transpose() * multipliers;
  along_.noalias() -= slopes().transpose() * linear_part_;
  dense::solve_upper(kernel_, along_);
  scratch_ = directions_ * along_.asDiagonal();
  dense::add_lower_outer(hessian, 2, directions_, scratch_);
}

/// Inverse iteration on the information matrix, from the least known axis.
double BlockModel::least_known_direction(Vector& direction) {
  const Eigen::Index n = information_.rows();
  inverse_factor_.setIdentity(n, n);
  dense::solve_lower_in_rows(information_, inverse_factor_);
  Eigen::Index axis = 0;
  inverse_factor_.rowwise().squaredNorm().maxCoeff(&axis);
  direction = Vector::Unit(n, axis);
  double variance = 0;
  for (int iteration = 0; iteration < inverse_iterations; ++iteration) {
    dense::solve(information_, direction);
    variance = direction.norm();
    direction /= variance;
  }
  return std::sqrt(variance);
}

}  // namespace optbench::dfarc_family
