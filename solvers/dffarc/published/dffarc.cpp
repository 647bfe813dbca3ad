#include "optbench/solvers/dffarc.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "solvers/core/filter.hpp"
#include "solvers/core/invariant.hpp"
#include "solvers/core/oracle.hpp"
#include "solvers/core/unbounded.hpp"
#include "solvers/cubic/affine_scaling.hpp"
#include "solvers/dffarc/published/sampled_model.hpp"
#include "solvers/dffarc/published/scaled_cubic.hpp"

namespace optbench {
namespace {

// Of rounding: a step that is cut short of a bound must not land on it.
constexpr double greatest_boundary_fraction = 1 - 1e-8;

/// The algorithm of the paper's section 2.5, whose steps and equations the comments name.
class DffarcRun {
 public:
  DffarcRun(Oracle& oracle, Summary& summary, const DffarcOptions& options)
      : oracle_(oracle), summary_(summary), options_(options), sigma_(options.initial_sigma) {
    if (sampling::takes_poised_sets(options.sampling == DffarcOptions::Sampling::poised, oracle, summary)) {
      interpolator_.emplace(
          [&oracle](const Vector& x) { return Vector::Constant(1, oracle.objective(x)); }, oracle.lower(),
          oracle.upper(),
          sampling::SetRule{sampling::SetSize::full, options.completion == DffarcOptions::Completion::stencil,
                            options.poisedness});
    }
  }

  void run() {
    start();
    while (true) {
      const AffineScaling scaling = scaling_at(model_);
      const ScaledCubic cubic(model_, scaling, sigma_);
      const Vector z = options_.step == DffarcOptions::Step::exact ? cubic.exact_step() : cubic.step();
      OPTBENCH_INVARIANT(!(cubic.value(z) > 0), "the step does not raise the cubic model");
      // Step 5 comes early here, since no line search could make a step long enough to spare the cut.
      if (shrink_radius_to(std::min(h_, z.norm()))) continue;
      if (h_ <= options_.tolerance) break;  // Step 2, on a radius as small as section 5 asks.
      if (summary_.iterations >= options_.max_iterations)
        throw Stop(Status::iterations, "no iterations are left");
      search_line(cubic, z, scaling.scale.cwiseProduct(z));
    }
    oracle_.set_result(model_.center, model_.f);
    summary_.status = Status::converged;
    summary_.message = "the model's scaled gradient is within the tolerance";
  }

 private:
  void start() {
    summary_.extras["model_gradients"] = 0;
    model_.center = interior_start();
    model_.f = oracle_.objective(model_.center);
    if (!std::isfinite(model_.f)) throw Stop(Status::error, "f is not finite at the start");
    model_.radius = options_.initial_radius;
    rebuild();
    // (21). Step 8 adds to the filter only after a step that fails both tests, which Step 4 never accepts.
    filter_ = Filter({.max_h = options_.gradient_ceiling * std::max(1.0, h_)});
    count_iteration(not_a_number);
  }

  Vector interior_start() const {
    Vector x = oracle_.start();
    for (int i = 0; i < oracle_.n(); ++i) {
      const double lower = oracle_.lower()[i];
      const double upper = oracle_.upper()[i];
      const double margin = options_.start_margin * std::min(1.0, upper - lower);
      if (x[i] <= lower)
        x[i] = lower + margin;
      else if (x[i] >= upper)
        x[i] = upper - margin;
    }
    return x;
  }

  AffineScaling scaling_at(const SampledModel& model) const {
    return affine_scaling(model.center, model.gradient, oracle_.lower(), oracle_.upper());
  }

  /// |h| of Step 1.
  double scaled_gradient_norm(const SampledModel& model) const {
    return scaling_at(model).scale.cwiseProduct(model.gradient).norm();
  }

  /// The answer to a sample that is not finite. False at the floor.
  bool halve_radius(SampledModel& model) const {
    if (model.radius <= options_.min_radius) return false;
    model.radius = std::max(options_.min_radius, model.radius / 2);
    return true;
  }

  bool sample_gradient(SampledModel& model) {
    while (!(interpolator_ ? sample_poised_set(*interpolator_, model) : sample_axes(oracle_, model))) {
      if (!halve_radius(model)) return false;
    }
    ++summary_.extras["model_gradients"];
    return true;
  }

  /// Finishes the iterate's model, if `has_gradient`. A stencil still lacks its points in the planes.
  void complete_model(bool has_gradient) {
    while (has_gradient && !interpolator_ && !sample_planes(oracle_, model_)) {
      has_gradient = halve_radius(model_) && sample_gradient(model_);
    }
    if (!has_gradient) throw Stop(Status::stalled, "f is not finite within the least radius of the iterate");
    summary_.extras["model_gradient_norm"] = h_ = scaled_gradient_norm(model_);
    if (!std::isfinite(h_)) throw Stop(Status::stalled, "the model's gradient overflows");
  }

  void rebuild() { complete_model(sample_gradient(model_)); }

  /// Step 5. Tells whether the model changed.
  bool shrink_radius_to(double limit) {
    if (!(model_.radius > std::max(limit, options_.min_radius))) return false;
    const double cuts = std::ceil(std::log(limit / model_.radius) / std::log(options_.radius_decrease));
    const bool together = options_.radius_cuts == DffarcOptions::RadiusCuts::together;
    model_.radius *= std::pow(options_.radius_decrease, together ? std::max(1.0, cuts) : 1);
    model_.radius = std::max(model_.radius, options_.min_radius);
    rebuild();
    return true;
  }

  /// (24), with the θ of Step 4.7.
  double first_step_size(const Vector& direction) const {
    const double reach = step_to_boundary(model_.center, direction, oracle_.lower(), oracle_.upper());
    if (reach > 1) return 1;
    return reach *
           std::min(greatest_boundary_fraction, std::max(options_.boundary_fraction, 1 - direction.norm()));
  }

  /// Step 4. Ends at a new iterate, or with a smaller model at the same one.
  void search_line(const ScaledCubic& cubic, const Vector& z, const Vector& direction) {
    double alpha = first_step_size(direction);
    for (int cuts = 0; cuts <= options_.max_backtracks && direction.allFinite(); ++cuts) {
      if (shrink_radius_to(alpha * z.norm())) return;
      SampledModel trial{.radius = model_.radius, .samples = model_.samples};
      // Rounding alone could cross a bound.
      trial.center = (model_.center + alpha * direction).cwiseMax(oracle_.lower()).cwiseMin(oracle_.upper());
      if (trial.center == model_.center) break;
      trial.f = oracle_.objective(trial.center);
      unbounded_.check(trial.center, trial.f);
      if (std::isfinite(trial.f) && find_trial_gradient(trial) && is_acceptable(trial, alpha)) {
        return move_to(std::move(trial), -cubic.value(alpha * z));
      }
      alpha *= options_.backtracking;
    }
    throw Stop(Status::stalled, "the line search found no acceptable point");
  }

  bool samples_trials() const { return options_.trial_gradient == DffarcOptions::TrialGradient::sampled; }

  /// The paper does not say which model gives h at a trial point.
  bool find_trial_gradient(SampledModel& trial) {
    if (samples_trials()) return sample_gradient(trial);
    trial.gradient = model_.gradient + model_.hessian * (trial.center - model_.center);
    ++summary_.extras["model_gradients"];
    return true;
  }

  /// (19), then (16) or (17).
  bool is_acceptable(const SampledModel& trial, double alpha) const {
    const double h = scaled_gradient_norm(trial);
    return filter_.accepts({h, trial.f}) && (h <= (1 - options_.gradient_margin) * h_ ||
                                             trial.f <= model_.f - options_.value_margin * alpha * h_ * h_);
  }

  /// Steps 6, 7 and 9.
  void move_to(SampledModel trial, double predicted_decrease) {
    const double ratio = (model_.f - trial.f) / predicted_decrease;
    if (ratio > options_.good_ratio) sigma_ = std::max(options_.min_sigma, sigma_ * options_.sigma_decrease);
    if (ratio < options_.poor_ratio) sigma_ *= options_.sigma_increase;
    const double step = (trial.center - model_.center).norm();
    model_ = std::move(trial);
    complete_model(samples_trials() || sample_gradient(model_));
    OPTBENCH_INVARIANT((model_.center.array() >= oracle_.lower().array()).all() &&
                           (model_.center.array() <= oracle_.upper().array()).all(),
                       "the iterate is within the bounds");
    count_iteration(step);
  }

  void count_iteration(double step) {
    const double n = oracle_.n();
    summary_.extras["nf_paper"] = (n + 1) * (n + 2) / 2 + 3.0 * summary_.iterations;
    oracle_.report({.number = ++summary_.iterations, .f = model_.f, .optimality = h_, .step = step},
                   model_.center);
  }

  Oracle& oracle_;
  Summary& summary_;
  const DffarcOptions& options_;
  UnboundedPolicy unbounded_{oracle_, options_.unbounded_value};
  std::optional<sampling::Interpolator> interpolator_;  ///< Absent for a stencil.
  SampledModel model_;
  Filter filter_{FilterRule{}};
  double h_ = infinity;
  double sigma_;
};

}  // namespace

void validate(const DffarcOptions& options) { validate_table_of(options); }

Summary dffarc(Problem& problem, const DffarcOptions& options) {
  validate(options);
  return run_method(problem, options, [&](Oracle& oracle, Summary& summary) {
    if (oracle.m() > 0) throw Stop(Status::unsupported, "DFFARC takes no constraints but bounds");
    DffarcRun(oracle, summary, options).run();
  });
}

Summary dffarc(ScalarFunction objective, const Eigen::VectorXd& start, const Bounds& bounds,
               const DffarcOptions& options) {
  FunctionProblem problem({.start = start, .bounds = bounds, .objective = std::move(objective)});
  return dffarc(problem, options);
}

}  // namespace optbench
