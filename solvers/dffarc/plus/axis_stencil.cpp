#include "solvers/dffarc/plus/axis_stencil.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace optbench {
namespace {

// Set by tuning.
constexpr double blow_up_per_f = 3e3;  // A larger rise would swamp the other samples.
constexpr int most_blow_up_cuts = 4;   // A rise that outlasts these is no blow-up: f is just near 0.
constexpr int most_spacing_cuts = 8;
constexpr double spacing_cut = 10;
constexpr double least_side = 0.5;     // Of the spacing.
constexpr int least_sweep_n = 6;       // With fewer variables, moving on at once too often changes the basin.
constexpr double faint_change = 1e-3;  // Of the median over the axes, as is the next.
constexpr double loud_change = 1e3;
constexpr double ignored_change = 1e-8;  // Of |f|.
constexpr double like_change = 100;      // A corrected spacing changes f by the median within this factor.
constexpr double most_widening = 1e4;
constexpr double evening = 0.4;  // How far the opening's spacings go, in logarithms, towards equal changes.
constexpr double most_evening = 10;
constexpr double flat_widening = 300;  // An axis whose probe had to widen so much is flat.

/// The samples of one axis. They may lie beside another point than the stencil's centre.
struct SampledAxis {
  ValuedPoint base;
  LineProbe probe;
  bool has_value = false;
};

/// One on each side if there is room, and first towards the nearer bound, which is more often downhill.
AxisSamples opening_places(const Line& line, double spacing) {
  const double below = line.x - line.lower;
  const double above = line.upper - line.x;
  AxisSamples places = axis_samples(line.x, spacing, line.lower, line.upper);
  if (std::min(below, above) < least_side * spacing) return places;
  if (std::min(below, above) < spacing) places.second = places.first > line.x ? line.lower : line.upper;
  if (places.first > line.x ? below < above : above < below) std::swap(places.first, places.second);
  return places;
}

class AxisSampler {
 public:
  AxisSampler(engine::Evaluator& evaluator, const ValuedPoint& centre)
      : evaluator_(evaluator), oracle_(evaluator.oracle()), centre_(centre), least_(centre) {}

  const ValuedPoint& least() const { return least_; }

  /// Cuts the spacing until it gives a usable value.
  SampledAxis open(int axis, const ValuedPoint& base, double spacing) {
    SampledAxis result{base};
    const Line line = line_of(axis, base);
    for (int cuts = 0; cuts < most_spacing_cuts && !result.has_value; ++cuts, spacing /= spacing_cut) {
      const auto usable_rise = [&](double place) {
        const double rise = rise_at(axis, base, place);
        const bool blows_up =
            cuts < most_blow_up_cuts && centre_.f != 0 && rise > blow_up_per_f * std::abs(centre_.f);
        return blows_up || !std::isfinite(rise) ? not_a_number : rise;
      };
      AxisSamples places = opening_places(line, spacing);
      const bool has_two_sides = (places.first < line.x) != (places.second < line.x);
      // The values may end just beside the centre, so the sides take turns.
      if (cuts % 2 == 1) std::swap(places.first, places.second);
      const double first = usable_rise(places.first);
      result.has_value = !std::isnan(first);
      // Where f falls, the descent will sample the axis again of its own accord. Where it rises away from a
      // bound, the variable is likely to stay there.
      const double second = first >= 0 && has_two_sides ? usable_rise(places.second) : not_a_number;
      result.probe = {spacing, places, {first, second}};
    }
    return result;
  }

  SampledAxis probe(int axis, const ValuedPoint& base, double spacing, const WantedChange& wanted) {
    bool meets_edge = false;
    const auto rise = [&](double place) {
      double result = rise_at(axis, base, place);
      // An evaluation may fail by chance.
      if (!std::isfinite(result) && !meets_edge) result = rise_at(axis, base, place);
      meets_edge = meets_edge || !std::isfinite(result);
      return result;
    };
    const LineProbe found = probe_line(rise, line_of(axis, base), spacing, wanted);
    return {base, found, !meets_edge};
  }

  AxisStencil stencil_of(const std::vector<SampledAxis>& axes) const {
    AxisStencil stencil{Samples(oracle_.n()), Vector(oracle_.n()), Vector(oracle_.n())};
    stencil.samples.add(centre_.x, centre_.f);
    for (int i = 0; i < oracle_.n(); ++i) {
      const ValuedPoint& base = axes[i].base;
      const LineProbe& probe = axes[i].probe;
      const auto add = [&](double place, double rise) {
        if (!std::isfinite(rise) || place == base.x[i]) return;
        Vector point = base.x;
        point[i] = place;
        stencil.samples.add(point, base.f + rise);
      };
      add(probe.places.first, probe.rises.first);
      add(probe.places.second, probe.rises.second);
      stencil.spacings[i] = probe.spacing;
      stencil.curvatures[i] = fit_parabola(probe.places.first - base.x[i], probe.rises.first,
                                           probe.places.second - base.x[i], probe.rises.second)
                                  .curvature;
      stencil.complete = stencil.complete && axes[i].has_value;
    }
    // Its own value, free of the rounding in a rise. It may also come from a spacing that was not kept.
    stencil.samples.add_as_best(least_.x, least_.f);
    return stencil;
  }

 private:
  Line line_of(int axis, const ValuedPoint& base) const {
    return {base.x[axis], oracle_.lower()[axis], oracle_.upper()[axis]};
  }

  double rise_at(int axis, const ValuedPoint& base, double place) {
    if (place == base.x[axis]) return 0;
    if (!std::isfinite(place)) return not_a_number;
    Vector point = base.x;
    point[axis] = place;
    const double value = evaluator_.objective(point);
    if (std::isfinite(value) && value < least_.f) least_ = {point, value};
    return value - base.f;
  }

  engine::Evaluator& evaluator_;
  const Oracle& oracle_;
  ValuedPoint centre_;
  ValuedPoint least_;
};

double change_of(const SampledAxis& axis) {
  const double change = std::fmax(std::abs(axis.probe.rises.first), std::abs(axis.probe.rises.second));
  return std::isfinite(change) ? change : 0;
}

/// Over the axes along which f changes by more than this share of itself; 0 if there is none.
double median_change(const std::vector<SampledAxis>& axes, double least) {
  std::vector<double> changes;
  for (const SampledAxis& axis : axes) {
    if (change_of(axis) > least * std::abs(axis.base.f)) changes.push_back(change_of(axis));
  }
  std::ranges::sort(changes);
  return changes.empty() ? 0 : changes[changes.size() / 2];
}

/// Axes that f all but ignores must not make the others look loud.
double usual_change(const std::vector<SampledAxis>& axes) {
  const double median = median_change(axes, ignored_change);
  return median > 0 ? median : median_change(axes, 0);
}

/// Moves the spacings `share` of the way to equal changes, if those are quadratic.
void even_out(const std::vector<SampledAxis>& axes, double median, double share, Vector& spacings) {
  for (int i = 0; i < spacings.size(); ++i) {
    const double change = change_of(axes[i]);
    if (change > 0)
      spacings[i] *= std::clamp(std::pow(median / change, share / 2), 1 / most_evening, most_evening);
  }
}

}  // namespace

AxisStencil opening_stencil(engine::Evaluator& evaluator, const ValuedPoint& centre, const Vector& spacings) {
  const Oracle& oracle = evaluator.oracle();
  AxisSampler sampler(evaluator, centre);
  std::vector<SampledAxis> axes;
  axes.reserve(oracle.n());
  for (int i = 0; i < oracle.n(); ++i) {
    const ValuedPoint base = oracle.n() >= least_sweep_n ? sampler.least() : centre;
    axes.push_back(sampler.open(i, base, spacings[i]));
  }
  const double median = usual_change(axes);
  for (int i = 0; i < oracle.n(); ++i) {
    const double change = change_of(axes[i]);
    const double spacing = axes[i].probe.spacing;
    const bool may_widen = spacing == spacings[i] && spacing < (oracle.upper()[i] - oracle.lower()[i]) / 4;
    const bool is_faint = may_widen && change > 0 && change < faint_change * median;
    if (!is_faint && change <= loud_change * median) continue;
    const double aim = is_faint ? median / std::sqrt(like_change) : median * std::sqrt(like_change);
    const double guess = spacing * std::clamp(std::sqrt(aim / change), 1 / like_change, like_change);
    const SampledAxis again = sampler.probe(
        i, axes[i].base, guess, {median / like_change, median * like_change, most_widening * spacing});
    if (again.has_value && change_of(again) <= loud_change * median) axes[i] = again;
  }
  AxisStencil stencil = sampler.stencil_of(axes);
  even_out(axes, usual_change(axes), evening, stencil.spacings);
  return stencil;
}

AxisStencil probing_stencil(engine::Evaluator& evaluator, const ValuedPoint& centre, const Vector& spacings,
                            const Vector& widest, double least, double most) {
  const Oracle& oracle = evaluator.oracle();
  AxisSampler sampler(evaluator, centre);
  std::vector<SampledAxis> axes;
  axes.reserve(oracle.n());
  for (int i = 0; i < oracle.n(); ++i)
    axes.push_back(sampler.probe(i, centre, spacings[i], {least, most, widest[i]}));
  AxisStencil stencil = sampler.stencil_of(axes);
  for (int i = 0; i < oracle.n(); ++i) {
    const LineProbe& probe = axes[i].probe;
    if (probe.change() < least || probe.spacing > flat_widening * spacings[i]) stencil.flat_axes.push_back(i);
  }
  even_out(axes, median_change(axes, 0), 1, stencil.spacings);
  return stencil;
}

}  // namespace optbench
