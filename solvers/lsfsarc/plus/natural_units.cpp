#include "solvers/lsfsarc/plus/natural_units.hpp"

#include <Eigen/IterativeLinearSolvers>
#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <utility>
#include <vector>

#include "solvers/core/variable_scales.hpp"

namespace optbench::lsfsarc_family {
namespace {

// Tuning. Misfits and limits are binary logarithms.
constexpr double start_weight = 2;
constexpr double value_weight = 0.5;
constexpr double prior_weight = 0.01;
constexpr double outlier_misfit = 4;
constexpr int reweighings = 4;
constexpr double fit_accuracy = 1e-4;
constexpr int most_fit_iterations = 100;
constexpr double stand_in_ratio = 3e4;  // No logarithm.
constexpr double tolerated_variable = 7;
constexpr double tolerated_small_function = 5;
constexpr double tolerated_large_function = 14;

/// Finds the units' logarithms by least squares, so that given quantities are about 1 in those units. It
/// discounts the ones that it cannot fit, such as a derivative that all but vanishes at this point.
class LogarithmicFit {
 public:
  /// An unknown, and the power of its unit that multiplies the quantity.
  using Power = std::pair<Eigen::Index, double>;

  void want_near_one(double quantity, std::initializer_list<Power> powers, double weight = 1) {
    if (quantity == 0 || !std::isfinite(quantity)) return;
    for (const auto& [unknown, power] : powers) entries_.emplace_back(targets_.size(), unknown, power);
    targets_.push_back(-std::log2(std::abs(quantity)));
    weights_.push_back(weight);
  }

  Vector solve(Eigen::Index unknowns) const {
    const Eigen::Map<const Vector> targets(targets_.data(), std::ssize(targets_));
    const Eigen::Map<const Vector> first_weights(weights_.data(), std::ssize(weights_));
    SparseMatrix rows(targets.size(), unknowns);
    rows.setFromTriplets(entries_.begin(), entries_.end());
    Vector logarithms = Vector::Zero(unknowns);
    Vector weights = first_weights;
    for (int round = 0; round <= reweighings; ++round) {
      const SparseMatrix weighted = weights.asDiagonal() * rows;
      Eigen::LeastSquaresConjugateGradient<SparseMatrix> solver(weighted);
      solver.setTolerance(fit_accuracy).setMaxIterations(most_fit_iterations);
      logarithms = solver.solveWithGuess(weights.cwiseProduct(targets), logarithms);
      const Eigen::ArrayXd misfits = (rows * logarithms - targets) / outlier_misfit;
      weights = first_weights.array() / (1 + misfits.square()).sqrt();
    }
    return logarithms;
  }

 private:
  std::vector<Eigen::Triplet<double>> entries_;
  std::vector<double> targets_, weights_;
};

template <typename Visit>
void for_each_entry(const SparseMatrix& matrix, Visit visit) {
  for (Eigen::Index column = 0; column < matrix.outerSize(); ++column) {
    for (SparseMatrix::InnerIterator entry(matrix, column); entry; ++entry)
      visit(entry.row(), column, entry.value());
  }
}

/// For the variables, then the constraints, then f.
Vector fitted_logarithms(Iterate& point) {
  const Eigen::Index n = point.x().size();
  const Eigen::Index f = n + point.constraints().size();
  LogarithmicFit fit;
  for (Eigen::Index k = 0; k <= f; ++k) fit.want_near_one(1, {{k, 1}}, prior_weight);
  for (Eigen::Index j = 0; j < n; ++j) {
    fit.want_near_one(point.x()[j], {{j, -1}}, start_weight);
    fit.want_near_one(point.gradient()[j], {{j, 1}, {f, -1}});
  }
  for (Eigen::Index i = n; i < f; ++i) fit.want_near_one(point.constraints()[i - n], {{i, -1}}, value_weight);
  for_each_entry(point.jacobian(), [&](Eigen::Index i, Eigen::Index j, double value) {
    fit.want_near_one(value, {{j, 1}, {n + i, -1}});
  });
  const SparseMatrix curvature = point.objective_curvature();
  for (Eigen::Index j = 0; j < n; ++j) fit.want_near_one(curvature.coeff(j, j), {{j, 2}, {f, -1}});
  Vector logarithms = fit.solve(f + 1);
  // A variable at 0 has only derivatives to go by, and some may be rounding errors, which call for a huge
  // unit.
  for_each_entry(curvature, [&](Eigen::Index i, Eigen::Index j, double value) {
    if (point.x()[j] != 0 || point.x()[i] == 0 || value == 0) return;
    const double balanced = logarithms[f] - logarithms[i] - std::log2(std::abs(value));
    logarithms[j] = std::min(logarithms[j], balanced + tolerated_variable);
  });
  return logarithms;
}

/// Powers of two change no digit.
Vector powers_of_two(const Vector& logarithms) {
  constexpr double largest_exponent = 400;  // A square must not overflow.
  return logarithms.unaryExpr(
      [=](double v) { return std::exp2(std::round(std::clamp(v, -largest_exponent, largest_exponent))); });
}

}  // namespace

bool has_stand_ins_for_zero(const Oracle& oracle, Iterate& point) {
  const auto linearised = [&](const Vector& x) {
    const Vector step = x - point.x();
    Vector values(point.constraints().size() + 1);
    values << point.f() + point.gradient().dot(step), point.constraints() + point.jacobian() * step;
    return values;
  };
  const Eigen::ArrayXd sizes = telling_sizes(oracle, point.x(), linearised(point.x()), linearised);
  const Eigen::ArrayXd magnitudes = point.x().cwiseAbs();
  return (magnitudes > 0 && (sizes == 0).select(1, sizes) > stand_in_ratio * magnitudes).any();
}

std::optional<Units> natural_units(Iterate& point, const Vector& given) {
  const Eigen::Index n = point.x().size();
  const Eigen::Index m = point.constraints().size();
  if (n == 0) return std::nullopt;
  const Vector logarithms = fitted_logarithms(point);
  const Vector variables = given.size() > 0 ? Vector(given.array().log() / std::log(2)) : logarithms.head(n);
  Vector functions = logarithms.tail(m + 1);
  const auto cover = [&](Eigen::Index i, Eigen::Index j, double slope) {
    if (slope != 0) functions[i] = std::max(functions[i], std::log2(std::abs(slope)) + variables[j]);
  };
  for_each_entry(point.jacobian(), cover);
  for (Eigen::Index j = 0; j < n; ++j) cover(m, j, point.gradient()[j]);

  const bool is_natural = variables.cwiseAbs().maxCoeff() <= tolerated_variable &&
                          functions.minCoeff() >= -tolerated_small_function &&
                          functions.maxCoeff() <= tolerated_large_function;
  if (is_natural && given.size() == 0) return std::nullopt;
  const Vector sizes = powers_of_two(functions);
  return Units{powers_of_two(variables), sizes.head(m), sizes[m]};
}

}  // namespace optbench::lsfsarc_family
