#include "solvers/peers/ipopt/ipopt_problem.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace optbench {
namespace {

/// The places that remain without the fixed variables, renumbered as the oracle numbers them.
Pattern without_fixed(const Pattern& pattern, const Shape& shape, bool rows_are_variables) {
  std::vector<int> index(shape.n(), -1);
  for (int i = 0, next = 0; i < shape.n(); ++i) {
    if (shape.lower[i] != shape.upper[i]) index[i] = next++;
  }
  Pattern result;
  for (const Position& place : pattern) {
    const Position moved{rows_are_variables ? index[place.row] : place.row, index[place.column]};
    if (moved.row >= 0 && moved.column >= 0) result.push_back(moved);
  }
  return result;
}

bool write_pattern(const Pattern& pattern, Ipopt::Index* rows, Ipopt::Index* columns) {
  for (const Position& place : pattern) {
    *rows++ = place.row;
    *columns++ = place.column;
  }
  return true;
}

/// Ipopt does not check matrices, and its linear solver may crash on a value that is not finite.
bool write_values(const SparseMatrix& matrix, const Pattern& pattern, double* values) {
  for (const Position& place : pattern) *values++ = matrix.coeff(place.row, place.column);
  return matrix.coeffs().allFinite();
}

}  // namespace

IpoptProblem::IpoptProblem(Problem& problem, Oracle& oracle, Summary& summary, bool exact_hessian)
    : oracle_(oracle), summary_(summary) {
  const Shape& shape = problem.shape();
  spare_ = std::max(0, shape.equalities() + 1 - oracle.n());
  if (shape.m() > 0) jacobian_pattern_ = without_fixed(problem.jacobian_pattern(), shape, false);
  if (exact_hessian) hessian_pattern_ = without_fixed(problem.hessian_pattern(), shape, true);
}

void IpoptProblem::rethrow() const {
  if (failure_) std::rethrow_exception(failure_);
}

template <typename Call>
bool IpoptProblem::guarded(const Call& call) {
  if (failure_) return false;
  try {
    return call();
  } catch (...) {
    failure_ = std::current_exception();
    return false;
  }
}

const Vector& IpoptProblem::point(const double* x) {
  return point_ = Eigen::Map<const Vector>(x, oracle_.n());
}

double IpoptProblem::objective(const Vector& x) {
  return objective_.at(x, [&](double& f) { f = oracle_.objective(x); });
}

double IpoptProblem::known_violation(const Vector& x) const {
  if (!constraints_.is_at(x)) return not_a_number;
  const Shape& shape = oracle_.full_shape();
  return largest_violation({constraints_.value.data(), shape.constraint_lower.size()}, shape.constraint_lower,
                           shape.constraint_upper);
}

bool IpoptProblem::get_nlp_info(Index& n, Index& m, Index& jacobian_size, Index& hessian_size,
                                IndexStyleEnum& style) {
  n = oracle_.n() + spare_;
  m = oracle_.m();
  jacobian_size = static_cast<Index>(jacobian_pattern_.size());
  hessian_size = static_cast<Index>(hessian_pattern_.size()) + spare_;
  style = C_STYLE;
  return true;
}

bool IpoptProblem::get_bounds_info(Index n, double* lower, double* upper, Index m, double* constraint_lower,
                                   double* constraint_upper) {
  std::fill(std::copy_n(oracle_.lower().data(), oracle_.n(), lower), lower + n, -infinity);
  std::fill(std::copy_n(oracle_.upper().data(), oracle_.n(), upper), upper + n, infinity);
  std::copy_n(oracle_.constraint_lower().data(), m, constraint_lower);
  std::copy_n(oracle_.constraint_upper().data(), m, constraint_upper);
  return true;
}

bool IpoptProblem::get_starting_point(Index n, bool, double* x, bool, double*, double*, Index, bool,
                                      double*) {
  // Ipopt scales the problem by its derivatives here, before it moves the point inside the bounds.
  const Vector start = oracle_.start().cwiseMax(oracle_.lower()).cwiseMin(oracle_.upper());
  std::fill(std::copy_n(start.data(), oracle_.n(), x), x + n, 0.0);
  return true;
}

bool IpoptProblem::eval_f(Index, const double* x, bool, double& f) {
  return guarded([&] {
    f = objective(point(x)) + Eigen::Map<const Vector>(x + oracle_.n(), spare_).squaredNorm() / 2;
    return std::isfinite(f);
  });
}

bool IpoptProblem::eval_grad_f(Index, const double* x, bool, double* gradient) {
  return guarded([&] {
    const Vector& values = gradient_.at(point(x), [&](Vector& out) { oracle_.gradient(point_, out); });
    std::copy_n(x + oracle_.n(), spare_, std::copy_n(values.data(), oracle_.n(), gradient));
    return values.allFinite();
  });
}

bool IpoptProblem::eval_g(Index, const double* x, bool, Index, double* values) {
  return guarded([&] {
    const Vector& found = constraints_.at(point(x), [&](Vector& out) { oracle_.constraints(point_, out); });
    std::copy_n(found.data(), oracle_.m(), values);
    return found.allFinite();
  });
}

bool IpoptProblem::eval_jac_g(Index, const double* x, bool, Index, Index, Index* rows, Index* columns,
                              double* values) {
  if (values == nullptr) return write_pattern(jacobian_pattern_, rows, columns);
  return guarded([&] {
    const auto evaluate = [&](SparseMatrix& out) { oracle_.jacobian(point_, out); };
    return write_values(jacobian_.at(point(x), evaluate), jacobian_pattern_, values);
  });
}

bool IpoptProblem::eval_h(Index, const double* x, bool, double objective_weight, Index,
                          const double* multipliers, bool, Index, Index* rows, Index* columns,
                          double* values) {
  const std::size_t size = hessian_pattern_.size();
  if (values == nullptr) {
    for (int i = 0; i < spare_; ++i) rows[size + i] = columns[size + i] = oracle_.n() + i;
    return write_pattern(hessian_pattern_, rows, columns);
  }
  return guarded([&] {
    const Vector weights = Eigen::Map<const Vector>(multipliers, oracle_.m());
    Vector argument(oracle_.n() + oracle_.m() + 1);
    argument << point(x), weights, objective_weight;
    const auto evaluate = [&](SparseMatrix& out) { oracle_.hessian(point_, objective_weight, weights, out); };
    std::fill_n(values + size, spare_, objective_weight);
    return write_values(hessian_.at(argument, evaluate), hessian_pattern_, values);
  });
}

bool IpoptProblem::intermediate_callback(Ipopt::AlgorithmMode mode, Index iteration, double f,
                                         double violation, double dual_infeasibility, double, double step,
                                         double, double, double step_fraction, Index, const Ipopt::IpoptData*,
                                         Ipopt::IpoptCalculatedQuantities*) {
  return guarded([&] {
    const bool regular = mode == Ipopt::RegularMode;
    // Ipopt does not show its iterate here, but has just asked for the gradient there.
    if (regular && gradient_.argument)
      oracle_.set_result(*gradient_.argument, f, known_violation(*gradient_.argument));
    if (iteration <= summary_.iterations) return true;
    summary_.iterations = iteration;
    oracle_.report({.number = iteration,
                    .f = regular ? f : not_a_number,
                    .violation = violation,
                    .optimality = regular ? dual_infeasibility : not_a_number,
                    .step = step * step_fraction},
                   regular ? gradient_.argument.value_or(Vector()) : Vector());
    return true;
  });
}

void IpoptProblem::finalize_solution(Ipopt::SolverReturn, Index, const double* x, const double*,
                                     const double*, Index, const double*, const double* multipliers, double,
                                     const Ipopt::IpoptData*, Ipopt::IpoptCalculatedQuantities*) {
  guarded([&] {
    if (x == nullptr || !point(x).allFinite()) return false;
    oracle_.set_result(point_, objective(point_), known_violation(point_));
    if (multipliers != nullptr) oracle_.set_multipliers(Eigen::Map<const Vector>(multipliers, oracle_.m()));
    return true;
  });
}

}  // namespace optbench
