#pragma once

#include <Eigen/Core>

// The matrix products in which the improved solvers spend their time. A library chooses its order of
// summation by the processor, and evaluation counts would follow. These sum each entry in one order, however
// wide the vector instructions are, and so may take the widest at run time.

namespace optbench::dense {

using Block = Eigen::Ref<Eigen::MatrixXd>;
using ConstBlock = Eigen::Ref<const Eigen::MatrixXd>;

/// target += factor * left * right on columns that lie `stride` apart. Either of the right factor's strides
/// may be 1, so it can be a transpose.
struct Product {
  Eigen::Index rows, columns, depth;
  double* target;
  Eigen::Index target_stride;
  double factor;
  const double* left;
  Eigen::Index left_stride;
  const double* right;
  Eigen::Index right_row_stride, right_column_stride;
  bool lower_only = false;  ///< Entries above the diagonal may then be skipped.
};

/// With the widest instructions that this processor has.
void add(const Product& product);
/// With those of every processor. The result is the same.
void add_portably(const Product& product);

/// target += factor * left * right.
void add_product(Block target, double factor, const ConstBlock& left, const ConstBlock& right);
/// matrix * vector.
Eigen::VectorXd image_of(const ConstBlock& matrix, const Eigen::Ref<const Eigen::VectorXd>& vector);
/// target += factor * left * right'.
void add_outer(Block target, double factor, const ConstBlock& left, const ConstBlock& right);
/// The same for the lower triangle. What the rest then holds means nothing.
void add_lower_outer(Block target, double factor, const ConstBlock& left, const ConstBlock& right);
/// The lower triangle of target += columns' * columns.
void add_lower_gram(Block target, const ConstBlock& columns, Eigen::MatrixXd& scratch);

}  // namespace optbench::dense
