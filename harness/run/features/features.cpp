#include "harness/run/features/features.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include <array>
#include "harness/run/features/as_residuals.hpp"
#include "harness/run/features/changes.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

const FeatureKind& find_feature(const std::string& name) {
  std::vector<std::string> names;
  for (const FeatureKind& kind : feature_kinds()) {
    if (kind.name == lower_case(name)) return kind;
    names.emplace_back(kind.name);
  }
  throw std::invalid_argument(unknown_name_message("feature", name, names));
}

}  // namespace

const std::vector<FeatureKind>& feature_kinds() {
  static const std::vector<FeatureKind> kinds = {
      {"as-residuals", "equations without an objective become residuals, and f the sum of their squares",
       as_residuals_feature},
      {"no-bounds", "drops the bounds; fixed variables stay fixed", no_bounds_feature},
      {"box", "replaces absent bounds by -radius and radius", box_feature},
      {"nondiff", "f becomes the sum of |r_i| (Moré and Wild); needs residuals", nondiff_feature},
      {"perturbed-start", "moves x0 by size*max(1, |x0|) in a random direction, within the bounds",
       perturbed_start_feature},
      {"permuted", "puts the variables in a random order", permuted_feature},
      {"rotated", "turns the variables that have no bounds by a random orthogonal matrix", rotated_feature},
      {"noisy3", "each residual times 1 + u, u uniform in [-level, level] (Moré and Wild)", noisy3_feature},
      {"wild3", "f times 1 + level*(a fixed oscillation of x) (Moré and Wild)", wild3_feature},
      {"noisy", "adds random noise to f, by default level*max(1, |f|)*N(0, 1)", noisy_feature, 1},
      {"truncated", "rounds f to so many significant digits", truncated_feature},
      {"random-nan", "this share of the evaluations of f gives NaN", random_nan_feature},
      {"shifted", "adds a random power of ten, of either sign, to each variable, f and each constraint",
       shifted_feature},
      {"rescaled", "multiplies each variable, f and each constraint by a random power of ten",
       rescaled_feature},
      {"black-box", "f and c come from one simulation: no derivatives, and each new point counts once",
       black_box_feature},
  };
  return kinds;
}

Features::Features(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    Settings settings(text);
    const FeatureKind& kind = find_feature(settings.name());
    if (std::ranges::find(chosen_, &kind, &Chosen::kind) != chosen_.end()) {
      throw std::invalid_argument(fmt::format("the feature {} is given twice", kind.name));
    }
    Chosen chosen{&kind, kind.name, kind.configure(settings)};
    settings.reject_unknown();
    const auto& options = settings.options();
    for (std::size_t k = 0; k < options.size(); ++k) {
      if (k < kind.settings_always_named || options[k].value != options[k].default_value)
        chosen.name += fmt::format(":{}={}", options[k].key, options[k].value);
    }
    chosen_.push_back(std::move(chosen));
  }
  std::ranges::sort(chosen_, {}, &Chosen::kind);
  const auto has = [&](const char* name) {
    return std::ranges::find(chosen_, &find_feature(name), &Chosen::kind) != chosen_.end();
  };
  if (has("box") && has("rotated")) {
    throw std::invalid_argument(
        "the feature rotated turns only variables without bounds, and box leaves none; choose one of the "
        "two");
  }
}

std::vector<std::string> Features::names() const {
  std::vector<std::string> names;
  names.reserve(chosen_.size());
  for (const Chosen& chosen : chosen_) names.push_back(chosen.name);
  return names;
}

bool Features::is_random() const {
  constexpr std::array<std::string_view, 7> unseeded = {"as-residuals", "no-bounds", "box",      "nondiff",
                                                        "wild3",        "truncated", "black-box"};
  return std::ranges::any_of(chosen_, [&](const Chosen& chosen) {
    return std::ranges::find(unseeded, chosen.kind->name) == unseeded.end();
  });
}

Instance Features::apply(TestProblem problem, std::uint64_t seed) const {
  if (problem.sampled) {
    // The same seed gives the same start, order and rotation to both.
    TestProblem drawn{.problem = std::move(problem.sampled), .id = problem.id, .key = problem.key};
    Instance seen = apply(std::move(drawn), seed);
    Instance judged = apply(std::move(problem), seed);
    judged.truth.sampled = std::move(seen.truth.problem);
    seen.truth = std::move(judged.truth);
    return seen;
  }
  Instance instance{.truth = std::move(problem)};
  const std::uint64_t problem_seed = stable_hash(instance.truth.key, seed);
  for (const Chosen& chosen : chosen_) {
    chosen.change(instance, RandomStream(stable_hash(chosen.kind->name, problem_seed)));
  }
  return instance;
}

double read_positive(Settings& settings, const char* key, double value, const char* help) {
  settings.read(key, value, help);
  if (!(value > 0 && value < infinity)) {
    throw std::invalid_argument(
        fmt::format("{}: {} must be positive and finite, not {}", settings.name(), key, value));
  }
  return value;
}

}  // namespace optbench
