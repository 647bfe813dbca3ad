// The own time an evaluation of dfarc-plus, beside that of minpack-lm on the same problem and budget.

#include "optbench/solvers/dfarc_plus.hpp"

#include <benchmark/benchmark.h>

#include <vector>

#include "harness/run/measure/processor_clock.hpp"
#include "solvers/peers/cminpack/minpack_peer.hpp"

#ifdef OPTBENCH_HAVE_CMINPACK

namespace optbench::dfarc_plus_benchmarks {
namespace {

/// A chain of cubic valleys with n residuals, which keeps both solvers busy for the whole budget. Its own
/// cost, two products a residual, is counted as theirs. A dense one adds the variables' mean to each.
class CubicChain final : public Problem {
 public:
  CubicChain(int n, bool is_dense)
      : is_dense_(is_dense),
        shape_{std::vector(n, 0.5), std::vector(n, -infinity), std::vector(n, infinity), {}, {}, n} {}

  const Shape& shape() const override { return shape_; }
  double objective(std::span<const double> x) override {
    std::vector<double> values(x.size());
    residuals(x, values);
    return Eigen::Map<const Eigen::VectorXd>(values.data(), std::ssize(values)).squaredNorm();
  }
  void residuals(std::span<const double> x, std::span<double> values) override {
    values[0] = x[0] - 1;
    for (std::size_t i = 1; i < x.size(); ++i) values[i] = 10 * (x[i] - x[i - 1] * x[i - 1] * x[i - 1]);
    if (!is_dense_) return;
    const double mean = Eigen::Map<const Eigen::VectorXd>(x.data(), std::ssize(x)).mean();
    for (double& value : values) value += 0.1 * (mean - 1);
  }

 private:
  bool is_dense_;
  Shape shape_;
};

void dfarc_plus_beside_minpack_lm(benchmark::State& state) {
  CubicChain problem(static_cast<int>(state.range(0)), state.range(1) != 0);
  const CommonOptions budget{.max_evaluations = 10 * (state.range(0) + 1)};
  ProcessorClock clock;
  Eigen::Array2d seconds = Eigen::Array2d::Zero();
  Eigen::Array2d evaluations = Eigen::Array2d::Zero();
  for ([[maybe_unused]] auto turn : state) {
    const double start = clock.now();
    evaluations[0] += dfarc_plus(problem, {budget}).evaluations;
    const double middle = clock.now();
    evaluations[1] += minpack_peer(problem, {budget}).evaluations;
    seconds += Eigen::Array2d(middle - start, clock.now() - middle);
  }
  const Eigen::Array2d microseconds = 1e6 * seconds / evaluations;
  state.counters["plus_us"] = microseconds[0];
  state.counters["minpack_us"] = microseconds[1];
  state.counters["ratio"] = microseconds[0] / microseconds[1];
}

BENCHMARK(dfarc_plus_beside_minpack_lm)
    ->ArgNames({"n", "dense"})
    ->ArgsProduct({{10, 30, 100}, {0, 1}})
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace optbench::dfarc_plus_benchmarks

#endif
