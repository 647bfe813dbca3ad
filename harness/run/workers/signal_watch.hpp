#pragma once

#include <sys/types.h>

#include <csignal>
#include <map>

#include "support/system/descriptor.hpp"

namespace optbench {

/// While it lives, the signals that a worker pool must answer are noted for it, whichever thread gets them.
/// Only one may live at a time.
class SignalWatch {
 public:
  SignalWatch();
  SignalWatch(const SignalWatch&) = delete;
  SignalWatch& operator=(const SignalWatch&) = delete;
  /// Restores the handlers, and hands them an interrupt that nobody took.
  ~SignalWatch();

  /// Becomes readable when a signal comes, until `acknowledge`.
  int descriptor() const { return bell_.first.get(); }
  void acknowledge();
  /// Whether the signal has come since the last such call.
  static bool take(int number);
  /// Lets the signal do what it would have done.
  void pass_on(int number);

  /// As fork, but the child has the default handlers and blocks nothing.
  pid_t fork_unwatched();

 private:
  Ends bell_;
  std::map<int, struct sigaction> before_;
  sigset_t mask_before_{};
};

}  // namespace optbench
