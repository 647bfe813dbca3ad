#include "testsets/model/compiled_problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "testsets/model/gradients.hpp"
#include "testsets/model/hessian.hpp"
#include "testsets/model/hessian_product.hpp"
#include "testsets/model/hessian_program.hpp"
#include "testsets/model/program.hpp"

namespace optbench::model {
namespace {

[[noreturn]] void wrong_length(const char* what, std::size_t given, std::size_t expected) {
  throw std::invalid_argument(fmt::format("{} has {} entries in place of {}", what, given, expected));
}

void check_length(const char* what, std::size_t given, std::size_t expected) {
  if (given != expected) wrong_length(what, given, expected);
}

/// A function of weight 0 that is not finite always shows as a NaN, so only then is masking worth its cost.
bool needs_masking(double objective_weight, std::span<const double> multipliers,
                   std::span<const double> results) {
  return (objective_weight == 0 || std::ranges::find(multipliers, 0.0) != multipliers.end()) &&
         std::ranges::any_of(results, [](double value) { return std::isnan(value); });
}

/// Each function gets its program when it is first called.
class CompiledProblem final : public Problem {
 public:
  explicit CompiledProblem(Definition definition) : model_(std::move(definition)) {}

  const Definition& definition() const { return model_; }
  const Shape& shape() const override { return model_.shape; }

  double objective(std::span<const double> x) override {
    if (!objective_) objective_ = program_for({&model_.objective, 1});
    double value = 0;
    run(*objective_, x, &value);
    return value;
  }

  void residuals(std::span<const double> x, std::span<double> values) override {
    if (model_.residuals.empty()) return Problem::residuals(x, values);
    if (!residuals_) residuals_ = program_for(model_.residuals);
    check_length("the residual vector", values.size(), model_.residuals.size());
    run(*residuals_, x, values.data());
  }

  void constraints(std::span<const double> x, std::span<double> values) override {
    check_length("the constraint vector", values.size(), model_.constraints.size());
    if (values.empty()) return;
    if (!constraints_) constraints_ = program_for(model_.constraints);
    run(*constraints_, x, values.data());
  }

  void gradient(std::span<const double> x, std::span<double> values) override {
    if (!shape().has_gradient) return Problem::gradient(x, values);
    if (!gradient_) prepare_gradient();
    check_length("the gradient", values.size(), shape().start.size());
    run(*gradient_, x, values.data());
  }

  const Pattern& jacobian_pattern() override {
    if (!shape().has_jacobian) return Problem::jacobian_pattern();
    if (!jacobian_) prepare_jacobian();
    return jacobian_pattern_;
  }

  void jacobian(std::span<const double> x, std::span<double> values) override {
    check_length("the Jacobian", values.size(), jacobian_pattern().size());
    if (!values.empty()) run(*jacobian_, x, values.data());
  }

  const Pattern& hessian_pattern() override {
    if (!shape().has_hessian) return Problem::hessian_pattern();
    if (!hessian_) hessian_ = hessian_program(ZeroWeights::multiply);
    return hessian_->pattern();
  }

  void hessian(std::span<const double> x, double objective_weight, std::span<const double> multipliers,
               std::span<double> values) override {
    check_length("the point", x.size(), shape().start.size());
    check_length("the multiplier vector", multipliers.size(), model_.constraints.size());
    check_length("the Hessian", values.size(), hessian_pattern().size());
    if (values.empty()) return;
    hessian_->run(x, objective_weight, multipliers, values);
    if (needs_masking(objective_weight, multipliers, values))
      masked_hessian(x, objective_weight, multipliers, values);
  }

  void hessian_product(std::span<const double> x, double objective_weight,
                       std::span<const double> multipliers, std::span<const double> v,
                       std::span<double> product) override {
    if (!shape().has_hessian) return Problem::hessian_product(x, objective_weight, multipliers, v, product);
    check_length("the point", x.size(), shape().start.size());
    check_length("the multiplier vector", multipliers.size(), model_.constraints.size());
    check_length("the vector", v.size(), x.size());
    check_length("the product", product.size(), x.size());
    const auto multiply = [&](std::unique_ptr<Program>& program, ZeroWeights zero_weights) {
      if (!program) program = product_program(zero_weights);
      double* input = std::copy(x.begin(), x.end(), program->inputs());
      *input++ = objective_weight;
      std::copy(v.begin(), v.end(), std::copy(multipliers.begin(), multipliers.end(), input));
      program->run(product.data());
    };
    multiply(product_, ZeroWeights::multiply);
    if (needs_masking(objective_weight, multipliers, product)) multiply(masked_product_, ZeroWeights::mask);
  }

 private:
  std::unique_ptr<Program> program_for(std::span<const int> outputs) const {
    return std::make_unique<Program>(model_.graph, outputs, shape().n());
  }

  void run(Program& program, std::span<const double> x, double* values) const {
    check_length("the point", x.size(), shape().start.size());
    std::copy(x.begin(), x.end(), program.inputs());
    program.run(values);
  }

  void prepare_gradient() {
    const SparseRows row = differentiate(model_.graph, {&model_.objective, 1});
    std::vector<int> dense(shape().n(), model_.graph.constant(0));
    for (std::size_t k = 0; k < row.nodes.size(); ++k) dense[row.columns[k]] = row.nodes[k];
    gradient_ = program_for(dense);
  }

  void prepare_jacobian() {
    const SparseRows rows = differentiate(model_.graph, model_.constraints);
    jacobian_pattern_.resize(rows.nodes.size());
    for (int row = 0; row < shape().m(); ++row) {
      for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k)
        jacobian_pattern_[k] = {row, rows.columns[k]};
    }
    jacobian_ = program_for(rows.nodes);
  }

  std::vector<int> functions() const {
    std::vector<int> all = model_.constraints;
    all.insert(all.begin(), model_.objective);
    return all;
  }

  std::unique_ptr<HessianProgram> hessian_program(ZeroWeights zero_weights) {
    return std::make_unique<HessianProgram>(
        model_.graph, differentiate_twice(model_.graph, functions(), shape().n(), zero_weights), shape());
  }

  std::unique_ptr<Program> product_program(ZeroWeights zero_weights) {
    const int n = shape().n();
    const std::vector<int> entries = differentiate_twice_along(model_.graph, functions(), n, zero_weights);
    return std::make_unique<Program>(model_.graph, entries, n + 1 + shape().m() + n);
  }

  void masked_hessian(std::span<const double> x, double objective_weight, std::span<const double> multipliers,
                      std::span<double> values) {
    if (!masked_hessian_) masked_hessian_ = hessian_program(ZeroWeights::mask);
    const Pattern& masked = masked_hessian_->pattern();
    masked_values_.resize(masked.size());
    masked_hessian_->run(x, objective_weight, multipliers, masked_values_);
    // The patterns differ only where terms cancel identically.
    std::size_t k = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Position place = hessian_->pattern()[i];
      while (k < masked.size() && masked[k] < place) ++k;
      values[i] = k < masked.size() && masked[k] == place ? masked_values_[k] : 0;
    }
  }

  Definition model_;
  std::unique_ptr<Program> objective_, residuals_, constraints_, gradient_, jacobian_, product_,
      masked_product_;
  std::unique_ptr<HessianProgram> hessian_, masked_hessian_;
  Pattern jacobian_pattern_;
  std::vector<double> masked_values_;
};

}  // namespace

std::unique_ptr<Problem> make_problem(Definition definition) {
  return std::make_unique<CompiledProblem>(std::move(definition));
}

const Definition* definition_of(const Problem& problem) {
  const auto* compiled = dynamic_cast<const CompiledProblem*>(&problem);
  return compiled != nullptr ? &compiled->definition() : nullptr;
}

}  // namespace optbench::model
