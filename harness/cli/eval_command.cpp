#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <iterator>
#include <nlohmann/json.hpp>
#include <optional>
#include <sstream>
#include <stdexcept>

#include "harness/api/requests.hpp"
#include "harness/cli/commands.hpp"
#include "harness/run/campaign/problem_selection.hpp"
#include "harness/run/external/sparse_json.hpp"
#include "harness/run/features/features.hpp"
#include "harness/run/features/wrapped_problem.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

using Json = nlohmann::ordered_json;

/// A row or a column, also in brackets. With two kinds of separator, a comma may be a decimal one.
std::vector<std::string> listed_values(std::string_view text) {
  text = trimmed(text);
  if ((text.starts_with('[') && text.ends_with(']')) || (text.starts_with('(') && text.ends_with(')')))
    text = text.substr(1, text.size() - 2);
  for (const char separator : {';', ','}) {
    if (text.find(separator) != std::string_view::npos) return split(text, separator);
  }
  std::istringstream words{std::string(text)};
  return {std::istream_iterator<std::string>(words), {}};
}

std::vector<double> read_point(std::string text, const TestProblem& problem) {
  if (text == "-") text.assign(std::istreambuf_iterator<char>(std::cin), {});
  std::vector<double> x;
  for (const std::string& piece : listed_values(text)) {
    const auto value = parse_real(piece);
    if (!value || !std::isfinite(*value)) {
      throw std::invalid_argument(
          fmt::format("--at takes finite numbers with commas or spaces between; value {} is '{}'",
                      x.size() + 1, piece.substr(0, 40)));
    }
    x.push_back(*value);
  }
  if (const int n = problem.problem->shape().n(); std::ssize(x) != n) {
    throw std::invalid_argument(
        fmt::format("{} has {} variables, but --at gives {}", problem.id, n, x.size()));
  }
  return x;
}

/// The true problem with its values distorted, as a run's meter hands them on.
class DistortedProblem final : public WrappedProblem {
 public:
  explicit DistortedProblem(const Instance& instance)
      : WrappedProblem(instance.source()), instance_(instance) {}

  double objective(std::span<const double> x) override { return sample_at(x).f; }
  void residuals(std::span<const double> x, std::span<double> values) override {
    std::ranges::copy(sample_at(x).residuals, values.begin());
  }
  void constraints(std::span<const double> x, std::span<double> values) override {
    inner().constraints(x, values);
    if (instance_.constraint_noise) instance_.constraint_noise(values);
  }

 private:
  /// One draw serves f and the residuals, since `eval` has one point.
  const Sample& sample_at(std::span<const double> x) {
    if (sample_) return *sample_;
    residuals_.resize(shape().residuals);
    if (!residuals_.empty()) inner().residuals(x, residuals_);
    instance_.distort(x, sample_.emplace(Sample{inner().objective(x), residuals_}));
    return *sample_;
  }

  const Instance& instance_;
  std::vector<double> residuals_;
  std::optional<Sample> sample_;
};

void add_values(Json& result, Problem& problem, const std::vector<double>& x) {
  const Shape& shape = problem.shape();
  std::vector<double> residuals(shape.residuals);
  std::vector<double> constraints(shape.m());
  if (shape.residuals > 0) problem.residuals(x, residuals);
  problem.constraints(x, constraints);
  result["f"] = problem.objective(x);
  result["constraints"] = constraints;
  result["constraint_lower"] = shape.constraint_lower;
  result["constraint_upper"] = shape.constraint_upper;
  if (shape.residuals > 0) result["residuals"] = residuals;
}

void add_derivatives(Json& result, const TestProblem& truth, Problem& problem, const std::vector<double>& x,
                     std::int64_t order) {
  const Shape& shape = problem.shape();
  const auto offers = [&](bool has, const char* what) {
    if (!has) std::cerr << fmt::format("note: {} has no {}. {}\n", truth.id, what, truth.note);
    return has;
  };
  if (order >= 1 && offers(shape.has_gradient, "gradient")) {
    std::vector<double> gradient(x.size());
    problem.gradient(x, gradient);
    result["gradient"] = gradient;
  }
  if (order >= 1 && offers(shape.has_jacobian || shape.m() == 0, "Jacobian")) {
    std::vector<double> values(problem.jacobian_pattern().size());
    problem.jacobian(x, values);
    result["jacobian"] = sparse_entries(problem.jacobian_pattern(), values);
  }
  if (order >= 2 && offers(shape.has_hessian, "Hessian")) {
    std::vector<double> values(problem.hessian_pattern().size());
    problem.hessian(x, 1, std::vector<double>(shape.m()), values);
    result["hessian"] = sparse_entries(problem.hessian_pattern(), values);
  }
}

/// One number a row, with its place counted from 0.
Table as_table(const Json& result, bool all_digits) {
  Table table{.columns = {"quantity", "row", "column", "value"}};
  const auto number = [&](const Json& value) -> Cell {
    const auto real = value.get<double>();
    if (all_digits) return fmt::format("{}", real);
    return std::isfinite(real) ? Cell(real) : Cell();
  };
  for (const auto& item : result.items()) {
    const Json& value = item.value();
    if (value.is_number()) table.rows.push_back({item.key(), {}, {}, number(value)});
    for (std::int64_t i = 0; value.is_array() && i < std::ssize(value); ++i) {
      const Json& entry = value[i];
      if (entry.is_array()) {
        table.rows.push_back(
            {item.key(), entry[0].get<std::int64_t>(), entry[1].get<std::int64_t>(), number(entry[2])});
      } else {
        table.rows.push_back({item.key(), i, {}, number(entry)});
      }
    }
  }
  return table;
}

void evaluate(Arguments& arguments, const Registry& registry) {
  const std::string id = arguments.operands(1, 1, "one PROBLEM").front();
  const auto order = arguments.integer("derivatives", 0, 0, 2);
  const TableFormat format = arguments.format();
  const Instance instance =
      Features(arguments.list("feature"))
          .apply(registry.problems.load(id, read_sif_names(arguments)), read_seed(arguments));
  const TestProblem& truth = instance.truth;
  std::cerr << note_on_file(truth);
  DistortedProblem distorted(instance);
  const auto problem = instance.offer(distorted);
  const Shape& shape = problem->shape();
  const auto x = arguments.has("at") ? read_point(arguments.text("at"), truth) : shape.start;

  Json result = {{"problem", truth.id}, {"x", x}, {"lower", shape.lower}, {"upper", shape.upper}};
  add_values(result, *problem, x);
  add_derivatives(result, truth, *problem, x, order);
  if (format == TableFormat::json) {
    std::cout << result.dump(-1, ' ', false, Json::error_handler_t::replace) << '\n';
  } else {
    write_table(std::cout, as_table(result, format == TableFormat::table), format);
  }
}

}  // namespace

Command eval_command() {
  return {
      "eval",
      "PROBLEM [--at X] [--derivatives 0|1|2]",
      "Evaluate a problem at its start or at a given point",
      "optbench eval HS6 --at 1,1 --derivatives 1 --format json",
      joined_options(
          {{{"at", "X",
             "the point, with commas or spaces between; - reads it from standard input (default: x0)"},
            {"derivatives", "K", "1 adds the gradient and Jacobian, 2 also the Hessian of f (default: 0)"},
            feature_option(),
            seed_option(),
            format_option()},
           naming_options()}),
      evaluate};
}

}  // namespace optbench
