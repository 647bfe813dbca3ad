#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "harness/run/features/instance.hpp"
#include "support/random/random.hpp"

namespace optbench {

using Change = std::function<void(Instance&, RandomStream)>;

struct FeatureKind {
  const char* name;
  const char* description;
  Change (*configure)(Settings&);
  /// Later settings are named only where they are not at their defaults, so that earlier folders resume.
  std::size_t settings_always_named = SIZE_MAX;
};

/// In the order in which they apply, whatever order they are named in.
const std::vector<FeatureKind>& feature_kinds();

/// The features of a campaign.
class Features {
 public:
  /// Takes `NAME:key=value` texts. Throws std::invalid_argument for a wrong or repeated one.
  explicit Features(const std::vector<std::string>& texts = {});

  /// Each with its settings spelled out, so that equal features have equal names.
  std::vector<std::string> names() const;

  /// Whether the seed changes what a solver meets.
  bool is_random() const;

  /// Random choices depend on the problem and the seed alone, so every solver meets the same ones.
  Instance apply(TestProblem problem, std::uint64_t seed) const;

 private:
  struct Chosen {
    const FeatureKind* kind;
    std::string name;
    Change change;
  };
  std::vector<Chosen> chosen_;
};

}  // namespace optbench
