#include "harness/run/features/as_residuals.hpp"

#include <fmt/format.h>

#include <Eigen/SparseCore>
#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "testsets/catalogue/shipped_values.hpp"

namespace optbench {
namespace {

class SquaredEquations final : public Problem {
 public:
  explicit SquaredEquations(std::unique_ptr<Problem> system)
      : system_(std::move(system)), shape_(system_->shape()), values_(shape_.m()), places_(shape_.m()) {
    const Shape& given = system_->shape();
    shape_.constraint_lower.clear();
    shape_.constraint_upper.clear();
    shape_.residuals = 0;
    shape_.has_gradient = given.has_jacobian;
    for (int row = 0; row < given.m(); ++row) {
      places_[row] = is_equation(row) ? shape_.residuals++ : shape_.m();
      if (is_equation(row)) continue;
      shape_.constraint_lower.push_back(given.constraint_lower[row]);
      shape_.constraint_upper.push_back(given.constraint_upper[row]);
    }
  }

  const Shape& shape() const override { return shape_; }

  double objective(std::span<const double> x) override {
    residuals_.resize(shape_.residuals);
    residuals(x, residuals_);
    return sum_of_squares(residuals_);
  }

  void residuals(std::span<const double> x, std::span<double> values) override {
    system_->constraints(x, values_);
    for (int row = 0; row < std::ssize(values_); ++row) {
      if (is_equation(row)) values[places_[row]] = residual(row);
    }
  }

  void constraints(std::span<const double> x, std::span<double> values) override {
    if (values.empty()) return;
    system_->constraints(x, values_);
    for (int row = 0; row < std::ssize(values_); ++row) {
      if (!is_equation(row)) values[places_[row]] = values_[row];
    }
  }

  void gradient(std::span<const double> x, std::span<double> values) override {
    system_->constraints(x, values_);
    const Pattern& pattern = differentiate(x);
    std::ranges::fill(values, 0);
    for (std::size_t k = 0; k < pattern.size(); ++k) {
      if (is_equation(pattern[k].row)) values[pattern[k].column] += 2 * residual(pattern[k].row) * slopes_[k];
    }
  }

  const Pattern& jacobian_pattern() override {
    if (jacobian_pattern_) return *jacobian_pattern_;
    Pattern kept;
    for (const auto [row, column] : system_->jacobian_pattern()) {
      if (!is_equation(row)) kept.push_back({places_[row], column});
    }
    return jacobian_pattern_.emplace(std::move(kept));
  }

  void jacobian(std::span<const double> x, std::span<double> values) override {
    if (values.empty()) return;
    const Pattern& pattern = differentiate(x);
    for (std::size_t k = 0, kept = 0; k < pattern.size(); ++k) {
      if (!is_equation(pattern[k].row)) values[kept++] = slopes_[k];
    }
  }

  const Pattern& hessian_pattern() override {
    if (hessian_pattern_) return *hessian_pattern_;
    slopes_.resize(system_->jacobian_pattern().size());
    curvatures_.resize(system_->hessian_pattern().size());
    const Matrix whole = whole_hessian(1);
    Pattern pattern;
    for (int column = 0; column < shape_.n(); ++column) {
      for (Matrix::InnerIterator entry(whole, column); entry; ++entry)
        pattern.push_back({entry.index(), column});
    }
    return hessian_pattern_.emplace(std::move(pattern));
  }

  void hessian(std::span<const double> x, double objective_weight, std::span<const double> multipliers,
               std::span<double> values) override {
    system_->constraints(x, values_);
    differentiate(x);
    curvatures_.resize(system_->hessian_pattern().size());
    system_->hessian(x, 0, row_weights(objective_weight, multipliers), curvatures_);
    const Matrix whole = whole_hessian(objective_weight);
    std::copy_n(whole.valuePtr(), whole.nonZeros(), values.begin());
  }

  void hessian_product(std::span<const double> x, double objective_weight,
                       std::span<const double> multipliers, std::span<const double> direction,
                       std::span<double> product) override {
    system_->constraints(x, values_);
    const Pattern& pattern = differentiate(x);
    system_->hessian_product(x, 0, row_weights(objective_weight, multipliers), direction, product);
    std::vector<double> changes(values_.size());
    for (std::size_t k = 0; k < pattern.size(); ++k)
      changes[pattern[k].row] += slopes_[k] * direction[pattern[k].column];
    for (std::size_t k = 0; k < pattern.size(); ++k) {
      const auto [row, column] = pattern[k];
      if (is_equation(row)) product[column] += 2 * objective_weight * slopes_[k] * changes[row];
    }
  }

 private:
  using Matrix = Eigen::SparseMatrix<double>;

  bool is_equation(int row) const {
    return system_->shape().constraint_lower[row] == system_->shape().constraint_upper[row];
  }
  double residual(int row) const { return values_[row] - system_->shape().constraint_lower[row]; }

  std::vector<double> row_weights(double objective_weight, std::span<const double> multipliers) const {
    std::vector<double> weights(values_.size());
    for (int row = 0; row < std::ssize(weights); ++row)
      weights[row] = is_equation(row) ? 2 * objective_weight * residual(row) : multipliers[places_[row]];
    return weights;
  }

  const Pattern& differentiate(std::span<const double> x) {
    const Pattern& pattern = system_->jacobian_pattern();
    slopes_.resize(pattern.size());
    system_->jacobian(x, slopes_);
    return pattern;
  }

  /// The lower triangle of 2 weight J'J plus the curvatures. Eigen keeps zeros, so its places never change.
  Matrix whole_hessian(double weight) {
    const auto assembled = [&](int rows, const Pattern& pattern, const std::vector<double>& entries,
                               const auto& keeps) {
      std::vector<Eigen::Triplet<double>> triplets;
      for (std::size_t k = 0; k < pattern.size(); ++k) {
        if (keeps(pattern[k].row)) triplets.emplace_back(pattern[k].row, pattern[k].column, entries[k]);
      }
      Matrix matrix(rows, shape_.n());
      matrix.setFromTriplets(triplets.begin(), triplets.end());
      return matrix;
    };
    const Matrix slopes = assembled(system_->shape().m(), system_->jacobian_pattern(), slopes_,
                                    [&](int row) { return is_equation(row); });
    const Matrix products = Matrix(slopes.transpose()) * slopes;
    return 2 * weight * Matrix(products.triangularView<Eigen::Lower>()) +
           assembled(shape_.n(), system_->hessian_pattern(), curvatures_, [](int) { return true; });
  }

  std::unique_ptr<Problem> system_;
  Shape shape_;
  std::vector<double> values_;  ///< Of all the system's rows, as are its derivatives:
  std::vector<double> slopes_, curvatures_;
  std::vector<double> residuals_;
  std::vector<int> places_;  ///< Of each row among the residuals, or among the constraints that stay.
  std::optional<Pattern> jacobian_pattern_, hessian_pattern_;
};

}  // namespace

bool is_system_of_equations(const TestProblem& problem) {
  return !problem.has_objective && problem.problem->shape().equalities() > 0;
}

Change as_residuals_feature(Settings&) {
  return [](Instance& instance, const RandomStream&) {
    TestProblem& truth = instance.truth;
    if (!is_system_of_equations(truth)) {
      if (truth.problem->shape().residuals > 0 && truth.problem->shape().equalities() == 0) return;
      throw NoSystemOfEquations(
          fmt::format("the feature as-residuals needs equations and no objective, and {} has {}", truth.id,
                      truth.has_objective ? "an objective" : "no equations"));
    }
    truth.problem = std::make_unique<SquaredEquations>(std::move(truth.problem));
    truth.has_objective = true;
    // A best value belongs to a point that solves the equations.
    truth.f_best = truth.f_best ? 0 : shipped_value(truth, "as-residuals");
  };
}

}  // namespace optbench
