#pragma once

#include <cstdint>

namespace optbench {

/// What one run may use.
struct Limits {
  double seconds = 600;           ///< By the wall clock, so that a run that sleeps ends too.
  std::int64_t megabytes = 4096;  ///< Resident in all its processes, beyond what they inherit.
  double processor_seconds = 0;   ///< 0 for no limit.

  std::int64_t bytes() const { return megabytes << 20; }
  bool operator==(const Limits&) const = default;
};

}  // namespace optbench
