#include "harness/studies/suite/problem_classes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/run/solvers/lookup.hpp"
#include "harness/store/stored_words.hpp"
#include "support/problems/kinship.hpp"

namespace optbench {
namespace {

bool needs_only_values(const Method& method) {
  const Needs& needs = method.needs;
  return !needs.residuals && !needs.gradient && !needs.jacobian && !needs.hessian;
}

bool needs_only_residuals(const Method& method) {
  const Needs& needs = method.needs;
  return needs.residuals && !needs.gradient && !needs.jacobian && !needs.hessian;
}

bool takes_everything(const Method& method) {
  return method.takes.bounds && method.takes.equalities && method.takes.inequalities;
}

bool is_square_system(const TestProblem& problem) {
  const Shape& shape = problem.problem->shape();
  return shape.residuals == shape.n() && constraint_kind(shape) == "none" && problem.f_best == 0.0;
}

std::vector<std::string> problems_in(const ProblemClass& problem_class, const Catalogue& catalogue) {
  std::vector<std::string> problems;
  for (const std::string& set : problem_class.sets) {
    for (const std::string& id : catalogue.expand(set)) {
      if (std::ranges::find(problems, original_of(id), original_of) != problems.end()) continue;
      if (!problem_class.keeps || problem_class.keeps(catalogue.load(id))) problems.push_back(id);
    }
  }
  return problems;
}

/// Keeps one build of each method: the first in these lists that is there.
void drop_second_builds(std::vector<std::string>& solvers, const Registry& registry) {
  static const std::vector<std::vector<std::string>> builds = {
      {"pdfo-newuoa", "newuoa", "powell-newuoa", "prima-newuoa"},
      {"pdfo-uobyqa", "prima-uobyqa"},
      {"pdfo-bobyqa", "bobyqa", "prima-bobyqa"},
      {"cobyla", "pdfo-cobyla", "prima-cobyla"},  // NLopt's solves more.
      {"scipy-slsqp", "slsqp"}};
  for (const std::vector<std::string>& names : builds) {
    bool has_one = false;
    for (const std::string& name : names) {
      const auto found = std::ranges::find_if(solvers, [&](const std::string& solver) {
        return Settings(solver).name() == name && find_solver(registry, name).group == "peer";
      });
      if (found != solvers.end() && std::exchange(has_one, true)) solvers.erase(found);
    }
  }
}

std::vector<std::string> solvers_in(const ProblemClass& problem_class, const Registry& registry) {
  std::vector<std::string> solvers;
  for (const Solver& solver : registry.solvers) {
    if (!solver.why_missing.empty() || &find_solver(registry, solver.name) != &solver) continue;
    if (solver.group != "user" && std::ranges::count(problem_class.left_out, solver.name) > 0) continue;
    const auto settings = problem_class.settings.find(solver.name);
    const bool has_settings = solver.group != "user" && settings != problem_class.settings.end();
    ChosenSolver chosen = choose_solver(registry, solver.name + (has_settings ? ':' + settings->second : ""));
    for (const std::string derivative : {"gradient", "jacobian"}) {
      if (!problem_class.suits(chosen.method) && chosen.definition[derivative] == "exact") {
        chosen = choose_solver(registry, fmt::format("{}:{}=differences", chosen.name, derivative));
      }
    }
    if (!problem_class.suits(chosen.method)) continue;
    if (problem_class.is_noisy && solver.group == "peer" && chosen.definition.contains("noisy"))
      chosen.name += ":noisy=true";
    // The improved solver comes first, so that it has the same line style in every profile.
    solvers.insert(solver.group == "improved" ? solvers.begin() : solvers.end(), chosen.name);
  }
  drop_second_builds(solvers, registry);
  return solvers;
}

std::vector<ProblemClass> exact_classes() {
  // The whole budget of 100(n+1) up to n = 12.
  static const std::map<std::string, std::string> slow_peer_limits = {{"cobyqa", "maxfev=1300"},
                                                                      {"py-bobyqa", "maxfun=1300"}};
  return {
      {.name = "derivative-free",
       .title = "Derivative-free",
       .description = "The sets more-wild and mgh, for solvers that see only the value of f. fird-plus and "
                      "PDFO's methods for constraints compete where there are some. COBYQA and Py-BOBYQA are "
                      "slow, and get at most 1300 evaluations.",
       .sets = {"more-wild", "mgh"},
       .suits = needs_only_values,
       .left_out = {"pdfo-lincoa", "pdfo-cobyla", "fird-plus"},
       .settings = slow_peer_limits,
       .budget = 100,
       .headlines = {{"dffarc-plus", "without constraints, from values", "yes"}}},
      {.name = "least-squares",
       .title = "Least squares",
       .description = "The sets more-wild and mgh, for solvers that see the residuals but no derivative. "
                      "minpack-hybrid takes only square systems, and competes on those.",
       .sets = {"more-wild", "mgh"},
       .suits = needs_only_residuals,
       .left_out = {"minpack-hybrid"},
       .budget = 100,
       .headlines = {{"dfarc-plus", "least squares, from residuals", "yes"}}},
      {.name = "systems",
       .title = "Systems of equations",
       .description = "The square systems with a root and without bounds in the sets dfarc, dffarc, "
                      "more-wild and mgh, for solvers that see the residuals but no derivative.",
       .sets = {"dfarc", "dffarc", "more-wild", "mgh"},
       .keeps = is_square_system,
       .suits = needs_only_residuals,
       .budget = 100,
       .headlines = {{"dfarc-plus", "square systems", "yes"}}},
      {.name = "bounds",
       .title = "Bounds",
       .description =
           "Every built-in problem that has bounds and no other constraint, for solvers that see only the "
           "value of f. NLopt's newuoa is left out: with bounds it is too slow for the suite, and bobyqa is "
           "its successor for them. fird-plus and PDFO's methods for constraints compete where there are "
           "some. COBYQA and Py-BOBYQA are slow, and get at most 1300 evaluations.",
       .sets = {"all"},
       .keeps =
           [](const TestProblem& problem) { return constraint_kind(problem.problem->shape()) == "bounds"; },
       .suits = [](const Method& method) { return method.takes.bounds && needs_only_values(method); },
       .left_out = {"newuoa", "pdfo-lincoa", "pdfo-cobyla", "fird-plus"},
       .settings = slow_peer_limits,
       .headlines = {{"dffarc-plus", "with bounds, from values", "yes"}}},
      {.name = "unconstrained",
       .title = "Unconstrained, with derivatives",
       .description = "The sets more-wild and mgh, for solvers that use the gradient, or the Hessian too. "
                      "scipy-trust-constr competes on equalities.",
       .sets = {"more-wild", "mgh"},
       .suits = [](const Method& method) { return method.needs.gradient; },
       .left_out = {"scipy-trust-constr"},
       .budget = 100,
       .criterion = {&stationary_test},
       .headlines = {{"lsfsarc-plus", "without constraints, with derivatives", "yes",
                      "Some peers use no Hessian."}}},
      {.name = "equalities",
       .title = "Equalities",
       .description =
           "The set lsfsarc without its bounds, up to n = 1001, for solvers that use exact Hessians. Uno "
           "gets the preset with which it solves most.",
       .sets = {"lsfsarc"},
       .suits = [](const Method& method) { return method.takes.equalities && method.needs.hessian; },
       .settings = {{"uno", "preset=ipopt"}},
       .features = {"no-bounds"},
       .criterion = {&stationary_test},
       .profiles_constraints = true,
       .headlines = {{.solver = "lsfsarc-plus",
                      .problems = "with equalities, with Hessians",
                      .tuned = "yes",
                      .caveat = "The systems whose f is 0 flatter it; the next row is without them.",
                      .times_ipopt = true},
                     {.solver = "lsfsarc-plus",
                      .problems = "of those, with an objective",
                      .tuned = "yes",
                      .keeps = [](const TestProblem& problem) { return problem.has_objective; }}}},
      {.name = "small-equalities",
       .title = "Small equalities",
       .description =
           "The problems of the set lsfsarc with n ≤ 50, without their bounds. At these sizes the solvers "
           "that use only first derivatives can join. scipy-trust-constr competes on all of the set, and Uno "
           "has the same preset as there.",
       .sets = {"lsfsarc"},
       .keeps = [](const TestProblem& problem) { return problem.problem->shape().n() <= 50; },
       .suits = [](const Method& method) { return method.takes.equalities && method.needs.gradient; },
       .left_out = {"scipy-trust-constr"},
       .settings = {{"uno", "preset=ipopt"}},
       .features = {"no-bounds"},
       .criterion = {&stationary_test}},
      {.name = "general",
       .title = "General constraints",
       .description =
           "The set fird-206, for solvers that see only the value of f. The constraints and their "
           "derivatives are free, though COBYLA, LINCOA and COBYQA do not use the derivatives. LINCOA takes "
           "only linear constraints. COBYQA is slow, and gets at most 300 evaluations.",
       .sets = {"fird-206"},
       .suits =
           [](const Method& method) {
             const Needs& needs = method.needs;
             return takes_everything(method) && !needs.gradient && !needs.hessian && !needs.residuals;
           },
       .settings = {{"cobyqa", "maxfev=300"}},
       .profiles_constraints = true,
       .headlines = {{"fird-plus", "with cheap constraints", "yes",
                      "It gets the constraints' Jacobian, as SLSQP does, and only f is counted."}}},
      {.name = "black-box",
       .title = "Black box",
       .description = "The problems of the set fird-206 with n ≤ 4, where f and the constraints come from "
                      "one simulation: there is no derivative, and each point counts. LINCOA is left out, as "
                      "it would pay to learn the constraints.",
       .sets = {"fird-206"},
       .keeps = [](const TestProblem& problem) { return problem.problem->shape().n() <= 4; },
       .suits = [](const Method& method) { return takes_everything(method) && needs_only_values(method); },
       .left_out = {"pdfo-lincoa"},
       .features = {"black-box"},
       .budget = 100,
       .headlines = {{"fird-plus", "with constraints from one simulation, n ≤ 4", "yes"}}},
  };
}

/// The solvers of a class without noise, on few and small problems, since many then spend their whole budget.
ProblemClass judged_by_returned_point(ProblemClass like, const std::string& name, const std::string& title,
                                      const std::string& trouble) {
  const bool is_constrained = like.name == "black-box";
  like.name = name;
  like.title = title;
  like.description = fmt::format(
      "{}. {}. Only the returned point is judged, by its true values and at the whole run's cost.",
      is_constrained
          ? "The problems of the set fird-206 with two variables and only inequalities, as black boxes"
          : "The problems of the set more-wild with n ≤ 5",
      trouble);
  like.sets = {is_constrained ? "fird-206" : "more-wild"};
  like.keeps = [is_constrained](const TestProblem& problem) {
    const Shape& shape = problem.problem->shape();
    return is_constrained ? shape.n() == 2 && shape.equalities() == 0 : shape.n() <= 5;
  };
  like.settings.clear();
  like.criterion.points = JudgedPoints::returned;
  like.headlines.front().caveat = "Judged by the returned point, at the whole run's cost.";
  return like;
}

ProblemClass noisy_class(const ProblemClass& like, const std::string& part, const std::string& level) {
  ProblemClass noisy = judged_by_returned_point(
      like, fmt::format("noisy-{}-{}", part, level), fmt::format("Noise of {} in the {}", level, part),
      fmt::format("The {} have normal noise of {} times max(1, their size), and the peers that have a mode "
                  "for noise use it",
                  part == "constraints" ? "objective and the constraints" : part, level));
  noisy.is_noisy = true;
  noisy.features.push_back(fmt::format("noisy:level={}:constraints={}", level, part == "constraints"));
  noisy.headlines.front().problems = fmt::format("with noise of {} in the {}", level, part);
  // Averaging can win a hundredth of the noise in a decrease, but not at an active constraint.
  noisy.criterion.tau = std::stod(level) / (part == "constraints" ? 1 : 100);
  if (part == "constraints") noisy.criterion.feasibility = noisy.criterion.tau;
  return noisy;
}

}  // namespace

const std::vector<ProblemClass>& problem_classes() {
  static const std::vector<ProblemClass> classes = [] {
    std::vector<ProblemClass> all = exact_classes();
    const auto named = [&](const char* name) { return *std::ranges::find(all, name, &ProblemClass::name); };
    for (const auto& [part, like] :
         {std::pair("values", "derivative-free"), std::pair("residuals", "least-squares"),
          std::pair("constraints", "black-box")}) {
      for (const char* level : {"1e-3", "1e-1"}) all.push_back(noisy_class(named(like), part, level));
    }
    all.push_back(judged_by_returned_point(named("derivative-free"), "lost-evaluations", "Lost evaluations",
                                           "One evaluation in twenty, at random, gives no value"));
    all.back().features = {"random-nan"};
    all.back().headlines.front().problems = "with lost evaluations";
    return all;
  }();
  return classes;
}

Trial trial_of(const ProblemClass& problem_class, const Registry& registry) {
  return {.title = problem_class.title,
          .solvers = solvers_in(problem_class, registry),
          .problems = problems_in(problem_class, registry.problems),
          .features = problem_class.features,
          .budget = problem_class.budget,
          .criterion = problem_class.criterion,
          .limits = problem_class.limits};
}

std::vector<int> peer_columns(const CostTable& costs, const Registry& registry) {
  std::vector<int> columns;
  for (int column = 0; column < std::ssize(costs.solvers); ++column) {
    if (find_solver(registry, Settings(costs.solvers[column]).name()).group == "peer")
      columns.push_back(column);
  }
  return columns;
}

}  // namespace optbench
