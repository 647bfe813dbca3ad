#include "solvers/fird/published/optimality_phase.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/core/invariant.hpp"
#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {
namespace {

// From the authors' program.
constexpr double sampling_cut = 10;
constexpr double least_first_radius = 10;  // In tolerances.
constexpr double far_sample = 10;          // In sampling radii.
// Of rounding.
constexpr double vanishing_radius = 1e-12;
constexpr double radius_slack = 1e-9;

}  // namespace

OptimalityPhase::OptimalityPhase(const FeasibleSet& set, Objective& objective, const FirdOptions& options,
                                 double& builds)
    : set_(set),
      objective_(objective),
      options_(options),
      builds_(builds),
      sampling_radius_(options.initial_radius),
      trust_radius_(options.initial_radius) {}

bool OptimalityPhase::radius_vanished(const Iterate& z) const {
  return sampling_radius_ < vanishing_radius * std::max(1.0, sup_norm(z.x));
}

void OptimalityPhase::build_model(const Iterate& z) {
  for (; !radius_vanished(z); sampling_radius_ /= sampling_cut) {
    ++builds_;
    if (model_.build(z.x, z.f, sampling_radius_, set_.bounds(), std::ref(objective_))) return;
  }
}

Iterate OptimalityPhase::run(const Iterate& z, double last_step, const Acceptable& acceptable) {
  trust_radius_ = std::max(trust_radius_, sampling_radius_);
  sampling_radius_ = std::max(least_first_radius * options_.tolerance, std::min(trust_radius_, last_step));
  trust_radius_ = std::max(trust_radius_, sampling_radius_);
  if (halves_radii()) sampling_radius_ = trust_radius_;
  if (model_.empty()) build_model(z);

  // No linearised constraint may get worse, so the zero step is always feasible.
  const Matrix jacobian = set_.jacobian(z);
  const Box slack = set_.tangent_slack(z);
  const Box room = set_.step_bounds(z.x);

  // Each pass shrinks a radius or renews a distant set, so the loop ends even if every value is remembered.
  while (!radius_vanished(z)) {
    const Quadratic quadratic = model_.around(z.x);
    // Subproblem (8), and the prediction (7).
    const Vector step =
        minimize_quadratic(quadratic, Polyhedron(jacobian, slack, room.within(trust_radius_))).step;
    const double predicted = -quadratic(step);
    const double length = predicted > 0 ? sup_norm(step) : 0;
    const bool far = model_.spread(z.x) > far_sample * sampling_radius_;
    OPTBENCH_INVARIANT(!(length > 2 * trust_radius_),
                       "the step is within the trust region, but for rounding");
    // The test of section 4 for a model that is too coarse.
    if (length < sampling_radius_ / 2) {
      if (sampling_radius_ <= options_.tolerance * (1 + radius_slack)) return z;
      if (!far) sampling_radius_ /= halves_radii() ? 2 : sampling_cut;
      build_model(z);
      continue;
    }

    Iterate trial = objective_.evaluate(set_.after(z, step));
    const double actual = std::isfinite(trial.f) ? z.f - trial.f : -infinity;  // (6).
    const bool accepted = actual >= options_.acceptance_ratio * predicted && acceptable(trial);
    const bool refused = actual >= 0 && !model_.update(z.x, trial.x, trial.f, accepted);
    if (accepted) {
      const bool full_step = length >= trust_radius_ * (1 - radius_slack);
      if (full_step && actual > options_.expansion_ratio * predicted) trust_radius_ *= 2;
      return trial;
    }
    if (halves_radii()) {
      trust_radius_ /= 2;
      sampling_radius_ /= 2;
      if (far || refused) build_model(z);
    } else if (far || refused) {
      trust_radius_ /= 2;
      build_model(z);
    } else {
      trust_radius_ = sampling_radius_;
      sampling_radius_ /= sampling_cut;
    }
  }
  if (z.h > options_.feasibility_tolerance) return z;
  objective_.stall("the sampling radius fell to the level of rounding errors");
}

}  // namespace optbench::fird_family
