// The collection's versions of CUTE's problems. They have no bounds, and several differ in formula or start.

#include <algorithm>
#include <cmath>

#include "testsets/collections/andrei/definitions.hpp"

namespace optbench::andrei {
namespace {

Expr fletcbv3(X x, int n) {
  constexpr double p = 1e-8;
  const double h2 = 1 / ((n + 1.0) * (n + 1.0));
  const Expr steps = over_neighbours(x, [](Value a, Value b) { return square(a - b); });
  return p / 2 * (square(x[1]) + square(x[n]) + steps) -
         sum(1, n, [&](int i) { return p * (h2 + 2) / h2 * x[i] + p / h2 * cos(x[i]); });
}
Expr fletchcr(X x, int) {
  return over_neighbours(x, [](Value a, Value b) { return 100 * square(b - a + 1 - square(a)); });
}
Expr tridia(X x, int n) {
  return square(x[1] - 1) + sum(2, n, [&](int i) { return i * square(2 * x[i] - x[i - 1]); });
}
Expr nondia(X x, int n) {
  return square(x[1] - 1) + sum(2, n, [&](int i) { return 100 * square(x[1] - square(x[i - 1])); });
}
Expr nondquar(X x, int n) {
  return square(x[1] - x[2]) + sum(1, n - 2, [&](int i) { return pow(x[i] + x[i + 1] + x[n], 4); }) +
         square(x[n - 1] + x[n]);
}
Expr eg2(X x, int n) {
  return sum(1, n - 1, [&](int i) { return sin(x[1] + square(x[i]) - 1); }) + sin(square(x[n])) / 2;
}
Expr curly20(X x, int n) {
  return sum(1, n, [&](int i) {
    const Expr q = sum(i, std::min(i + 20, n), [&](int j) { return x[j]; });
    return pow(q, 4) - 20 * square(q) - 0.1 * q;
  });
}
Expr liarwhd(X x, int n) {
  return sum(1, n, [&](int i) { return 4 * square(square(x[i]) - x[1]) + square(x[i] - 1); });
}
Expr cragglvy(X x, int n) {
  return sum(1, n / 2 - 1, [&](int k) {
    const Expr &a = x[2 * k - 1], &b = x[2 * k], &c = x[2 * k + 1], &d = x[2 * k + 2];
    return pow(exp(a) - b, 4) + 100 * pow(b - c, 6) + pow(tan(c - d) + c - d, 4) + pow(a, 8) + square(d - 1);
  });
}
Expr edensch(X x, int) {
  return 16 + over_neighbours(
                  x, [](Value a, Value b) { return pow(a - 2, 4) + square(a * b - 2 * b) + square(b + 1); });
}
Expr indef(X x, int n) {
  return total(x) + sum(2, n - 1, [&](int i) { return cos(2 * x[i] - x[n] - x[1]) / 2; });
}
Expr chained_cube(X x, int) {
  return square(x[1] - 1) + over_neighbours(x, [](Value a, Value b) { return 100 * square(b - cube(a)); });
}
Expr bdexp(X x, int n) {
  return sum(1, n - 2, [&](int i) { return (x[i] + x[i + 1]) * exp(-x[i + 2] * (x[i] + x[i + 1])); });
}
Expr genhumps(X x, int) {
  return over_neighbours(x, [](Value a, Value b) {
    return square(sin(2 * a)) * square(sin(2 * b)) + 0.05 * (square(a) + square(b));
  });
}
Expr mccormck(X x, int) {
  return over_neighbours(
      x, [](Value a, Value b) { return -1.5 * a + 2.5 * b + 1 + square(a - b) + sin(a + b); });
}
Expr nonscomp(X x, int) {
  return square(x[1] - 1) + over_neighbours(x, [](Value a, Value b) { return 4 * square(b - square(a)); });
}
Expr vardim(X x, int n) {
  const Expr gap = over_all(x, [](Value a, int i) { return i * a; }) - n * (n + 1.0) / 2;
  return over_all(x, [](Value a, int) { return square(a - 1); }) + square(gap) + pow(gap, 4);
}
Expr sinquad(X x, int n) {
  return pow(x[1] - 1, 4) +
         sum(2, n - 1, [&](int i) { return square(sin(x[i] - x[n]) - square(x[1]) + square(x[i])); }) +
         square(square(x[n]) - square(x[1]));
}
Expr denschnb(X x, int) {
  return over_pairs(
      x, [](Value a, Value b) { return square(a - 2) + square(a - 2) * square(b) + square(b + 1); });
}
Expr denschnf(X x, int) {
  return over_pairs(x, [](Value a, Value b) {
    return square(2 * square(a + b) + square(a - b) - 8) + square(5 * square(a) + square(b - 3) - 9);
  });
}
Expr dixon3dq(X x, int n) {
  return square(x[1] - 1) + over_neighbours(x, [](Value a, Value b) { return square(a - b); }) +
         square(x[n] - 1);
}
Expr cosine(X x, int) {
  return over_neighbours(x, [](Value a, Value b) { return cos(square(a) - b / 2); });
}
Expr sine(X x, int) {
  return over_neighbours(x, [](Value a, Value b) { return sin(square(a) - b / 2); });
}
Expr himmelbg(X x, int) {
  return over_pairs(x, [](Value a, Value b) { return (2 * square(a) + 3 * square(b)) * exp(-a - b); });
}
Expr himmelh(X x, int) {
  return over_pairs(x, [](Value a, Value b) { return -3 * a - 2 * b + 2 + cube(a) + square(b); });
}

/// Dixon and Maany's family: four sets of weights, each with three powers of i/n.
template <char letter>
Expr dixmaan(X x, int n) {
  constexpr int column = (letter - 'A') % 4, power = (letter - 'A') / 4;
  constexpr double weight = column == 1 ? 0.0625 : column == 3 ? 0.26 : 0.125;
  const auto share = [&](int i) { return std::pow(1.0 * i / n, power); };
  const int m = n / 3;
  const Expr chain = sum(1, column == 0 ? 0 : n - 1,
                         [&](int i) { return square(x[i]) * square(x[i + 1] + square(x[i + 1])); });
  return 1 + sum(1, n, [&](int i) { return share(i) * square(x[i]); }) +
         weight * (chain + sum(1, 2 * m, [&](int i) { return square(x[i]) * pow(x[i + m], 4); }) +
                   sum(1, m, [&](int i) { return share(i) * x[i] * x[i + 2 * m]; }));
}

double spread_evenly(int i, int n) { return i / (n + 1.0); }

}  // namespace

std::vector<Definition> functions_from_cute() {
  constexpr auto unknown = std::nullopt;
  return {
      {.name = "andrei-fletcbv3", .f = fletcbv3, .start_of = spread_evenly},
      {"andrei-fletchcr", {0}, fletchcr, 0},
      {"andrei-tridia", {1}, tridia, 0},
      {"andrei-nondia", {-1}, nondia, 0},
      {"andrei-nondquar", {1, -1}, nondquar, 0},
      {"andrei-eg2", {1}, eg2},
      {.name = "andrei-curly20", .f = curly20, .start_of = [](int, int n) { return 0.001 / (n + 1); }},
      {"andrei-liarwhd", {4}, liarwhd, 0},
      {"andrei-cragglvy", {}, cragglvy, unknown, 2, [](int i, int) { return i == 1 ? 1.0 : 2.0; }},
      {"andrei-edensch", {0}, edensch},
      {.name = "andrei-indef", .f = indef, .start_of = spread_evenly, .is_unbounded = true},
      {"andrei-cube", {-1.2, 1}, chained_cube, 0},
      {.name = "andrei-bdexp", .start = {1}, .f = bdexp, .is_unbounded = true},
      {.name = "andrei-genhumps",
       .f = genhumps,
       .least = 0,
       .start_of = [](int i, int) { return i == 1 ? -506 : -506.2; }},
      {.name = "andrei-mccormck", .start = {1}, .f = mccormck, .is_unbounded = true},
      {"andrei-nonscomp", {3}, nonscomp, 0},
      {.name = "andrei-vardim",
       .f = vardim,
       .least = 0,
       .start_of = [](int i, int n) { return 1 - 1.0 * i / n; }},
      {"andrei-sinquad", {0.1}, sinquad, 0},
      {"extended-denschnb", {1}, denschnb, 0, 2},
      {"extended-denschnf", {2, 0}, denschnf, 0, 2},
      {"andrei-dixon3dq", {-1}, dixon3dq, 0},
      {"andrei-cosine", {1}, cosine},
      {"andrei-sine", {1}, sine},
      {"andrei-himmelbg", {1.5}, himmelbg, 0, 2},
      {.name = "andrei-himmelh", .start = {1.5}, .f = himmelh, .multiple_of = 2, .is_unbounded = true},
      {"andrei-dixmaana", {2}, dixmaan<'A'>},
      {"andrei-dixmaanb", {2}, dixmaan<'B'>},
      {"andrei-dixmaanc", {2}, dixmaan<'C'>},
      {"andrei-dixmaand", {2}, dixmaan<'D'>},
      {"andrei-dixmaane", {2}, dixmaan<'E'>},
      {"andrei-dixmaanf", {2}, dixmaan<'F'>},
      {"andrei-dixmaang", {2}, dixmaan<'G'>},
      {"andrei-dixmaanh", {2}, dixmaan<'H'>},
      {"andrei-dixmaani", {2}, dixmaan<'I'>},
      {"andrei-dixmaanj", {2}, dixmaan<'J'>},
      {"andrei-dixmaank", {2}, dixmaan<'K'>},
      {"andrei-dixmaanl", {2}, dixmaan<'L'>},
  };
}

}  // namespace optbench::andrei
