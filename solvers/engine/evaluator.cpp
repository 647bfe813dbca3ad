#include "solvers/engine/evaluator.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace optbench::engine {
namespace {

constexpr int most_repetitions = 3;
constexpr Eigen::Index most_kept_numbers = 4'000'000;
// Set by rounding: a sum in parallel may differ by such a share from call to call, and a badly conditioned
// one by the second from a point to its neighbour.
constexpr double rounding_noise = 1e-11;
constexpr double neighbour_noise = 1e-8;
// Set by tuning. An edge is met where, of so many last samples a variable, such a share failed.
constexpr double edge_window = 4;
constexpr double edge_share = 0.3;

}  // namespace

double Evaluator::value_of(const Vector& outputs) const {
  if (kind_ != Outputs::residuals && outputs[0] == -infinity) return -infinity;
  if (!outputs.allFinite()) return infinity;
  return kind_ == Outputs::residuals ? outputs.squaredNorm() : outputs[0];
}

Vector Evaluator::outputs(const Vector& x) {
  return outputs(x, [&] {
    Vector values;
    if (kind_ == Outputs::residuals) {
      oracle_.residuals(x, values);
      return values;
    }
    if (kind_ == Outputs::value_and_constraints) oracle_.constraints(x, values);
    Vector all(values.size() + 1);
    all << oracle_.objective(x), values;
    return all;
  });
}

Vector Evaluator::outputs(const Vector& x, const std::function<Vector()>& attempt) {
  Vector values = attempt();
  if (values.hasNaN()) {
    for (int tries = tries_for_lost_value(); tries > 0 && values.hasNaN(); --tries) values = attempt();
    recovered_ += values.hasNaN() ? 0 : 1;
  }
  keep(x, values);
  return values;
}

/// Repeating is wasted where a point always fails. So unless it mostly helps, only the first failure, the
/// second, the fourth and so on are put to the test.
int Evaluator::tries_for_lost_value() {
  ++failures_;
  if (samples_.empty() || (recovered_ > 0 && 4 * recovered_ >= failures_)) return most_repetitions;
  return std::has_single_bit(static_cast<unsigned>(failures_)) ? 1 : 0;
}

void Evaluator::keep(const Vector& x, const Vector& outputs) {
  if (std::ssize(samples_) * (x.size() + outputs.size()) > most_kept_numbers) samples_.pop_front();
  samples_.push_back({x, outputs});
  ++since_edge_;
}

Vector Evaluator::change_on_repeating(const Sample& sample) {
  Vector x = sample.x;
  Eigen::ArrayXd rounding = Eigen::ArrayXd::Constant(sample.outputs.size(), sample.outputs.stableNorm());
  rounding *= rounding_noise;
  if (oracle_.m() > 0) {
    // What gives f and c from one simulation remembers its last points, so a neighbour stands in.
    x[0] = std::nextafter(x[0], x[0] < oracle_.upper()[0] ? infinity : -infinity);
    // An active constraint is near 0, so the size of its terms is taken from the run's first samples.
    rounding = sample.outputs.array().abs();
    for (int j = 0; j <= oracle_.n() && j < std::ssize(samples_); ++j) {
      const Eigen::ArrayXd spread = (samples_[j].outputs - samples_[0].outputs).array().abs();
      if (spread.allFinite()) rounding = rounding.max(spread);
    }
    rounding *= neighbour_noise;
  }
  const Eigen::ArrayXd change = (outputs(x) - sample.outputs).array().abs();
  return (change > rounding && change < infinity).select(change, 0);
}

bool Evaluator::meets_edge() const {
  const double window = edge_window * (oracle_.n() + 2);
  const auto count =
      std::min<std::int64_t>({static_cast<std::int64_t>(window), since_edge_, std::ssize(samples_)});
  const auto failed = std::count_if(samples_.end() - count, samples_.end(), std::mem_fn(&Sample::has_failed));
  return static_cast<double>(failed) >= edge_share * window;
}

}  // namespace optbench::engine
