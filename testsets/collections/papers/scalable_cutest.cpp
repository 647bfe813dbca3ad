#include "testsets/catalogue/formulas.hpp"
#include "testsets/catalogue/sizes.hpp"
#include "testsets/collections/least_squares/functions.hpp"
#include "testsets/collections/papers/parts.hpp"

namespace optbench::papers {
namespace {

using namespace formulas;

Model arwhead(int n) {
  Model model;
  const auto x = model.variables(repeated({1}, n));
  model.minimize(sum(1, n - 1, [&](int i) { return square(square(x[i]) + square(x[n])) - 4 * x[i] + 3; }));
  model.source("CUTEst");
  model.best_known(0);
  return model;
}

Model bdqrtic(int n) { return sum_of_squares(least_squares::bdqrtic(n), "CUTEst"); }

Model biggsb1(int n) {
  Model model;
  const auto x = model.variables(repeated({0}, n));
  for (int i = 1; i < n; ++i) model.bound(x[i], 0, 0.9);
  const Expr steps = sum(1, n - 1, [&](int i) { return square(x[i + 1] - x[i]); });
  model.minimize(square(x[1] - 1) + steps + square(1 - x[n]));
  model.source("CUTEst");
  model.best_known(0.015);
  return model;
}

Model dixon3dq(int n) {
  Model model;
  const auto x = model.variables(repeated({-1}, n));
  const Expr steps = sum(2, n - 1, [&](int i) { return square(x[i] - x[i + 1]); });
  model.minimize(square(x[1] - 1) + steps + square(x[n] - 1));
  model.source("CUTEst");
  model.best_known(0);
  return model;
}

Model dqdrtic(int n) {
  Model model;
  const auto x = model.variables(repeated({3}, n));
  model.minimize(
      sum(1, n - 2, [&](int i) { return square(x[i]) + 100 * square(x[i + 1]) + 100 * square(x[i + 2]); }));
  model.source("CUTE, known through its AMPL translation");
  model.best_known(0);
  return model;
}

Model engval1(int n) {
  Model model;
  const auto x = model.variables(repeated({2}, n));
  model.minimize(
      sum(1, n - 1, [&](int i) { return square(square(x[i]) + square(x[i + 1])) - 4 * x[i] + 3; }));
  model.source("CUTEst");
  if (n == 2) model.best_known(0);
  return model;
}

Model powellsg(int n) { return sum_of_squares(least_squares::powell_singular(n), "CUTEst"); }

Model power(int n) {
  Model model;
  const auto x = model.variables(repeated({1}, n));
  model.minimize(square(sum(1, n, [&](int i) { return i * square(x[i]); })));
  model.source("CUTEst");
  model.best_known(0);
  return model;
}

Model quartc(int n) {
  Model model;
  const auto x = model.variables(repeated({2}, n));
  model.minimize(sum(1, n, [&](int i) { return pow(x[i] - i, 4); }));
  model.source("CUTEst");
  model.best_known(0);
  return model;
}

Model woods(int n) { return sum_of_squares(least_squares::wood(n), "CUTEst"); }

}  // namespace

void add_scalable_cutest_problems(Catalogue& catalogue) {
  constexpr SizeRule fours{.standard = 4, .least = 4, .multiple_of = 4};
  catalogue.add("ARWHEAD", scalable(arwhead, {.standard = 15, .least = 2}));
  catalogue.add("BDQRTIC", scalable(bdqrtic, {.least = 5, .most = long_formula_limit}));
  catalogue.add("BIGGSB1", scalable(biggsb1, {.standard = 25, .least = 2}));
  catalogue.add("DIXON3DQ", scalable(dixon3dq, {.least = 2}));
  catalogue.add("DQDRTIC", scalable(dqdrtic, {.least = 3}));
  catalogue.add("ENGVAL1", scalable(engval1, {.standard = 2, .least = 2}));
  catalogue.add("POWELLSG", scalable(powellsg, fours));
  catalogue.add("POWER", scalable(power));
  catalogue.add("QUARTC", scalable(quartc, {.standard = 20}));
  catalogue.add("WOODS", scalable(woods, fours));
}

}  // namespace optbench::papers
