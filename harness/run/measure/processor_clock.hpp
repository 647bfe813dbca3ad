#pragma once

#include <algorithm>
#include <ctime>

namespace optbench {

/// This process's processor time, cheap enough to read at every evaluation.
///
/// The kernel's figure costs a system call, so it is fetched at most every 50 µs and the wall clock fills in
/// between. Losing the processor for longer than that forces a fetch, so waiting is never charged.
class ProcessorClock {
 public:
  double now() {
    const double wall = read(CLOCK_MONOTONIC);
    if (wall - wall_at_fetch_ > 50e-6) {
      fetched_ = read(CLOCK_PROCESS_CPUTIME_ID);
      wall_at_fetch_ = wall;
    }
    latest_ = std::max(latest_, fetched_ + (wall - wall_at_fetch_));
    return latest_;
  }

 private:
  static double read(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  }

  double wall_at_fetch_ = -1;
  double fetched_ = 0;
  double latest_ = 0;
};

}  // namespace optbench
