#include "solvers/fird/plus/descent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/given_scales.hpp"
#include "solvers/core/invariant.hpp"
#include "solvers/core/rounding.hpp"
#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {
namespace {

// Rounding.
constexpr double clear_of_rounding = 1e6;
constexpr double least_relative_decrease = 1e-14;
constexpr double failure_value = 1e12;  // Times f: a fit would keep four digits of the other samples.
// Tuning. Lengths are shares of the resolution, or of the trust radius.
constexpr double restoration_margin = 1e-4;
constexpr double short_step = 0.025;
constexpr int tolerated_failures = 1;
constexpr double geometry_share_of_trust = 0.1;
constexpr double geometry_share_of_resolution = 0.5;
constexpr double near_trust_radii = 3;
constexpr double near_resolutions = 10;
constexpr int sample_restoration_steps = 50;
constexpr double least_probe_spacing = 1e-3;
constexpr double least_probe_freedom = 0.3;
constexpr double largest_size_over_slope = 10;
constexpr double least_share_of_size = 0.01;
constexpr double largest_worth_of_tolerance = 1e-5;
constexpr double least_level = 1e-4;
constexpr double checking_trust = 0.1;
constexpr double settled_resolution = 1e-3;
constexpr double plateau_distance = 0.3;
constexpr double plateau_caution = 0.1;
constexpr double same_place = 0.01;
constexpr int suspect_failures = 4;
constexpr double suspect_resolution = 0.01;
constexpr int distant_attempt = 9;  // Moves a variable by up to 2.5 scales.

}  // namespace

Descent::Descent(engine::Run& run, const FirdPlusOptions& options, const FeasibleSet& set, int modelled_rows)
    : run_(run),
      oracle_(run.oracle),
      options_(options),
      set_(set),
      units_(set.bounds().clamp(oracle_.start()), set.bounds(), given_scales(oracle_, options.scales)),
      first_units_(units_),
      objective_(oracle_, options.feasibility_tolerance),
      restoration_(set_, options.restoration_restarts),
      model_(oracle_.n(), modelled_rows, options.cubic_weight),
      radii_(options),
      restorations_(run.summary.extras["restorations"]),
      geometry_samples_(run.summary.extras["geometry_samples"]),
      row_sizes_(Vector::Zero(oracle_.m())),
      row_tolerances_(Vector::Zero(oracle_.m())) {}

void Descent::discount_tiny_values(const Vector& x, const Vector& values, const ValuesAt& values_at,
                                   bool is_partial) {
  if (!options_.scales.empty()) return;
  const Vector sizes = telling_sizes(oracle_, x, values, values_at);
  for (int j = 0; j < x.size(); ++j) {
    if (sizes[j] == std::abs(x[j])) continue;
    const Vector step = std::copysign(sizes[j] > 0 ? sizes[j] : 1, x[j]) * Vector::Unit(x.size(), j);
    if (!is_partial || values_at(set_.bounds().clamp(x + step)) != values) units_.guess(j, sizes[j]);
  }
  rescale(x);
}

/// Far below the tolerance, so that a gain never comes from the violation that it allows.
double Descent::restoration_target() const { return restoration_margin * options_.feasibility_tolerance; }

Retraction Descent::retraction(int max_steps) const {
  return [this, max_steps](const Point& from, const Vector& step) {
    return restore_locally(set_, set_.after(from, step), restoration_target(), max_steps);
  };
}

/// A constraint that changes by less than 1 over the variables' scales must hold that much more closely, and
/// none more closely than its rounding allows.
Vector Descent::row_weights(const Point& point, const Matrix& jacobian) {
  const double tolerance = options_.feasibility_tolerance;
  row_sizes_ = row_sizes_.cwiseMax(jacobian.rowwise().norm());
  const Vector terms =
      jacobian.cwiseAbs() * point.x.cwiseAbs().cwiseQuotient(set_.scale()) + point.c.cwiseAbs();
  for (int i = 0; i < terms.size(); ++i) {
    double size = row_sizes_[i] > 0 ? std::min(1.0, row_sizes_[i]) : 1;
    // One poor model may have overstated it.
    if (model_.functions() > 1)
      size = std::clamp(largest_size_over_slope * jacobian.row(i).norm(), least_share_of_size * size, size);
    const double wanted = tolerance * size;
    const double attainable = std::max(wanted, rounding_of(terms[i]));
    row_tolerances_[i] = attainable > 0 && attainable < infinity ? attainable : tolerance;
  }
  return tolerance / row_tolerances_.array();
}

Iterate Descent::with_value(const Vector& x, const std::function<Point()>& point_at_x) {
  Iterate result;
  run_.evaluator.outputs(x, [&] {
    result = objective_.evaluate(point_at_x());
    return as_sample(result).values;
  });
  if (std::isnan(first_f_) && std::isfinite(result.f)) first_f_ = result.f;
  if (result.f > failure_value * std::max({1.0, std::abs(z_.f), std::abs(first_f_)})) result.f = infinity;
  return result;
}

RegressionModel::Sample Descent::as_sample(const Iterate& point) const {
  Vector values(model_.functions());
  values << point.f, point.c.head(model_.functions() - 1);
  return {point.x, values};
}

void Descent::begin(double resolution, double trust) {
  rescale(z_.x);
  radii_.begin(resolution, trust);
  model_.forget();
  model_.add(as_sample(z_));
  multipliers_.resize(0);
  failures_ = 0;
  const double f = z_.f;
  Survey survey(set_, centre(), radii_.resolution());
  freedom_ = std::max(1, survey.open_directions());
  sample(survey, set_.n());
  if (first_change_ > 0) return;
  for (const RegressionModel::Sample& known : model_.samples()) {
    const double change = std::abs(known.values[0] - f);
    if (change > 0 && (first_change_ == 0 || change < first_change_)) first_change_ = change;
  }
}

bool Descent::start_at(const Point& point, double resolution, double trust) {
  move_to(point);
  if (std::isnan(z_.f)) return false;
  begin(resolution, trust);
  return true;
}

bool Descent::start_elsewhere() {
  const Vector start = set_.bounds().clamp(oracle_.start());
  rescale(start);
  return start_at(restoration_.perturbed({.x = start}, distant_attempt), options_.sampling_radius,
                  options_.initial_radius);
}

bool Descent::start_from(const Vector& x, double radius) {
  rescale(x);
  return start_at(set_.at(x), radius * options_.sampling_radius, radius * options_.initial_radius);
}

bool Descent::suspects_noise() const {
  return failures_ >= suspect_failures && radii_.resolution() <= suspect_resolution;
}

bool Descent::start_off_plateau() {
  const Vector start = set_.bounds().clamp(oracle_.start());
  const Vector scale = first_units_.scale_at(start);
  const double distance = std::ssize(flat_variables_) == set_.n() ? 0 : plateau_distance;
  Vector x = z_.x;
  for (const int j : flat_variables_) {
    if (std::abs(x[j] - start[j]) > distance * scale[j]) x[j] = start[j];
  }
  if (x == z_.x) return false;
  units_ = first_units_;
  rescale(x);
  return start_at(set_.at(x), plateau_caution * options_.sampling_radius,
                  plateau_caution * options_.sampling_radius);
}

bool Descent::has_settled(const Iterate& known) const {
  return feasible(z_) && (radii_.resolution() <= settled_resolution ||
                          sup_norm(set_.step_between(z_.x, known.x)) <= same_place);
}

bool Descent::iterate(double negligible) {
  OPTBENCH_INVARIANT(std::isfinite(z_.f) && set_.bounds().clamp(z_.x) == z_.x,
                     "the iterate has a value, and keeps to the bounds");
  rescale(z_.x);
  const int capacity = 2 + 2 * freedom_ + std::min(3 * freedom_, options_.extra_samples);
  const bool fitted = model_.fit(as_sample(z_), set_.scale(), radii_.trust(), capacity);
  const ModelStep step = propose();
  step_length_ = sup_norm(set_.step_between(z_.x, step.point.x));
  // An undefined sample leaves the model blind, so that it may promise nothing for want of evidence.
  const bool was_obstructed =
      std::exchange(obstructed_, step.obstructed || !fitted || !std::isfinite(step.decrease));
  multipliers_ = step.multipliers;
  tolerance_worth_ = multipliers_.head(oracle_.m()).cwiseAbs().dot(row_tolerances_);
  if (!step.restores) {
    if (negligible > 0 && step.decrease <= negligible && !obstructed_ && !was_obstructed) return true;
    if (step_length_ < short_step * radii_.resolution() ||
        step.decrease <= least_relative_decrease * std::abs(z_.f)) {
      radii_.after_short_step();
      return !improve_geometry({}) && refine();
    }
  }

  const bool at_resolution = radii_.at_resolution();
  const double ratio = try_step(step);
  radii_.after_step(step_length_, ratio);
  // A failed step is itself a sample where the model was wrong, so one failure is not yet acted on.
  failures_ = ratio > Radii::good_ratio ? 0 : failures_ + 1;
  if (failures_ <= tolerated_failures || improve_geometry(multipliers_.tail(set_.m() + set_.n())))
    return false;
  return at_resolution && !(ratio > 0) && refine();
}

bool Descent::learn_from(const Iterate& before, const Iterate& trial) {
  const Vector changes = as_sample(trial).values - as_sample(before).values;
  if (model_.functions() > 1 && z_.x != trial.x && model_.discard_if_wild(trial.x, changes)) return false;
  model_.judge(set_.step_between(before.x, trial.x), changes);
  return true;
}

/// Takes up to `most` new samples in the survey's open directions, and returns whether it took any.
bool Descent::sample(Survey& survey, int most) {
  int taken = 0;
  while (survey.open_directions() > 0 && taken < most) {
    bool undefined = false;
    const auto take = [&](const Point& point) {
      const std::int64_t evaluations = oracle_.evaluations();
      undefined = !std::isfinite(evaluate(point).f);
      geometry_samples_ += static_cast<double>(oracle_.evaluations() - evaluations);
      if (!undefined && oracle_.evaluations() > evaluations) ++taken;
      return !undefined;
    };
    // A copy, since a lower sample replaces the iterate.
    const Point from = centre();
    survey.probe(from, model_.quadratic().gradient, retraction(sample_restoration_steps),
                 options_.feasibility_tolerance, take);
    obstructed_ = obstructed_ || undefined;
  }
  return taken > 0;
}

/// The steps to the samples within a distance of the iterate.
std::vector<Vector> Descent::steps_within(double distance) const {
  std::vector<Vector> steps;
  for (const RegressionModel::Sample& known : model_.samples()) {
    Vector step = set_.step_between(z_.x, known.x);
    if (sup_norm(step) <= distance) steps.push_back(std::move(step));
  }
  return steps;
}

/// Takes one sample if the near ones miss a direction along the constraints that have a multiplier.
bool Descent::improve_geometry(const Vector& multipliers) {
  Survey survey(
      set_, centre(),
      std::max(geometry_share_of_trust * radii_.trust(), geometry_share_of_resolution * radii_.resolution()));
  survey.hold_active(multipliers);
  survey.cover(steps_within(near_trust_radii * radii_.trust()));
  return sample(survey, 1);
}

/// Samples each feasible direction that the samples within `reach` miss, and returns whether there was any.
bool Descent::fill_directions(double distance, double reach) {
  Survey survey(set_, centre(), distance);
  survey.cover(steps_within(reach));
  return sample(survey, set_.n());
}

/// Moves on to a finer resolution. At the finest, returns whether near samples span every feasible direction.
bool Descent::refine() {
  if (radii_.finest()) return !fill_directions(radii_.resolution(), near_resolutions * radii_.resolution());
  radii_.refine(step_length_);
  return false;
}

/// The first samples stand in only where nothing was gained, since a scale that was too wide inflates them.
double Descent::whole_change() const {
  const double gained = std::abs(first_f_ - merit(z_));
  return gained > clear_of_rounding * rounding_of(first_f_) ? gained : first_change_;
}

/// |f| stands in for the whole change where it is less, or a wild start would hide all that is left to gain.
double Descent::negligible_gain() const {
  const double whole = whole_change();
  const double level = std::clamp(std::abs(merit(z_)), std::min(1.0, options_.tolerance) * whole, whole);
  // Degenerate constraints have multipliers without limit.
  const double worth =
      std::min(2 * tolerance_worth_, largest_worth_of_tolerance * std::max(whole, first_change_));
  return std::max({options_.tolerance * level, worth, rounding_of(z_.f)});
}

/// Follows the variable's axis as closely as the constraints allow.
AxisProbe Descent::probe_along(int variable) {
  const Point from = centre();
  const Polyhedron linearised = linearised_at(set_, from);
  return [=, this, base = z_](double offset) -> std::optional<AxisSample> {
    const double least = least_probe_freedom * std::abs(offset);
    const Vector step = project(offset * Vector::Unit(set_.n(), variable), linearised).point;
    if (std::abs(step[variable]) < least) return std::nullopt;
    const Point point = retraction(sample_restoration_steps)(from, step);
    const double moved = set_.step_between(from.x, point.x)[variable];
    if (!feasible(point) || std::abs(moved) < least / 2) return std::nullopt;
    return AxisSample{moved, changes_between(base, evaluate(point))};
  };
}

bool Descent::calibrate(bool has_ended) {
  rescale(z_.x);
  const double whole = whole_change();
  const double level = std::clamp(std::abs(merit(z_)), least_level * whole, whole);
  const double spacing = std::max(least_probe_spacing, std::min(radii_.trust(), options_.sampling_radius));
  if (has_ended) {
    model_.forget();
    model_.add(as_sample(z_));
  }
  const Vector scale = set_.scale();
  Calibration calibration(set_.n(), level, rounding_of(z_.f), has_ended ? least_probe_spacing : spacing);
  for (int j = 0; j < set_.n() && level > 0; ++j) calibration.measure(j, probe_along(j));

  flat_variables_ = calibration.flat_variables();
  const Vector factors = calibration.factors();
  for (int j = 0; j < set_.n(); ++j) {
    if (factors[j] != 1) units_.set(j, z_.x[j], factors[j] * scale[j]);
  }
  const bool changed = (units_.scale_at(z_.x).cwiseQuotient(scale).array().log().abs() > 1).any();
  if (changed) {
    row_sizes_ *= std::min(1.0, factors.minCoeff());  // A scale that was too wide overstated them.
    begin(checking_trust);
  } else if (has_ended) {
    radii_.begin(least_probe_spacing, checking_trust);
    failures_ = 0;
    fill_directions(least_probe_spacing, infinity);
  }
  return changed;
}

void Descent::confirm_solution() {
  objective_.rule_out_pole(z_, near_resolutions * options_.tolerance * set_.scale());
  if (obstructed_) objective_.stall("nearby points cannot be restored, or f is too large or undefined there");
  solution_multipliers_ = multipliers_.head(oracle_.m());
}

Iteration Descent::progress(std::int64_t number) const {
  return {number, z_.f, z_.violation, radii_.resolution(), step_length_};
}

}  // namespace optbench::fird_family
