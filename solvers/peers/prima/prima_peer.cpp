#include "solvers/peers/prima/prima_peer.hpp"

#include <prima.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "solvers/core/oracle.hpp"
#include "solvers/core/unbounded.hpp"
#include "solvers/peers/callback_guard.hpp"

namespace optbench {
namespace {

/// PRIMA cannot be told to stop, but it stops at a feasible point whose value is below a target.
constexpr double prima_target = -1e300;

/// One run, in variables that are stretched so that no narrow range holds the radius back.
class PrimaRun {
 public:
  PrimaRun(Oracle& oracle, const PrimaOptions& options) : oracle_(oracle), options_(options) {
    const Vector start = oracle.start().cwiseMax(oracle.lower()).cwiseMin(oracle.upper());
    radius_ = options.radius_scale * std::max(1.0, start.lpNorm<Eigen::Infinity>());
    units_ = (oracle.upper() - oracle.lower()).unaryExpr([&](double range) {
      return std::exp2(std::floor(std::log2(std::min(1.0, range / (4 * radius_)))));
    });
    y_ = start.cwiseQuotient(units_);
    for (int i = 0; i < oracle.m(); ++i) {
      if (oracle.constraint_lower()[i] > -infinity) sides_.push_back({i, -1, oracle.constraint_lower()[i]});
      if (oracle.constraint_upper()[i] < infinity) sides_.push_back({i, 1, oracle.constraint_upper()[i]});
    }
  }

  void solve(Summary& summary) {
    constexpr double feasible =
        1e-6;  // As for the peers from PyPI. PRIMA's own test looks only at the radius.
    const int code = call_library();
    guard_.rethrow();
    oracle_.set_result(y_.cwiseProduct(units_), f_, violation_);
    summary.message = prima_get_rc_string(code);
    summary.status = code == PRIMA_MAXFUN_REACHED    ? Status::budget
                     : code >= PRIMA_INVALID_INPUT   ? Status::error
                     : code != PRIMA_SMALL_TR_RADIUS ? Status::stalled
                     : violation_ <= feasible        ? Status::converged
                                                     : Status::infeasible;
  }

 private:
  /// sign * (c[row] - bound) must not be positive.
  struct Side {
    int row;
    double sign;
    double bound;
  };

  int call_library() {
    using enum PrimaOptions::Algorithm;
    const int n = oracle_.n();
    const double last = options_.tolerance * radius_;
    // It wants room for its first model, whatever the budget is.
    const int most = static_cast<int>(
        std::min(static_cast<double>(options_.max_evaluations) + (n + 2.0) * (n + 2.0), 1e9));
    const Vector lower = oracle_.lower().cwiseQuotient(units_), upper = oracle_.upper().cwiseQuotient(units_);
    const prima_obj objective = [](const double* y, double* f, const void* run) {
      evaluate(y, f, nullptr, run);
    };
    int calls = 0;
    if (options_.algorithm == uobyqa)
      return prima_uobyqa(objective, this, n, y_.data(), &f_, &calls, radius_, last, prima_target, most, 0);
    if (options_.algorithm == newuoa)
      return prima_newuoa(objective, this, n, y_.data(), &f_, &calls, radius_, last, prima_target, most,
                          2 * n + 1, 0);
    if (options_.algorithm == bobyqa)
      return prima_bobyqa(objective, this, n, y_.data(), &f_, lower.data(), upper.data(), &calls, radius_,
                          last, prima_target, most, 2 * n + 1, 0);
    std::vector<double> excess(sides_.size() + 1);
    const double none = 0;
    return prima_cobyla(static_cast<int>(sides_.size()), evaluate, this, n, y_.data(), &f_, &violation_,
                        excess.data(), 0, &none, &none, 0, &none, &none, lower.data(), upper.data(), &calls,
                        radius_, last, prima_target, most, 0);
  }

  static void evaluate(const double* y, double* f, double* excess, const void* data) {
    auto& run = *static_cast<PrimaRun*>(const_cast<void*>(data));
    if (run.guard_.run([&] { *f = run.value_at(y, excess); })) return;
    *f = 2 * prima_target;
    std::fill_n(excess, run.sides_.size(), 0);
  }

  /// PRIMA has its own rule for a value that is not finite.
  double value_at(const double* y, double* excess) {
    const Vector x = Eigen::Map<const Vector>(y, oracle_.n()).cwiseProduct(units_);
    if (!x.allFinite()) throw Stop(Status::stalled, "PRIMA asked for a point that is not finite");
    if (oracle_.m() > 0) oracle_.constraints(x, constraints_);
    for (const Side& side : sides_) *excess++ = side.sign * (constraints_[side.row] - side.bound);
    const double f = oracle_.objective(x);
    if (!std::isfinite(f)) {
      if (oracle_.evaluations() == 1) throw Stop(Status::error, "f is not finite at the start");
      return not_a_number;
    }
    if (oracle_.m() == 0) unbounded_.check(x, f);
    return f;
  }

  Oracle& oracle_;
  const PrimaOptions& options_;
  UnboundedPolicy unbounded_{oracle_};
  CallbackGuard guard_;
  std::vector<Side> sides_;
  Vector units_, y_, constraints_;
  double radius_ = 1;
  double f_ = not_a_number;
  double violation_ = 0;
};

}  // namespace

Summary prima_peer(Problem& problem, const PrimaOptions& options) {
  validate(options);
  return run_method(problem, options, [&](Oracle& oracle, Summary& summary) {
    if ((oracle.m() > 0 && !options.takes_constraints()) ||
        (oracle.full_shape().has_bounds() && !options.takes_bounds()))
      throw Stop(Status::unsupported,
                 "this method of PRIMA's does not take the problem's bounds or constraints");
    if (oracle.n() == 0) throw Stop(Status::unsupported, "PRIMA needs a free variable");
    PrimaRun(oracle, options).solve(summary);
  });
}

}  // namespace optbench
