#include "harness/python/binding/definition.hpp"

#include "harness/python/binding/evaluator.hpp"
#include "harness/python/binding/parts.hpp"
#include "optbench/solvers/function_problem.hpp"

namespace optbench::python {
namespace {

nb::handle failure_type;

/// Python has checked its shape, and laid it out row by row.
Eigen::MatrixXd to_matrix(nb::handle source, Eigen::Index columns) {
  const Eigen::VectorXd entries = to_vector(source);
  return entries.reshaped<Eigen::RowMajor>(entries.size() / columns, columns);
}

template <typename... Rest>
nb::object call_at(nb::handle function, const Eigen::VectorXd& x, const Rest&... rest) {
  try {
    return function(to_array(x), rest...);
  } catch (const nb::python_error& error) {
    if (error.matches(failure_type)) throw Stop(Status::error, nb::str(error.value()).c_str());
    throw;
  }
}

VectorFunction vector_function(const nb::object& function) {
  if (function.is_none()) return {};
  return [function](const Eigen::VectorXd& x) { return to_vector(call_at(function, x)); };
}

}  // namespace

std::unique_ptr<Problem> defined_problem(nb::handle definition) {
  const auto vector = [&](const char* name) { return to_vector(definition.attr(name)); };
  Functions functions{.start = vector("x0"),
                      .bounds = {vector("lower"), vector("upper")},
                      .residuals = vector_function(definition.attr("residuals")),
                      .residual_count = nb::cast<int>(definition.attr("residual_count")),
                      .gradient = vector_function(definition.attr("gradient")),
                      .constraints = vector_function(definition.attr("constraints")),
                      .constraint_bounds = {vector("constraint_lower"), vector("constraint_upper")}};
  if (const nb::object f = definition.attr("f"); !f.is_none()) {
    functions.objective = [f](const Eigen::VectorXd& x) { return nb::cast<double>(call_at(f, x)); };
  }
  if (const nb::object jacobian = definition.attr("jacobian"); !jacobian.is_none()) {
    functions.jacobian = [jacobian](const Eigen::VectorXd& x) {
      return to_matrix(call_at(jacobian, x), x.size());
    };
  }
  if (const nb::object hessian = definition.attr("hessian"); !hessian.is_none()) {
    functions.hessian = [hessian](const Eigen::VectorXd& x, double weight,
                                  const Eigen::VectorXd& multipliers) {
      return to_matrix(call_at(hessian, x, weight, to_array(multipliers)), x.size());
    };
  }
  return std::make_unique<FunctionProblem>(std::move(functions));
}

TestProblem defined_test_problem(nb::handle definition) {
  const nb::object truth = definition.attr("truth");
  if (truth.is_none()) return {.problem = defined_problem(definition)};
  return {.problem = defined_problem(truth), .sampled = defined_problem(definition)};
}

void bind_definition(nb::module_& module) {
  failure_type = PyErr_NewException("optbench._core.Failure", nullptr, nullptr);
  module.attr("Failure") = failure_type;
  module.def("define_problem",
             [](nb::handle definition) { return new Evaluator(defined_problem(definition)); });
}

}  // namespace optbench::python
