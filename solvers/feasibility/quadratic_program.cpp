#include "solvers/feasibility/quadratic_program.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/dense/cholesky.hpp"
#include "solvers/feasibility/projection.hpp"
#include "solvers/feasibility/working_set.hpp"

namespace optbench::feasibility {
namespace {

// Rounding.
constexpr double flat_share = 1e-14;
constexpr double least_flat = 1e-150;
constexpr double gradient_noise = 1e-12;
constexpr double settled_gradient = 1e-10;
constexpr double value_noise = 1e-14;
constexpr double touching_share_of_step = 1e-12;
constexpr double touching_share_of_radius = 1e-15;
constexpr int rounds_for_a_limit = 5;
// Set by timing: from this many directions on, the wide products and the shortcuts below pay.
constexpr int wide_face = 24;

/// Z'BZ for the face's null space Z.
Matrix reduced_hessian(const Matrix& hessian, const WorkingSet& face) {
  if (face.freedom() < wide_face) return face.null_space().transpose() * (hessian * face.null_space());
  const Matrix transposed = face.null_space().transpose();
  Matrix half = Matrix::Zero(face.freedom(), hessian.cols());
  dense::add_product(half, 1, transposed, hessian);
  Matrix reduced = Matrix::Zero(face.freedom(), face.freedom());
  dense::add_lower_outer(reduced, 1, half, transposed);
  return reduced.selfadjointView<Eigen::Lower>();
}

/// Solves L' x = v in place, with the leading block of L that fits v.
void solve_transposed(const Matrix& factor, Eigen::Ref<Vector> v) {
  for (Eigen::Index j = v.size() - 1; j >= 0; --j) {
    const Eigen::Index below = v.size() - 1 - j;
    v[j] = (v[j] - factor.col(j).segment(j + 1, below).dot(v.tail(below))) / factor(j, j);
  }
}

/// Newton's direction or, where the Cholesky factorisation meets a negative pivot, a downhill direction of
/// negative curvature. Pivots below `flat` are raised to it, so that a flat direction is followed only if it
/// slopes.
Vector descent_direction(const Matrix& hessian, const Vector& gradient, double flat) {
  Matrix factor = hessian;
  const Eigen::Index size = gradient.size();
  Vector direction = -gradient;
  if (size >= wide_face && hessian.diagonal().minCoeff() > 0) {
    if (dense::factor_in_place(factor) && factor.diagonal().cwiseAbs2().minCoeff() >= flat) {
      dense::solve(factor, direction);
      return direction;
    }
    factor = hessian;
  }
  for (Eigen::Index j = 0; j < size; ++j) {
    auto column = factor.col(j).tail(size - j);
    dense::add_outer(column, -1, factor.bottomLeftCorner(size - j, j), factor.block(j, 0, 1, j));
    if (column[0] < -flat) {
      direction = Vector::Unit(size, j);
      direction.head(j) = -factor.row(j).head(j).transpose();
      solve_transposed(factor, direction.head(j));
      return direction.dot(gradient) > 0 ? Vector(-direction) : direction;
    }
    column[0] = std::max(column[0], flat);
    column /= std::sqrt(column[0]);
    direction[j] /= column[0];
    direction.tail(size - j - 1) -= direction[j] * column.tail(size - j - 1);
  }
  solve_transposed(factor, direction);
  return direction;
}

/// Each round projects the gradient onto the cone of feasible directions, which settles a degenerate vertex
/// at once, steps along it, and minimises on the face that it reaches. The value falls in every round.
class PrimalActiveSet {
 public:
  PrimalActiveSet(const Quadratic& quadratic, const Polyhedron& polyhedron)
      : quadratic_(quadratic),
        polyhedron_(polyhedron),
        limits_(polyhedron.limits()),
        step_(Vector::Zero(polyhedron.n())),
        gradient_(quadratic.gradient),
        radius_(
            std::max(sup_norm(limits_.lower.tail(step_.size())), sup_norm(limits_.upper.tail(step_.size())))),
        flat_(std::max(flat_share * (quadratic.hessian.cwiseAbs().maxCoeff() + sup_norm(gradient_) / radius_),
                       least_flat)) {}

  QuadraticSolution solve() {
    const int count = polyhedron_.m() + polyhedron_.n();
    bool stuck = false;
    for (int round = 0;; ++round) {
      Projection steepest = project(-gradient_, polyhedron_, feasible_cone());
      const double noise = gradient_noise * (sup_norm(quadratic_.gradient) + sup_norm(gradient_));
      const bool stationary = sup_norm(steepest.point) <= noise;
      if ((stationary && round > 0) || stuck || round > rounds_for_a_limit * count) {
        return solution(steepest);
      }
      const double before = value();
      descend(steepest.active, stationary);
      if (polyhedron_.n() >= wide_face && is_least_on(steepest.active)) return solution(steepest);
      stuck = !(value() < before - value_noise * std::abs(before));
    }
  }

 private:
  double value() const { return 0.5 * step_.dot(gradient_ + quadratic_.gradient); }

  QuadraticSolution solution(const Projection& last) const {
    const Box bounds{limits_.lower.tail(step_.size()), limits_.upper.tail(step_.size())};
    return {bounds.clamp(step_), polyhedron_.unscaled(last.multipliers(polyhedron_.m() + polyhedron_.n()))};
  }

  /// Renews the face's multipliers. If they show a minimum, that spares a projection from scratch.
  bool is_least_on(WorkingSet& face) const {
    const Vector coordinates = -(face.basis().transpose() * gradient_);
    if (!(coordinates.tail(face.freedom()).norm() <= settled_gradient * quadratic_.gradient.norm()))
      return false;
    const Vector weights = face.weights(coordinates);
    for (int k = 0; k < face.size(); ++k) {
      WorkingSet::Member& member = face.members()[k];
      member.multiplier = weights[k];
      if (weights[k] < 0 && limits_.lower[member.constraint] != limits_.upper[member.constraint])
        return false;
    }
    return true;
  }

  Box feasible_cone() const {
    const Vector values = polyhedron_.values(step_);
    const double touching = touching_share_of_step * sup_norm(step_) + touching_share_of_radius * radius_;
    Box cone = limits_;
    for (int i = 0; i < values.size(); ++i) {
      const bool equality = limits_.lower[i] == limits_.upper[i];
      cone.lower[i] = equality || values[i] - limits_.lower[i] <= touching ? 0 : -infinity;
      cone.upper[i] = equality || limits_.upper[i] - values[i] <= touching ? 0 : infinity;
    }
    return cone;
  }

  void descend(WorkingSet& face, bool stationary) {
    if (face.freedom() == 0) return;
    if (!stationary) advance(-reduced_gradient(face), face, nullptr);
    Matrix reduced = reduced_hessian(quadratic_.hessian, face);
    while (face.freedom() > 0) {
      if (!advance(descent_direction(reduced, reduced_gradient(face), flat_), face, &reduced)) return;
    }
  }

  Vector reduced_gradient(const WorkingSet& face) const {
    return face.null_space().transpose().lazyProduct(gradient_);
  }

  /// Minimises along a direction in the face. Returns whether a constraint blocked it and joined the face.
  bool advance(const Vector& reduced_direction, WorkingSet& face, Matrix* reduced) {
    const double size = sup_norm(reduced_direction);
    if (!(size > 0) || !reduced_direction.allFinite()) return false;
    const Vector direction = dense::image_of(face.null_space(), reduced_direction / size).normalized();
    const Vector bend = dense::image_of(quadratic_.hessian, direction);
    const double slope = gradient_.dot(direction);
    const double curvature = direction.dot(bend);
    double length = curvature < 0 ? infinity : std::max(0.0, -slope) / std::max(curvature, flat_);
    const WorkingSet::Member blocking = first_blocking(direction, length);
    if (!std::isfinite(length)) return false;
    step_ += length * direction;
    gradient_ += length * bend;
    if (blocking.constraint < 0) return false;
    face.add(blocking, blocking.side * polyhedron_.coordinates(blocking.constraint, face.basis()), reduced);
    return true;
  }

  /// Shortens `length` to the first constraint in the way, if any. Those that depend on the face never are.
  WorkingSet::Member first_blocking(const Vector& direction, double& length) const {
    const Vector values = polyhedron_.values(step_);
    const Vector rates = polyhedron_.values(direction);
    WorkingSet::Member blocking{-1};
    for (int i = 0; i < rates.size(); ++i) {
      if (std::abs(rates[i]) <= 2 * dependence_tolerance) continue;
      const double limit = rates[i] > 0 ? limits_.upper[i] : limits_.lower[i];
      const double room = std::max(0.0, (limit - values[i]) / rates[i]);
      if (room >= length) continue;
      length = room;
      blocking = {i, std::copysign(1.0, rates[i])};
    }
    return blocking;
  }

  const Quadratic& quadratic_;
  const Polyhedron& polyhedron_;
  const Box& limits_;
  Vector step_;
  Vector gradient_;
  double radius_;
  double flat_;  ///< Curvature below this is rounding error.
};

}  // namespace

double Quadratic::operator()(const Vector& d) const { return 0.5 * d.dot(gradient + gradient_at(d)); }

Vector Quadratic::gradient_at(const Vector& d) const { return gradient + hessian * d; }

QuadraticSolution minimize_quadratic(const Quadratic& quadratic, const Polyhedron& polyhedron) {
  return PrimalActiveSet(quadratic, polyhedron).solve();
}

}  // namespace optbench::feasibility
