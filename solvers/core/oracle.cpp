#include "solvers/core/oracle.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/core/invariant.hpp"
#include "solvers/core/trailed_problem.hpp"

namespace optbench {
namespace {

std::span<double> resized(Vector& values, int size) {
  values.resize(size);
  return {values.data(), static_cast<std::size_t>(size)};
}

void review_convergence(const TrailedProblem& trailed, Review review, Summary& summary) {
  if (summary.status != Status::converged) return;
  const std::span<const double> x(summary.x.data(), summary.x.size());
  if (const char* objection = trailed.objection_to(x, summary.f, review)) {
    summary.status = Status::stalled;
    summary.message = objection;
  }
}

}  // namespace

Oracle::Oracle(Problem& problem, const CommonOptions& options)
    : problem_(problem), options_(options), full_x_(problem.shape().lower) {
  const Shape& shape = problem.shape();
  shape.validate();
  for (int i = 0; i < shape.n(); ++i) {
    const bool fixed = shape.lower[i] == shape.upper[i];
    free_index_.push_back(fixed ? -1 : n());
    if (!fixed) free_.push_back(i);
  }
  start_ = lower_ = upper_ = Vector::Zero(n());
  for (int i = 0; i < n(); ++i) {
    start_[i] = shape.start[free_[i]];
    lower_[i] = shape.lower[free_[i]];
    upper_[i] = shape.upper[free_[i]];
  }
  constraint_lower_ = Eigen::Map<const Vector>(shape.constraint_lower.data(), m());
  constraint_upper_ = Eigen::Map<const Vector>(shape.constraint_upper.data(), m());
}

std::span<const double> Oracle::expand(const Vector& x) {
  if (free_.size() == full_x_.size()) return {x.data(), full_x_.size()};
  for (int i = 0; i < n(); ++i) full_x_[free_[i]] = x[i];
  return full_x_;
}

void Oracle::charge() {
  if (evaluations_ >= options_.max_evaluations) throw Stop(Status::budget, "no evaluations are left");
  ++evaluations_;
}

void Oracle::remember(const Vector& x, double f) {
  if (m() > 0 || !std::isfinite(f) || (least_ && least_->f <= f)) return;
  if (!(x.array() >= lower_.array() && x.array() <= upper_.array()).all()) return;
  if (!least_) least_ = Point{};
  least_->x = x;
  least_->f = f;
}

double Oracle::objective(const Vector& x) {
  charge();
  const double f = problem_.objective(expand(x));
  remember(x, f);
  return f;
}

void Oracle::residuals(const Vector& x, Vector& values) {
  charge();
  problem_.residuals(expand(x), resized(values, residual_count()));
  remember(x, values.squaredNorm());
}

void Oracle::constraints(const Vector& x, Vector& values) {
  const auto out = resized(values, m());
  if (m() > 0) problem_.constraints(expand(x), out);
}

void Oracle::gradient(const Vector& x, Vector& values) {
  scratch_.resize(full_x_.size());
  problem_.gradient(expand(x), scratch_);
  values.resize(n());
  for (int i = 0; i < n(); ++i) values[i] = scratch_[free_[i]];
}

void Oracle::jacobian(const Vector& x, Matrix& values) {
  values.setZero(m(), n());
  if (m() == 0) return;
  const Pattern& pattern = problem_.jacobian_pattern();
  scratch_.resize(pattern.size());
  problem_.jacobian(expand(x), scratch_);
  for (std::size_t k = 0; k < pattern.size(); ++k) {
    const int column = free_index_[pattern[k].column];
    if (column >= 0) values(pattern[k].row, column) = scratch_[k];
  }
}

Oracle::Assembly Oracle::assembly(const Pattern& pattern, bool symmetric) const {
  // Each entry first holds its own index, which shows where the compressed form puts it.
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t k = 0; k < pattern.size(); ++k) {
    const int row = symmetric ? free_index_[pattern[k].row] : pattern[k].row;
    const int column = free_index_[pattern[k].column];
    if (row < 0 || column < 0) continue;
    entries.emplace_back(row, column, k);
    if (symmetric && row != column) entries.emplace_back(column, row, k);
  }
  Assembly result{SparseMatrix(symmetric ? n() : m(), n()), {}};
  result.matrix.setFromTriplets(entries.begin(), entries.end());
  for (Eigen::Index k = 0; k < result.matrix.nonZeros(); ++k) {
    result.source.push_back(static_cast<int>(result.matrix.valuePtr()[k]));
  }
  return result;
}

void Oracle::fill(const Assembly& assembly, SparseMatrix& values) const {
  values = assembly.matrix;
  for (std::size_t k = 0; k < assembly.source.size(); ++k)
    values.valuePtr()[k] = scratch_[assembly.source[k]];
}

void Oracle::jacobian(const Vector& x, SparseMatrix& values) {
  if (m() == 0) return values.resize(0, n());
  const Pattern& pattern = problem_.jacobian_pattern();
  if (!jacobian_assembly_) jacobian_assembly_ = assembly(pattern, false);
  scratch_.resize(pattern.size());
  problem_.jacobian(expand(x), scratch_);
  fill(*jacobian_assembly_, values);
}

void Oracle::hessian(const Vector& x, double objective_weight, const Vector& multipliers,
                     SparseMatrix& values) {
  const Pattern& pattern = problem_.hessian_pattern();
  if (!hessian_assembly_) hessian_assembly_ = assembly(pattern, true);
  scratch_.resize(pattern.size());
  problem_.hessian(expand(x), objective_weight, {multipliers.data(), static_cast<std::size_t>(m())},
                   scratch_);
  fill(*hessian_assembly_, values);
}

void Oracle::set_result(const Vector& x, double f, double violation) {
  if (!result_) result_ = Point{};
  result_->x = x;
  result_->f = f;
  result_->violation = violation;
  result_->multipliers.resize(0);
}

void Oracle::set_multipliers(const Vector& multipliers) {
  OPTBENCH_INVARIANT(result_ && multipliers.size() == m(), "the result has a multiplier for each constraint");
  if (result_) result_->multipliers = multipliers;
}

void Oracle::report(Iteration iteration, const Vector& x) {
  if (!options_.observer) return;
  if (x.size() == n()) iteration.x = expand(x);
  options_.observer(iteration);
}

void Oracle::finish(Summary& summary, bool cut_short) {
  const Point unevaluated{start_.cwiseMax(lower_).cwiseMin(upper_)};
  const Point& point = least_ && (cut_short || !result_) ? *least_ : result_ ? *result_ : unevaluated;
  const auto x = expand(point.x);
  summary.x = Eigen::Map<const Vector>(x.data(), std::ssize(x));
  summary.f = point.f;
  summary.violation = largest_violation(x, full_shape().lower, full_shape().upper);
  // In this order, an unknown violation stays unknown.
  if (m() > 0) summary.violation = std::max(point.violation, summary.violation);
  summary.multipliers = point.multipliers;
  summary.evaluations = evaluations_;
}

Summary run_method(Problem& problem, const CommonOptions& options,
                   const std::function<void(Oracle&, Summary&)>& method, Review review) {
  TrailedProblem trailed(problem);
  Oracle oracle(trailed, options);
  Summary summary;
  bool cut_short = true;
  try {
    method(oracle, summary);
    cut_short = false;
  } catch (const Stop& stop) {
    summary.status = stop.status();
    summary.message = stop.what();
  } catch (const std::bad_alloc&) {
    summary.status = Status::error;
    summary.message = "out of memory";
  } catch (const std::exception& error) {
    summary.status = Status::error;
    summary.message = error.what();
  } catch (...) {
    summary.status = Status::error;
    summary.message = "an exception of unknown type";
  }
  oracle.finish(summary, cut_short);
  review_convergence(trailed, review, summary);
  return summary;
}

}  // namespace optbench
