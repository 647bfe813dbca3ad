#include "solvers/lsfsarc/shared/path.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace optbench::lsfsarc_family {
namespace {

// Rounding.
constexpr double vanishing_slope = 1e-12;
constexpr double feasible_distance = 1e-10;
// Tuning.
constexpr double roughly_feasible_distance = 1e-2;
constexpr int most_stuck_iterations = 10;

void require_equalities_and_derivatives(const Shape& shape) {
  if (shape.has_bounds()) throw Stop(Status::unsupported, "the method takes no bounds");
  if (shape.equalities() < shape.m()) throw Stop(Status::unsupported, "the method takes no inequalities");
  if (!shape.has_gradient || !shape.has_hessian || (shape.m() > 0 && !shape.has_jacobian)) {
    throw Stop(Status::unsupported, "the method needs the gradient, the Jacobian and the Hessian");
  }
}

}  // namespace

Path::Path(Oracle& oracle, Summary& summary, double feasibility)
    : oracle_(oracle),
      summary_(summary),
      feasibility_(feasibility),
      current_(std::make_unique<Iterate>(oracle)),
      trial_(std::make_unique<Iterate>(oracle)) {
  require_equalities_and_derivatives(oracle.full_shape());
  current_->move_to(oracle.start());
  if (current_->h() == infinity) throw Stop(Status::error, "the constraints are not finite at the start");
  name_result(current_->f());
  if (!std::isfinite(current_->f())) throw Stop(Status::error, "f is not finite at the start");
  if (!current_->is_finite()) throw Stop(Status::error, "the derivatives are not finite at the start");
}

void Path::adopt(Units units) {
  // The iterates need the old units to leave them.
  const auto old = std::exchange(units_, std::make_unique<const Units>(std::move(units)));
  current_->adopt(*units_);
  trial_->adopt(*units_);
}

bool Path::moves(const Vector& step) const {
  return ((current_->x() + step).array() != current_->x().array()).any();
}

Iterate& Path::try_step(const Vector& step) {
  trial_->move_to(current_->x() + step);
  return *trial_;
}

void Path::accept() {
  std::swap(current_, trial_);
  Iterate& point = *current_;
  name_result(point.known_f());
  const bool is_stationarity_known = !std::isnan(point.known_stationarity());
  const Vector constraints = point.own_constraints();
  oracle_.report({.number = ++summary_.iterations,
                  .f = point.own_value(point.known_f()),
                  .violation = constraints.lpNorm<Eigen::Infinity>(),
                  .optimality = is_stationarity_known
                                    ? std::max(point.own_projected_gradient().norm(), constraints.norm())
                                    : not_a_number,
                  .step = (point.own_x() - trial_->own_x()).norm()},
                 point.own_x());
}

bool Path::is_near_feasible(double relative_distance) {
  Iterate& point = *current_;
  if (point.h() <= feasibility_) return true;
  return point.normal_step().norm() <= relative_distance * std::max(1.0, point.x().norm()) &&
         (point.constraints() + point.jacobian() * point.normal_step()).norm() <= point.h() / 2;
}

void Path::name_result(double f) {
  oracle_.set_result(current_->own_x(), current_->own_value(f),
                     current_->own_constraints().lpNorm<Eigen::Infinity>());
  if (!std::isnan(current_->known_stationarity())) oracle_.set_multipliers(-current_->own_multipliers());
}

void Path::check_progress(int max_iterations) {
  Iterate& point = *current_;
  milestones_.push_back({point.own_value(point.known_f()), (point.own_x() - oracle_.start()).norm()});
  const bool at_limit = std::ssize(milestones_) > max_iterations;
  const bool plunged = unbounded_.has_plunged(point.own_x(), milestones_.back().f);
  if ((plunged || (at_limit && unbounded_.keeps_falling(milestones_))) &&
      is_near_feasible(roughly_feasible_distance)) {
    stop(Status::stalled, UnboundedPolicy::stop_at(point.own_value(point.f())).what());
  }
  if (at_limit) stop(Status::iterations, "no iterations are left");

  // One such point proves nothing: a step along the constraints may leave a maximum or a saddle of |c|.
  const bool stuck =
      point.h() > feasibility_ && (point.jacobian().transpose() * point.constraints()).norm() <=
                                      vanishing_slope * point.jacobian().coeffs().matrix().norm() * point.h();
  iterations_stuck_infeasible_ = stuck ? iterations_stuck_infeasible_ + 1 : 0;
  if (iterations_stuck_infeasible_ > most_stuck_iterations) give_up();
}

void Path::converge() {
  name_result(current_->f());
  summary_.status = Status::converged;
}

void Path::give_up() {
  if (is_near_feasible(feasible_distance)) stop(Status::stalled, "no acceptable step was found");
  stop(Status::infeasible,
       fmt::format("no step reduces the constraints' norm below {:.3g}", current_->own_constraints().norm()));
}

void Path::stop(Status status, const std::string& message) {
  name_result(current_->f());
  throw Stop(status, message);
}

}  // namespace optbench::lsfsarc_family
