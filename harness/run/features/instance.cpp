#include "harness/run/features/instance.hpp"

#include "harness/run/features/black_box.hpp"
#include "harness/run/features/wrapped_problem.hpp"

namespace optbench {

std::unique_ptr<Problem> Instance::offer(Problem& metered) const {
  std::unique_ptr<Problem> problem = std::make_unique<WrappedProblem>(metered);
  if (is_black_box) problem = as_black_box(std::move(problem));
  if (units) problem = in_units(std::move(problem), *units);
  return problem;
}

}  // namespace optbench
