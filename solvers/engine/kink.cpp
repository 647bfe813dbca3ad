#include "solvers/engine/kink.hpp"

#include <array>
#include <cmath>

#include "solvers/core/rounding.hpp"
#include "solvers/feasibility/feasible_set.hpp"

namespace optbench::engine {
namespace {

constexpr std::array kink_spacings = {1000.0, 100.0, 10.0};  // In final radii.
constexpr double widest_kink_spacing = 1e-3;                 // In scales.
// Between the tenth of a kink and the hundredth of a smooth f, and short of the 1 of rounding or of a pole.
constexpr double least_kink_ratio = 0.05;
constexpr double most_kink_ratio = 0.3;
constexpr double kink_roundings = 100;

}  // namespace

bool has_kink(Run& run, const Sample& sample) {
  const Oracle& oracle = run.oracle;
  if (run.evaluations_left() < 2 * std::ssize(kink_spacings)) return false;
  const double unit = std::min(run.settings.final_radius, widest_kink_spacing / kink_spacings[0]);
  Vector line(oracle.n());
  for (int i = 0; i < oracle.n(); ++i) {
    const double room = std::min(sample.x[i] - oracle.lower()[i], oracle.upper()[i] - sample.x[i]);
    line[i] = unit * run.scales[i] * std::cos(2.0 * i + 1);
    if (kink_spacings[0] * std::abs(line[i]) > room / 2) line[i] = 0;
  }
  if (line.isZero(0)) return false;

  const bool keeps_feasible = oracle.m() > 0 && run.evaluator.kind() == Outputs::value;
  const feasibility::FeasibleSet set(run.oracle);
  const double f = run.evaluator.value_of(sample.outputs);
  double wider = not_a_number;
  for (const double spacing : kink_spacings) {
    const std::array<Vector, 2> sides = {sample.x + spacing * line, sample.x - spacing * line};
    for (const Vector& x : sides) {
      if (keeps_feasible && set.at(x).h > run.settings.feasibility_tolerance) return false;
    }
    double bend = 0;
    for (const Vector& x : sides) bend += run.evaluator.value_of(run.evaluator.outputs(x)) - f;
    if (!(bend > kink_roundings * rounding_of(f) && bend < infinity)) return false;
    if (bend < least_kink_ratio * wider || bend > most_kink_ratio * wider) return false;
    wider = bend;
  }
  return true;
}

}  // namespace optbench::engine
