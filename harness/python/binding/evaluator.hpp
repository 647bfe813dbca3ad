#pragma once

#include <memory>
#include <mutex>

#include "harness/python/binding/arrays.hpp"
#include "optbench/solvers/problem.hpp"

namespace optbench::python {

/// A problem as Python calls it, from any thread.
class Evaluator {
 public:
  explicit Evaluator(std::unique_ptr<Problem> problem);
  /// Lends a run's problem, until `close`. As in the external protocol, what is not finite passes as NaN.
  explicit Evaluator(Problem& of_a_run, std::shared_ptr<void> holder = {});
  void close();

  const Shape& shape() const { return shape_; }
  double objective(nb::handle x);
  nb::object residuals(nb::handle x);
  nb::object constraints(nb::handle x);
  nb::object gradient(nb::handle x);
  nb::object jacobian(nb::handle x);
  nb::object hessian(nb::handle x, double objective_weight, nb::handle multipliers);
  nb::object hessian_product(nb::handle x, double objective_weight, nb::handle multipliers,
                             nb::handle direction);
  /// `points` holds the points, one after the other.
  nb::object objective_batch(nb::handle points);
  void report(nb::handle x);
  const Pattern& jacobian_pattern();
  const Pattern& hessian_pattern();

 private:
  using VectorMethod = void (Problem::*)(std::span<const double>, std::span<double>);

  std::unique_lock<std::recursive_mutex> take_turn();
  std::span<const double> point(const Numbers& x);
  std::span<const double> cleaned(std::span<const double> values);
  void pass_on(std::span<double> values) const;
  nb::object evaluate(VectorMethod method, nb::handle x, std::size_t size);

  std::unique_ptr<Problem> owned_;
  std::shared_ptr<void> holder_;
  Problem* problem_;
  Shape shape_;
  int generation_;
  std::recursive_mutex turn_;
  std::vector<double> cleaned_point_;
};

}  // namespace optbench::python
