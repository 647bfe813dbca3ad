#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "optbench/solvers/problem.hpp"

namespace optbench {

class Graph;

/// A formula in a model's variables, or a constant. It is cheap to copy, and lives as long as its model.
class Expr {
 public:
  Expr(double constant = 0) : constant_(constant) {}

  Expr& operator+=(const Expr& other);
  Expr& operator-=(const Expr& other);
  Expr& operator*=(const Expr& other);
  Expr& operator/=(const Expr& other);

 private:
  friend class Graph;
  Graph* graph_ = nullptr;  ///< Null for a constant.
  int node_ = 0;
  double constant_ = 0;
};

Expr operator-(const Expr& a);
Expr operator+(const Expr& a, const Expr& b);
Expr operator-(const Expr& a, const Expr& b);
Expr operator*(const Expr& a, const Expr& b);
Expr operator/(const Expr& a, const Expr& b);

Expr square(const Expr& a);
Expr cube(const Expr& a);
/// A constant whole exponent admits a negative base.
Expr pow(const Expr& base, const Expr& exponent);
Expr sqrt(const Expr& a);
Expr exp(const Expr& a);
Expr log(const Expr& a);
Expr log10(const Expr& a);
Expr sin(const Expr& a);
Expr cos(const Expr& a);
Expr tan(const Expr& a);
Expr asin(const Expr& a);
Expr acos(const Expr& a);
Expr atan(const Expr& a);
Expr atan2(const Expr& y, const Expr& x);
Expr sinh(const Expr& a);
Expr cosh(const Expr& a);
Expr tanh(const Expr& a);
Expr erfc(const Expr& a);
Expr abs(const Expr& a);
Expr min(const Expr& a, const Expr& b);
Expr max(const Expr& a, const Expr& b);
/// Towards zero. Its derivative is 0.
Expr trunc(const Expr& a);

/// A constraint, or the condition of a branch.
struct Relation {
  enum class Kind { less, less_equal, equal, greater_equal, greater };
  Expr left;
  Kind kind;
  Expr right;
};

Relation operator<(const Expr& a, const Expr& b);
Relation operator<=(const Expr& a, const Expr& b);
Relation operator==(const Expr& a, const Expr& b);
Relation operator>=(const Expr& a, const Expr& b);
Relation operator>(const Expr& a, const Expr& b);

/// A branch. Value and derivatives are those of the side taken, even where the other side is not finite.
Expr where(const Relation& condition, const Expr& then, const Expr& otherwise);

/// A value computed by plain code, which has no derivative; nor has any function that depends on it.
Expr opaque(std::function<double(std::span<const double>)> function, const std::vector<Expr>& arguments);

/// A block of variables, numbered from 1 as in the literature.
class Variables {
 public:
  /// Throws std::out_of_range outside 1..size().
  const Expr& operator[](int i) const;
  int size() const { return static_cast<int>(items_.size()); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  friend class Model;
  std::vector<Expr> items_;
};

/// A problem written as formulas, from which exact sparse derivatives follow.
class Model {
 public:
  Model();
  Model(Model&&) noexcept;
  Model& operator=(Model&&) noexcept;
  ~Model();

  /// Appends variables with these starting values and no bounds.
  Variables variables(const std::vector<double>& start);
  Expr variable(double start);
  /// Replaces bounds; write `infinity` for an absent one.
  void bound(const Expr& variable, double lower, double upper);
  void bound(const Variables& variables, double lower, double upper);
  void bound(const Variables& variables, const std::vector<double>& lower, const std::vector<double>& upper);
  void fix(const Expr& variable, double value);

  /// Without an objective, f is 0.
  void minimize(const Expr& objective);
  /// Appends a residual. f is then the plain sum of their squares, and `minimize` is an error.
  void residual(const Expr& value);
  /// With a constant on one side, c is the other side and the constant its bound; otherwise c = left - right.
  void subject_to(const Relation& constraint);
  void subject_to(double lower, const Expr& value, double upper);

  /// Of the first variables and constraints, for a file that the problem is written to.
  void names(std::vector<std::string> of_variables, std::vector<std::string> of_constraints);

  /// What is known of the problem apart from its formulas.
  struct Facts {
    std::string source;
    std::string note;
    std::optional<double> f_best;
    bool smooth = true;
    bool has_objective = false;  ///< Whether f is more than a constant.
  };
  void source(std::string text);
  /// Adds to the note.
  void note(std::string text);
  void best_known(double f);
  /// Says that kinks or jumps are part of the definition, and adds why to the note.
  void nonsmooth(const std::string& reason);
  const Facts& facts() const;

  /// Derivative programs are prepared when first asked for.
  std::unique_ptr<Problem> compile() &&;

 private:
  struct State;
  State& state() const;
  std::unique_ptr<State> state_;
};

}  // namespace optbench
