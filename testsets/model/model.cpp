#include "optbench/testsets/model.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "testsets/model/compiled_problem.hpp"
#include "testsets/model/graph.hpp"

namespace optbench {

struct Model::State : model::Definition {
  bool has_objective = false;
  Facts facts;
};

const Expr& Variables::operator[](int i) const {
  if (i < 1 || i > size()) {
    throw std::out_of_range(fmt::format("there is no variable {}; they are numbered 1 to {}", i, size()));
  }
  return items_[i - 1];
}

Model::Model() : state_(std::make_unique<State>()) {}
Model::Model(Model&&) noexcept = default;
Model& Model::operator=(Model&&) noexcept = default;
Model::~Model() = default;

Model::State& Model::state() const {
  if (!state_) throw std::logic_error("the model has been compiled or moved from");
  return *state_;
}

Variables Model::variables(const std::vector<double>& start) {
  Variables block;
  block.items_.reserve(start.size());
  for (const double value : start) block.items_.push_back(variable(value));
  return block;
}

Expr Model::variable(double start) {
  Shape& shape = state().shape;
  const int node = state().graph.input(shape.n());
  shape.start.push_back(start);
  shape.lower.push_back(-infinity);
  shape.upper.push_back(infinity);
  return state().graph.formula_of(node);
}

void Model::bound(const Expr& variable, double lower, double upper) {
  Graph& graph = state().graph;
  const int node = graph.node_of(variable);
  if (!graph.is_input(node)) {
    throw std::invalid_argument("only a variable can be bounded or fixed; use subject_to for a formula");
  }
  state().shape.lower[graph.place(node)] = lower;
  state().shape.upper[graph.place(node)] = upper;
}

void Model::bound(const Variables& variables, double lower, double upper) {
  for (const Expr& each : variables) bound(each, lower, upper);
}

void Model::bound(const Variables& variables, const std::vector<double>& lower,
                  const std::vector<double>& upper) {
  if (lower.size() != variables.size() || upper.size() != variables.size()) {
    throw std::invalid_argument(fmt::format("{} variables need as many bounds, not {} lower and {} upper",
                                            variables.size(), lower.size(), upper.size()));
  }
  for (int i = 0; i < variables.size(); ++i) bound(variables[i + 1], lower[i], upper[i]);
}

void Model::fix(const Expr& variable, double value) { bound(variable, value, value); }

void Model::minimize(const Expr& objective) {
  if (!state().residuals.empty()) {
    throw std::invalid_argument("a model with residuals minimizes their sum of squares, and nothing else");
  }
  if (state().has_objective) throw std::invalid_argument("the model already has an objective");
  state().objective = state().graph.node_of(objective);
  state().has_objective = true;
  state().facts.has_objective = !state().graph.is_constant(state().objective);
}

void Model::residual(const Expr& value) {
  if (state().has_objective) throw std::invalid_argument("a model with an objective cannot have residuals");
  state().residuals.push_back(state().graph.node_of(value));
  state().facts.has_objective = true;
}

void Model::subject_to(const Relation& constraint) {
  using Kind = Relation::Kind;
  if (constraint.kind == Kind::less || constraint.kind == Kind::greater) {
    throw std::invalid_argument("a constraint cannot be strict; use <=, == or >=");
  }
  bool bounded_below = constraint.kind != Kind::less_equal;
  bool bounded_above = constraint.kind != Kind::greater_equal;
  Expr value = constraint.left;
  double limit = 0;
  if (Graph::owner(constraint.right) == nullptr) {
    limit = Graph::constant_of(constraint.right);
  } else if (Graph::owner(constraint.left) == nullptr) {
    value = constraint.right;
    limit = Graph::constant_of(constraint.left);
    std::swap(bounded_below, bounded_above);
  } else {
    value -= constraint.right;
  }
  subject_to(bounded_below ? limit : -infinity, value, bounded_above ? limit : infinity);
}

void Model::subject_to(double lower, const Expr& value, double upper) {
  state().constraints.push_back(state().graph.node_of(value));
  state().shape.constraint_lower.push_back(lower);
  state().shape.constraint_upper.push_back(upper);
}

void Model::names(std::vector<std::string> of_variables, std::vector<std::string> of_constraints) {
  if (of_variables.size() > state().shape.start.size() || of_constraints.size() > state().constraints.size())
    throw std::invalid_argument("there are more names than variables or constraints");
  state().variable_names = std::move(of_variables);
  state().constraint_names = std::move(of_constraints);
}

void Model::source(std::string text) { state().facts.source = std::move(text); }

void Model::note(std::string text) {
  std::string& all = state().facts.note;
  all = all.empty() ? std::move(text) : all + " " + text;
}

void Model::best_known(double f) { state().facts.f_best = f; }

void Model::nonsmooth(const std::string& reason) {
  state().facts.smooth = false;
  note(reason);
}

const Model::Facts& Model::facts() const { return state().facts; }

std::unique_ptr<Problem> Model::compile() && {
  State& all = state();
  all.shape.validate();
  if (!all.has_objective) {
    Expr sum;
    for (const int node : all.residuals) sum += square(all.graph.formula_of(node));
    all.objective = all.graph.node_of(sum);
  }
  all.shape.residuals = static_cast<int>(all.residuals.size());
  all.shape.has_gradient = !all.graph.depends_on_opaque({&all.objective, 1});
  all.shape.has_jacobian = !all.graph.depends_on_opaque(all.constraints);
  all.shape.has_hessian = all.shape.has_gradient && all.shape.has_jacobian;
  const std::unique_ptr<State> spent = std::move(state_);
  return model::make_problem(std::move(*spent));
}

}  // namespace optbench
