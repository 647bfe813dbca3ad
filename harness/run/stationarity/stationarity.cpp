#include "harness/run/stationarity/stationarity.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/run/stationarity/projection.hpp"

namespace optbench {
namespace {

constexpr double spacing_of_doubles = std::numeric_limits<double>::epsilon();

/// The multipliers are those of the rows of length 1.
KktError error_with(const Linearisation& point, Eigen::VectorXd multipliers, double dual_scale) {
  KktError error{0, 0};
  for (Eigen::Index i = 0; i < multipliers.size(); ++i) {
    const double distance = point.constraints[i].toward(multipliers[i]);
    if (distance == infinity) {
      multipliers[i] = 0;
    } else {
      error.complementarity = std::max(error.complementarity, std::abs(multipliers[i]) * distance);
    }
  }
  const Eigen::VectorXd shares = point.rows.transpose() * multipliers;
  const Eigen::VectorXd sizes = point.rows.cwiseAbs().transpose() * multipliers.cwiseAbs();
  if (!sizes.allFinite()) return {};
  for (Eigen::Index j = 0; j < shares.size(); ++j) {
    // Huge multipliers that cancel one another could hide any gradient in their rounding, so that counts too.
    const double doubt = 2 * spacing_of_doubles * (sizes[j] - std::abs(shares[j]));
    for (const double sign : {-1.0, 1.0}) {
      const double push = doubt - sign * (point.gradient[j] + shares[j]);
      const double distance = point.variables[j].toward(sign);
      if (distance * dual_scale < 1) {
        error.complementarity = std::max(error.complementarity, push * distance);
      } else {
        error.dual_residual = std::max(error.dual_residual, push);
      }
    }
  }
  return error;
}

}  // namespace

double stationarity(const Linearisation& point) {
  if (point.rows.nonZeros() > 0 && !point.gradient.isZero(0)) return project_within_rooms(point).length;
  Eigen::VectorXd step = -point.gradient;
  for (Eigen::Index j = 0; j < step.size(); ++j)
    step[j] = std::clamp(step[j], -point.variables[j].below, point.variables[j].above);
  return step.stableNorm();
}

double stationarity(Problem& problem, std::span<const double> x) {
  const auto point = linearise(problem, x);
  return point ? stationarity(*point) : not_a_number;
}

KktError checked_kkt_error(const Linearisation& point, std::span<const double> multipliers,
                           double dual_scale) {
  const auto given = Eigen::VectorXd::Map(multipliers.data(), std::ssize(multipliers));
  if (given.size() != point.lengths.size() || !given.allFinite()) return {};
  return error_with(point, given.cwiseProduct(point.lengths), dual_scale);
}

KktError kkt_error(const Linearisation& point, std::span<const double> multipliers, double dual_scale) {
  const auto size = [&](const KktError& error) {
    return std::isnan(error.dual_residual)
               ? infinity
               : std::max(error.dual_residual / dual_scale, error.complementarity);
  };
  const KktError without = error_with(point, Eigen::VectorXd::Zero(point.lengths.size()), dual_scale);
  if (point.rows.nonZeros() == 0 || size(without) == 0) return without;
  const KktError checked = checked_kkt_error(point, multipliers, dual_scale);
  const Projection own = fit_multipliers(point, 1 / dual_scale);
  // Any multipliers bound the error from above, but only the best ones show that a point fails.
  if (std::isnan(own.length) && size(checked) == infinity) return {};
  return std::min({checked, error_with(point, own.multipliers, dual_scale), without},
                  [&](const KktError& a, const KktError& b) { return size(a) < size(b); });
}

}  // namespace optbench
