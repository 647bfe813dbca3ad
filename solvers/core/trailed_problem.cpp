#include "solvers/core/trailed_problem.hpp"

#include <algorithm>
#include <cmath>

namespace optbench {
namespace {

double size_of_point(std::span<const double> x) {
  double size = 1;
  for (const double entry : x) size = std::max(size, std::abs(entry));
  return size;
}

}  // namespace

const char* TrailedProblem::objection_to(Point x, double f, Review review) const {
  if (trail_.ends_at_pole())
    return "f appears unbounded below: its fall does not level off as the steps shrink";
  if (review == Review::poles_only) return nullptr;
  if (trail_.runs_away()) return "f appears unbounded below: its fall does not level off as x grows";
  // A step that overshoots can land where f is flat. Bounds and constraints may explain a climb, if it is
  // near.
  const bool climbed = f > first_f_ + 0.01 * std::max(1.0, std::abs(first_f_));
  const bool is_free = shape_.m() == 0 && !shape_.has_bounds();
  if (climbed && (is_free || size_of_point(x) > 1e6 * size_of_point(shape_.start))) {
    return "the stopping test holds only where f is higher than at the start";
  }
  return nullptr;
}

double TrailedProblem::objective(Point x) {
  const double f = problem_.objective(x);
  if (std::isnan(first_f_)) first_f_ = f;
  if (shape_.residuals > 0 || !trail_.is_extended_by(f)) return f;  // A sum of squares is bounded below.
  if (shape_.m() == 0 || std::ranges::equal(x, last_feasible_)) {
    trail_.extend(x, f);
  } else {
    candidate_.assign(x.begin(), x.end());
    candidate_f_ = f;
  }
  return f;
}

void TrailedProblem::constraints(Point x, Values values) {
  constexpr double nearly_feasible = 1e-6;
  problem_.constraints(x, values);
  if (largest_violation(values, shape_.constraint_lower, shape_.constraint_upper) > nearly_feasible) return;
  last_feasible_.assign(x.begin(), x.end());
  if (last_feasible_ == candidate_) trail_.extend(x, candidate_f_);
}

}  // namespace optbench
