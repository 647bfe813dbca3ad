#include "harness/run/features/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "harness/run/features/changes.hpp"
#include "harness/run/features/wrapped_problem.hpp"

namespace optbench {
namespace {

void show_each(std::span<double> values, const std::vector<Unit>& units) {
  for (std::size_t i = 0; i < std::min(values.size(), units.size()); ++i)
    values[i] = units[i].shown(values[i]);
}

/// A sum of squares stays one: the shift of f, which is then positive, is the square of a last residual.
bool shifts_by_residual(const Shape& shape, const Units& units) {
  return shape.residuals > 0 && units.objective.shift != 0;
}

Shape shape_in_units(Shape shape, const Units& units) {
  for (auto* values : {&shape.start, &shape.lower, &shape.upper}) show_each(*values, units.variables);
  for (auto* values : {&shape.constraint_lower, &shape.constraint_upper})
    show_each(*values, units.constraints);
  if (shifts_by_residual(shape, units)) ++shape.residuals;
  return shape;
}

/// Arguments of a wrong length go on as they are, for the meter to refuse.
class ProblemInUnits final : public WrappedProblem {
 public:
  ProblemInUnits(std::unique_ptr<Problem> problem, const Shape& own_shape, const Units& units)
      : WrappedProblem(std::move(problem), shape_in_units(own_shape, units)),
        units_(units),
        x_(own_shape.n()) {}

  double objective(std::span<const double> y) override {
    return units_.objective.shown(WrappedProblem::objective(y));
  }

  void residuals(std::span<const double> y, std::span<double> values) override {
    const bool has_constant = shifts_by_residual(inner().shape(), units_) && !values.empty();
    WrappedProblem::residuals(y, values.first(values.size() - (has_constant ? 1 : 0)));
    if (has_constant) values.back() = std::sqrt(units_.objective.shift);
    for (double& value : values) value *= std::sqrt(units_.objective.scale);
  }

  void constraints(std::span<const double> y, std::span<double> values) override {
    WrappedProblem::constraints(y, values);
    show_each(values, units_.constraints);
  }

  void gradient(std::span<const double> y, std::span<double> values) override {
    WrappedProblem::gradient(y, values);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] *= units_.objective.scale / units_.variables[i].scale;
  }

  void jacobian(std::span<const double> y, std::span<double> values) override {
    WrappedProblem::jacobian(y, values);
    const Pattern& pattern = jacobian_pattern();
    for (std::size_t k = 0; k < values.size(); ++k)
      values[k] *= units_.constraints[pattern[k].row].scale / units_.variables[pattern[k].column].scale;
  }

  void hessian(std::span<const double> y, double objective_weight, std::span<const double> multipliers,
               std::span<double> values) override {
    WrappedProblem::hessian(y, objective_weight * units_.objective.scale, own_weights(multipliers), values);
    const Pattern& pattern = hessian_pattern();
    for (std::size_t k = 0; k < values.size(); ++k)
      values[k] /= units_.variables[pattern[k].row].scale * units_.variables[pattern[k].column].scale;
  }

  void hessian_product(std::span<const double> y, double objective_weight,
                       std::span<const double> multipliers, std::span<const double> direction,
                       std::span<double> product) override {
    std::vector<double> own_direction(direction.begin(), direction.end());
    divide_by_scales(own_direction);
    WrappedProblem::hessian_product(y, objective_weight * units_.objective.scale, own_weights(multipliers),
                                    own_direction, product);
    divide_by_scales(product);
  }

 private:
  std::vector<double> own_weights(std::span<const double> multipliers) const {
    std::vector<double> weights(multipliers.begin(), multipliers.end());
    for (std::size_t i = 0; i < std::min(weights.size(), units_.constraints.size()); ++i)
      weights[i] *= units_.constraints[i].scale;
    return weights;
  }

  void divide_by_scales(std::span<double> values) const {
    for (std::size_t i = 0; i < std::min(values.size(), x_.size()); ++i)
      values[i] /= units_.variables[i].scale;
  }

  std::span<const double> inner_point(std::span<const double> y) override {
    if (y.size() != x_.size()) return y;
    units_.own_point(inner().shape(), y, x_);
    return x_;
  }

  const Units& units_;
  std::vector<double> x_;
};

int read_power(Settings& settings, const char* key, const char* help) {
  // A larger shift would leave too few of a double's 16 digits to solve anything.
  constexpr int largest_power = 12;
  int power = 4;
  settings.read(key, power, help);
  if (power < 0 || power > largest_power) {
    throw std::invalid_argument(
        fmt::format("{}: {} must be from 0 to {}, not {}", settings.name(), key, largest_power, power));
  }
  return power;
}

/// `change` is given each unit with its largest power, also where that is 0, and must draw as many numbers
/// each time: so one setting does not alter the others' draws.
Change units_feature(Settings& settings, void (*change)(Unit&, int power, RandomStream&)) {
  const int variables = read_power(settings, "variables", "the largest power of ten for a variable");
  const int objective = read_power(settings, "objective", "the largest power of ten for f");
  const int constraints = read_power(settings, "constraints", "the largest power of ten for a constraint");
  return [=](Instance& instance, RandomStream random) {
    const Shape& shape = instance.truth.problem->shape();
    Units& units = instance.units ? *instance.units : instance.units.emplace();
    units.variables.resize(shape.n());
    units.constraints.resize(shape.m());
    change(units.objective, objective, random);
    if (shape.residuals > 0) units.objective.shift = std::abs(units.objective.shift);
    for (Unit& unit : units.variables) change(unit, variables, random);
    for (Unit& unit : units.constraints) change(unit, constraints, random);
  };
}

}  // namespace

void Units::own_point(const Shape& shape, std::span<const double> shown, std::span<double> x) const {
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Unit& unit = variables[i];
    const double y = shown[i];
    const double lower = unit.shown(shape.lower[i]);
    const double upper = unit.shown(shape.upper[i]);
    x[i] = y == lower                        ? shape.lower[i]
           : y == upper                      ? shape.upper[i]
           : y == unit.shown(shape.start[i]) ? shape.start[i]
           : y > lower && y < upper          ? std::clamp(unit.own(y), shape.lower[i], shape.upper[i])
                                             : unit.own(y);
  }
}

void Units::own_multipliers(std::span<double> multipliers) const {
  for (std::size_t i = 0; i < multipliers.size(); ++i)
    multipliers[i] *= constraints[i].scale / objective.scale;
}

std::unique_ptr<Problem> in_units(std::unique_ptr<Problem> problem, const Units& units) {
  const Shape& shape = problem->shape();
  return std::make_unique<ProblemInUnits>(std::move(problem), shape, units);
}

Change shifted_feature(Settings& settings) {
  return units_feature(settings, [](Unit& unit, int power, RandomStream& random) {
    const double sign = random.index(2) == 0 ? 1 : -1;
    const double size = std::pow(10.0, 1 + random.index(power));
    unit.shift = power > 0 ? sign * size : 0;
  });
}

Change rescaled_feature(Settings& settings) {
  return units_feature(settings, [](Unit& unit, int power, RandomStream& random) {
    unit.scale = std::pow(10.0, random.index(2 * power + 1) - power);
  });
}

}  // namespace optbench
