#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "harness/run/features/changes.hpp"
#include "harness/run/features/wrapped_problem.hpp"
#include "testsets/catalogue/shipped_values.hpp"

namespace optbench {
namespace {

void reshape(Instance& instance, const std::function<void(Shape&)>& change) {
  auto& problem = instance.truth.problem;
  Shape shape = problem->shape();
  change(shape);
  problem = std::make_unique<WrappedProblem>(std::move(problem), std::move(shape));
}

class AbsoluteResiduals final : public WrappedProblem {
 public:
  AbsoluteResiduals(std::unique_ptr<Problem> problem, Shape shape, bool clips)
      : WrappedProblem(std::move(problem), std::move(shape)),
        clips_(clips),
        values_(inner().shape().residuals) {}

  double objective(std::span<const double> x) override {
    point_.assign(x.begin(), x.end());
    if (clips_) {
      for (double& value : point_) value = std::max(value, 0.0);
    }
    inner().residuals(point_, values_);
    double sum = 0;
    for (const double value : values_) sum += std::abs(value);
    return sum;
  }

 private:
  bool clips_;
  std::vector<double> point_, values_;
};

}  // namespace

Change no_bounds_feature(Settings&) {
  return [](Instance& instance, const RandomStream&) {
    reshape(instance, [](Shape& shape) {
      for (int i = 0; i < shape.n(); ++i) {
        if (shape.lower[i] == shape.upper[i]) continue;
        shape.lower[i] = -infinity;
        shape.upper[i] = infinity;
      }
    });
  };
}

Change box_feature(Settings& settings) {
  const double radius = read_positive(settings, "radius", 100, "where the new bounds lie");
  return [radius](Instance& instance, const RandomStream&) {
    reshape(instance, [radius](Shape& shape) {
      for (int i = 0; i < shape.n(); ++i) {
        double& lower = shape.lower[i];
        double& upper = shape.upper[i];
        // A bound beyond the box would leave no room, so the new one is then measured from it.
        if (lower == -infinity) lower = upper > -radius ? -radius : upper - radius;
        if (upper == infinity) upper = lower < radius ? radius : lower + radius;
      }
    });
  };
}

Change nondiff_feature(Settings&) {
  return [](Instance& instance, const RandomStream&) {
    TestProblem& truth = instance.truth;
    Shape shape = truth.problem->shape();
    if (shape.residuals == 0) {
      throw std::invalid_argument(
          fmt::format("the feature nondiff needs residuals, and {} has none", truth.id));
    }
    shape.residuals = 0;
    shape.has_gradient = shape.has_hessian = false;
    truth.problem = std::make_unique<AbsoluteResiduals>(std::move(truth.problem), shape, truth.nondiff_clips);
    truth.smooth = false;
    // Only a zero of the residuals is sure to remain the minimum.
    constexpr double zero_up_to_rounding = 1e-20;
    const bool has_root = truth.f_best && *truth.f_best <= zero_up_to_rounding && !truth.nondiff_clips;
    truth.f_best = has_root ? std::optional(0.0) : shipped_nondiff_value(truth.id);
  };
}

Change perturbed_start_feature(Settings& settings) {
  const double size = read_positive(settings, "size", 1e-3, "the distance, relative to max(1, |x0|)");
  return [size](Instance& instance, RandomStream random) {
    reshape(instance, [&](Shape& shape) {
      std::vector<double> direction(shape.n());
      for (int i = 0; i < shape.n(); ++i)
        direction[i] = shape.lower[i] < shape.upper[i] ? random.normal() : 0;
      const double length = std::sqrt(sum_of_squares(direction));
      const double distance = size * std::max(1.0, std::sqrt(sum_of_squares(shape.start)));
      for (int i = 0; i < shape.n(); ++i) {
        const double move = length > 0 ? distance * direction[i] / length : 0;
        shape.start[i] = std::clamp(shape.start[i] + move, shape.lower[i], shape.upper[i]);
      }
    });
  };
}

}  // namespace optbench
