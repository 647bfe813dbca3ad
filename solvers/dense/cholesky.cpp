#include "solvers/dense/cholesky.hpp"

#include <algorithm>
#include <cmath>

namespace optbench::dense {
namespace {

using Eigen::Index;

/// So many columns are updated at once, as wide as a product's tile.
constexpr Index panel_width = 4;

struct Range {
  Index first, count;
};

/// From `first_row` down, takes from some columns their share of the `known` ones. The shares are the
/// factor's entries in the known columns if those come first, and else in the known rows.
void eliminate(Block& rows, Index first_row, Range columns, Range known, const ConstBlock& factor) {
  if (known.count == 0) return;
  const Index stride = factor.outerStride();
  const Index known_stride = known.first < columns.first ? stride : 1;
  const Index column_stride = known.first < columns.first ? 1 : stride;
  double* top = rows.data() + first_row;
  add({rows.rows() - first_row, columns.count, known.count, top + columns.first * rows.outerStride(),
       rows.outerStride(), -1, top + known.first * rows.outerStride(), rows.outerStride(),
       factor.data() + known.first * known_stride + columns.first * column_stride, known_stride,
       column_stride});
}

}  // namespace

bool factor_in_place(Block matrix) {
  const ConstBlock factor = matrix;
  const Index n = matrix.rows();
  for (Index first = 0; first < n; first += panel_width) {
    const Index end = std::min(n, first + panel_width);
    eliminate(matrix, first, {first, end - first}, {0, first}, factor);
    for (Index j = first; j < end; ++j) {
      eliminate(matrix, j, {j, 1}, {first, j - first}, factor);
      if (!(matrix(j, j) > 0)) return false;
      matrix(j, j) = std::sqrt(matrix(j, j));
      matrix.col(j).tail(n - j - 1) *= 1 / matrix(j, j);
    }
  }
  return true;
}

void solve_lower_in_rows(const ConstBlock& factor, Block rows) {
  for (Index first = 0; first < rows.cols(); first += panel_width) {
    const Index end = std::min(rows.cols(), first + panel_width);
    eliminate(rows, 0, {first, end - first}, {0, first}, factor);
    for (Index j = first; j < end; ++j) {
      eliminate(rows, 0, {j, 1}, {first, j - first}, factor);
      rows.col(j) *= 1 / factor(j, j);
    }
  }
}

void solve_in_rows(const ConstBlock& factor, Block rows) {
  solve_lower_in_rows(factor, rows);
  for (Index end = rows.cols(); end > 0; end -= panel_width) {
    const Index first = std::max<Index>(0, end - panel_width);
    eliminate(rows, 0, {first, end - first}, {end, rows.cols() - end}, factor);
    for (Index j = end - 1; j >= first; --j) {
      eliminate(rows, 0, {j, 1}, {j + 1, end - j - 1}, factor);
      rows.col(j) *= 1 / factor(j, j);
    }
  }
}

void solve_lower(const ConstBlock& factor, Eigen::Ref<Eigen::VectorXd> vector) {
  vector = factor.triangularView<Eigen::Lower>().solve(vector);
}

void solve_upper(const ConstBlock& factor, Eigen::Ref<Eigen::VectorXd> vector) {
  vector = factor.transpose().triangularView<Eigen::Upper>().solve(vector);
}

void solve(const ConstBlock& factor, Eigen::Ref<Eigen::VectorXd> vector) {
  vector = factor.triangularView<Eigen::Lower>().solve(vector);
  solve_upper(factor, vector);
}

}  // namespace optbench::dense
