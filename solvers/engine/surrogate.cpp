#include "solvers/engine/surrogate.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/cubic/symmetric_eigen.hpp"
#include "solvers/feasibility/projection.hpp"
#include "solvers/feasibility/quadratic_program.hpp"
#include "solvers/feasibility/restoration.hpp"

namespace optbench::engine {
namespace {

using feasibility::Box;
using feasibility::Polyhedron;

// Set by time: a full quadratic's fit costs the fourth power of n for each sample.
constexpr int most_quadratic_n = 20;
// Set by tuning.
constexpr double noisy_ridge = 0.03;
constexpr double exact_ridge = 1e-4;
constexpr double least_clearance = 1e-3;
constexpr double most_clearance = 0.7;
// Caps on time.
constexpr int damping_passes = 4;
constexpr int constraint_corrections = 3;
constexpr int restoring_steps = 50;
// Set by rounding.
constexpr double restored_violation = 1e-12;
constexpr double admitted_violation = 1e-8;
constexpr double jacobian_difference = 1e-4;  // In the frame.
constexpr double bound_snap = 1e-9;           // Of a variable's reach.

Regression::Terms terms_for(const Evaluator& evaluator) {
  const bool is_full = evaluator.kind() != Outputs::residuals && evaluator.oracle().n() <= most_quadratic_n;
  return is_full ? Regression::Terms::quadratic : Regression::Terms::squares;
}

/// With each eigenvalue replaced by its size, or by about `least` if that is more.
Matrix made_convex(const Matrix& hessian, double least) {
  SymmetricEigen eigen = symmetric_eigen(hessian);
  for (double& value : eigen.values) value = std::hypot(value, least);
  return eigen.vectors * eigen.values.asDiagonal() * eigen.vectors.transpose();
}

}  // namespace

Surrogate::Surrogate(Evaluator& evaluator, const Sample& centre, const Vector& spacings)
    : evaluator_(evaluator),
      set_(evaluator.oracle()),
      frame_(centre.x, spacings),
      multipliers_(Vector::Zero(set_.m())) {
  set_.set_scale(spacings);
  move_to(centre);
}

void Surrogate::move_to(const Sample& centre) {
  centre_ = centre;
  frame_.move_to(centre.x);
  point_ = models_constraints() ? feasibility::Point{centre.x} : set_.at(centre.x);
}

void Surrogate::reshape(double scale, double rate, double flat, const Vector& widest) {
  Matrix metric = Matrix::Identity(set_.n(), set_.n());
  if (rate > 0) {
    metric = made_convex(lagrangian_hessian(), flat);
    const Matrix reaches = widest.cwiseInverse().asDiagonal() * frame_.axes();
    metric += metric.trace() / set_.n() * reaches.transpose() * reaches;
  }
  frame_.reshape(metric, rate, scale);
}

void Surrogate::fit(const Vector& noises) {
  regression_.emplace(evaluator_.samples(), frame_, terms_for(evaluator_),
                      noises.isZero(0) ? exact_ridge : noisy_ridge);
  edges_ = learn_edges(evaluator_.samples(), frame_);
  outputs_ = (noises.array() > 0).select(regression_->values(), centre_.outputs);
  if (models_constraints()) point_.c = outputs_.tail(set_.m());
}

double Surrogate::merit(const Vector& outputs) const {
  const double f = evaluator_.value_of(outputs);
  if (!models_constraints() || !std::isfinite(f)) return f;
  return f + 2 * multipliers_.cwiseAbs().dot(set_.violations({.c = outputs.tail(set_.m())}));
}

double Surrogate::merit_noise(const Vector& noises) const {
  if (evaluator_.kind() == Outputs::residuals)
    return 2 * outputs_.cwiseProduct(noises).stableNorm() + noises.squaredNorm();
  if (!models_constraints()) return noises[0];
  return std::hypot(noises[0], 2 * multipliers_.cwiseProduct(noises.tail(set_.m())).stableNorm());
}

double Surrogate::violation(const Sample& sample) const {
  if (!models_constraints()) return set_.at(sample.x).violation;
  return feasibility::sup_norm(set_.violations({.c = sample.outputs.tail(set_.m())}));
}

Vector Surrogate::factors() const {
  Vector result = Vector::Ones(centre_.outputs.size());
  if (models_constraints()) result.tail(set_.m()) = multipliers_;
  return result;
}

/// Half of the trials should fail, since both kinds are needed on all sides to fix a plane.
void Surrogate::note_trial(bool has_failed) {
  clearance_ = has_failed ? std::clamp(2 * clearance_, least_clearance, most_clearance) : clearance_ / 2;
}

Vector Surrogate::gradient() const {
  const Matrix slopes = regression_->slopes();
  if (evaluator_.kind() == Outputs::residuals) return 2 * slopes.transpose() * outputs_;
  return slopes.row(0);
}

Matrix Surrogate::constraint_slopes() const {
  if (models_constraints()) return regression_->slopes().bottomRows(set_.m());
  return set_.jacobian(point_) * set_.scale().cwiseInverse().asDiagonal() * frame_.axes();
}

Matrix Surrogate::lagrangian_hessian() const {
  if (evaluator_.kind() == Outputs::residuals) {
    const Matrix slopes = regression_->slopes();
    return 2 * slopes.transpose() * slopes;
  }
  if (models_constraints()) return regression_->hessian(factors());
  Matrix hessian = regression_->hessian(Vector::Ones(1));
  if (multipliers_.isZero(0)) return hessian;
  const auto pull_at = [&](const feasibility::Point& point) -> Vector {
    return (set_.jacobian(point).transpose() * multipliers_).cwiseQuotient(set_.scale());
  };
  const Vector pull = pull_at(point_);
  Matrix changes(set_.n(), set_.n());
  for (int j = 0; j < set_.n(); ++j) {
    double offset = jacobian_difference * frame_.axes().row(j).norm();
    if (centre_.x[j] + offset > set_.bounds().upper[j]) offset = -offset;
    changes.col(j) = (pull_at(set_.at(centre_.x + offset * Vector::Unit(set_.n(), j))) - pull) / offset;
  }
  return hessian + frame_.axes().transpose() * (changes + changes.transpose()) * frame_.axes() / 2;
}

Vector Surrogate::predict(const Vector& u) const {
  return regression_->outputs_at(u) + (outputs_ - regression_->values());
}

/// Levenberg's damping, by the curvature that the last pass felt, rounds the program's box to a ball.
Vector Surrogate::tangential_step(const Vector& normal, const Polyhedron& steps, double reach,
                                  double least_curvature) {
  Matrix hessian = made_convex(lagrangian_hessian(), least_curvature);
  const Vector slope = gradient() + hessian * normal;
  feasibility::QuadraticSolution solution = minimize_quadratic({slope, hessian}, steps);
  for (int pass = 0; pass < damping_passes && solution.step.norm() > reach; ++pass) {
    const double felt = -slope.dot(solution.step) / solution.step.squaredNorm();
    hessian.diagonal().array() += felt * (solution.step.norm() / reach - 1);
    solution = minimize_quadratic({slope, hessian}, steps);
  }
  multipliers_ = solution.multipliers.head(set_.m());
  return std::min(1.0, reach / solution.step.norm()) * solution.step;
}

Surrogate::Step Surrogate::step(double reach, double least_curvature, bool only_restores) {
  const int n = set_.n();
  const int m = set_.m();
  const Eigen::Index count = m + n + std::ssize(edges_);
  Matrix rows(count, n);
  rows.topRows(m + n) << constraint_slopes(), frame_.axes();
  Box limits{Vector::Constant(count, -infinity), Vector(count)};
  const Box slack = set_.slack(point_);
  const Box room = set_.bounds().seen_from(centre_.x);
  limits.lower.head(m + n) << slack.lower, room.lower;
  limits.upper.head(m + n) << slack.upper, room.upper;
  for (int k = 0; k < std::ssize(edges_); ++k) {
    rows.row(m + n + k) = edges_[k].normal;
    limits.upper[m + n + k] = edges_[k].offset - clearance_;
  }
  const Box everywhere{Vector::Constant(n, -infinity), Vector::Constant(n, infinity)};
  const auto nearest = [&](const Vector& u, const Box& within) -> Vector {
    return project(u, Polyhedron(rows, within, everywhere)).point;
  };

  // The normal step, and from its end the tangential one, which makes no constraint worse.
  Vector u = nearest(Vector::Zero(n), limits);
  if (u.norm() > reach) u *= reach / u.norm();
  Box tangent = limits.seen_from(rows * u).admitting_zero();
  for (int i = 0; i < m; ++i) {
    if (slack.lower[i] == slack.upper[i]) tangent.lower[i] = tangent.upper[i] = 0;
  }
  if (!only_restores)
    u += tangential_step(u, {rows, tangent, everywhere.within(2 * reach)}, reach, least_curvature);

  for (int pass = 0; pass < constraint_corrections && models_constraints(); ++pass) {
    Vector bends = Vector::Zero(count);
    bends.head(m) = predict(u).tail(m) - point_.c - rows.topRows(m) * u;
    const Vector corrected = nearest(u, limits.seen_from(bends));
    if (!((corrected - u).norm() <= u.norm() / 2)) break;
    u = corrected;
  }
  return {u, predict(u)};
}

std::optional<Vector> Surrogate::point_at(const Vector& u) const {
  const Box& bounds = set_.bounds();
  const Eigen::ArrayXd snap = bound_snap * frame_.axes().rowwise().norm();
  Vector x = centre_.x + frame_.axes() * u;
  if (!x.allFinite()) throw Stop(Status::stalled, "the variables overflow");
  x = ((x - bounds.lower).array() < snap).select(bounds.lower, x);
  x = ((bounds.upper - x).array() < snap).select(bounds.upper, x);
  if (models_constraints() || set_.m() == 0) return x;
  const feasibility::Point restored = restore_locally(set_, set_.at(x), restored_violation, restoring_steps);
  if (restored.h > std::max(admitted_violation, point_.h)) return std::nullopt;
  return restored.x;
}

}  // namespace optbench::engine
