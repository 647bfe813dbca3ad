#include "solvers/dense/products.hpp"

#include <algorithm>
#include <cstring>

namespace optbench::dense {
namespace {

using Eigen::Index;
using Two = double __attribute__((vector_size(2 * sizeof(double))));
using Four = double __attribute__((vector_size(4 * sizeof(double))));

// A tile of two packs by four columns keeps its sums and operands within 16 registers.
constexpr int tile_packs = 2;
constexpr int tile_columns = 4;
// A tile of one column needs as many sums under way.
constexpr int tall_tile_packs = tile_packs * tile_columns;

template <typename Pack>
constexpr Index pack_size = sizeof(Pack) / sizeof(double);

// These are inlined by force, to be compiled for their caller's instructions.
template <typename Pack, int packs, int columns>
[[gnu::always_inline]] inline void add_tile(const Product& product, Index row, Index column) {
  Pack sums[columns][packs] = {};  // NOLINT(modernize-avoid-c-arrays): std::array drops a pack's attribute
  const double* left = product.left + row;
  const double* right = product.right + column * product.right_column_stride;
  for (Index k = 0; k < product.depth; ++k) {
#pragma GCC unroll 4
    for (int j = 0; j < columns; ++j) {
#pragma GCC unroll 8
      for (int i = 0; i < packs; ++i) {
        Pack entries;
        std::memcpy(&entries, left + k * product.left_stride + i * pack_size<Pack>, sizeof(Pack));
        sums[j][i] += entries * right[k * product.right_row_stride + j * product.right_column_stride];
      }
    }
  }
#pragma GCC unroll 4
  for (int j = 0; j < columns; ++j) {
#pragma GCC unroll 8
    for (int i = 0; i < packs; ++i) {
      double* place = product.target + (column + j) * product.target_stride + row + i * pack_size<Pack>;
      Pack entries;
      std::memcpy(&entries, place, sizeof(Pack));
      entries += product.factor * sums[j][i];
      std::memcpy(place, &entries, sizeof(Pack));
    }
  }
}

/// Takes as many strips of this height as fit from `row` on, and returns the first row that is left.
template <typename Pack, int packs>
[[gnu::always_inline]] inline Index add_strips(const Product& product, Index row) {
  for (constexpr Index height = packs * pack_size<Pack>; row + height <= product.rows; row += height) {
    const Index end = product.lower_only ? std::min(product.columns, row + height) : product.columns;
    Index column = 0;
    for (; column + tile_columns <= end; column += tile_columns)
      add_tile<Pack, packs, tile_columns>(product, row, column);
    for (; column < end; ++column) add_tile<Pack, packs, 1>(product, row, column);
  }
  return row;
}

/// The same, column by column, for a product that waits on memory more than on arithmetic.
template <typename Pack, int packs>
[[gnu::always_inline]] inline Index add_tall_tiles(const Product& product, Index first_row) {
  constexpr Index height = packs * pack_size<Pack>;
  const Index end = product.rows - (product.rows - first_row) % height;
  for (Index column = 0; column < product.columns; ++column) {
    for (Index row = first_row; row < end; row += height) add_tile<Pack, packs, 1>(product, row, column);
  }
  return end;
}

#ifdef __x86_64__
[[gnu::target("avx2")]] void add_with_avx2(const Product& given) {
  const Product product = given;  // No store can then change it.
  Index row = 0;
  if (product.columns == 1 || product.depth == 1) {
    row = add_tall_tiles<Four, tall_tile_packs>(product, row);
    row = add_tall_tiles<Four, tall_tile_packs / 2>(product, row);
  }
  row = add_strips<Four, 1>(product, add_strips<Four, tile_packs>(product, row));
  add_strips<double, 1>(product, add_strips<Two, 1>(product, row));
}
#endif

Product outer(Block& target, double factor, const ConstBlock& left, const ConstBlock& right) {
  return {target.rows(),
          target.cols(),
          left.cols(),
          target.data(),
          target.outerStride(),
          factor,
          left.data(),
          left.outerStride(),
          right.data(),
          right.outerStride(),
          1};
}

}  // namespace

void add_portably(const Product& product) {
  add_strips<double, 1>(product, add_strips<Two, 1>(product, add_strips<Two, tile_packs>(product, 0)));
}

void add(const Product& product) {
  if (product.depth == 0) return;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return add_with_avx2(product);
#endif
  add_portably(product);
}

void add_product(Block target, double factor, const ConstBlock& left, const ConstBlock& right) {
  Product product = outer(target, factor, left, right);
  std::swap(product.right_row_stride, product.right_column_stride);
  add(product);
}

void add_lower_gram(Block target, const ConstBlock& columns, Eigen::MatrixXd& scratch) {
  scratch = columns.transpose();
  Product product = outer(target, 1, scratch, scratch);
  product.right = columns.data();
  product.right_row_stride = 1;
  product.right_column_stride = columns.outerStride();
  product.lower_only = true;
  add(product);
}

Eigen::VectorXd image_of(const ConstBlock& matrix, const Eigen::Ref<const Eigen::VectorXd>& vector) {
  Eigen::VectorXd image = Eigen::VectorXd::Zero(matrix.rows());
  add_product(image, 1, matrix, vector);
  return image;
}

void add_outer(Block target, double factor, const ConstBlock& left, const ConstBlock& right) {
  add(outer(target, factor, left, right));
}

void add_lower_outer(Block target, double factor, const ConstBlock& left, const ConstBlock& right) {
  Product product = outer(target, factor, left, right);
  product.lower_only = true;
  add(product);
}

}  // namespace optbench::dense
