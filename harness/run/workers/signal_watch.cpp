#include "harness/run/workers/signal_watch.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <exception>

namespace optbench {
namespace {

constexpr std::array watched_signals = {SIGCHLD, SIGINT, SIGTERM, SIGTSTP, SIGCONT};

std::array<std::atomic<bool>, std::ranges::max(watched_signals) + 1> signal_has_come;
std::atomic<int> signal_bell = -1;

void note_signal(int number) {
  const int cause = errno;
  signal_has_come[number] = true;
  [[maybe_unused]] const auto written = write(signal_bell, "", 1);  // A full pipe has rung already.
  errno = cause;
}

sigset_t watched_set() {
  sigset_t set;
  sigemptyset(&set);
  for (const int number : watched_signals) sigaddset(&set, number);
  return set;
}

}  // namespace

SignalWatch::SignalWatch() : bell_(open_pipe("cannot watch for signals")) {
  bell_.first.never_block();
  bell_.second.never_block();
  signal_bell = bell_.second.get();
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : watched_signals) {
    signal_has_come[number] = false;
    sigaction(number, &action, &before_[number]);
  }
  const sigset_t watched = watched_set();
  pthread_sigmask(SIG_UNBLOCK, &watched, &mask_before_);
}

SignalWatch::~SignalWatch() {
  pthread_sigmask(SIG_SETMASK, &mask_before_, nullptr);
  for (const auto& [number, action] : before_) sigaction(number, &action, nullptr);
  signal_bell = -1;
  // A second Ctrl-C must not cut short the message about the first.
  if (std::uncaught_exceptions() > 0) return;
  for (const int number : {SIGINT, SIGTERM}) {
    if (take(number)) raise(number);
  }
}

void SignalWatch::acknowledge() {
  std::array<char, 256> rings;
  [[maybe_unused]] const auto count = read(descriptor(), rings.data(), rings.size());
}

bool SignalWatch::take(int number) { return signal_has_come[number].exchange(false); }

void SignalWatch::pass_on(int number) {
  struct sigaction ours {};
  sigaction(number, &before_.at(number), &ours);
  raise(number);
  sigaction(number, &ours, nullptr);
}

pid_t SignalWatch::fork_unwatched() {
  sigset_t watched = watched_set();
  pthread_sigmask(SIG_BLOCK, &watched, nullptr);
  const pid_t pid = fork();
  if (pid == 0) {
    for (const int number : watched_signals) std::signal(number, SIG_DFL);
    sigfillset(&watched);
  }
  pthread_sigmask(SIG_UNBLOCK, &watched, nullptr);
  return pid;
}

}  // namespace optbench
