#pragma once

#include "solvers/dense/products.hpp"

// Cholesky's factor L, which is a matrix's lower triangle, and solves with it.

namespace optbench::dense {

/// Replaces a symmetric matrix's lower triangle by L. False unless the matrix is positive definite.
bool factor_in_place(Block matrix);

/// Replaces each row r' by the solution of L x = r.
void solve_lower_in_rows(const ConstBlock& factor, Block rows);
/// Replaces each row r' by the solution of L L' x = r.
void solve_in_rows(const ConstBlock& factor, Block rows);

void solve_lower(const ConstBlock& factor, Eigen::Ref<Eigen::VectorXd> vector);
/// With L'.
void solve_upper(const ConstBlock& factor, Eigen::Ref<Eigen::VectorXd> vector);
/// With L L'.
void solve(const ConstBlock& factor, Eigen::Ref<Eigen::VectorXd> vector);

}  // namespace optbench::dense
