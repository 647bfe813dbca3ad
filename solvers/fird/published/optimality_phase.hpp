#pragma once

#include <functional>

#include "optbench/solvers/fird.hpp"
#include "solvers/fird/published/frobenius_model.hpp"
#include "solvers/fird/shared/feasibility.hpp"
#include "solvers/fird/shared/objective.hpp"

namespace optbench::fird_family {

/// FIRD's trust-region iterations on the linearised constraints. The model and both radii carry over from
/// one phase to the next.
class OptimalityPhase {
 public:
  using Acceptable = std::function<bool(const Iterate&)>;

  OptimalityPhase(const FeasibleSet& set, Objective& objective, const FirdOptions& options, double& builds);

  /// An acceptable point with a sufficiently lower f than the restored point z, or z itself if that is
  /// stationary for an accurate model. Throws Stop if the radius vanishes at a feasible z.
  Iterate run(const Iterate& z, double last_step, const Acceptable& acceptable);

 private:
  bool halves_radii() const { return options_.radii == FirdOptions::Radii::halved; }
  bool radius_vanished(const Iterate& z) const;
  void build_model(const Iterate& z);

  const FeasibleSet& set_;
  Objective& objective_;
  const FirdOptions& options_;
  double& builds_;
  FrobeniusModel model_;
  double sampling_radius_;
  double trust_radius_;
};

}  // namespace optbench::fird_family
