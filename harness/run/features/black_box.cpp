#include "harness/run/features/black_box.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

#include "harness/run/features/changes.hpp"
#include "harness/run/features/wrapped_problem.hpp"
#include "optbench/solvers/status.hpp"

namespace optbench {
namespace {

/// Known points cost no budget, so something else must end a solver that asks for nothing but them.
constexpr int most_repeats_in_a_row = 100'000;

Shape without_derivatives(Shape shape) {
  shape.has_gradient = shape.has_hessian = false;
  shape.has_jacobian = shape.m() == 0;
  return shape;
}

class BlackBox final : public WrappedProblem {
 public:
  BlackBox(std::unique_ptr<Problem> problem, const Shape& shape)
      : WrappedProblem(std::move(problem), without_derivatives(shape)) {}

  double objective(std::span<const double> x) override { return simulate(x).f; }

  void residuals(std::span<const double> x, std::span<double> values) override {
    // The meter has the words for a wrong call.
    if (values.empty() || std::ssize(values) != shape().residuals) return inner().residuals(x, values);
    std::ranges::copy(simulate(x).residuals, values.begin());
  }

  void constraints(std::span<const double> x, std::span<double> values) override {
    if (shape().m() == 0) return inner().constraints(x, values);
    std::vector<double>& first = simulate(x).constraints;
    inner().constraints(x, values);
    if (first.empty()) first.assign(values.begin(), values.end());
    std::ranges::copy(first, values.begin());
  }

 private:
  /// Kept, since asking again must not draw fresh noise for nothing.
  struct Outcome {
    double f = 0;
    std::vector<double> residuals;
    std::vector<double> constraints;
  };
  /// 128 bits stand for a point, whatever its length.
  using Fingerprint = std::pair<std::uint64_t, std::uint64_t>;

  Fingerprint fingerprint(std::span<const double> x) {
    point_.assign(x.begin(), x.end());
    for (double& value : point_) value += 0.0;  // -0 becomes 0.
    const std::string_view bytes(reinterpret_cast<const char*>(point_.data()), x.size_bytes());
    return {stable_hash(bytes, 1), stable_hash(bytes, 2)};
  }

  Outcome& simulate(std::span<const double> x) {
    const Fingerprint key = fingerprint(x);
    if (const auto found = known_.find(key); found != known_.end()) {
      if (++repeats_ > most_repeats_in_a_row)
        throw Stop(Status::stalled, "the solver asks only for points that it has had");
      return found->second;
    }
    repeats_ = 0;
    Outcome outcome{.residuals = std::vector<double>(shape().residuals)};
    if (outcome.residuals.empty()) {
      outcome.f = inner().objective(x);
    } else {
      inner().residuals(x, outcome.residuals);
      outcome.f = sum_of_squares(outcome.residuals);
    }
    return known_.emplace(key, std::move(outcome)).first->second;
  }

  std::map<Fingerprint, Outcome> known_;
  std::vector<double> point_;
  int repeats_ = 0;
};

}  // namespace

std::unique_ptr<Problem> as_black_box(std::unique_ptr<Problem> problem) {
  const Shape& shape = problem->shape();
  return std::make_unique<BlackBox>(std::move(problem), shape);
}

Change black_box_feature(Settings&) {
  return [](Instance& instance, const RandomStream&) { instance.is_black_box = true; };
}

}  // namespace optbench
