#include "solvers/dffarc/plus/box_step.hpp"

#include <cmath>
#include <vector>

#include "solvers/cubic/affine_scaling.hpp"

namespace optbench {
namespace {

// Set by tuning: the model is seldom more accurate.
constexpr double step_accuracy = 1e-2;

/// The map u = scaling z from the variables in which the cubic term is |z|^3. It starts as the identity.
class BoxScaling {
 public:
  explicit BoxScaling(const Matrix& axes) : axes_(axes) {}

  /// Shortens the reach of variable i by this factor, and changes the rest as little as that allows.
  void contract(Eigen::Index i, double factor) {
    if (scaling_.size() == 0) scaling_.setIdentity(axes_.rows(), axes_.rows());
    const Vector normal = (scaling_.transpose() * axes_.row(i).transpose()).normalized();
    const Vector image = (1 - factor) * (scaling_ * normal);
    scaling_.noalias() -= image * normal.transpose();
    if (factor == 0) held_.push_back(i);
  }

  /// The change in x, without the rounding errors in the variables that are held.
  Vector move(const Vector& step) const {
    Vector result = axes_ * step;
    for (const Eigen::Index i : held_) result[i] = 0;
    return result;
  }

  bool holds_all() const { return std::ssize(held_) == axes_.rows(); }

  Vector step(const Vector& gradient, const LanczosCubic::Product& multiply,
              Regularization regularization) const {
    const LanczosCubic::Limits limits{.accuracy = step_accuracy, .length_accuracy = step_accuracy};
    if (scaling_.size() == 0)
      return LanczosCubic(multiply, gradient, limits).minimize_within(regularization).step;
    const auto scaled_multiply = [&](const Vector& z) -> Vector {
      return scaling_.transpose() * multiply(scaling_ * z);
    };
    LanczosCubic subproblem(scaled_multiply, scaling_.transpose() * gradient, limits);
    return scaling_ * subproblem.minimize_within(regularization).step;
  }

 private:
  const Matrix& axes_;
  Matrix scaling_;  ///< Empty for the identity.
  std::vector<Eigen::Index> held_;
};

BoxScaling scale_to_bounds(const StepRegion& region, const Vector& gradient, double radius) {
  const Matrix& axes = region.frame.axes();
  const AffineScaling affine =
      affine_scaling(region.x, region.frame.slopes(gradient), region.lower, region.upper);
  BoxScaling scaling(axes);
  for (Eigen::Index i = 0; i < axes.rows(); ++i) {
    if (affine.curvature[i] == 0) continue;  // Nothing pushes it towards a bound.
    const double factor = affine.scale[i] / std::sqrt(radius * axes.row(i).norm());
    if (factor < 1) scaling.contract(i, factor);
  }
  return scaling;
}

/// The first bound that a move meets, and the share of the move before it.
struct BoundInTheWay {
  double share = 1;
  Eigen::Index variable = -1;
  double bound = 0;
};

BoundInTheWay first_obstacle(const StepRegion& region, const Vector& point, const Vector& move) {
  BoundInTheWay first;
  for (Eigen::Index i = 0; i < point.size(); ++i) {
    const double bound = move[i] > 0 ? region.upper[i] : region.lower[i];
    const double room = bound - point[i];
    if (std::abs(room) < first.share * std::abs(move[i])) first = {room / move[i], i, bound};
  }
  return first;
}

}  // namespace

BoxStep box_step(const StepRegion& region, const Vector& gradient, const LanczosCubic::Product& multiply,
                 Regularization regularization) {
  BoxScaling scaling = scale_to_bounds(region, gradient, regularization.radius);
  BoxStep result{region.x, Vector::Zero(gradient.size())};
  Vector slope = gradient;
  while (!scaling.holds_all() && regularization.radius > 0) {
    Vector step = scaling.step(slope, multiply, regularization);
    const Vector move = scaling.move(step);
    const BoundInTheWay obstacle = first_obstacle(region, result.point, move);
    step *= obstacle.share;
    const Vector curved = multiply(step);
    result.decrease -= slope.dot(step) + step.dot(curved) / 2;
    result.step += step;
    result.point = (result.point + obstacle.share * move).cwiseMax(region.lower).cwiseMin(region.upper);
    if (obstacle.variable < 0) break;
    result.point[obstacle.variable] = obstacle.bound;
    scaling.contract(obstacle.variable, 0);
    slope += curved;
    regularization.radius -= step.norm();
  }
  return result;
}

}  // namespace optbench
