#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>

#include "optbench/solvers/problem.hpp"
#include "optbench/solvers/status.hpp"

static_assert(
    EIGEN_MAX_ALIGN_BYTES == 64,
    "compile with -DEIGEN_MAX_ALIGN_BYTES=64, as the CMake targets do: both sides must allocate alike");

namespace optbench {

/// The state after one iteration. A figure that the method does not have is NaN.
struct Iteration {
  std::int64_t number = 0;
  double f = not_a_number;
  double violation = 0;
  double optimality = not_a_number;  ///< What the method's stopping test looks at.
  double step = not_a_number;        ///< The length of the last step.
  /// The point that has this f, with the fixed variables. Empty if unknown, and valid only during the call.
  std::span<const double> x;
};

inline constexpr double default_unbounded_value = -1e20;

/// The options that every solver has.
struct CommonOptions {
  /// Calls of the objective or the residual vector, sampling and differences included.
  std::int64_t max_evaluations = std::numeric_limits<std::int64_t>::max();
  /// Called after each iteration. It may throw Stop.
  std::function<void(const Iteration&)> observer;
};

/// A solver's own account of a run.
struct Summary {
  Status status = Status::error;
  std::string message;
  Eigen::VectorXd x;        ///< The final point; the best one seen if the run was cut short.
  double f = not_a_number;  ///< At x. For residuals, their plain sum of squares.
  std::int64_t iterations = 0;
  std::int64_t evaluations = 0;
  /// The method's own further figures, such as "model_gradients". Each becomes a column of the results.
  std::map<std::string, double> extras;
  /// The most by which x misses a bound or a constraint; NaN if the method did not evaluate them there.
  double violation = not_a_number;
  /// One for each constraint, such that the gradient of f + multipliers'c vanishes at a solution, apart from
  /// the bounds' share. Empty if the method has none at x.
  Eigen::VectorXd multipliers;

  /// One line.
  std::string brief_report() const;
  /// A line for each figure, with the first entries of x and the multipliers.
  std::string full_report() const;
};

}  // namespace optbench
