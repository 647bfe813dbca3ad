#include "support/system/process_tree.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <map>
#include <sstream>
#include <string>

#include "support/system/descriptor.hpp"

namespace optbench {
namespace {

/// Linux ignores this limit, but keeps it across fork, exec and setsid: its value can name a process's
/// worker.
constexpr auto owner_mark = RLIMIT_LOCKS;

/// `threads` is a folder /proc/PID/task. Nothing is allocated.
template <typename Visitor>
void for_each_child(const char* threads, const Visitor& visit) {
  const Descriptor folder(open(threads, O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  alignas(dirent64) std::array<char, 4096> entries;
  for (ssize_t size = 0; (size = getdents64(folder.get(), entries.data(), entries.size())) > 0;) {
    for (ssize_t place = 0; place < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(entries.data() + place);
      place += entry->d_reclen;
      if (entry->d_name[0] == '.') continue;
      const Descriptor thread(openat(folder.get(), entry->d_name, O_PATH | O_CLOEXEC));
      const Descriptor list(openat(thread.get(), "children", O_RDONLY | O_CLOEXEC));
      std::array<char, 1024> text;
      pid_t pid = 0;
      for (ssize_t count = 0; (count = read(list.get(), text.data(), text.size())) > 0;) {
        for (const char letter : std::string_view(text.data(), count)) {
          if (letter != ' ') pid = 10 * pid + (letter - '0');
          if (letter == ' ' && pid > 0) visit(std::exchange(pid, 0));
        }
      }
    }
  }
}

bool is_owned_by(pid_t pid, pid_t worker) {
  rlimit mark{};
  return getpgid(pid) == worker ||
         (prlimit(pid, owner_mark, nullptr, &mark) == 0 && mark.rlim_cur == static_cast<rlim_t>(worker));
}

struct ResidentBytes {
  std::int64_t all = 0;
  std::int64_t of_files = 0;
};

ResidentBytes resident_bytes(pid_t pid) {
  std::int64_t mapped = 0;
  ResidentBytes pages;
  std::ifstream(fmt::format("/proc/{}/statm", pid)) >> mapped >> pages.all >> pages.of_files;
  const std::int64_t page = sysconf(_SC_PAGESIZE);
  return {pages.all * page, pages.of_files * page};
}

/// In bytes. The kernel walks the page tables for these, which takes milliseconds.
std::map<std::string, std::int64_t> memory_details(pid_t pid) {
  std::map<std::string, std::int64_t> figures;
  std::ifstream lines(fmt::format("/proc/{}/smaps_rollup", pid));
  for (std::string name, rest; std::getline(lines, name, ':') && std::getline(lines, rest);)
    figures[name] = 1024 * std::strtoll(rest.c_str(), nullptr, 10);
  return figures;
}

}  // namespace

bool can_watch_processes() { return true; }

bool adopt_orphans(bool adopts) {
  int before = 0;
  prctl(PR_GET_CHILD_SUBREAPER, &before);
  prctl(PR_SET_CHILD_SUBREAPER, adopts ? 1 : 0);
  return before != 0;
}

void signal_when_parent_ends(int signal) { prctl(PR_SET_PDEATHSIG, signal); }

void become_root_of_tree() {
  setpgid(0, 0);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  rlimit mark{};
  getrlimit(owner_mark, &mark);
  mark.rlim_cur = getpid();
  setrlimit(owner_mark, &mark);
}

std::vector<pid_t> children_owned_by(pid_t worker) {
  std::vector<pid_t> children;
  for_each_child("/proc/self/task", [&](pid_t child) {
    if (is_owned_by(child, worker)) children.push_back(child);
  });
  return children;
}

std::vector<pid_t> processes_of(pid_t worker) {
  std::vector<pid_t> processes = children_owned_by(worker);
  if (processes.empty()) return {worker};  // This kernel lists no children.
  for (std::size_t i = 0; i < processes.size(); ++i) {
    for_each_child(fmt::format("/proc/{}/task", processes[i]).c_str(),
                   [&](pid_t child) { processes.push_back(child); });
  }
  return processes;
}

void end_own_descendants() {
  // The children of each that dies become ours.
  for (bool killed = true; std::exchange(killed, false);) {
    for_each_child("/proc/self/task", [&](pid_t child) {
      if (kill(child, SIGKILL) == 0 && waitpid(child, nullptr, 0) == child) killed = true;
    });
  }
}

bool hold_more_than(const std::vector<pid_t>& processes, std::int64_t bytes) {
  const ResidentBytes own = resident_bytes(getpid());
  const std::int64_t inherited = own.all - own.of_files;
  std::int64_t at_most = -inherited;
  for (const pid_t pid : processes) at_most += resident_bytes(pid).all;
  if (at_most <= bytes) return false;

  // Each sum can only be too small, so no run is blamed wrongly.
  std::int64_t shares = -inherited;
  std::int64_t unshared = 0;
  for (const pid_t pid : processes) {
    auto figures = memory_details(pid);
    if (figures.empty()) {
      const ResidentBytes resident = resident_bytes(pid);
      figures["Pss"] = resident.all - resident.of_files;
    }
    shares += figures["Pss"] - figures["Pss_File"];
    unshared += figures["Private_Dirty"] - figures["Pss_File"];
  }
  return std::max(shares, unshared) > bytes;
}

double processor_seconds_of(const std::vector<pid_t>& processes) {
  constexpr int fields_before_times = 11;
  std::int64_t ticks = 0;
  for (const pid_t pid : processes) {
    std::string line;
    std::getline(std::ifstream(fmt::format("/proc/{}/stat", pid)), line, '\0');
    // The program's name, in brackets, may hold anything.
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    for (int i = 0; i < fields_before_times; ++i) fields >> line;
    for (std::int64_t i = 0, time = 0; i < 4 && fields >> time; ++i) ticks += time;
  }
  return static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK));
}

MemoryHistory own_memory_history() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return {1024 * usage.ru_maxrss, usage.ru_minflt * sysconf(_SC_PAGESIZE) - 512 * usage.ru_oublock};
}

std::int64_t own_file_bytes() { return resident_bytes(getpid()).of_files; }

}  // namespace optbench
