// From a tape to a model, whose formulas give the exact sparse derivatives.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <optional>
#include <span>
#include <stdexcept>
#include <unordered_map>

#include "support/text/text.hpp"
#include "testsets/ampl/reader.hpp"
#include "testsets/model/graph.hpp"

namespace optbench::ampl {
namespace {

using Operands = std::span<const Expr>;

/// A logical value is the number 1 or 0.
Expr truth_of(const Relation& relation) { return where(relation, 1, 0); }
Expr rounded_down(const Expr& a) { return trunc(a) - truth_of(trunc(a) > a); }

template <class Join>
Expr folded(Operands operands, const Join& join) {
  Expr result = operands.front();
  for (const Expr& operand : operands.subspan(1)) result = join(result, operand);
  return result;
}

/// Slopes and breakpoints in turn, and then the argument. The function is 0 at 0.
Expr piecewise_linear(Operands operands) {
  const Expr& x = operands.back();
  Expr value = operands.front() * x;
  for (std::size_t k = 1; k + 2 < operands.size(); k += 2)
    value += (operands[k + 1] - operands[k - 1]) * (max(x, operands[k]) - max(0, operands[k]));
  return value;
}

// Near 0 the logarithm of 1 + x loses the digits of x. A step of Newton's method on sinh or tanh restores
// them.
Expr inverse_sinh(const Expr& x) {
  const auto of_positive = [](const Expr& a) {
    const Expr rough = log(a + sqrt(square(a) + 1));
    return where(a < 1, rough - (sinh(rough) - a) / cosh(rough),
                 where(a < 1e8, rough, log(a) + std::numbers::ln2));
  };
  return where(x < 0, -of_positive(-x), of_positive(x));
}

Expr inverse_tanh(const Expr& x) {
  const Expr rough = 0.5 * log((1 + x) / (1 - x));
  return where(square(x) < 0.25, rough - (tanh(rough) - x) / (1 - square(x)), rough);
}

std::optional<Expr> smooth_result(Code code, Operands all) {
  const Expr &a = all.front(), &b = all.back();
  // clang-format off
  switch (code) {
    case Code::plus: case Code::sum: return folded(all, std::plus());
    case Code::minus: return a - b;
    case Code::times: return a * b;
    case Code::divide: return a / b;
    case Code::negate: return -a;
    case Code::power: case Code::constant_exponent: case Code::constant_base: return pow(a, b);
    case Code::square: return square(a);
    case Code::sqrt: return sqrt(a);
    case Code::exp: return exp(a);
    case Code::log: return log(a);
    case Code::log10: return log10(a);
    case Code::sin: return sin(a);
    case Code::cos: return cos(a);
    case Code::tan: return tan(a);
    case Code::asin: return asin(a);
    case Code::acos: return acos(a);
    case Code::atan: return atan(a);
    case Code::atan2: return atan2(a, b);
    case Code::sinh: return sinh(a);
    case Code::cosh: return cosh(a);
    case Code::tanh: return tanh(a);
    case Code::asinh: return inverse_sinh(a);
    case Code::acosh: return inverse_sinh(sqrt(a - 1) * sqrt(a + 1));
    case Code::atanh: return inverse_tanh(a);
    default: return std::nullopt;
  }
  // clang-format on
}

Expr nonsmooth_result(Code code, Operands all) {
  const Expr &a = all.front(), &b = all.back();
  // clang-format off
  switch (code) {
    case Code::abs: return abs(a);
    case Code::least: return folded(all, [](const Expr& x, const Expr& y) { return min(x, y); });
    case Code::greatest: return folded(all, [](const Expr& x, const Expr& y) { return max(x, y); });
    case Code::excess: return max(a - b, 0);
    case Code::piecewise_linear: return piecewise_linear(all);
    case Code::floor: return rounded_down(a);
    case Code::ceil: return -rounded_down(-a);
    case Code::quotient: return trunc(a / b);
    case Code::remainder: return a - trunc(a / b) * b;
    case Code::trunc: return trunc(a * pow(10, b)) / pow(10, b);
    case Code::round: return trunc(a * pow(10, b) + where(a < 0, -0.5, 0.5)) / pow(10, b);
    case Code::branch: return where(a == 0, b, all[1]);
    case Code::less: return truth_of(a < b);
    case Code::at_most: return truth_of(a <= b);
    case Code::equal: return truth_of(a == b);
    case Code::at_least: return truth_of(a >= b);
    case Code::greater: return truth_of(a > b);
    case Code::unequal: return 1 - truth_of(a == b);
    case Code::logical_not: return truth_of(a == 0);
    case Code::count: return folded(all, std::plus());
    case Code::both: case Code::all: return 1 - truth_of(folded(all, std::multiplies()) == 0);
    case Code::either: case Code::any:
      return 1 - truth_of(folded(all, [](const Expr& x, const Expr& y) { return abs(x) + abs(y); }) == 0);
    default:
      throw std::invalid_argument(fmt::format("the operation o{} is not supported", static_cast<int>(code)));
  }
  // clang-format on
}

class Player {
 public:
  Model play(const Tape& tape) && {
    for (const Step& step : tape.steps) take(step);
    model_.source("AMPL model");
    if (!tape.note.empty()) model_.note(std::string(trimmed(tape.note)));
    if (!is_smooth_) model_.nonsmooth("It has kinks or jumps; derivatives are those of the branch taken.");
    return std::move(model_);
  }

 private:
  void take(const Step& step) {
    if (step.code == Code::constant) return stack_.push_back(step.value);
    if (step.code == Code::variable) return stack_.push_back(variables_.at(step.count));
    if (step.code == Code::define) {
      variables_[step.count] = stack_.back();
      return stack_.pop_back();
    }
    const std::optional<Expr> result = result_of(step.code, Operands(stack_).last(step.count));
    stack_.resize(stack_.size() - step.count);
    if (result) stack_.push_back(*result);
  }

  /// Nothing for a step that adds to the model.
  std::optional<Expr> result_of(Code code, Operands operands) {
    const auto number = [&](int place) { return Graph::constant_of(operands[place]); };
    if (code == Code::new_variable) {
      check_range("variable", n_, number(0), number(1));
      if (!std::isfinite(number(2)))
        throw std::invalid_argument(fmt::format("variable {} starts at {}", n_, number(2)));
      model_.bound(variables_[n_++] = model_.variable(number(2)), number(0), number(1));
    } else if (code == Code::constraint) {
      check_range("constraint", m_++, number(0), number(1));
      model_.subject_to(number(0), operands[2], number(1));
    } else if (code == Code::objective) {
      model_.minimize(operands[0]);
    } else if (code == Code::residual) {
      model_.residual(operands[0]);
    } else if (code != Code::end) {
      if (const auto smooth = smooth_result(code, operands)) return smooth;
      is_smooth_ = is_smooth_ && std::ranges::none_of(operands, Graph::owner);
      return nonsmooth_result(code, operands);
    }
    return std::nullopt;
  }

  static void check_range(std::string_view what, int place, double lower, double upper) {
    if (lower <= upper && lower < infinity && upper > -infinity) return;
    throw std::invalid_argument(
        fmt::format("no value of {} {} lies within its bounds, {} and {}", what, place, lower, upper));
  }

  Model model_;
  std::vector<Expr> stack_;
  std::unordered_map<int, Expr> variables_;  ///< The defined ones too.
  int n_ = 0, m_ = 0;
  bool is_smooth_ = true;
};

}  // namespace

Model model_of(const Tape& tape) { return Player().play(tape); }

}  // namespace optbench::ampl
