#include "harness/run/stationarity/normal_equations.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace optbench {
namespace {

/// In operations, like the other costs here.
double cost_of_updates(Eigen::Index columns, Eigen::Index rows) {
  return 4.0 * static_cast<double>(columns * columns) * static_cast<double>(rows);
}

/// Marks the longest columns, as many as make a factorisation cheapest. Within the sparse factor, one with c
/// entries costs about c^3/3.
std::vector<bool> choose_dense_columns(const Eigen::SparseMatrix<double>& columns) {
  const auto entries = [&](int j) { return static_cast<double>(columns.col(j).nonZeros()); };
  constexpr double never_dense = 40;
  std::vector<int> longest;
  for (int j = 0; j < columns.cols(); ++j) {
    if (entries(j) > never_dense) longest.push_back(j);
  }
  std::ranges::stable_sort(longest, std::greater(), entries);
  std::size_t count = longest.size();
  double least = infinity, assembly = 0;
  for (std::size_t k = longest.size() + 1; k-- > 0;) {
    const double next = k < longest.size() ? entries(longest[k]) : never_dense;
    assembly += next * next;
    const double cost =
        cost_of_updates(static_cast<Eigen::Index>(k), columns.rows()) + next * next * next / 3 + assembly;
    if (cost < least) count = k;
    least = std::min(least, cost);
  }
  std::vector<bool> is_dense(columns.cols());
  for (std::size_t k = 0; k < count; ++k) is_dense[longest[k]] = true;
  return is_dense;
}

}  // namespace

NormalEquations::NormalEquations(const SparseRows& rows)
    : rows_(rows), columns_(rows), is_dense_(choose_dense_columns(columns_)) {
  if (rows.rows() == 0) return;
  analyse();
  // With many more rows than columns, even short columns fill the factor.
  if (factor_.cost() <= cost_of_updates(rows.cols(), rows.rows())) return;
  is_dense_.assign(rows.cols(), true);
  analyse();
}

void NormalEquations::analyse() {
  SparseColumns sparse = columns_;
  sparse.prune([&](Eigen::Index, Eigen::Index column, double) { return !is_dense_[column]; });
  SparseColumns identity(rows_.rows(), rows_.rows());
  identity.setIdentity();
  const SparseColumns product = sparse * sparse.transpose();
  matrix_ = SparseColumns(product.triangularView<Eigen::Lower>()) + identity;
  factor_.analyzePattern(matrix_);
}

void NormalEquations::assemble(double shift) {
  Eigen::VectorXd sums = Eigen::VectorXd::Zero(rows_.rows());
  for (int i = 0; i < rows_.rows(); ++i) {
    double own = 0;
    for (SparseRows::InnerIterator entry(rows_, i); entry; ++entry) {
      const double weighted = entry.value() * weights_[entry.col()];
      own += weighted * entry.value();
      if (is_dense_[entry.col()]) continue;
      for (SparseColumns::ReverseInnerIterator other(columns_, entry.col()); other && other.row() >= i;
           --other)
        sums[other.row()] += weighted * other.value();
    }
    sums[i] += diagonal_[i] + shift * own;
    for (SparseColumns::InnerIterator entry(matrix_, i); entry; ++entry)
      entry.valueRef() = std::exchange(sums[entry.row()], 0);
  }
}

bool NormalEquations::factorise(const Eigen::ArrayXd& weights, const Eigen::ArrayXd& diagonal) {
  weights_ = weights;
  diagonal_ = diagonal;
  if (rows_.rows() == 0) return true;
  for (const double shift : {1e-14, 1e-12, 1e-10, 1e-8}) {
    assemble(shift);
    factor_.factorize(matrix_);
    if (factor_.info() != Eigen::Success) continue;
    pivots_ = factor_.vectorD();
    if (!(pivots_.array() > 0).all()) continue;
    add_dense_columns();
    return true;
  }
  return false;
}

// The product form of Cholesky's factor, which stays accurate where the sparse part alone is singular.
void NormalEquations::add_dense_columns() {
  updates_.clear();
  for (int j = 0; j < columns_.cols(); ++j) {
    if (!is_dense_[j]) continue;
    Eigen::VectorXd column =
        factor_.permutationP() * Eigen::VectorXd(std::sqrt(weights_[j]) * columns_.col(j));
    solve_lower(column);
    Eigen::VectorXd scaled(column.size());
    double growth = 1;
    for (Eigen::Index i = 0; i < column.size(); ++i) {
      const double ratio = column[i] / pivots_[i];
      const double next = growth + ratio * column[i];
      scaled[i] = ratio / next;
      pivots_[i] *= next / growth;
      growth = next;
    }
    updates_.push_back({std::move(column), std::move(scaled)});
  }
}

void NormalEquations::solve_lower(Eigen::VectorXd& vector) const {
  factor_.matrixL().solveInPlace(vector);
  for (const Update& update : updates_) {
    double sum = 0;
    for (Eigen::Index i = 0; i < vector.size(); ++i) {
      vector[i] -= update.column[i] * sum;
      sum += update.scaled[i] * vector[i];
    }
  }
}

Eigen::VectorXd NormalEquations::precondition(const Eigen::VectorXd& residual) const {
  Eigen::VectorXd vector = factor_.permutationP() * residual;
  solve_lower(vector);
  vector.array() /= pivots_.array();
  for (auto update = updates_.rbegin(); update != updates_.rend(); ++update) {
    double sum = 0;
    for (Eigen::Index i = vector.size() - 1; i >= 0; --i) {
      vector[i] -= update->scaled[i] * sum;
      sum += update->column[i] * vector[i];
    }
  }
  factor_.matrixU().solveInPlace(vector);
  return factor_.permutationPinv() * vector;
}

Eigen::VectorXd NormalEquations::solve(const Eigen::VectorXd& right_side, const Eigen::ArrayXd& noise) const {
  constexpr int most_steps = 20;
  constexpr double accuracy = 1e-10;
  // Rows count as dependent where a combination of them with length 1 is shorter than this.
  constexpr double dependence = 1e-11;
  Eigen::VectorXd solution = Eigen::VectorXd::Zero(right_side.size());
  if (solution.size() == 0) return solution;
  const double enough = std::max(accuracy * right_side.lpNorm<Eigen::Infinity>(), noise.maxCoeff());
  Eigen::VectorXd residual = right_side, direction = precondition(residual);
  double energy = residual.dot(direction);
  for (int step = 0; step < most_steps && energy > 0; ++step) {
    const Eigen::ArrayXd combined = rows_.transpose() * direction;
    const double curvature =
        (weights_ * combined.square()).sum() + (diagonal_ * direction.array().square()).sum();
    // The first step is the factor's own, which cannot run away along dependent rows.
    if (step > 0 && !(curvature > dependence * dependence * direction.squaredNorm())) break;
    const double length = step == 0 ? 1 : energy / curvature;
    solution += length * direction;
    residual -= length * (rows_ * (weights_ * combined).matrix() + (diagonal_ * direction.array()).matrix());
    if (residual.lpNorm<Eigen::Infinity>() <= enough) break;
    const Eigen::VectorXd preconditioned = precondition(residual);
    const double before = std::exchange(energy, residual.dot(preconditioned));
    direction = preconditioned + (step == 0 ? 0 : energy / before) * direction;
  }
  return solution;
}

}  // namespace optbench
