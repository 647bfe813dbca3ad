// The collection's extended, generalized, diagonal and quadratic functions.

#include <cmath>
#include <numbers>

#include "testsets/collections/andrei/definitions.hpp"

namespace optbench::andrei {
namespace {

using formulas::or_zero;

template <Expr (*term)(Value, Value)>
Expr extended(X x, int) {
  return over_pairs(x, term);
}
template <Expr (*term)(Value, Value)>
Expr generalized(X x, int) {
  return over_neighbours(x, term);
}
template <Expr (*term)(Value, int)>
Expr diagonal(X x, int) {
  return over_all(x, term);
}

Expr freudenstein_roth(Value a, Value b) {
  return square(-13 + a + ((5 - b) * b - 2) * b) + square(-29 + a + ((b + 1) * b - 14) * b);
}
Expr rosenbrock(Value a, Value b) { return 100 * square(b - square(a)) + square(1 - a); }
Expr white_holst(Value a, Value b) { return 100 * square(b - cube(a)) + square(1 - a); }
Expr beale(Value a, Value b) {
  return square(1.5 - a * (1 - b)) + square(2.25 - a * (1 - square(b))) + square(2.625 - a * (1 - cube(b)));
}
Expr tridiagonal_1(Value a, Value b) { return square(a + b - 3) + pow(a - b + 1, 4); }
Expr tridiagonal_2(Value a, Value b) { return square(a * b - 1) + 0.1 * (a + 1) * (b + 1); }
Expr three_exponentials(Value a, Value b) {
  return exp(a + 3 * b - 0.1) + exp(a - 3 * b - 0.1) + exp(-a - 0.1);
}
Expr diagonal_4(Value a, Value b) { return (square(a) + 100 * square(b)) / 2; }
Expr psc1(Value a, Value b) {
  return square(square(a) + square(b) + a * b) + square(sin(a)) + square(cos(a));
}
Expr maratos(Value a, Value b) { return a + 100 * square(square(a) + square(b) - 1); }
Expr cliff(Value a, Value b) { return square((a - 3) / 100) - (a - b) + exp(20 * (a - b)); }
Expr hiebert(Value a, Value b) { return square(a - 10) + square(a * b - 50000); }
Expr ep1(Value a, Value b) { return square(exp(a - b) - 5) + square(a - b) * square(a - b - 11); }
Expr quartic(Value a, Value b) { return square(a) + square(b + square(a)); }

Expr raydan_2(Value a, int) { return exp(a) - a; }
Expr hager(Value a, int i) { return exp(a) - std::sqrt(i) * a; }
Expr diagonal_1(Value a, int i) { return exp(a) - i * a; }
Expr diagonal_2(Value a, int i) { return exp(a) - a / i; }
Expr diagonal_3(Value a, int i) { return exp(a) - i * sin(a); }
Expr diagonal_5(Value a, int) { return log(exp(a) + exp(-a)); }
Expr diagonal_6(Value a, int) { return exp(a) + (1 - a); }
Expr diagonal_7(Value a, int) { return exp(a) - 2 * a - square(a); }
Expr diagonal_8(Value a, int) { return a * exp(a) - 2 * a - square(a); }
Expr diagonal_9(X x, int n) {
  return sum(1, n - 1, [&](int i) { return diagonal_1(x[i], i); }) + 10000 * square(x[n]);
}

Expr squares(X x) {
  return over_all(x, [](Value a, int) { return square(a); });
}
Expr weighted_squares(X x) {
  return over_all(x, [](Value a, int i) { return i * square(a); });
}

Expr trigonometric(X x, int n) {
  const Expr shared = n - over_all(x, [](Value a, int) { return cos(a); });
  return sum(1, n, [&](int i) { return square(shared + i * (1 - cos(x[i])) - sin(x[i])); });
}
Expr penalty(X x, int n) {
  return sum(1, n - 1, [&](int i) { return square(x[i] - 1); }) + square(squares(x) - 0.25);
}
Expr qp1(X x, int n) {
  return sum(1, n - 1, [&](int i) { return square(square(x[i]) - 2); }) + square(squares(x) - 0.5);
}
Expr qp2(X x, int n) {
  return sum(1, n - 1, [&](int i) { return square(square(x[i]) - sin(x[i])); }) + square(squares(x) - 100);
}
Expr qf1(X x, int n) { return weighted_squares(x) / 2 - x[n]; }
Expr qf2(X x, int n) {
  return over_all(x, [](Value a, int i) { return i * square(square(a) - 1); }) / 2 - x[n];
}

Expr perturbed(X x, int) { return weighted_squares(x) + square(total(x)) / 100; }
Expr perturbed_diagonal(X x, int) { return square(total(x)) + weighted_squares(x) / 100; }
Expr almost_perturbed(X x, int n) { return weighted_squares(x) + square(x[1] + x[n]) / 100; }
Expr partial_perturbed(X x, int) {
  return square(x[1]) + weighted_squares(x) +
         over_running_sums(x, 1, [](Value s, int) { return square(s) / 100; });
}
Expr perturbed_tridiagonal(X x, int n) {
  return square(x[1]) +
         sum(2, n - 1, [&](int i) { return i * square(x[i]) + square(x[i - 1] + x[i] + x[i + 1]); });
}

Expr generalized_tridiagonal_2(X x, int n) {
  return sum(1, n, [&](int i) {
    return square((5 - 3 * x[i] - square(x[i])) * x[i] - or_zero(x, i - 1) - 3 * or_zero(x, i + 1) + 1);
  });
}
Expr broyden_tridiagonal(X x, int n) {
  const auto own = [&](int i) { return 3 * x[i] - 2 * square(x[i]); };
  return square(own(1)) +
         sum(2, n, [&](int i) { return square(own(i) - x[i - 1] - 2 * or_zero(x, i + 1) + 1); });
}

Expr fh1(X x, int) {
  return square(x[1] - 3) +
         over_running_sums(x, 2, [&](Value s, int) { return square(x[1] - 3 - 2 * square(s)); });
}
Expr fh2(X x, int) {
  return square(x[1] - 5) + over_running_sums(x, 2, [](Value s, int) { return square(s - 1); });
}
Expr fh3(X x, int) { return square(total(x)) + over_all(x, diagonal_8); }
Expr staircase_1(X x, int) {
  return over_running_sums(x, 1, [](Value s, int) { return square(s); });
}
Expr staircase_2(X x, int) {
  return over_running_sums(x, 1, [](Value s, int i) { return square(s - i); });
}

}  // namespace

std::vector<Definition> own_functions() {
  using std::numbers::ln2;
  constexpr auto unknown = std::nullopt;
  return {
      {"extended-freudenstein-roth", {0.5, -2}, extended<freudenstein_roth>, 0, 2},
      {"extended-trigonometric", {0.2}, trigonometric, 0},
      {"extended-rosenbrock", {-1.2, 1}, extended<rosenbrock>, 0, 2},
      {"generalized-rosenbrock", {-1.2, 1}, generalized<rosenbrock>, 0},
      {"extended-white-holst", {-1.2, 1}, extended<white_holst>, 0, 2},
      {"generalized-white-holst", {-1.2, 1}, generalized<white_holst>, 0},
      {"extended-beale", {1, 0.8}, extended<beale>, 0, 2},
      {.name = "extended-penalty", .f = penalty, .start_of = [](int i, int) { return 1.0 * i; }},
      {"raydan-2", {1}, diagonal<raydan_2>, 1},
      {"andrei-hager", {1}, diagonal<hager>},
      {.name = "diagonal-1", .f = diagonal<diagonal_1>, .start_of = [](int, int n) { return 1.0 / n; }},
      {.name = "diagonal-2", .f = diagonal<diagonal_2>, .start_of = [](int i, int) { return 1.0 / i; }},
      {"diagonal-3", {1}, diagonal<diagonal_3>},
      {"diagonal-4", {1}, extended<diagonal_4>, 0, 2},
      {"diagonal-5", {1.1}, diagonal<diagonal_5>, ln2},
      {"diagonal-6", {1}, diagonal<diagonal_6>, 2},
      {.name = "diagonal-7", .start = {1}, .f = diagonal<diagonal_7>, .is_unbounded = true},
      {.name = "diagonal-8", .start = {1}, .f = diagonal<diagonal_8>, .is_unbounded = true},
      {"diagonal-9", {1}, diagonal_9},
      {"generalized-tridiagonal-1", {2}, generalized<tridiagonal_1>},
      {"generalized-tridiagonal-2", {-1}, generalized_tridiagonal_2},
      {.name = "extended-tridiagonal-2", .start = {1}, .f = generalized<tridiagonal_2>, .is_unbounded = true},
      {"andrei-broyden-tridiagonal", {-1}, broyden_tridiagonal},
      {"extended-tet", {0.1}, extended<three_exponentials>, std::numbers::sqrt2 * std::exp(-0.1), 2},
      {"generalized-psc1", {3, 0.1}, generalized<psc1>},
      {"extended-maratos", {1.1, 0.1}, extended<maratos>, unknown, 2},
      {"extended-cliff", {0, -1}, extended<cliff>, (1 + std::log(20)) / 40, 2},
      {"extended-hiebert", {0}, extended<hiebert>, 0, 2},
      {"extended-ep1", {1.5}, extended<ep1>, unknown, 2},
      {"extended-qp1", {1}, qp1},
      {"extended-qp2", {1}, qp2},
      {"quadratic-qf1", {1}, qf1},
      {"quadratic-qf2", {0.5}, qf2},
      {"perturbed-quadratic", {0.5}, perturbed, 0},
      {"perturbed-quadratic-diagonal", {0.5}, perturbed_diagonal, 0},
      {"almost-perturbed-quadratic", {0.5}, almost_perturbed, 0},
      {"partial-perturbed-quadratic", {0.5}, partial_perturbed, 0},
      {"perturbed-tridiagonal-quadratic", {0.5}, perturbed_tridiagonal, 0},
      {"generalized-quartic", {1}, generalized<quartic>, 0},
      {"full-hessian-fh1", {0.01}, fh1, 0},
      {"full-hessian-fh2", {0.01}, fh2, 0},
      {.name = "full-hessian-fh3", .start = {1}, .f = fh3, .is_unbounded = true},
      {"staircase-1", {1}, staircase_1, 0},
      {"staircase-2", {0}, staircase_2, 0},
  };
}

}  // namespace optbench::andrei
