#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "solvers/dense/cholesky.hpp"
#include "solvers/dense/products.hpp"
#include "solvers/tests/random.hpp"
#include "support/random/random.hpp"

namespace optbench::dense {
namespace {

Matrix normal_matrix(RandomStream& random, Eigen::Index rows, Eigen::Index columns) {
  return Matrix::NullaryExpr(rows, columns, [&] { return random.normal(); });
}

RC_GTEST_PROP(DenseProducts, AgreeWithEigenWithinALargerMatrix, (std::uint64_t seed)) {
  RandomStream random(seed);
  const int rows = draw_size(0, 23);
  const int columns = draw_size(0, 11);
  const Matrix left = normal_matrix(random, rows, draw_size(0, 9));
  const Matrix right = normal_matrix(random, left.cols(), columns);
  const Matrix before = normal_matrix(random, rows + 2, columns + 2);
  Matrix expected = before;
  expected.block(1, 1, rows, columns) -= 3 * left.lazyProduct(right);

  Matrix product = before;
  add_product(product.block(1, 1, rows, columns), -3, left, right);
  RC_ASSERT((product - expected).norm() < 1e-12);
  Matrix outer = before;
  add_outer(outer.block(1, 1, rows, columns), -3, left, right.transpose());
  RC_ASSERT(outer == product);
  Matrix lower = before;
  add_lower_outer(lower.block(1, 1, rows, columns), -3, left, right.transpose());
  RC_ASSERT(Matrix((lower - product).triangularView<Eigen::Lower>()).isZero(0));
}

RC_GTEST_PROP(DenseProducts, GiveImagesAndGramMatrices, (std::uint64_t seed)) {
  RandomStream random(seed);
  const Matrix matrix = normal_matrix(random, draw_size(0, 70), draw_size(0, 40));
  const Vector vector = normal_matrix(random, matrix.cols(), 1);
  RC_ASSERT((image_of(matrix, vector) - matrix.lazyProduct(vector)).norm() < 1e-11);

  Matrix gram = -matrix.transpose().lazyProduct(matrix);
  Matrix scratch;
  add_lower_gram(gram, matrix, scratch);
  RC_ASSERT(Matrix(gram.triangularView<Eigen::Lower>()).norm() < 1e-11);
}

RC_GTEST_PROP(DenseProducts, GiveTheSameBitsWithAnyInstructions, (std::uint64_t seed)) {
  RandomStream random(seed);
  const int n = draw_size(1, 70);
  const int columns = draw_size(0, 1) == 0 ? 1 : n;
  const int depth = draw_size(0, 1) == 0 ? 1 : n;
  const Matrix left = normal_matrix(random, n, n);
  const Matrix right = normal_matrix(random, n, n);
  const auto product_by = [&](void (*method)(const Product&)) {
    Matrix target = left;
    method({n, columns, depth, target.data(), n, 0.3, left.data(), n, right.data(), 1, n});
    return target;
  };
  RC_ASSERT(product_by(add) == product_by(add_portably));
}

RC_GTEST_PROP(DenseCholesky, SolvesADefiniteSystemAndRefusesAnother, (std::uint64_t seed)) {
  RandomStream random(seed);
  const int n = draw_size(1, 22);
  const Matrix root = normal_matrix(random, n, n);
  Matrix matrix = root.lazyProduct(root.transpose()) + Matrix::Identity(n, n);
  Matrix factor = matrix;
  factor.triangularView<Eigen::StrictlyUpper>().setConstant(not_a_number);
  RC_ASSERT(factor_in_place(factor));

  const Matrix solutions = normal_matrix(random, draw_size(1, 10), n);
  Matrix rows = solutions.lazyProduct(matrix);
  Vector first = rows.row(0);
  solve_in_rows(factor, rows);
  RC_ASSERT((rows - solutions).norm() < 1e-10);
  solve(factor, first);
  RC_ASSERT((first - solutions.row(0).transpose()).norm() < 1e-10);

  matrix(n / 2, n / 2) = 0;
  RC_ASSERT(!factor_in_place(matrix));
}

}  // namespace
}  // namespace optbench::dense
