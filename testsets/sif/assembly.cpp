#include "testsets/sif/assembly.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace optbench::sif {
namespace {

double or_infinite(double bound) { return std::abs(bound) >= 1e20 ? std::copysign(infinity, bound) : bound; }

void add_term(Expr& sum, double factor, const Expr& term) {
  sum = factor == -1 ? sum - term : sum + factor * term;
}

class Assembly {
 public:
  Assembly(Data& data, const Limits& limits)
      : data_(data),
        operations_(limits.operations, "operations in its formulas"),
        sums_(data.groups.size()) {}

  Model build() && {
    if (data_.variables.size() == 0) refuse_at(data_.last_line, "the problem has no variables");
    check_uses();
    for (int i = 0; i < data_.variables.size(); ++i) add_variable(i);
    add_linear_parts();
    add_elements();
    add_groups();
    add_names();
    return std::move(model_);
  }

 private:
  /// Before any formula is made, so that a file is refused quickly.
  void check_uses() {
    for (int i = 0; i < data_.elements.size(); ++i) {
      const Use& element = data_.elements[i];
      at_line(element.line, [&] { check_use(element, data_.element_types, data_.elements.name(i), true); });
    }
    const int default_type = data_.defaults.group_type;
    for (int i = 0; i < data_.groups.size(); ++i) {
      Use& function = data_.groups[i].function;
      at_line(function.line != 0 ? function.line : data_.groups[i].line, [&] {
        if (function.type == none && default_type != none) {
          data_.set_type(function, default_type, 0, data_.group_types[default_type].parameters.size());
        }
        if (function.type != none) check_use(function, data_.group_types, data_.groups.name(i), false);
      });
    }
  }

  void check_use(const Use& use, const Named<FunctionType>& types, std::string_view name, bool is_element) {
    const FunctionType& type = types[use.type];
    if (!type.formula) {
      refuse_at(type.line, "the {} '{}' has no F card in a part {} after ENDATA; is the file cut short?",
                types.kind(), types.name(use.type), is_element ? "ELEMENTS" : "GROUPS");
    }
    operations_.spend(type.formula->size());
    for (std::size_t k = 0; is_element && k < type.variables.size(); ++k) {
      if (data_.bound_variables[use.first_variable + k] != none) continue;
      refuse("no V card gives the element '{}' its variable {}", name, type.variables[k]);
    }
    for (std::size_t k = 0; k < type.parameters.size(); ++k) {
      if (!std::isnan(data_.bound_parameters[use.first_parameter + k])) continue;
      refuse("no P card gives the {} '{}' its parameter {}", is_element ? "element" : "group", name,
             type.parameters[k]);
    }
  }

  void add_variable(int number) {
    const Variable& variable = data_.variables[number];
    double lower = or_infinite(variable.lower.value_or(data_.defaults.lower));
    double upper = or_infinite(variable.upper.value_or(data_.defaults.upper));
    if (variable.zero_one) {
      lower = std::max(lower, 0.0);
      upper = std::min(upper, 1.0);
    }
    if (lower > upper || lower == infinity || upper == -infinity) {
      refuse_at(variable.line, "no value of '{}' lies within its bounds, {} and {}",
                data_.variables.name(number), lower, upper);
    }
    variables_.push_back(model_.variable(variable.start.value_or(data_.defaults.start)));
    model_.bound(variables_.back(), lower, upper);
  }

  void add_linear_parts() {
    for (const Entry& entry : data_.linear) {
      if (entry.factor != 0) add_term(sums_[entry.owner], entry.factor, variables_[entry.item]);
    }
    for (const Entry& entry : data_.combinations)
      add_term(sums_[entry.owner], entry.factor, sums_[entry.item]);
  }

  /// The variables are in `arguments_` already.
  Expr apply(FunctionType& type, const Use& use) {
    const auto first = data_.bound_parameters.begin() + std::ptrdiff_t(use.first_parameter);
    arguments_.insert(arguments_.end(), first, first + std::ssize(type.parameters));
    return type.formula.value()(arguments_);
  }

  Expr element_value(const Use& element) {
    FunctionType& type = data_.element_types[element.type];
    arguments_.clear();
    for (std::size_t k = 0; k < type.variables.size(); ++k) {
      arguments_.push_back(variables_[data_.bound_variables[element.first_variable + k]]);
    }
    return apply(type, element);
  }

  void add_elements() {
    std::vector<std::optional<Expr>> values(data_.elements.size());
    for (const Entry& entry : data_.weights) {
      std::optional<Expr>& value = values[entry.item];
      if (!value) value = element_value(data_.elements[entry.item]);
      add_term(sums_[entry.owner], entry.factor, *value);
    }
  }

  /// Whether the objective is a plain sum of squares, whose terms least-squares solvers can then ask for.
  bool is_least_squares() const {
    for (int i = 0; i < data_.groups.size(); ++i) {
      const Group& group = data_.groups[i];
      if (group.kind != 'N') continue;
      const int type = group.function.type;
      if (type == none || group.scale < 0 || !data_.group_types[type].formula.value().is_square())
        return false;
    }
    return data_.quadratic.empty();
  }

  Expr group_value(const Group& group, const Expr& argument) {
    arguments_.assign(1, argument);
    const int type = group.function.type;
    return 1 / group.scale * (type == none ? argument : apply(data_.group_types[type], group.function));
  }

  void add_groups() {
    const bool has_residuals = is_least_squares();
    Expr objective;
    for (int i = 0; i < data_.groups.size(); ++i) {
      const Group& group = data_.groups[i];
      const Expr argument = sums_[i] - group.constant.value_or(data_.defaults.constant);
      if (group.kind != 'N') {
        const double range = or_infinite(group.range.value_or(data_.defaults.range));
        model_.subject_to(group.kind == 'L' ? 0 - range : 0, group_value(group, argument),
                          group.kind == 'G' ? range : 0);
      } else if (has_residuals) {
        model_.residual(std::sqrt(1 / group.scale) * argument);
      } else {
        objective += group_value(group, argument);
      }
    }
    for (const Entry& entry : data_.quadratic) {
      const double factor = entry.owner == entry.item ? entry.factor / 2 : entry.factor;
      add_term(objective, factor, variables_[entry.owner] * variables_[entry.item]);
    }
    if (!has_residuals) model_.minimize(objective);
  }

  void add_names() {
    std::vector<std::string> variables, constraints;
    variables.reserve(data_.variables.size());
    for (int i = 0; i < data_.variables.size(); ++i) variables.emplace_back(data_.variables.name(i));
    for (int i = 0; i < data_.groups.size(); ++i) {
      if (data_.groups[i].kind != 'N') constraints.emplace_back(data_.groups.name(i));
    }
    model_.names(std::move(variables), std::move(constraints));
  }

  Data& data_;
  Allowance operations_;
  Model model_;
  std::vector<Expr> variables_;
  std::vector<Expr> sums_;  ///< By group.
  std::vector<Expr> arguments_;
};

}  // namespace

Model assemble(Data& data, const Limits& limits) { return Assembly(data, limits).build(); }

}  // namespace optbench::sif
