// The format is that of D. M. Gay, "Writing .nl Files" (2005).

#include "testsets/ampl/writing/writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>
#include <vector>

#include "testsets/ampl/writing/expressions.hpp"
#include "testsets/ampl/writing/linear_parts.hpp"
#include "testsets/model/compiled_problem.hpp"

namespace optbench::ampl {
namespace {

using Names = std::vector<std::string>;

Names or_numbered(Names names, char letter, int count) {
  for (int i = static_cast<int>(names.size()); i < count; ++i)
    names.push_back(letter + std::to_string(i + 1));
  return names;
}

std::size_t longest_of(const Names& names) {
  std::size_t longest = 0;
  for (const std::string& name : names) longest = std::max(longest, name.size());
  return longest;
}

std::vector<int> objective_last(const model::Definition& model) {
  std::vector<int> functions = model.constraints;
  functions.push_back(model.objective);
  return functions;
}

class ModelWriter {
 public:
  explicit ModelWriter(const model::Definition& model)
      : shape_(model.shape),
        functions_(split_functions(model.graph, objective_last(model))),
        expressions_(model.graph, functions_, shape_.n()) {}

  std::string text(const Names& rows, const Names& columns) && {
    add_header(longest_of(rows), longest_of(columns));
    expressions_.append_definitions(text_);
    for (int i = 0; i < shape_.m(); ++i) {
      line("C{}", i);
      expressions_.append_sum(functions_[i].nonlinear, functions_[i].constant - shift(i), text_);
    }
    line("O0 0");
    expressions_.append_sum(objective().nonlinear, objective().constant, text_);
    line("x{}", shape_.n());
    for (int j = 0; j < shape_.n(); ++j) line("{} {}", j, shape_.start[j]);
    if (shape_.m() > 0) line("r");
    for (int i = 0; i < shape_.m(); ++i)
      add_range(shape_.constraint_lower[i] - shift(i), shape_.constraint_upper[i] - shift(i));
    line("b");
    for (int j = 0; j < shape_.n(); ++j) add_range(shape_.lower[j], shape_.upper[j]);
    if (shape_.m() > 0) add_column_ends();
    for (int i = 0; i < shape_.m(); ++i) add_linear_part('J', i, functions_[i]);
    add_linear_part('G', 0, objective());
    return std::move(text_);
  }

 private:
  template <typename... Values>
  void line(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Values>(values)...);
    text_ += '\n';
  }

  const SplitFunction& objective() const { return functions_.back(); }

  /// Solvers may take a linear constraint from its coefficients and bounds alone.
  double shift(int row) const { return functions_[row].nonlinear.empty() ? functions_[row].constant : 0; }

  /// The format wants what is nonlinear to come first. To keep the order, all up to the last such variable or
  /// constraint is declared nonlinear.
  void add_header(std::size_t longest_row, std::size_t longest_column) {
    int ranges = 0, nonlinear_rows = 0, nonlinear_variables = objective().nonlinear_variables;
    std::size_t entries = 0;
    for (int i = 0; i < shape_.m(); ++i) {
      const double lower = shape_.constraint_lower[i], upper = shape_.constraint_upper[i];
      ranges += lower < upper && std::isfinite(lower) && std::isfinite(upper) ? 1 : 0;
      if (!functions_[i].nonlinear.empty()) nonlinear_rows = i + 1;
      nonlinear_variables = std::max(nonlinear_variables, functions_[i].nonlinear_variables);
      entries += functions_[i].linear.size();
    }
    const int in_rows = nonlinear_rows > 0 ? nonlinear_variables : 0;
    const int in_objective = objective().nonlinear.empty() ? 0 : nonlinear_variables;
    line("g3 1 1 0\t# written by optbench");
    line(" {} {} 1 {} {}\t# variables, constraints, objectives, ranges, equalities", shape_.n(), shape_.m(),
         ranges, shape_.equalities());
    line(" {} {}\t# nonlinear constraints, objectives", nonlinear_rows, std::min(in_objective, 1));
    line(" 0 0\t# network constraints");
    line(" {} {} {}\t# nonlinear variables in constraints, objectives, both", in_rows, in_objective,
         std::min(in_rows, in_objective));
    line(" 0 0 0 1\t# network variables, imported functions, arithmetic, flags");
    line(" 0 0 0 0 0\t# discrete variables");
    line(" {} {}\t# entries of the Jacobian, of the gradient", entries, objective().linear.size());
    line(" {} {}\t# longest names of constraints, variables", longest_row, longest_column);
    line(" {} 0 0\t# defined variables in both, constraints, objectives",
         fmt::join(expressions_.defined_counts(), " "));
  }

  void add_range(double lower, double upper) {
    if (lower == upper) return line("4 {}", lower);
    if (lower > -infinity) return upper < infinity ? line("0 {} {}", lower, upper) : line("2 {}", lower);
    return upper < infinity ? line("1 {}", upper) : line("3");
  }

  void add_column_ends() {
    std::vector<std::size_t> lengths(shape_.n());
    for (int i = 0; i < shape_.m(); ++i) {
      for (const auto& coefficient : functions_[i].linear) ++lengths[coefficient.variable];
    }
    line("k{}", shape_.n() - 1);
    std::size_t end = 0;
    for (int j = 0; j + 1 < shape_.n(); ++j) line("{}", end += lengths[j]);
  }

  void add_linear_part(char letter, int number, const SplitFunction& function) {
    if (function.linear.empty()) return;
    line("{}{} {}", letter, number, function.linear.size());
    for (const auto& [variable, value] : function.linear) line("{} {}", variable, value);
  }

  const Shape& shape_;
  std::vector<SplitFunction> functions_;
  ExpressionWriter expressions_;
  std::string text_;
};

void save_beside(std::filesystem::path path, const char* extension, const std::string& text) {
  std::ofstream file(path.replace_extension(extension), std::ios::binary);
  file << text;
  file.close();
  if (!file) throw std::runtime_error(fmt::format("cannot write {}", path.string()));
}

}  // namespace

bool has_formulas(const Problem& problem) { return model::definition_of(problem) != nullptr; }

void write_model(const Problem& problem, const std::filesystem::path& path) {
  if (path.extension() != ".nl")
    throw std::invalid_argument(fmt::format("the name {} must end in .nl", path.string()));
  const model::Definition* model = model::definition_of(problem);
  if (model == nullptr) throw std::invalid_argument("it is not given by formulas");
  const Names columns = or_numbered(model->variable_names, 'x', model->shape.n());
  Names rows = or_numbered(model->constraint_names, 'c', model->shape.m());
  rows.emplace_back("objective");
  save_beside(path, ".nl", ModelWriter(*model).text(rows, columns));
  save_beside(path, ".col", fmt::format("{}\n", fmt::join(columns, "\n")));
  save_beside(path, ".row", fmt::format("{}\n", fmt::join(rows, "\n")));
}

}  // namespace optbench::ampl
