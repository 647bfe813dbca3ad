#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <numbers>
#include <stdexcept>

#include "harness/run/features/changes.hpp"
#include "support/system/platform.hpp"

namespace optbench {
namespace {

/// A least-squares solver must not escape a distortion, so each residual gets what f gets.
template <typename Function>
void distort_each_value(Instance& instance, Function function) {
  instance.distortions.emplace_back([function](std::span<const double>, Sample& sample) mutable {
    sample.f = function(sample.f);
    for (double& residual : sample.residuals) residual = function(residual);
  });
}

struct Noise {
  enum class Kind { mixed, absolute, relative };
  enum class Distribution { normal, uniform, cauchy };

  double level;
  Kind kind = Kind::mixed;
  Distribution distribution = Distribution::normal;

  double draw(RandomStream& random) const {
    if (distribution == Distribution::uniform) return std::numbers::sqrt3 * (2 * random.uniform() - 1);
    if (distribution == Distribution::cauchy) return std::tan(std::numbers::pi * (random.uniform() - 0.5));
    return random.normal();
  }

  double added_to(double value, RandomStream& random) const {
    const double size = kind == Kind::mixed      ? std::max(1.0, std::abs(value))
                        : kind == Kind::absolute ? 1
                                                 : value;
    return value + level * size * draw(random);
  }
};

/// Moré and Wild's deterministic noise, in [-1, 1].
double oscillation(std::span<const double> x) {
  double sum = 0;
  double largest = 0;
  for (const double value : x) {
    sum += std::abs(value);
    largest = std::max(largest, std::abs(value));
  }
  const double p =
      0.9 * std::sin(100 * sum) * std::cos(100 * largest) + 0.1 * std::cos(std::sqrt(sum_of_squares(x)));
  return p * (4 * p * p - 3);
}

double rounded(double value, int digits) {
  std::array<char, 32> text{};
  const auto written =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific, digits - 1);
  real_from_chars(text.data(), written.ptr, value);
  return value;
}

double read_share(Settings& settings, const char* key, double value, const char* help) {
  value = read_positive(settings, key, value, help);
  if (value > 1) {
    throw std::invalid_argument(fmt::format("{}: {} must be at most 1, not {}", settings.name(), key, value));
  }
  return value;
}

}  // namespace

Change noisy3_feature(Settings& settings) {
  const double level = read_share(settings, "level", 1e-3, "the largest relative error of a residual");
  return [level](Instance& instance, const RandomStream& stream) {
    instance.distorts_through_residuals = instance.truth.problem->shape().residuals > 0;
    instance.distortions.emplace_back(
        [level, random = stream](std::span<const double>, Sample& sample) mutable {
          const auto factor = [&] { return 1 + level * (2 * random.uniform() - 1); };
          for (double& residual : sample.residuals) residual *= factor();
          sample.f =
              sample.residuals.empty() ? sample.f * std::pow(factor(), 2) : sum_of_squares(sample.residuals);
        });
  };
}

Change wild3_feature(Settings& settings) {
  const double level = read_share(settings, "level", 1e-3, "the largest relative error of f");
  return [level](Instance& instance, const RandomStream&) {
    instance.distortions.emplace_back([level](std::span<const double> x, Sample& sample) {
      const double factor = 1 + level * oscillation(x);
      sample.f *= factor;
      for (double& residual : sample.residuals) residual *= std::sqrt(factor);
    });
  };
}

Change noisy_feature(Settings& settings) {
  Noise noise{read_positive(settings, "level", 1e-3, "the size of the noise")};
  settings.read("kind", noise.kind, {"mixed", "absolute", "relative"},
                "whether the level is taken times max(1, |f|), 1 or f");
  settings.read("distribution", noise.distribution, {"normal", "uniform", "cauchy"},
                "the first two have the standard deviation 1, and cauchy has its quartiles at -1 and 1");
  bool in_constraints = false;
  settings.read("constraints", in_constraints, "whether each constraint gets such noise too");
  return [=](Instance& instance, const RandomStream& stream) {
    distort_each_value(
        instance, [noise, random = stream](double value) mutable { return noise.added_to(value, random); });
    if (!in_constraints) return;
    // A stream of its own leaves the noise in f as it is without.
    RandomStream own(RandomStream(stream).index(std::numeric_limits<int>::max()));
    instance.constraint_noise = [noise, own](std::span<double> values) mutable {
      for (double& value : values) value = noise.added_to(value, own);
    };
  };
}

Change truncated_feature(Settings& settings) {
  int digits = 6;
  settings.read("digits", digits, "the significant digits that are kept");
  if (digits < 1 || digits > 17) {
    throw std::invalid_argument(
        fmt::format("{}: digits must be from 1 to 17, not {}", settings.name(), digits));
  }
  return [digits](Instance& instance, const RandomStream&) {
    distort_each_value(instance, [digits](double value) { return rounded(value, digits); });
  };
}

Change random_nan_feature(Settings& settings) {
  const double rate = read_share(settings, "rate", 0.05, "the share of evaluations that fail");
  return [rate](Instance& instance, const RandomStream& stream) {
    instance.distortions.emplace_back(
        [rate, random = stream](std::span<const double>, Sample& sample) mutable {
          if (random.uniform() >= rate) return;
          sample.f = not_a_number;
          std::ranges::fill(sample.residuals, not_a_number);
        });
  };
}

}  // namespace optbench
