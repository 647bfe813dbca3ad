#pragma once

#include <memory>

#include "optbench/solvers/problem.hpp"

namespace optbench {

/// Another problem's functions under a new shape.
class WrappedProblem : public Problem {
 public:
  WrappedProblem(std::unique_ptr<Problem> inner, Shape shape)
      : owned_(std::move(inner)), inner_(owned_.get()), shape_(std::move(shape)) {}
  /// Borrows the problem, and changes nothing.
  explicit WrappedProblem(Problem& inner) : inner_(&inner), shape_(inner.shape()) {}

  const Shape& shape() const override { return shape_; }
  double objective(std::span<const double> x) override { return inner_->objective(inner_point(x)); }
  void residuals(std::span<const double> x, std::span<double> values) override {
    inner_->residuals(inner_point(x), values);
  }
  void constraints(std::span<const double> x, std::span<double> values) override {
    inner_->constraints(inner_point(x), values);
  }
  void gradient(std::span<const double> x, std::span<double> values) override {
    inner_->gradient(inner_point(x), values);
  }
  const Pattern& jacobian_pattern() override { return inner_->jacobian_pattern(); }
  void jacobian(std::span<const double> x, std::span<double> values) override {
    inner_->jacobian(inner_point(x), values);
  }
  const Pattern& hessian_pattern() override { return inner_->hessian_pattern(); }
  void hessian(std::span<const double> x, double objective_weight, std::span<const double> multipliers,
               std::span<double> values) override {
    inner_->hessian(inner_point(x), objective_weight, multipliers, values);
  }
  void hessian_product(std::span<const double> x, double objective_weight,
                       std::span<const double> multipliers, std::span<const double> direction,
                       std::span<double> product) override {
    inner_->hessian_product(inner_point(x), objective_weight, multipliers, direction, product);
  }
  void report(std::span<const double> x) override { inner_->report(inner_point(x)); }

 protected:
  Problem& inner() { return *inner_; }
  virtual std::span<const double> inner_point(std::span<const double> x) { return x; }

 private:
  std::unique_ptr<Problem> owned_;
  Problem* inner_;
  Shape shape_;
};

}  // namespace optbench
