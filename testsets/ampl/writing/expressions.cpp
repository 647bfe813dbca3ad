#include "testsets/ampl/writing/expressions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace optbench::ampl {
namespace {

using model::Operation;

/// The lines before an operation's operands, and those after.
struct Spelling {
  std::string_view before;
  std::string_view after;
};

Spelling spelling_of(Operation operation) {
  // clang-format off
  switch (operation) {
    case Operation::add: return {"o0\n"};
    case Operation::subtract: return {"o1\n"};
    case Operation::multiply: return {"o2\n"};
    case Operation::divide: return {"o3\n"};
    case Operation::power: case Operation::whole_power: return {"o5\n"};
    case Operation::square: return {"o5\n", "n2\n"};
    case Operation::cube: return {"o5\n", "n3\n"};
    case Operation::abs: return {"o15\n"};
    case Operation::negate: return {"o16\n"};
    case Operation::less: return {"o22\n"};
    case Operation::less_equal: case Operation::first_is_min: return {"o23\n"};
    case Operation::equal: return {"o24\n"};
    case Operation::first_is_max: return {"o28\n"};
    case Operation::select: return {"o35\n"};
    case Operation::tanh: return {"o37\n"};
    case Operation::tan: return {"o38\n"};
    case Operation::sqrt: return {"o39\n"};
    case Operation::sinh: return {"o40\n"};
    case Operation::sin: return {"o41\n"};
    case Operation::log10: return {"o42\n"};
    case Operation::log: return {"o43\n"};
    case Operation::exp: return {"o44\n"};
    case Operation::cosh: return {"o45\n"};
    case Operation::cos: return {"o46\n"};
    case Operation::atan2: return {"o48\n"};
    case Operation::atan: return {"o49\n"};
    case Operation::asin: return {"o51\n"};
    case Operation::acos: return {"o53\n"};
    case Operation::trunc: return {"o58\n", "n0\n"};
    case Operation::erfc: throw std::invalid_argument("it uses erfc, which the .nl format lacks");
    case Operation::opaque: throw std::invalid_argument("a part of it is a program, and no formula");
    default: throw std::invalid_argument("it uses an operation that the .nl format lacks");
  }
  // clang-format on
}

/// Only a branch takes one as an operand, and no variable can stand for it.
bool is_comparison(Operation operation) {
  return operation >= Operation::less && operation <= Operation::first_is_max;
}

bool is_sum_link(Operation operation) {
  return operation == Operation::add || operation == Operation::subtract;
}

}  // namespace

ExpressionWriter::ExpressionWriter(const Graph& graph, std::span<const SplitFunction> functions,
                                   int variables)
    : graph_(graph), uses_(graph.size()), number_(graph.size()) {
  find_uses(functions);
  choose_defined(variables);
}

void ExpressionWriter::find_uses(std::span<const SplitFunction> functions) {
  const auto add = [&](int node, const Use& user) {
    Use& use = uses_[node];
    use = {use.count + user.count, use.by_constraints || user.by_constraints,
           use.by_objective || user.by_objective, use.always || user.always};
  };
  for (const SplitFunction& function : functions) {
    const bool is_objective = &function == &functions.back();
    for (const model::Summand& term : function.nonlinear)
      add(term.node, {1, !is_objective, is_objective, true});
  }
  for (int node = graph_.size() - 1; node >= 0; --node) {
    Use user = uses_[node];
    if (user.count == 0) continue;
    const Operation operation = graph_[node].operation;
    if (!is_comparison(operation)) user.count = 1;
    for (const int operand : graph_.operands(node)) {
      add(operand, user);
      if (operation == Operation::select) user.always = false;
    }
  }
}

/// A solver evaluates every defined variable, and gives up if one has no value. So what a branch guards is
/// repeated in place, unless it is long. Readers recurse, so a deep formula is cut into definitions too.
void ExpressionWriter::choose_defined(int variables) {
  constexpr int longest_repeated = 1000;
  constexpr int deepest = 200;
  std::vector<int> length(graph_.size(), 1), depth(graph_.size());
  for (int node = 0; node < graph_.size(); ++node) {
    const Use& use = uses_[node];
    if (use.count == 0 || graph_.operands(node).empty()) continue;
    const Operation operation = graph_[node].operation;
    int below = continues_sum(node) ? -1 : 0;
    for (const int operand : graph_.operands(node)) {
      length[node] = std::min(length[node] + length[operand], longest_repeated + 1);
      depth[node] = std::max(depth[node], depth[operand] + 1 + std::exchange(below, 0));
    }
    const bool is_shared = use.count > 1 && (use.always || length[node] > longest_repeated);
    if (is_comparison(operation) || !(is_shared || depth[node] > deepest)) continue;
    defined_[!use.by_constraints ? 2 : use.by_objective ? 0 : 1].push_back(node);
    number_[node] = length[node] = 1;
    depth[node] = 0;
  }
  int next = variables;
  for (const std::vector<int>& nodes : defined_) {
    for (const int node : nodes) number_[node] = next++;
  }
}

bool ExpressionWriter::continues_sum(int node) const {
  const int first = graph_[node].operands[0];
  return is_sum_link(graph_[node].operation) && is_sum_link(graph_[first].operation) && number_[first] == 0;
}

std::array<int, 3> ExpressionWriter::defined_counts() const {
  std::array<int, 3> counts{};
  for (std::size_t k = 0; k < counts.size(); ++k) counts[k] = static_cast<int>(defined_[k].size());
  return counts;
}

void ExpressionWriter::append_definitions(std::string& text) const {
  for (const std::vector<int>& nodes : defined_) {
    for (const int node : nodes) {
      fmt::format_to(std::back_inserter(text), "V{} 0 0\n", number_[node]);
      append_formula(node, true, text);
    }
  }
}

void ExpressionWriter::append_sum(std::span<const model::Summand> terms, double constant,
                                  std::string& text) const {
  const auto out = std::back_inserter(text);
  const bool has_constant = constant != 0 || terms.empty();
  const std::size_t count = terms.size() + (has_constant ? 1 : 0);
  if (count == 2) text += "o0\n";
  if (count > 2) fmt::format_to(out, "o54\n{}\n", count);
  for (const model::Summand& term : terms) {
    if (term.weight != 1) fmt::format_to(out, "o2\nn{}\n", term.weight);
    append_formula(term.node, false, text);
  }
  if (has_constant) fmt::format_to(out, "n{}\n", constant);
}

void ExpressionWriter::append_formula(int root, bool is_definition, std::string& text) const {
  constexpr int no_node = -1;
  struct Piece {
    int node = no_node;
    std::string_view lines;  ///< Before the node.
  };
  const auto out = std::back_inserter(text);
  for (std::vector<Piece> waiting = {{root}}; !waiting.empty();) {
    auto [node, lines] = waiting.back();
    waiting.pop_back();
    text += lines;
    if (node == no_node) continue;
    if (graph_.is_constant(node)) {
      fmt::format_to(out, "n{}\n", graph_.value(node));
    } else if (graph_.is_input(node)) {
      fmt::format_to(out, "v{}\n", graph_.place(node));
    } else if (number_[node] != 0 && !(is_definition && node == root)) {
      fmt::format_to(out, "v{}\n", number_[node]);
    } else if (continues_sum(node)) {
      const std::size_t before = waiting.size();
      for (bool continues = true; continues; node = graph_[node].operands[0]) {
        const bool is_negative = graph_[node].operation == Operation::subtract;
        waiting.push_back({graph_[node].operands[1], is_negative ? "o16\n" : ""});
        continues = continues_sum(node);
      }
      waiting.push_back({node});
      fmt::format_to(out, "o54\n{}\n", waiting.size() - before);
    } else {
      const Spelling spelling = spelling_of(graph_[node].operation);
      text += spelling.before;
      waiting.push_back({no_node, spelling.after});
      const std::span<const int> operands = graph_.operands(node);
      for (std::size_t k = operands.size(); k-- > 0;) waiting.push_back({operands[k]});
    }
  }
}

}  // namespace optbench::ampl
