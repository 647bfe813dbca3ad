#include <fmt/format.h>

#include <string>
#include <utility>

#include "testsets/catalogue/collections.hpp"
#include "testsets/catalogue/sizes.hpp"
#include "testsets/collections/andrei/definitions.hpp"

namespace optbench {
namespace andrei {
namespace {

constexpr int standard_size = 12;  ///< Every function allows it.

Model model_of(const Definition& definition, int n) {
  Model model;
  const auto start_of = [&](int i) { return definition.start_of(i, n); };
  const Variables x =
      model.variables(definition.start_of != nullptr ? formulas::tabulated(n, start_of)
                                                     : formulas::repeated(definition.start, n));
  model.minimize(definition.f(x, n));
  model.source("Andrei (2008), known through public implementations");
  if (definition.least) model.best_known(*definition.least * n);
  if (definition.is_unbounded) model.note("It is unbounded below.");
  return model;
}

}  // namespace
}  // namespace andrei

void add_andrei(Catalogue& catalogue) {
  ProblemSet set{"andrei", "Andrei's unconstrained functions, each scalable by N"};
  const auto enlist = [&](std::string_view name) {
    set.ids.push_back(fmt::format("{}:N={}", name, andrei::standard_size));
  };
  for (const auto& part : {andrei::own_functions(), andrei::functions_from_cute()}) {
    for (const andrei::Definition& definition : part) {
      const SizeRule rule{.standard = andrei::standard_size,
                          .least = 4,
                          .most = long_formula_limit,
                          .multiple_of = definition.multiple_of};
      catalogue.add(std::string(definition.name), Catalogue::Planner([definition, rule](Settings& settings) {
                      const int n = read_size(settings, rule);
                      return Catalogue::Plan{
                          [definition, n] { return make_test_problem(andrei::model_of(definition, n)); }};
                    }));
      enlist(definition.name);
    }
  }
  // The papers' problems have these already.
  for (const char* name : {"raydan-1", "extended-tridiagonal-1", "extended-himmelblau", "extended-psc1",
                           "extended-bd1", "andrei-power", "andrei-quartc", "andrei-biggsb1", "POWELLSG",
                           "WOODS", "BDQRTIC", "ARWHEAD", "DQDRTIC", "ENGVAL1"})
    enlist(name);
  catalogue.add_set(std::move(set));
}

}  // namespace optbench
