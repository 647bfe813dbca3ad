#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <limits>
#include <list>
#include <span>
#include <stdexcept>
#include <string>

#include "harness/run/workers/machine.hpp"
#include "harness/run/workers/signal_watch.hpp"
#include "harness/store/limits.hpp"
#include "support/system/descriptor.hpp"

namespace optbench {

/// How a child's task ended.
struct Departure {
  pid_t waiting = 0;  ///< The child, if it lives on and waits for another task.
  bool timed_out = false;
  bool out_of_processor_time = false;  ///< Which of the two limits on time it met.
  bool out_of_memory = false;
  int signal = 0;
  int exit_code = 0;
  double seconds = 0;           ///< The child's processor time,
  double children_seconds = 0;  ///< and that of the processes that it left behind.
  std::string log;              ///< What it printed; the start and the end, if that is much.
};

/// What a child has used on the harness's behalf, and is not charged for.
struct Overhead {
  std::int64_t bytes = 0;
  double processor_seconds = std::numeric_limits<double>::infinity();
};

/// Ctrl-C, or a request to terminate.
class Interrupted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Child processes under limits. No process that a child starts outlives it, and none outlives this process.
/// Other children of this process are left alone.
class WorkerPool {
 public:
  /// `heartbeat` is called a few times a second while the pool waits.
  explicit WorkerPool(std::function<void()> heartbeat = {});
  WorkerPool(const WorkerPool&) = delete;
  WorkerPool& operator=(const WorkerPool&) = delete;
  ~WorkerPool();

  /// Runs `work` in a child. `done` runs in this process, inside `wait`, and may start another.
  void start(const Limits& limits, const std::function<void()>& work, std::function<void(Departure)> done,
             std::function<Overhead()> overhead = {});

  /// Hands a waiting child its next task. Returns false if that child is gone.
  bool resume(pid_t waiting, const Limits& limits, std::span<const std::byte> task,
              std::function<void(Departure)> done);
  void dismiss(pid_t waiting);

  /// Returns when a task has ended. Throws Interrupted.
  void wait();

  /// The children that have a task.
  int running() const;

  /// In a child: reports its task done, and waits for the next.
  void await_task(std::span<std::byte> task);
  /// In a child: ends it without running the destructors that belong to its parent.
  [[noreturn]] static void leave_child();

 private:
  using Clock = std::chrono::steady_clock;

  struct Child {
    pid_t pid = 0;
    Descriptor output, control;
    std::function<void(Departure)> done;  ///< Empty while it waits.
    Limits limits;
    std::function<Overhead()> overhead;
    double charged_seconds = 0;
    Clock::time_point charged_until;
    bool is_suspended = false;
    Departure departure;

    void assign(const Limits& task_limits, std::function<void(Departure)> task_done);
  };

  std::list<Child>::iterator find(pid_t pid);
  void answer_signals();
  void charge_time();
  void inspect_children();
  bool conclude_one();
  void sleep_until_news();
  static bool read_output(Child& child);
  static void drain_output(Child& child);
  static void bury(Child& child);

  SignalWatch signals_;
  LoadedLibrariesOnOneThread one_thread_;
  std::function<void()> heartbeat_;
  std::list<Child> children_;
  bool adopted_before_;
  Clock::time_point inspected_;
  std::chrono::duration<double> inspection_period_;
  Descriptor to_parent_;  ///< Open only in a child.
};

/// As in "signal 6 (SIGABRT, Aborted)".
std::string describe_signal(int number);

/// Whether the signal comes from outside a program, as from the kernel when the machine's memory runs out.
bool is_sent_by_machine(int signal);

}  // namespace optbench
