#include "harness/python/binding/evaluator.hpp"

#include <fmt/format.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>
#include <pthread.h>

#include <algorithm>
#include <cmath>

#include "harness/python/binding/parts.hpp"

namespace optbench::python {
namespace {

/// The forks between the process that loaded the module and this one. It is cheaper to read than getpid.
int fork_generation = 0;

void require_length(const char* name, std::size_t given, int expected) {
  if (given != expected)
    throw std::invalid_argument(fmt::format("{} has length {}, not {}", name, given, expected));
}

void require_offered(bool offered, const char* what) {
  if (!offered) throw std::invalid_argument(fmt::format("this problem offers no {}; see `offers`", what));
}

std::pair<std::vector<int>, std::vector<int>> rows_and_columns(const Pattern& pattern) {
  std::pair<std::vector<int>, std::vector<int>> places;
  for (const Position& position : pattern) {
    places.first.push_back(position.row);
    places.second.push_back(position.column);
  }
  return places;
}

auto array_getter(std::vector<double> Shape::*member) {
  return [member](const Shape& shape) { return to_array(shape.*member); };
}

nb::tuple load_problem(const std::string& id, const std::string& sif_folder, bool prefers_sif) {
  TestProblem loaded = built_in_registry().problems.load(id, {sif_folder, prefers_sif});
  nb::dict facts;
  facts["name"] = loaded.id;
  facts["f_best"] = loaded.f_best;
  facts["source"] = loaded.source;
  facts["note"] = loaded.note;
  return nb::make_tuple(nb::cast(new Evaluator(std::move(loaded.problem)), nb::rv_policy::take_ownership),
                        facts);
}

void translate_stop(const std::exception_ptr& exception, void*) {
  try {
    std::rethrow_exception(exception);
  } catch (const Stop& stop) {
    const nb::object spent = nb::module_::import_("optbench").attr("BudgetSpent");
    PyErr_SetString(stop.status() == Status::budget ? spent.ptr() : PyExc_RuntimeError, stop.what());
  }
}

}  // namespace

Evaluator::Evaluator(std::unique_ptr<Problem> problem) : Evaluator(*problem) { owned_ = std::move(problem); }

Evaluator::Evaluator(Problem& of_a_run, std::shared_ptr<void> holder)
    : holder_(std::move(holder)),
      problem_(&of_a_run),
      shape_(of_a_run.shape()),
      generation_(fork_generation) {}

void Evaluator::close() {
  const auto turn = take_turn();
  problem_ = nullptr;
}

// The GIL alone would not do: a problem that is written in Python gives it up in the middle of a call.
std::unique_lock<std::recursive_mutex> Evaluator::take_turn() {
  if (!owned_ && generation_ != fork_generation) {
    throw std::runtime_error(
        "a run's problem was called from another process, where its evaluations cannot be counted; use "
        "threads");
  }
  std::unique_lock turn(turn_, std::try_to_lock);
  if (!turn) {
    const nb::gil_scoped_release meanwhile;
    turn.lock();
  }
  if (problem_ == nullptr) throw std::runtime_error("this problem's run has ended");
  return turn;
}

std::span<const double> Evaluator::point(const Numbers& x) {
  require_length("x", x.values().size(), shape_.n());
  return cleaned(x.values());
}

std::span<const double> Evaluator::cleaned(std::span<const double> values) {
  if (owned_ || std::ranges::none_of(values, [](double value) { return std::isinf(value); })) return values;
  cleaned_point_.assign(values.begin(), values.end());
  pass_on(cleaned_point_);
  return cleaned_point_;
}

void Evaluator::pass_on(std::span<double> values) const {
  if (owned_) return;
  for (double& value : values) {
    if (std::isinf(value)) value = not_a_number;
  }
}

double Evaluator::objective(nb::handle x) {
  const auto turn = take_turn();
  double f = problem_->objective(point(Numbers(x, "x")));
  pass_on({&f, 1});
  return f;
}

nb::object Evaluator::evaluate(VectorMethod method, nb::handle x, std::size_t size) {
  const auto turn = take_turn();
  nb::object array = empty_array(size);
  const Numbers result(array);
  (problem_->*method)(point(Numbers(x, "x")), result.values());
  pass_on(result.values());
  return array;
}

nb::object Evaluator::residuals(nb::handle x) {
  require_offered(shape_.residuals > 0, "residuals");
  return evaluate(&Problem::residuals, x, shape_.residuals);
}

nb::object Evaluator::constraints(nb::handle x) { return evaluate(&Problem::constraints, x, shape_.m()); }

nb::object Evaluator::gradient(nb::handle x) {
  require_offered(shape_.has_gradient, "gradient");
  return evaluate(&Problem::gradient, x, shape_.n());
}

nb::object Evaluator::jacobian(nb::handle x) {
  return evaluate(&Problem::jacobian, x, jacobian_pattern().size());
}

nb::object Evaluator::hessian(nb::handle x, double objective_weight, nb::handle multipliers) {
  const auto turn = take_turn();
  const Numbers weights(multipliers, "`multipliers`");
  require_length("`multipliers`", weights.values().size(), shape_.m());
  nb::object array = empty_array(hessian_pattern().size());
  const Numbers result(array);
  problem_->hessian(point(Numbers(x, "x")), objective_weight, weights.values(), result.values());
  pass_on(result.values());
  return array;
}

nb::object Evaluator::hessian_product(nb::handle x, double objective_weight, nb::handle multipliers,
                                      nb::handle direction) {
  require_offered(shape_.has_hessian, "Hessian");
  const auto turn = take_turn();
  const Numbers weights(multipliers, "`multipliers`");
  const Numbers along(direction, "v");
  require_length("`multipliers`", weights.values().size(), shape_.m());
  require_length("v", along.values().size(), shape_.n());
  nb::object array = empty_array(shape_.n());
  const Numbers result(array);
  problem_->hessian_product(point(Numbers(x, "x")), objective_weight, weights.values(), along.values(),
                            result.values());
  pass_on(result.values());
  return array;
}

nb::object Evaluator::objective_batch(nb::handle points) {
  const auto turn = take_turn();
  const Numbers all(points, "the points");
  nb::object array = empty_array(all.values().size() / shape_.n());
  const Numbers result(array);
  problem_->objective_batch(cleaned(all.values()), result.values());
  pass_on(result.values());
  return array;
}

void Evaluator::report(nb::handle x) {
  const auto turn = take_turn();
  problem_->report(point(Numbers(x, "x")));
}

const Pattern& Evaluator::jacobian_pattern() {
  require_offered(shape_.has_jacobian || shape_.m() == 0, "Jacobian");
  const auto turn = take_turn();
  return problem_->jacobian_pattern();
}

const Pattern& Evaluator::hessian_pattern() {
  require_offered(shape_.has_hessian, "Hessian");
  const auto turn = take_turn();
  return problem_->hessian_pattern();
}

void bind_evaluator(nb::module_& module) {
  pthread_atfork(nullptr, nullptr, [] { ++fork_generation; });
  nb::register_exception_translator(translate_stop);
  nb::class_<Shape>(module, "Shape")
      .def_prop_ro("start", array_getter(&Shape::start))
      .def_prop_ro("lower", array_getter(&Shape::lower))
      .def_prop_ro("upper", array_getter(&Shape::upper))
      .def_prop_ro("constraint_lower", array_getter(&Shape::constraint_lower))
      .def_prop_ro("constraint_upper", array_getter(&Shape::constraint_upper))
      .def_ro("residuals", &Shape::residuals)
      .def_ro("has_gradient", &Shape::has_gradient)
      .def_ro("has_jacobian", &Shape::has_jacobian)
      .def_ro("has_hessian", &Shape::has_hessian);
  nb::class_<Evaluator>(module, "Evaluator")
      .def_prop_ro("shape", &Evaluator::shape)
      .def("objective", &Evaluator::objective)
      .def("residuals", &Evaluator::residuals)
      .def("constraints", &Evaluator::constraints)
      .def("gradient", &Evaluator::gradient)
      .def("jacobian", &Evaluator::jacobian)
      .def("hessian", &Evaluator::hessian)
      .def("hessian_product", &Evaluator::hessian_product)
      .def("objective_batch", &Evaluator::objective_batch)
      .def("report", &Evaluator::report)
      .def("jacobian_pattern", [](Evaluator& self) { return rows_and_columns(self.jacobian_pattern()); })
      .def("hessian_pattern", [](Evaluator& self) { return rows_and_columns(self.hessian_pattern()); });
  module.def("load_problem", load_problem);
}

}  // namespace optbench::python
