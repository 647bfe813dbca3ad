#include "solvers/fird/plus/regression_model.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "solvers/core/rounding.hpp"
#include "solvers/dense/cholesky.hpp"

namespace optbench::fird_family {
namespace {

// Rounding. At a small radius, a fixed weight would push the kernel's quadratic term below rounding errors.
constexpr double gradient_weight_over_squared_radius = 1e6;
constexpr double linear_misfit = 1e-9;
constexpr double roundings_of_a_misfit = 30;
constexpr int trusted_digits = 13;
// Tuning.
constexpr double largest_gradient_weight = 1000;
constexpr double memoryless_error_share = 0.8;
constexpr int memoryless_wins_needed = 2;
constexpr double wild_ratio = 300;
// The variance of a change in one variable's own curvature, for each variable, and in all of them alike.
constexpr double own_curvature_weight = 20;
constexpr double common_curvature_weight = 1;
// Timing. A factor of so many samples is extended while the centre stays, though the set then outgrows its
// capacity a little, and the weight lags by up to this ratio.
constexpr int many_samples = 80;
constexpr int most_excess_samples = 10;
constexpr double most_weight_lag = 20;

/// Raises the diagonal by the least share that makes the matrix definite, and returns whether any does.
bool factorise_nearly(Matrix& matrix, dense::Block factor) {
  for (int digits = trusted_digits; digits > 0; digits -= 2) {
    matrix.diagonal() *= 1 + std::pow(10.0, -digits);
    factor = matrix;
    if (dense::factor_in_place(factor)) return factor.diagonal().allFinite();
  }
  return false;
}

double own_square_factor(Eigen::Index n) {
  return std::sqrt(own_curvature_weight * static_cast<double>(n) / 2);
}
double common_square_factor() { return std::sqrt(common_curvature_weight / 2); }

/// For each step, the terms whose inner products make a change on the Hessian's diagonal cheap.
Matrix squares_of(const Eigen::Ref<const Matrix>& steps) {
  Matrix squares(steps.rows() + 1, steps.cols());
  squares << own_square_factor(steps.rows()) * steps.cwiseAbs2(),
      common_square_factor() * steps.colwise().squaredNorm();
  return squares;
}

Vector solution_of(const Matrix& factor, Vector right_side) {
  dense::solve(factor.topLeftCorner(right_side.size(), right_side.size()), right_side);
  return right_side;
}

}  // namespace

RegressionModel::RegressionModel(int n, int constraints, double cubic_weight)
    : cubic_weight_(cubic_weight),
      centre_(Vector::Zero(n)),
      scale_(Vector::Ones(n)),
      functions_(constraints + 1) {
  forget();
}

void RegressionModel::forget() {
  const auto n = static_cast<int>(centre_.size());
  samples_.clear();
  factored_ = 0;
  for (Function& function : functions_) function = {{Vector::Zero(n), {}}, functions() > 1};
  functions_[0].quadratic = Quadratic::zero(n);
}

void RegressionModel::add(const Sample& sample) {
  const auto is_same = [&](const Sample& old) { return old.x == sample.x; };
  if (sample.values.allFinite() && std::ranges::none_of(samples_, is_same)) samples_.push_back(sample);
}

void RegressionModel::recentre(const Vector& centre, const Vector& scale) {
  const Vector ratio = scale.cwiseQuotient(scale_);
  const Vector move = (centre - centre_).cwiseQuotient(scale_);
  for (Function& function : functions_) {
    Quadratic& quadratic = function.quadratic;
    if (!function.is_linear) quadratic.gradient = quadratic.gradient_at(move);
    quadratic.gradient.array() *= ratio.array();
    for (int j = 0; j < quadratic.hessian.cols(); ++j)
      quadratic.hessian.col(j).array() *= ratio[j] * ratio.array();
  }
  centre_ = centre;
  scale_ = scale;
}

void RegressionModel::forget_distant(int capacity) {
  if (std::ssize(samples_) <= capacity) return;
  // The newest sample stays however far it is, or a rejected step would be proposed again.
  std::vector<double> distances(samples_.size() - 1);
  for (std::size_t j = 0; j < distances.size(); ++j)
    distances[j] = (samples_[j].x - centre_).cwiseQuotient(scale_).squaredNorm();
  while (std::ssize(samples_) > capacity) {
    const auto farthest = std::ranges::max_element(distances);
    samples_.erase(samples_.begin() + (farthest - distances.begin()));
    distances.erase(farthest);
  }
}

/// In place of the steps' inner products.
void RegressionModel::apply_kernel(Eigen::Ref<Vector> products) const {
  products.array() *= gradient_weight_ + products.array() * (0.5 + cubic_weight_ * products.array());
}

void RegressionModel::factorise_kernel() {
  const Eigen::Index count = steps_.cols();
  kernel_.setZero(count, count);
  dense::add_lower_gram(kernel_, steps_, scratch_);
  for (Eigen::Index j = 0; j < count; ++j) apply_kernel(kernel_.col(j).tail(count - j));
  dense::add_lower_gram(kernel_, squares_, scratch_);
  const Eigen::Index room = count + (count >= many_samples ? most_excess_samples : 0);
  factor_.resize(room, room);
  factored_ = factorise_nearly(kernel_, factor_.topLeftCorner(count, count)) ? count : 0;
}

/// Adds a row to the factor for each new step, in O(count^2). False if one nearly depends on the others.
bool RegressionModel::extend_factor() {
  if (steps_.cols() > factor_.cols()) return false;
  for (Eigen::Index j = factored_; j < steps_.cols(); factored_ = ++j) {
    Vector column = steps_.leftCols(j + 1).transpose() * steps_.col(j);
    apply_kernel(column);
    column.noalias() += squares_.leftCols(j + 1).transpose() * squares_.col(j);
    dense::solve_lower(factor_.topLeftCorner(j, j), column.head(j));
    const double pivot = (1 + std::pow(10.0, -trusted_digits)) * column[j] - column.head(j).squaredNorm();
    if (!(pivot > 0)) return false;
    column[j] = std::sqrt(pivot);
    factor_.row(j).head(j + 1) = column;
  }
  return true;
}

void RegressionModel::correct(Quadratic& quadratic, const Vector& weights) {
  quadratic.gradient += gradient_weight_ * (steps_ * weights);
  scratch_ = steps_ * weights.asDiagonal();
  Matrix& hessian = quadratic.hessian;
  dense::add_lower_outer(hessian, 1, scratch_, steps_);
  const Vector sums = squares_ * weights;
  const Eigen::Index n = hessian.cols();
  hessian.diagonal().array() +=
      2 * (own_square_factor(n) * sums.head(n).array() + common_square_factor() * sums[n]);
  for (int j = 1; j < hessian.cols(); ++j) hessian.col(j).head(j) = hessian.row(j).head(j).transpose();
}

/// Least squares on the slopes of the functions that have been linear. Those that it cannot fit are no
/// longer.
void RegressionModel::fit_linear(const Sample& centre, const Matrix& changes) {
  const Vector position = centre.x.cwiseQuotient(scale_).cwiseAbs();
  std::optional<Matrix> normal_equations;
  for (int k = 0; k < functions(); ++k) {
    Function& function = functions_[k];
    if (!function.is_linear) continue;
    Vector gradient = function.quadratic.gradient;
    Vector misfit;
    const auto fits = [&] {
      misfit = changes.col(k) - steps_.transpose() * gradient;
      const double rounding = rounding_of(std::abs(centre.values[k]) + gradient.cwiseAbs().dot(position));
      const Vector terms = steps_.cwiseAbs().transpose() * gradient.cwiseAbs();
      return (misfit.array().abs() <= roundings_of_a_misfit * rounding + linear_misfit * terms.array()).all();
    };
    if (fits()) continue;
    if (!normal_equations) {
      Matrix products = steps_ * steps_.transpose();
      products.diagonal() = (products.diagonal().array() > 0).select(products.diagonal(), 1);
      factorise_nearly(products, normal_equations.emplace(products));
    }
    gradient += solution_of(*normal_equations, steps_ * misfit);
    function.is_linear = fits();
    if (function.is_linear) {
      function.quadratic.gradient = gradient;
    } else {
      function.quadratic = Quadratic::zero(static_cast<int>(gradient.size()));
    }
  }
}

/// Takes the quadratic's value at each step from the changes. A block of the Hessian below the diagonal
/// stands for its mirror image too.
void RegressionModel::subtract_values(const Quadratic& quadratic, Vector& changes) {
  constexpr Eigen::Index band = 16;
  const Eigen::Index n = steps_.rows();
  scratch_.resizeLike(steps_);
  for (auto column : scratch_.colwise()) column = quadratic.gradient;
  for (Eigen::Index first = 0; first < n; first += band) {
    const Eigen::Index count = std::min(band, n - first);
    const auto rows = quadratic.hessian.middleRows(first, count);
    auto target = scratch_.middleRows(first, count);
    dense::add_product(target, 1, rows.leftCols(first), steps_.topRows(first));
    dense::add_product(target, 0.5, rows.middleCols(first, count), steps_.middleRows(first, count));
  }
  changes -= steps_.cwiseProduct(scratch_).colwise().sum().transpose();
}

bool RegressionModel::fit_curved(Function& function, Vector changes) {
  Quadratic& quadratic = function.quadratic;
  const auto n = static_cast<int>(scale_.size());
  function.memoryless_weights = solution_of(factor_, changes);
  if (function.memoryless_wins >= memoryless_wins_needed) {
    function.memoryless_wins = 0;
    quadratic = Quadratic::zero(n);
  }
  subtract_values(quadratic, changes);
  correct(quadratic, solution_of(factor_, changes));
  const bool fitted =
      factored_ > 0 && std::isfinite(quadratic.gradient.squaredNorm() + quadratic.hessian.squaredNorm());
  if (!fitted) quadratic = Quadratic::zero(n);
  return fitted;
}

bool RegressionModel::fit(const Sample& centre, const Vector& scale, double radius, int capacity) {
  const double weight =
      std::min(largest_gradient_weight, gradient_weight_over_squared_radius * radius * radius);
  const bool keeps_factor = factored_ >= many_samples && centre.x == centre_ && scale == scale_ &&
                            std::ssize(samples_) <= capacity + most_excess_samples &&
                            gradient_weight_ <= most_weight_lag * weight;
  if (!keeps_factor) {
    recentre(centre.x, scale);
    forget_distant(capacity);
    gradient_weight_ = weight;
    factored_ = 0;
  }
  const auto is_other = [&](const Sample& sample) { return sample.x != centre.x; };
  const Eigen::Index count = std::ranges::count_if(samples_, is_other);
  steps_.resize(scale.size(), count);
  if (count == 0) return true;
  Matrix changes(count, functions());
  int column = 0;
  for (const Sample& sample : samples_) {
    if (!is_other(sample)) continue;
    steps_.col(column) = (sample.x - centre.x).cwiseQuotient(scale);
    changes.row(column++) = sample.values - centre.values;
  }

  squares_ = squares_of(steps_);
  fit_linear(centre, changes);
  if (!keeps_factor || !extend_factor()) factorise_kernel();
  bool fitted = true;
  for (int k = 0; k < functions(); ++k) {
    if (!is_linear(k)) fitted = fit_curved(functions_[k], changes.col(k)) && fitted;
  }
  return fitted;
}

bool RegressionModel::discard_if_wild(const Vector& x, const Vector& changes) {
  const Vector step = (x - centre_).cwiseQuotient(scale_);
  for (int k = 0; k < functions(); ++k) {
    const Quadratic& model = quadratic(k);
    const double bend = is_linear(k) ? 0 : model.hessian.norm() * step.squaredNorm();
    const double expected = model.gradient.norm() * step.norm() + bend;
    if (expected > 0 && std::abs(changes[k]) > wild_ratio * expected) {
      std::erase_if(samples_, [&](const Sample& sample) { return sample.x == x; });
      factored_ = 0;
      return true;
    }
  }
  return false;
}

void RegressionModel::judge(const Vector& step, const Vector& changes) {
  if (steps_.cols() == 0) return;
  const Eigen::ArrayXd products = steps_.transpose().lazyProduct(step);
  Vector quadratic_kernel = products * (gradient_weight_ + 0.5 * products);
  quadratic_kernel.noalias() += squares_.transpose() * squares_of(step);
  for (int k = 0; k < functions(); ++k) {
    Function& function = functions_[k];
    if (function.is_linear) continue;
    const double memoryless_error = std::abs(changes[k] - function.memoryless_weights.dot(quadratic_kernel));
    const bool wins =
        memoryless_error < memoryless_error_share * std::abs(changes[k] - function.quadratic(step));
    function.memoryless_wins = wins ? function.memoryless_wins + 1 : 0;
  }
}

}  // namespace optbench::fird_family
