#include "solvers/fird/plus/survey.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {
namespace {

constexpr double independent_normal = 1e-8;  // Rounding.
// Tuning. Lengths are shares of the radius, or of the step that was wished for.
constexpr double active_slack = 1e-3;
constexpr double full_length = 0.1;
constexpr double covering_part = 0.2;
constexpr std::array probe_lengths = {1.0, 0.3, 0.09, 0.027};
constexpr double ample_novelty = 0.5;
constexpr double least_novelty = 0.01;

}  // namespace

Polyhedron linearised_at(const FeasibleSet& set, const Point& point) {
  return {set.jacobian(point), set.tangent_slack(point), set.step_bounds(point.x)};
}

Survey::Survey(const FeasibleSet& set, const Point& centre, double radius)
    : set_(set), radius_(radius), linearised_(linearised_at(set, centre)), closed_(set.n()) {
  const Box& limits = linearised_.limits();
  for (int i = 0; i < set.m(); ++i) {
    if (limits.lower[i] == limits.upper[i])
      close(linearised_.coordinates(i, closed_.basis()), independent_normal);
  }
}

void Survey::close(Vector coordinates, double least) {
  if (coordinates.tail(open_directions()).norm() > least) closed_.add({}, std::move(coordinates));
}

double Survey::novelty(const Vector& step) const {
  return closed_.null_space().transpose().lazyProduct(step).norm();
}

void Survey::hold_active(const Vector& multipliers) {
  const Box& limits = linearised_.limits();
  for (int i = 0; i < multipliers.size(); ++i) {
    const double slack = multipliers[i] > 0 ? limits.upper[i] : -limits.lower[i];
    if (multipliers[i] != 0 && slack < active_slack * radius_)
      close(linearised_.coordinates(i, closed_.basis()), independent_normal);
  }
}

void Survey::cover(const std::vector<Vector>& steps) {
  // Gram and Schmidt's process with pivoting. A step much shorter than the radius counts for less.
  Matrix directions(set_.n(), steps.size());
  for (int j = 0; j < directions.cols(); ++j)
    directions.col(j) = steps[j] / std::max(steps[j].norm(), full_length * radius_);
  // Each direction's squared part in the open ones falls by its share of every direction that is closed.
  Vector open_parts = directions.colwise().squaredNorm();
  open_parts -= (closed_.basis().leftCols(closed_.size()).transpose() * directions).colwise().squaredNorm();
  while (open_directions() > 0 && !steps.empty()) {
    int best = 0;
    if (open_parts.maxCoeff(&best) < covering_part * covering_part) return;
    close(closed_.basis().transpose().lazyProduct(directions.col(best)), 0);
    open_parts -= (directions.transpose() * closed_.basis().col(closed_.size() - 1)).cwiseAbs2();
  }
}

Vector Survey::open_direction() const {
  int axis = 0;
  closed_.null_space().rowwise().squaredNorm().maxCoeff(&axis);
  return (closed_.null_space() * closed_.null_space().row(axis).transpose()).normalized();
}

void Survey::probe(const Point& from, const Vector& gradient, const Retraction& retract,
                   double feasibility_tolerance, const std::function<bool(const Point&)>& sample) {
  struct Candidate {
    Point point;
    Vector step;
    double novelty = 0;
  };
  const Polyhedron linearised = linearised_at(set_, from);
  const auto towards = [&](const Vector& wish) {
    Point point = retract(from, project(wish, linearised).point);
    Vector step = set_.step_between(from.x, point.x);
    const bool usable = point.h <= feasibility_tolerance && sup_norm(step) <= 2 * radius_;
    const double found = usable ? novelty(step) : 0;
    return Candidate{std::move(point), std::move(step), found};
  };

  Vector direction = open_direction();
  if (gradient.dot(direction) > 0) direction = -direction;
  for (const double fraction : probe_lengths) {
    const double length = fraction * radius_;
    std::array sides = {towards(length * direction), towards(-length * direction)};
    if (sides[0].novelty < std::min(ample_novelty * length, sides[1].novelty)) std::swap(sides[0], sides[1]);
    for (const Candidate& side : sides) {
      if (side.novelty <= least_novelty * length || !sample(side.point)) continue;
      close(closed_.basis().transpose().lazyProduct(side.step), 0);
      return;
    }
  }
  close(closed_.basis().transpose().lazyProduct(direction), 0);
}

}  // namespace optbench::fird_family
