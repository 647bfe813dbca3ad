#pragma once

#include <memory>
#include <utility>

#include "harness/run/features/wrapped_problem.hpp"
#include "harness/run/measure/metered_problem.hpp"

namespace optbench {

/// What a solver holds: the meter, in the form that the features give it.
class ProblemOfRun final : public WrappedProblem {
 public:
  ProblemOfRun(const Instance& instance, MeteredProblem& meter)
      : ProblemOfRun(instance.offer(meter), meter) {}

  /// A batch passes through the features point by point, and the meter counts one round.
  void objective_batch(std::span<const double> points, std::span<double> values) override {
    meter_.in_one_round([&] { inner().objective_batch(points, values); });
  }

 private:
  ProblemOfRun(std::unique_ptr<Problem> offered, MeteredProblem& meter)
      : WrappedProblem(*offered), offered_(std::move(offered)), meter_(meter) {}

  std::unique_ptr<Problem> offered_;
  MeteredProblem& meter_;
};

}  // namespace optbench
