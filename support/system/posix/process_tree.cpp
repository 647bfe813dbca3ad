#include "support/system/process_tree.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <thread>

namespace optbench {

bool can_watch_processes() { return false; }

bool adopt_orphans(bool) { return false; }

void signal_when_parent_ends(int signal) {
  // The watching thread must take none of the process's signals.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  std::thread([signal, parent = getppid()] {
    while (getppid() == parent) std::this_thread::sleep_for(std::chrono::milliseconds(100));
    kill(getpid(), signal);
  }).detach();
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

void become_root_of_tree() { setpgid(0, 0); }

std::vector<pid_t> children_owned_by(pid_t) { return {}; }

std::vector<pid_t> processes_of(pid_t worker) { return {worker}; }

void end_own_descendants() {}

bool hold_more_than(const std::vector<pid_t>&, std::int64_t) { return false; }

double processor_seconds_of(const std::vector<pid_t>&) { return 0; }

// POSIX promises only the times in rusage, but every Unix has the rest from BSD.
MemoryHistory own_memory_history() {
#ifdef __APPLE__
  constexpr std::int64_t unit = 1;
#else
  constexpr std::int64_t unit = 1024;
#endif
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return {unit * usage.ru_maxrss,
          std::int64_t{usage.ru_minflt} * sysconf(_SC_PAGESIZE) - std::int64_t{512} * usage.ru_oublock};
}

std::int64_t own_file_bytes() { return 0; }

}  // namespace optbench
