// The only file that sees the AMPL library. Its headers define short macros, so it has a folder to itself.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <limits>
#include <stdexcept>
#include <utility>

#include "testsets/ampl/tape.hpp"

#ifdef OPTBENCH_HAVE_AMPL

#define NO_STDIO1
#include <asl.h>
#include <nlp.h>

namespace optbench::ampl {
namespace {

/// More than any version of the library has.
constexpr int operations = 256;

/// The reader marks each node with an entry of a table of functions. Ours holds places in this array instead,
/// which tell the operation's number.
const std::array<char, operations> marks{};

int number_of(const expr* node) {
  return static_cast<int>(reinterpret_cast<const char*>(node->op) - marks.data());
}

/// The library numbers its own kinds of node after the format's operations, so they move when the format
/// grows, as it did by logistic and signpow in 2026. Its table of layouts ends with that of a variable.
Code code_of(const expr* node) {
  constexpr int variable_layout = 10;
  static const int variable = [] {
    int number = 0;
    while (op_type_ASL[number] != variable_layout) ++number;
    return number;
  }();
  if (variable != 82 && variable != 90)
    throw std::invalid_argument("this version of the AMPL library numbers its operations in an unknown way");
  const int number = number_of(node);
  const int first_power = variable == 82 ? 76 : 81;
  if (number == variable) return Code::variable;
  if (number == variable - 2) return Code::constant;
  if (number >= first_power && number < first_power + 3)
    return Code(static_cast<int>(Code::constant_exponent) + number - first_power);
  return Code(number);
}

double constant_of(const expr* node) { return reinterpret_cast<const expr_n*>(node)->v; }

void require(bool holds, const std::string& cause) {
  if (!holds) throw std::invalid_argument(cause);
}

void require_present(bool is_present, std::string_view what) {
  if (!is_present) throw std::invalid_argument(fmt::format("it lacks {}; is the file cut short?", what));
}

class Recorder {
 public:
  explicit Recorder(const std::string& path) {
    const auto size = static_cast<std::int64_t>(std::filesystem::file_size(path));
    FILE* const file = jac0dim_ASL(&library(), path.c_str(), 0);
    std::filesystem::remove(path);
    check_header(size);
    for (int i = 0; i < operations; ++i) table_[i] = reinterpret_cast<efunc*>(const_cast<char*>(&marks[i]));
    asl->I.r_ops_ = table_.data();
    want_derivs = 0;
    // The reader is content with a file that ends between two segments, so what it never fills must show.
    bounds_.assign(2 * std::size_t(n_var), std::numeric_limits<double>::quiet_NaN());
    sides_.assign(2 * std::size_t(n_con) + 1, std::numeric_limits<double>::quiet_NaN());
    start_.assign(n_var, 0);
    LUv = bounds_.data();
    LUrhs = sides_.data();
    X0 = start_.data();
    fg_read_ASL(&library(), file, ASL_keep_all_suffixes);
    check_suffixes();
    progress_.resize(ncom0 + ncom1);
  }

  Tape record() && {
    for (std::size_t i = 0; i < start_.size(); ++i) {
      add_range(bounds_, i, "the bounds of its variables");
      add_constant(start_[i]);
      add(Code::new_variable, 3);
    }
    std::size_t entries = 0;
    for (int i = 0; i < n_con; ++i) {
      add_range(sides_, i, "the bounds of its constraints");
      entries += add_function(con_de[i].e, Cgrad[i]);
      add(Code::constraint, 3);
    }
    require_present(entries == asl->i.nZc_, "some linear terms of its constraints");
    entries = 0;
    for (int i = 0; i < n_obj; ++i) {
      for (const ograd* term = Ograd[i]; term != nullptr; term = term->next) ++entries;
    }
    require_present(entries == asl->i.nZo_, "some linear terms of its objective");
    if (n_obj > 0) add_objective();
    if (n_obj > 1) note(fmt::format("Only the first of its {} objectives is taken.", n_obj));
    if (const int whole = nbv + niv + nlvbi + nlvci + nlvoi; whole > 0)
      note(fmt::format("Integer variables are taken as continuous ({} of {}).", whole, n_var));
    add(Code::end, 0);
    return std::move(tape_);
  }

 private:
  enum class Progress { unseen, begun, defined };

  ASL& library() { return *reinterpret_cast<ASL*>(asl); }

  void check_header(std::int64_t size) const {
    // The library would load a shared object to find these.
    require(nfunc == 0, "the model calls imported functions, which cannot be run");
    require(n_cc == 0, "the model has complementarity constraints, which no solver here takes");
    require(n_lcon == 0, "the model has logical constraints, which no solver here takes");
    for (const int count : {n_var, n_con, n_obj, comb, comc, como, comc1, como1})
      require_present(count >= 0 && count <= size, "most of what its header announces");
  }

  /// A suffix may change what the model means, so only hints to a solver are let pass. AMPL writes `sos` and
  /// `sosref` beside binary variables that say the same.
  void check_suffixes() const {
    constexpr std::string_view hints =
        " scaling_factor priority direction sstatus dual rc ref sos sosref ipopt_zL_in ipopt_zU_in "
        "ipopt_zL_out ipopt_zU_out ";
    for (const SufDesc* suffix : asl->i.suffixes) {
      for (; suffix != nullptr; suffix = suffix->next) {
        const std::string name = suffix->sufname;
        require(name != "sosno", "the model has special ordered sets (sosno), which no solver here takes");
        require(hints.find(' ' + name + ' ') != std::string_view::npos,
                fmt::format("the suffix '{}' is not understood; write the model without it", name));
      }
    }
  }

  void note(const std::string& text) { tape_.note += (tape_.note.empty() ? "" : " ") + text; }
  void add(Code code, std::ptrdiff_t count) {
    tape_.steps.push_back({code, static_cast<std::int32_t>(count)});
  }
  void add_constant(double value) { tape_.steps.push_back({Code::constant, 0, value}); }

  void add_range(const std::vector<double>& pairs, std::size_t i, std::string_view what) {
    require_present(!std::isnan(pairs[2 * i]), what);
    add_constant(pairs[2 * i]);
    add_constant(pairs[2 * i + 1]);
  }

  /// Adds factor * variable to the value on the stack.
  void add_term(double factor, std::ptrdiff_t variable) {
    if (factor == 0) return;
    add_constant(factor);
    add_variable(variable);
    add(Code::times, 2);
    add(Code::plus, 2);
  }

  /// Returns the number of linear terms.
  template <class Term>
  std::size_t add_function(const expr* nonlinear, const Term* term) {
    add_formula(nonlinear);
    std::size_t count = 0;
    for (; term != nullptr; term = term->next, ++count) add_term(term->coef, term->varno);
    return count;
  }

  void add_variable(std::ptrdiff_t number) {
    const std::ptrdiff_t defined = number - n_var;
    require(number >= 0 && defined < std::ssize(progress_), "it uses a variable that it does not have");
    if (defined >= 0 && progress_[defined] != Progress::defined) {
      require(progress_[defined] == Progress::unseen, "a defined variable depends on itself");
      progress_[defined] = Progress::begun;
      defined < ncom0 ? add_definition(cexps[defined]) : add_definition(cexps1[defined - ncom0]);
      add(Code::define, number);
      progress_[defined] = Progress::defined;
    }
    add(Code::variable, number);
  }

  template <class Definition>
  void add_definition(const Definition& definition) {
    add_formula(definition.e);
    for (int k = 0; k < definition.nlin; ++k) {
      // The term points at the value inside the variable's node.
      const auto bytes =
          reinterpret_cast<const char*>(definition.L[k].v.rp) - reinterpret_cast<const char*>(&var_e->v);
      add_term(definition.L[k].fac, bytes / std::ptrdiff_t{sizeof(expr_v)});
    }
  }

  static std::vector<const expr*> operands_of(const expr* node) {
    const int number = number_of(node);
    // The library's own table of how each operation keeps its operands.
    enum Layout { unary = 1, binary = 2, extremum = 3, branch = 5, listed = 6, counted = 11 };
    switch (code_of(node) == Code::constant_exponent || code_of(node) == Code::constant_base
                ? int{binary}
                : int{op_type_ASL[number]}) {
      case unary:
        return {node->L.e};
      case binary:
        return {node->L.e, node->R.e};
      case extremum: {
        std::vector<const expr*> all;
        for (const de* item = reinterpret_cast<const expr_va*>(node)->L.d; item->e != nullptr; ++item)
          all.push_back(item->e);
        return all;
      }
      case branch: {
        const auto* choice = reinterpret_cast<const expr_if*>(node);
        return {choice->e, choice->T, choice->F};
      }
      case listed:
      case counted:
        return {node->L.ep, node->R.ep};
      default:
        throw std::invalid_argument(fmt::format("the operation o{} is not supported", number));
    }
  }

  void add_formula(const expr* node) {
    require_present(node != nullptr, "the formula of a constraint, an objective or a defined variable");
    const Code code = code_of(node);
    if (code == Code::constant) return add_constant(constant_of(node));
    if (code == Code::variable) return add_variable(reinterpret_cast<const expr_v*>(node) - var_e);
    if (code == Code::piecewise_linear) {
      const int numbers = 2 * node->L.p->n - 1;  // Slopes, with the breakpoints between them.
      const double* const first = node->L.p->bs;
      for (int k = 0; k < numbers; ++k) add_constant(first[k]);
      add_formula(node->R.e);
      return add(code, numbers + 1);
    }
    const std::vector<const expr*> operands = operands_of(node);
    for (const expr* operand : operands) add_formula(operand);
    add(code, std::ssize(operands));
  }

  /// Gathers the terms, with their weights, if the formula is a sum of positive multiples of squares.
  static bool find_squares(const expr* node, double weight,
                           std::vector<std::pair<double, const expr*>>& terms) {
    if (node == nullptr || !(weight > 0)) return false;
    switch (code_of(node)) {
      case Code::square:
        terms.emplace_back(weight, node->L.e);
        return true;
      case Code::times:
        return code_of(node->L.e) == Code::constant &&
               find_squares(node->R.e, weight * constant_of(node->L.e), terms);
      case Code::plus:
      case Code::sum:
        return std::ranges::all_of(operands_of(node),
                                   [&](const expr* term) { return find_squares(term, weight, terms); });
      default:
        return false;
    }
  }

  void add_objective() {
    const bool maximises = objtype[0] != 0;
    bool has_linear_part = false;
    for (const ograd* term = Ograd[0]; term != nullptr; term = term->next)
      has_linear_part = has_linear_part || term->coef != 0;
    std::vector<std::pair<double, const expr*>> squares;
    if (!maximises && !has_linear_part && find_squares(obj_de[0].e, 1, squares)) {
      for (const auto& [weight, root] : squares) {
        add_constant(std::sqrt(weight));
        add_formula(root);
        add(Code::times, 2);
        add(Code::residual, 1);
      }
      return;
    }
    add_function(obj_de[0].e, Ograd[0]);
    if (maximises) {
      add(Code::negate, 1);
      note("The model maximises, so f is its objective negated.");
    }
    add(Code::objective, 1);
  }

  /// The library's macros, such as n_var, need this name. It is never freed, since the process ends.
  ASL_fg* asl = reinterpret_cast<ASL_fg*>(ASL_alloc(ASL_read_fg));
  std::array<efunc*, operations> table_{};
  std::vector<double> bounds_, sides_, start_;
  std::vector<Progress> progress_;  ///< Of each defined variable.
  Tape tape_;
};

}  // namespace

Tape read_with_library(const std::string& path) { return Recorder(path).record(); }

}  // namespace optbench::ampl

#else

optbench::ampl::Tape optbench::ampl::read_with_library(const std::string&) {
  throw std::invalid_argument(
      "this optbench was built without the AMPL library; install libamplsolver-dev and build it again");
}

#endif
