#pragma once

#include <limits>
#include <span>
#include <vector>

namespace optbench {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// What is known of a problem without evaluating it. An absent bound is infinite.
struct Shape {
  std::vector<double> start;  ///< As defined; it may lie outside the bounds.
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> constraint_lower;
  std::vector<double> constraint_upper;
  int residuals = 0;  ///< Positive where f is the plain sum of that many squares.
  bool has_gradient = false;
  bool has_jacobian = false;
  bool has_hessian = false;

  int n() const { return static_cast<int>(start.size()); }
  int m() const { return static_cast<int>(constraint_lower.size()); }
  int equalities() const;
  /// Whether a variable that is not fixed has a finite bound.
  bool has_bounds() const;
  /// Throws std::invalid_argument for unequal lengths, crossed bounds, NaN, or an infinite start.
  void validate() const;
};

/// A place in a sparse matrix, counted from 0.
struct Position {
  int row = 0;
  int column = 0;
  auto operator<=>(const Position&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// The places of a sparse matrix's values, each once, in the order in which the values are written.
using Pattern = std::vector<Position>;

/// Minimise f(x) subject to lower <= x <= upper and constraint_lower <= c(x) <= constraint_upper.
///
/// Override what the shape promises; the rest throws std::logic_error. An evaluation may return NaN or
/// throw. One object serves one thread.
class Problem {
 public:
  virtual ~Problem() = default;

  virtual const Shape& shape() const = 0;
  virtual double objective(std::span<const double> x) = 0;
  virtual void residuals(std::span<const double> x, std::span<double> values);
  virtual void constraints(std::span<const double> x, std::span<double> values);
  virtual void gradient(std::span<const double> x, std::span<double> values);

  virtual const Pattern& jacobian_pattern();
  virtual void jacobian(std::span<const double> x, std::span<double> values);

  /// The lower triangle (row >= column).
  virtual const Pattern& hessian_pattern();
  /// The Hessian of objective_weight * f + sum of multipliers[i] * c[i].
  virtual void hessian(std::span<const double> x, double objective_weight,
                       std::span<const double> multipliers, std::span<double> values);
  /// That Hessian times `direction`. Unless it is overridden, it forms the matrix.
  virtual void hessian_product(std::span<const double> x, double objective_weight,
                               std::span<const double> multipliers, std::span<const double> direction,
                               std::span<double> product);

  /// f at each of `values.size()` points, which follow each other in `points`. The harness counts one round.
  virtual void objective_batch(std::span<const double> points, std::span<double> values);
  /// Tells the harness which point the solver would return now. It costs nothing.
  virtual void report(std::span<const double> x);
};

/// The largest amount by which a value misses its bounds: 0 if none does, infinite if one is not finite.
double largest_violation(std::span<const double> values, std::span<const double> lower,
                         std::span<const double> upper);

}  // namespace optbench
