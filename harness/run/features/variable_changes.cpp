#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>

#include "harness/run/features/changes.hpp"
#include "harness/run/features/wrapped_problem.hpp"

namespace optbench {
namespace {

/// A rotation makes derivatives dense, at a cost of n^3 a Hessian.
constexpr int most_rotated_variables = 1000;

/// The rows of a sparse matrix, each a list of (column, value).
using RowEntries = std::vector<std::vector<std::pair<int, double>>>;

/// The product of a sparse matrix of fixed pattern with a fixed matrix T on its right.
class RightProduct {
 public:
  RightProduct(Pattern left, const RowEntries& right) : left_(std::move(left)), right_(right) {
    for (std::size_t k = 0; k < left_.size(); ++k) rows_[left_[k].row].push_back(k);
    std::vector<int> last_row(right.size(), -1);
    for (const auto& [row, entries] : rows_) {
      for (const std::size_t k : entries) {
        for (const auto& [column, weight] : right[left_[k].column]) {
          if (std::exchange(last_row[column], row) != row) pattern_.push_back({row, column});
        }
      }
    }
  }

  const Pattern& pattern() const { return pattern_; }

  void multiply(std::span<const double> left, std::span<double> product) const {
    std::vector<double> sums(right_.size());
    std::size_t next = 0;
    for (const auto& [row, entries] : rows_) {
      for (const std::size_t k : entries) {
        for (const auto& [column, weight] : right_[left_[k].column]) sums[column] += left[k] * weight;
      }
      for (; next < pattern_.size() && pattern_[next].row == row; ++next) {
        product[next] = std::exchange(sums[pattern_[next].column], 0);
      }
    }
  }

 private:
  Pattern left_, pattern_;
  const RowEntries& right_;
  std::map<int, std::vector<std::size_t>> rows_;
};

Pattern transposed(Pattern pattern) {
  for (Position& position : pattern) std::swap(position.row, position.column);
  return pattern;
}

/// T'HT for a symmetric H, both as lower triangles.
class Congruence {
 public:
  Congruence(const Pattern& lower, const RowEntries& matrix)
      : first_(both_triangles(lower), matrix), second_(transposed(first_.pattern()), matrix) {
    for (const Position position : second_.pattern()) {
      if (position.row >= position.column) pattern_.push_back(position);
    }
  }

  const Pattern& pattern() const { return pattern_; }

  void apply(std::vector<double> lower, std::span<double> result) const {
    for (const std::size_t k : mirrored_) lower.push_back(lower[k]);
    std::vector<double> half(first_.pattern().size());
    std::vector<double> whole(second_.pattern().size());
    first_.multiply(lower, half);
    second_.multiply(half, whole);
    for (std::size_t k = 0, next = 0; k < whole.size(); ++k) {
      if (second_.pattern()[k].row >= second_.pattern()[k].column) result[next++] = whole[k];
    }
  }

 private:
  Pattern both_triangles(const Pattern& lower) {
    Pattern pattern = lower;
    for (std::size_t k = 0; k < lower.size(); ++k) {
      if (lower[k].row == lower[k].column) continue;
      mirrored_.push_back(k);
      pattern.push_back({lower[k].column, lower[k].row});
    }
    return pattern;
  }

  std::vector<std::size_t> mirrored_;
  RightProduct first_, second_;
  Pattern pattern_;
};

void multiply_transposed(const RowEntries& matrix, std::span<const double> x, std::span<double> result) {
  std::ranges::fill(result, 0);
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (const auto& [column, weight] : matrix[i]) result[column] += weight * x[i];
  }
}

/// The problem in y, where x = T y for an orthogonal T that only moves, and never mixes, a bounded variable.
class ChangedVariables final : public WrappedProblem {
 public:
  ChangedVariables(std::unique_ptr<Problem> problem, const Shape& shape, RowEntries matrix)
      : WrappedProblem(std::move(problem), changed_shape(shape, matrix)),
        matrix_(std::move(matrix)),
        x_(matrix_.size()) {}

  void gradient(std::span<const double> y, std::span<double> values) override {
    scratch_.resize(x_.size());
    WrappedProblem::gradient(y, scratch_);
    multiply_transposed(matrix_, scratch_, values);
  }

  const Pattern& jacobian_pattern() override { return jacobian_product().pattern(); }

  void jacobian(std::span<const double> y, std::span<double> values) override {
    scratch_.resize(inner().jacobian_pattern().size());
    WrappedProblem::jacobian(y, scratch_);
    jacobian_product().multiply(scratch_, values);
  }

  const Pattern& hessian_pattern() override { return congruence().pattern(); }

  void hessian(std::span<const double> y, double objective_weight, std::span<const double> multipliers,
               std::span<double> values) override {
    scratch_.resize(inner().hessian_pattern().size());
    WrappedProblem::hessian(y, objective_weight, multipliers, scratch_);
    congruence().apply(scratch_, values);
  }

  void hessian_product(std::span<const double> y, double objective_weight,
                       std::span<const double> multipliers, std::span<const double> direction,
                       std::span<double> product) override {
    const auto turned = inner_point(direction);
    const std::vector<double> inner_direction(turned.begin(), turned.end());
    scratch_.resize(x_.size());
    WrappedProblem::hessian_product(y, objective_weight, multipliers, inner_direction, scratch_);
    multiply_transposed(matrix_, scratch_, product);
  }

 private:
  static Shape changed_shape(const Shape& original, const RowEntries& matrix) {
    Shape shape = original;
    multiply_transposed(matrix, original.start, shape.start);
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      shape.lower[matrix[i].front().first] = original.lower[i];
      shape.upper[matrix[i].front().first] = original.upper[i];
    }
    return shape;
  }

  std::span<const double> inner_point(std::span<const double> y) override {
    for (std::size_t i = 0; i < x_.size(); ++i) {
      x_[i] = 0;
      for (const auto& [column, weight] : matrix_[i]) x_[i] += weight * y[column];
    }
    return x_;
  }

  const RightProduct& jacobian_product() {
    if (!jacobian_product_) jacobian_product_.emplace(inner().jacobian_pattern(), matrix_);
    return *jacobian_product_;
  }

  const Congruence& congruence() {
    if (!congruence_) congruence_.emplace(inner().hessian_pattern(), matrix_);
    return *congruence_;
  }

  RowEntries matrix_;
  std::vector<double> x_, scratch_;
  std::optional<RightProduct> jacobian_product_;
  std::optional<Congruence> congruence_;
};

void change_variables(Instance& instance, RowEntries matrix) {
  auto& problem = instance.truth.problem;
  const Shape shape = problem->shape();
  problem = std::make_unique<ChangedVariables>(std::move(problem), shape, std::move(matrix));
}

/// Gram-Schmidt on normal deviates gives the uniform distribution on orthogonal matrices.
std::vector<std::vector<double>> random_orthogonal(std::size_t size, RandomStream& random) {
  std::vector<std::vector<double>> rows;
  while (rows.size() < size) {
    std::vector<double> row(size);
    for (double& value : row) value = random.normal();
    for (int pass = 0; pass < 2; ++pass) {
      for (const auto& earlier : rows) {
        const double overlap = std::inner_product(row.begin(), row.end(), earlier.begin(), 0.0);
        for (std::size_t j = 0; j < size; ++j) row[j] -= overlap * earlier[j];
      }
    }
    const double length = std::sqrt(sum_of_squares(row));
    for (double& value : row) value /= length;
    rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace

Change permuted_feature(Settings&) {
  return [](Instance& instance, RandomStream random) {
    RowEntries matrix(instance.truth.problem->shape().n());
    for (int i = 0; i < std::ssize(matrix); ++i) {
      matrix[i] = {{i, 1.0}};
      std::swap(matrix[i], matrix[random.index(i + 1)]);
    }
    change_variables(instance, std::move(matrix));
  };
}

Change rotated_feature(Settings&) {
  return [](Instance& instance, RandomStream random) {
    const Shape& shape = instance.truth.problem->shape();
    RowEntries matrix(shape.n());
    std::vector<int> unbounded;
    for (int i = 0; i < shape.n(); ++i) {
      if (shape.lower[i] == -infinity && shape.upper[i] == infinity) {
        unbounded.push_back(i);
      } else {
        matrix[i] = {{i, 1.0}};
      }
    }
    if (std::ssize(unbounded) > most_rotated_variables) {
      throw std::invalid_argument(fmt::format("the feature rotated turns at most {} variables, and {} has {}",
                                              most_rotated_variables, instance.truth.id, unbounded.size()));
    }
    const auto rotation = random_orthogonal(unbounded.size(), random);
    for (std::size_t i = 0; i < unbounded.size(); ++i) {
      for (std::size_t j = 0; j < unbounded.size(); ++j) {
        matrix[unbounded[i]].emplace_back(unbounded[j], rotation[i][j]);
      }
    }
    change_variables(instance, std::move(matrix));
  };
}

}  // namespace optbench
