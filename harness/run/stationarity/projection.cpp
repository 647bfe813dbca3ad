// Both problems are to minimise |d + g|^2 / 2 subject to equalities a'd = 0 and sides
//     a'd + slack = limit + softness * multiplier,   slack >= 0,   multiplier >= 0,   slack * multiplier = 0,
// with g scaled to length 1. Mehrotra's predictor-corrector method solves them: it needs no basis, so
// dependent and weakly active sides do not trouble it.

#include "harness/run/stationarity/projection.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/run/stationarity/near_sides.hpp"
#include "harness/run/stationarity/normal_equations.hpp"

namespace optbench {
namespace {

using Eigen::ArrayXd;

/// How much of a short sum may be rounding, as a share of its terms.
constexpr double rounding_share = 8 * std::numeric_limits<double>::epsilon();

/// A point of the method, or a change of one. An equality has no slack.
struct PrimalDual {
  Eigen::VectorXd step;
  ArrayXd multipliers, slacks;
};

/// The largest length of the change that keeps the values from turning negative.
double length_to_boundary(const Eigen::Ref<const ArrayXd>& values, const Eigen::Ref<const ArrayXd>& change) {
  double length = infinity;
  for (Eigen::Index k = 0; k < values.size(); ++k) {
    if (change[k] < 0) length = std::min(length, -values[k] / change[k]);
  }
  return length;
}

/// Keeps d = -(g + the sides' share) throughout, and works on the other conditions.
class InteriorProjection {
 public:
  InteriorProjection(const Linearisation& point, double reach, bool is_soft)
      : is_soft_(is_soft),
        sides_(point, reach),
        equations_(sides_.rows),
        rows_(sides_.rows.rows()),
        pairs_(sides_.size() - sides_.equalities),
        constraints_(point.rows.rows()),
        unit_(point.gradient.stableNorm()),
        limits_(ArrayXd::Zero(sides_.size())),
        softness_(limits_),
        descent_(-point.gradient / unit_) {
    for (auto k = sides_.equalities; k < sides_.size(); ++k) {
      const double distance = sides_.list[k].distance;
      (is_soft ? softness_ : limits_)[k] = is_soft ? distance * distance : distance;
    }
  }

  Projection solve() {
    // The method crawls towards multipliers that are far larger than its start. A large start costs
    // iterations, so it comes second.
    for (const double scale : {1.0, 1e5}) {
      if (iterate_from(scale, scale == 1)) break;
    }
    Projection result{.multipliers = Eigen::VectorXd::Zero(constraints_)};
    if (is_tolerable()) result.length = unit_ * size(best_);
    for (Eigen::Index k = 0; k < rows_; ++k)
      result.multipliers[sides_.list[k].index] += unit_ * sides_.list[k].sign * best_.multipliers[k];
    return result;
  }

 private:
  auto paired(const ArrayXd& values) const { return values.tail(pairs_); }

  /// Returns whether the result is as good as it will get.
  bool iterate_from(double scale, bool may_give_up) {
    constexpr int most_iterations = 200, most_idle_iterations = 30, most_crawling_steps = 10;
    start(scale);
    double last_move = infinity, mark = infinity;
    for (int iteration = 0, idle = 0; iteration < most_iterations; ++iteration) {
      measure_misses();
      const double miss = misses_.matrix().lpNorm<Eigen::Infinity>();
      const double error = std::max({last_move, miss, unsettled()});
      const bool has_converged = is_accurate(error, miss);
      if (has_converged || error <= least_error_) {
        best_ = at_;
        least_error_ = error;
      }
      if (has_converged) return true;
      idle = error < mark / 2 ? 0 : idle + 1;
      if (idle == 0) mark = error;
      if (idle >= most_idle_iterations && (may_give_up || is_tolerable())) break;
      if (crawling_steps_ >= most_crawling_steps && may_give_up) return false;
      if ((pairs_ > 0 || iteration == 0) && !factorise()) break;
      last_move = advance();
      if (!std::isfinite(last_move)) break;
    }
    return pairs_ == 0 || is_tolerable();
  }

  bool is_accurate(double error, double miss) const {
    // Multipliers need only be near the best, whereas the projection's length is itself a result.
    const double accuracy = is_soft_ ? 1e-3 : 1e-10;
    // Between rows that are nearly dependent, a small miss can hide a long way to the solution.
    constexpr double largest_miss = 1e-12;
    const double negligible = std::clamp(1e-14 / unit_, 1e-16, 1e-12);
    return error <= accuracy * size(at_) + negligible && miss <= largest_miss * size(at_) + negligible;
  }

  /// An error that the method fails to reduce is still accepted within 1% of the result, or 1e-11 of g.
  bool is_tolerable() const { return least_error_ <= 1e-2 * size(best_) + 1e-11; }

  void start(double scale) {
    at_ = {{}, ArrayXd::Zero(sides_.size()), ArrayXd::Constant(pairs_, scale)};
    at_.multipliers.tail(pairs_) = scale;
    derive_step();
    product_in_step_ = scale * scale;
    crawling_steps_ = 0;
  }

  void derive_step() {
    at_.step = descent_ - sides_.rows.transpose() * at_.multipliers.head(rows_).matrix();
    for (auto k = rows_; k < sides_.size(); ++k)
      at_.step[sides_.list[k].index] -= sides_.list[k].sign * at_.multipliers[k];
  }

  double largest_multiplier() const { return pairs_ > 0 ? paired(at_.multipliers).maxCoeff() : 0; }

  double size(const PrimalDual& point) const {
    return std::sqrt(point.step.squaredNorm() + (softness_ * point.multipliers.square()).sum());
  }

  /// The most by which a side has both a slack and a multiplier. Soft sides are held to the stricter measure,
  /// since a multiplier on one that is very near changes the size, though it hardly changes d.
  double unsettled() const {
    if (pairs_ == 0) return 0;
    return is_soft_ ? std::sqrt((at_.slacks * paired(at_.multipliers)).maxCoeff())
                    : at_.slacks.min(paired(at_.multipliers)).maxCoeff();
  }

  /// A miss within rounding counts as none: to mend it would only stir the multipliers of dependent rows.
  void measure_misses() {
    const ArrayXd allowed = limits_ + softness_ * at_.multipliers;
    misses_ = allowed - sides_.values(at_.step);
    misses_.tail(pairs_) -= at_.slacks;
    noise_ = rounding_share * sides_.magnitudes(at_.step);
    misses_ = (misses_.abs() <= noise_ + rounding_share * allowed).select(0, misses_);
  }

  /// The bounds are eliminated, which leaves a weight on each variable.
  bool factorise() {
    give_ = softness_;
    give_.tail(pairs_) += at_.slacks / paired(at_.multipliers);
    weights_ = ArrayXd::Ones(at_.step.size());
    for (auto k = rows_; k < sides_.size(); ++k) weights_[sides_.list[k].index] += 1 / give_[k];
    weights_ = weights_.inverse();
    return equations_.factorise(weights_, give_.head(rows_));
  }

  /// Newton's direction that mends this share of the misses, and so changes the products of slacks and
  /// multipliers.
  PrimalDual direction(double share, const ArrayXd& product_changes) const {
    ArrayXd wanted = share * misses_;
    wanted.tail(pairs_) -= product_changes / paired(at_.multipliers);
    PrimalDual change{Eigen::VectorXd::Zero(at_.step.size()), ArrayXd(sides_.size()), {}};
    for (auto k = rows_; k < sides_.size(); ++k)
      change.step[sides_.list[k].index] += sides_.list[k].sign * wanted[k] / give_[k];
    change.step.array() *= weights_;
    const Eigen::VectorXd of_rows =
        equations_.solve(sides_.rows * change.step - wanted.head(rows_).matrix(), noise_.head(rows_));
    change.multipliers.head(rows_) = of_rows;
    change.step.array() -= weights_ * (sides_.rows.transpose() * of_rows).array();
    for (auto k = rows_; k < sides_.size(); ++k)
      change.multipliers[k] =
          (sides_.list[k].sign * change.step[sides_.list[k].index] - wanted[k]) / give_[k];
    change.slacks = (product_changes - at_.slacks * paired(change.multipliers)) / paired(at_.multipliers);
    return change;
  }

  double longest(const PrimalDual& change) const {
    return std::min(length_to_boundary(at_.slacks, change.slacks),
                    length_to_boundary(paired(at_.multipliers), paired(change.multipliers)));
  }

  /// Returns the length of the full change of d.
  double advance() {
    const ArrayXd products = at_.slacks * paired(at_.multipliers);
    PrimalDual change = direction(1, -products);
    double length = 1, share = 1;
    if (pairs_ > 0) {
      const double mean = products.mean(), predicted = std::min(1.0, longest(change));
      const double shrinkage = ((at_.slacks + predicted * change.slacks) *
                                (paired(at_.multipliers) + predicted * paired(change.multipliers)))
                                   .mean() /
                               mean;
      const double target = std::pow(std::clamp(shrinkage, 1e-4, 1.0), 3) * mean;
      // Where the sides leave no interior, misses that shrink faster than the products drive multipliers up.
      share = 1 - std::min(0.5, shrinkage * shrinkage * mean / product_in_step_);
      change = direction(share, target - products - predicted * change.slacks * paired(change.multipliers));
      // Where the correction is blocked, a plain step towards the central path makes room for the next.
      constexpr double blocked = 0.1;
      if (longest(change) < blocked) change = direction(share, mean / 2 - products);
      length = std::min(1.0, (1 - std::clamp(shrinkage, 1e-4, 1e-2)) * longest(change));
    }
    product_in_step_ = std::max(product_in_step_ * (1 - length * share), std::numeric_limits<double>::min());
    const double largest = largest_multiplier();
    at_.step += length * change.step;
    at_.multipliers += length * change.multipliers;
    at_.slacks += length * change.slacks;
    constexpr double short_step = 0.7;
    crawling_steps_ = length < short_step && largest_multiplier() > largest ? crawling_steps_ + 1 : 0;
    // This sheds the rounding of early, large multipliers. Later it would stir slacks that are smaller still.
    constexpr double early = 1e-8;
    if (pairs_ > 0 && (at_.slacks * paired(at_.multipliers)).mean() > early) derive_step();
    return change.step.norm();
  }

  const bool is_soft_;
  const NearSides sides_;
  NormalEquations equations_;
  const Eigen::Index rows_, pairs_, constraints_;
  const double unit_;
  ArrayXd limits_, softness_;
  const Eigen::VectorXd descent_;
  PrimalDual at_, best_;
  double least_error_ = infinity;
  double product_in_step_ = 1;  ///< The mean product, had it shrunk as the misses have.
  int crawling_steps_ = 0;      ///< Short ones in a row, on which the largest multiplier grew.
  ArrayXd misses_, noise_;
  ArrayXd give_;  ///< By how much a side yields to a change of its multiplier.
  ArrayXd weights_;
};

}  // namespace

// The projection is no longer than the gradient, so a side that is farther away cannot matter.
Projection project_within_rooms(const Linearisation& point) {
  return InteriorProjection(point, point.gradient.stableNorm(), false).solve();
}

Projection fit_multipliers(const Linearisation& point, double reach) {
  return InteriorProjection(point, reach, true).solve();
}

}  // namespace optbench
