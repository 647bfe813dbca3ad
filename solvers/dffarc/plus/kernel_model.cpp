#include "solvers/dffarc/plus/kernel_model.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "solvers/core/invariant.hpp"
#include "solvers/dense/cholesky.hpp"

namespace optbench {
namespace {

// Set by tuning.
constexpr double identity_weight = 0.5;      // The t of the kernel.
constexpr double prior_stiffness = 0.1;      // The cost of rescaling the prior, beside other changes.
constexpr double doubt_per_curvature = 0.1;  // How wrong the prior may be, which weighs it against noise.
// Set by rounding.
constexpr double nugget = 1e-8;  // Samples much nearer to each other than its root are fitted as one.
constexpr double least_jitter = 1e-13;
constexpr double jitter_growth = 100;
constexpr double least_slope_weight = 1e-100;

/// 1 for any exponent below 1.
double whole_power(double base, int exponent) {
  double result = 1;
  for (int k = 0; k < exponent; ++k) result *= base;
  return result;
}

}  // namespace

KernelModel::KernelModel(double higher_order_weight)
    : cubic_weight_(higher_order_weight), quartic_weight_(higher_order_weight * higher_order_weight) {}

void KernelModel::apply_kernel(Eigen::Ref<Vector> products, int first, double squared_length) const {
  // The linear term leaves the model as it is, since g is free, but keeps the matrix definite.
  auto d = products.array();
  d = origin_slack_ + d * (1 + d * (1 + d * (cubic_weight_ + quartic_weight_ * d))) +
      identity_weight * squared_length * squared_lengths_.segment(first, products.size()).array();
}

double KernelModel::prior_term(const Eigen::Ref<const Vector>& point) const {
  return point.cwiseAbs2().dot(prior_) / 2;
}

void KernelModel::place(int index, const Vector& point, const Eigen::Ref<const Vector>& variables,
                        double noise) {
  points_.col(index) = point;
  squared_lengths_[index] = point.squaredNorm();
  for (int k = 0; k < products_.rows(); ++k) {
    const Couplings::Term& term = couplings_.terms[k];
    products_(k, index) =
        term.weight * whole_power(variables[term.first], term.first_power) * variables[term.second];
  }
  slacks_[index] = nugget + (noise / unit_) * (noise / unit_);
}

void KernelModel::factor_kernel() {
  Eigen::Ref<Matrix> kernel = factor_.topLeftCorner(count_, count_);
  const Matrix points = points_.leftCols(count_).transpose();
  const Matrix products = products_.leftCols(count_).transpose();
  // Far points can make the matrix singular to rounding; the model then fits them only nearly.
  for (jitter_ = least_jitter; jitter_ < 1; jitter_ *= jitter_growth) {
    kernel.setZero();
    dense::add_lower_outer(kernel, 1, points, points);
    for (int j = 0; j < count_; ++j) apply_kernel(kernel.col(j).tail(count_ - j), j, squared_lengths_[j]);
    dense::add_lower_outer(kernel, 1, products, products);
    kernel.diagonal() = (1 + jitter_) * kernel.diagonal() + slacks_.head(count_);
    if (dense::factor_in_place(kernel)) return;
  }
  throw Stop(Status::stalled, "the sample points cannot be told apart");
}

void KernelModel::fit(const Data& data, const Vector& prior, Couplings couplings, int spare) {
  const auto n = data.points.rows();
  count_ = static_cast<int>(data.points.cols());
  couplings_ = std::move(couplings);
  const int capacity = count_ + spare;
  points_.resize(n, capacity);
  products_.resize(std::ssize(couplings_.terms), capacity);
  factor_.resize(capacity, capacity);
  terms_.resize(n + 1, capacity);
  for (Vector* vector : {&squared_lengths_, &rises_, &slacks_}) vector->resize(capacity);

  prior_size_ = prior.norm();
  prior_ = prior_size_ > 0 ? Vector(prior / prior_size_) : Vector(Vector::Zero(n));
  unit_ = prior_size_ > 0 ? doubt_per_curvature * prior_size_ / std::sqrt(n)
                          : data.rises.head(std::min<int>(count_, 2 * n)).norm() / std::sqrt(2 * n);
  unit_ = std::max({unit_, doubt_per_curvature * data.origin_noise, std::numeric_limits<double>::min()});
  origin_slack_ = (data.origin_noise / unit_) * (data.origin_noise / unit_);
  const Matrix variables = couplings_.to_variables * data.points;
  auto terms = terms_.leftCols(count_);
  terms.topRows(n) = data.points;
  for (int j = 0; j < count_; ++j) {
    place(j, data.points.col(j), variables.col(j), data.noises[j]);
    terms(n, j) = prior_term(data.points.col(j));
    rises_[j] = data.rises[j] - prior_size_ * terms(n, j);
  }
  factor_kernel();
  dense::solve_lower_in_rows(factor_.topLeftCorner(count_, count_), terms);
  dense::solve_lower(factor_.topLeftCorner(count_, count_), rises_.head(count_));

  Matrix normal = Matrix::Zero(n + 1, n + 1);
  dense::add_lower_outer(normal, 1, terms, terms);
  // The slope is 0 in a direction that no point explores.
  normal.diagonal().array() += least_jitter * normal.trace() + least_slope_weight;
  normal(n, n) += prior_stiffness;
  normal_.compute(normal);
  solve();
}

void KernelModel::add(const Vector& point, double rise, double noise) {
  const auto n = point.size();
  OPTBENCH_INVARIANT(count_ < points_.cols(), "a full model is fitted afresh before it grows");
  const int old = count_++;
  place(old, point, couplings_.to_variables * point, noise);
  Vector column = points().transpose() * point;
  apply_kernel(column, 0, squared_lengths_[old]);
  column.noalias() += products_.leftCols(count_).transpose() * products_.col(old);
  auto row = column.head(old);
  dense::solve_lower(factor_.topLeftCorner(old, old), row);
  const double pivot =
      std::sqrt(std::max(0.0, column[old] - row.squaredNorm()) + jitter_ * column[old] + slacks_[old]);
  factor_.row(old).head(old) = row;
  factor_(old, old) = pivot;

  Vector terms(n + 1);
  terms << point, prior_term(point);
  rises_[old] = (rise - prior_size_ * terms[n] - row.dot(rises_.head(old))) / pivot;
  terms.noalias() -= terms_.leftCols(old) * row;
  terms /= pivot;
  terms_.col(old) = terms;
  normal_.rankUpdate(terms);
  solve();
}

void KernelModel::solve() {
  const auto n = points_.rows();
  const auto terms = terms_.leftCols(count_);
  Vector free_part = terms * rises_.head(count_);
  normal_.solveInPlace(free_part);
  weights_ = rises_.head(count_);
  weights_.noalias() -= terms.transpose() * free_part;
  dense::solve_upper(factor_.topLeftCorner(count_, count_), weights_);
  slope_ = free_part.head(n);
  diagonal_ = (prior_size_ + free_part[n]) * prior_;
  diagonal_.array() += 2 * identity_weight * weights_.dot(squared_lengths_.head(count_));
  coupled_.noalias() = products_.leftCols(count_) * weights_;
  for (int k = 0; k < coupled_.size(); ++k) coupled_[k] *= couplings_.terms[k].weight;
}

void KernelModel::expand_couplings(Expansion& expansion) const {
  const Vector z = couplings_.to_variables * expansion.centre;
  Vector slopes = Vector::Zero(z.size());
  expansion.mixed.resize(coupled_.size());
  expansion.pure.resize(coupled_.size());
  for (int k = 0; k < coupled_.size(); ++k) {
    const auto [first, second, weight, power] = couplings_.terms[k];
    const double factor = coupled_[k] * whole_power(z[first], power);
    expansion.mixed[k] = coupled_[k] * power * whole_power(z[first], power - 1);
    expansion.pure[k] = coupled_[k] * power * (power - 1) * whole_power(z[first], power - 2) * z[second];
    expansion.value += factor * z[second];
    slopes[first] += expansion.mixed[k] * z[second];
    slopes[second] += factor;
  }
  expansion.gradient.noalias() += couplings_.to_variables.transpose() * slopes;
}

KernelModel::Expansion KernelModel::expand_at(const Vector& centre) const {
  const Vector curved = diagonal_.cwiseProduct(centre);
  Expansion result{centre, centre.dot(slope_ + curved / 2), slope_ + curved, Vector(count_)};
  expand_couplings(result);
  Vector work = points().transpose() * centre;
  for (int j = 0; j < count_; ++j) {
    const double d = work[j];
    result.value +=
        weights_[j] * (origin_slack_ + d * (1 + d * (1 + d * (cubic_weight_ + quartic_weight_ * d))));
    work[j] = weights_[j] * (1 + d * (2 + d * (3 * cubic_weight_ + 4 * quartic_weight_ * d)));
    result.weights[j] = weights_[j] * (2 + d * (6 * cubic_weight_ + 12 * quartic_weight_ * d));
  }
  result.gradient.noalias() += points() * work;
  return result;
}

Vector KernelModel::hessian_times(const Expansion& expansion, const Vector& vector) const {
  Vector work = points().transpose() * vector;
  work.array() *= expansion.weights.array();
  const Vector z = couplings_.to_variables * vector;
  Vector slopes = Vector::Zero(z.size());
  for (int k = 0; k < coupled_.size(); ++k) {
    const Couplings::Term& term = couplings_.terms[k];
    slopes[term.first] += expansion.mixed[k] * z[term.second] + expansion.pure[k] * z[term.first];
    slopes[term.second] += expansion.mixed[k] * z[term.first];
  }
  Vector product = diagonal_.cwiseProduct(vector);
  product.noalias() += couplings_.to_variables.transpose() * slopes;
  product.noalias() += points() * work;
  return product;
}

Matrix KernelModel::hessian(const Expansion& expansion) const {
  const Matrix variables = couplings_.to_variables.transpose();
  Matrix slopes = Matrix::Zero(variables.rows(), variables.cols());
  for (int k = 0; k < coupled_.size(); ++k) {
    const Couplings::Term& term = couplings_.terms[k];
    slopes.col(term.first) +=
        expansion.mixed[k] * variables.col(term.second) + expansion.pure[k] * variables.col(term.first);
    slopes.col(term.second) += expansion.mixed[k] * variables.col(term.first);
  }
  const Matrix weighted = points() * expansion.weights.asDiagonal();
  Matrix lower = diagonal_.asDiagonal();
  dense::add_lower_outer(lower, 1, weighted, points());
  dense::add_lower_outer(lower, 1, slopes, variables);
  return lower.selfadjointView<Eigen::Lower>();
}

}  // namespace optbench
