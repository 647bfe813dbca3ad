#include "harness/run/workers/worker_pool.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <map>
#include <vector>

#include "harness/run/measure/processor_clock.hpp"
#include "support/system/process_tree.hpp"
#include "support/system/programs.hpp"

namespace optbench {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr std::size_t kept_log_bytes = 256 << 10;  // At each end.

/// Memory is measured so often, or less often if that would take more than 2% of a core.
constexpr Seconds shortest_inspection_period{0.02};
constexpr Seconds longest_inspection_period{0.5};
/// If this process wakes later than that, it was frozen, and its children with it.
constexpr Seconds longest_delay{0.1};

void become_child(pid_t parent, int output) {
  become_root_of_tree();
  // If the parent is killed, the child takes all that it started with it.
  std::signal(SIGHUP, [](int) {
    end_own_descendants();
    kill(0, SIGKILL);
  });
  signal_when_parent_ends(SIGHUP);
  if (getppid() != parent) _exit(1);

  const Descriptor nothing(open("/dev/null", O_RDONLY));
  dup2(nothing.get(), STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  setvbuf(stdout, nullptr, _IONBF, 0);  // The last words before a crash matter most.
  rlimit core{};
  getrlimit(RLIMIT_CORE, &core);
  core.rlim_cur = 0;
  setrlimit(RLIMIT_CORE, &core);
  use_one_thread_by_default();
}

/// Leaves the process to be collected, so that its group's number cannot pass to another meanwhile.
bool has_ended(pid_t pid) {
  siginfo_t info{};
  return waitid(P_PID, pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == pid;
}

/// A child that was stopped for reading the terminal is not: it would wait for ever.
bool is_suspended(pid_t pid) {
  siginfo_t info{};
  return waitid(P_PID, pid, &info, WSTOPPED | WNOHANG | WNOWAIT) == 0 && info.si_pid == pid &&
         (info.si_status == SIGSTOP || info.si_status == SIGTSTP);
}

}  // namespace

WorkerPool::WorkerPool(std::function<void()> heartbeat)
    : heartbeat_(std::move(heartbeat)),
      adopted_before_(adopt_orphans(true)),
      inspection_period_(shortest_inspection_period) {}

WorkerPool::~WorkerPool() {
  for (Child& child : children_) bury(child);
  adopt_orphans(adopted_before_);
}

void WorkerPool::Child::assign(const Limits& task_limits, std::function<void(Departure)> task_done) {
  limits = task_limits;
  done = std::move(task_done);
  charged_seconds = 0;
  charged_until = Clock::now();
}

void WorkerPool::leave_child() {
  std::cout.flush();
  _exit(0);
}

void WorkerPool::start(const Limits& limits, const std::function<void()>& work,
                       std::function<void(Departure)> done, std::function<Overhead()> overhead) {
  auto [reading, writing] = open_pipe("cannot open a pipe to a worker");
  auto [control, childs_end] = open_socket_pair("cannot open a channel to a worker");
  reading.never_block();
  control.never_block();
  std::cout.flush();
  std::fflush(nullptr);
  const pid_t parent = getpid();
  const pid_t pid = checked(signals_.fork_unwatched(), "cannot start a worker");
  if (pid == 0) {
    try {
      become_child(parent, writing.get());
      to_parent_ = std::move(childs_end);
      work();
    } catch (...) {
      std::terminate();  // Unwinding further would run the parent's code.
    }
    leave_child();
  }
  setpgid(pid, pid);
  children_.push_back({pid, std::move(reading), std::move(control)});
  children_.back().overhead = std::move(overhead);
  children_.back().assign(limits, std::move(done));
}

std::list<WorkerPool::Child>::iterator WorkerPool::find(pid_t pid) {
  return std::ranges::find(children_, pid, &Child::pid);
}

bool WorkerPool::resume(pid_t waiting, const Limits& limits, std::span<const std::byte> task,
                        std::function<void(Departure)> done) {
  const auto child = find(waiting);
  if (child == children_.end() ||
      send(child->control.get(), task.data(), task.size(), MSG_NOSIGNAL) != std::ssize(task))
    return false;
  child->assign(limits, std::move(done));
  return true;
}

void WorkerPool::dismiss(pid_t waiting) {
  const auto child = find(waiting);
  if (child == children_.end()) return;
  bury(*child);
  children_.erase(child);
}

void WorkerPool::await_task(std::span<std::byte> task) {
  std::cout.flush();
  const char report = 0;
  if (send(to_parent_.get(), &report, 1, MSG_NOSIGNAL) != 1 ||
      recv(to_parent_.get(), task.data(), task.size(), MSG_WAITALL) != std::ssize(task)) {
    leave_child();
  }
}

int WorkerPool::running() const {
  return static_cast<int>(
      std::ranges::count_if(children_, [](const Child& child) { return child.done != nullptr; }));
}

bool WorkerPool::read_output(Child& child) {
  if (child.output.get() < 0) return false;
  std::array<char, 65536> buffer;
  const ssize_t count = read(child.output.get(), buffer.data(), buffer.size());
  if (count == 0) child.output = Descriptor();
  if (count <= 0) return false;
  std::string& log = child.departure.log;
  log.append(buffer.data(), count);
  if (log.size() > 4 * kept_log_bytes)
    log.replace(kept_log_bytes, log.size() - 2 * kept_log_bytes, "\n[...]\n");
  return true;
}

void WorkerPool::drain_output(Child& child) {
  // Bounded, since a process that left the group may still be writing.
  for (int reads = 0; reads < 32 && read_output(child);) ++reads;
}

void WorkerPool::bury(Child& child) {
  kill(-child.pid, SIGKILL);
  kill(child.pid, SIGKILL);
  int status = 0;
  const double before = seconds_of_finished_children();
  waitpid(child.pid, &status, 0);
  const double with_child = seconds_of_finished_children();
  while (waitpid(-child.pid, nullptr, 0) > 0) {
  }
  // Those that left the group have become our children, and so do theirs as they die.
  for (bool killed = true; std::exchange(killed, false);) {
    for (const pid_t stray : children_owned_by(child.pid)) {
      if (kill(stray, SIGKILL) == 0 && waitpid(stray, nullptr, 0) == stray) killed = true;
    }
  }
  Departure& departure = child.departure;
  departure.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  departure.exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  departure.seconds = with_child - before;
  departure.children_seconds = seconds_of_finished_children() - with_child;
  drain_output(child);
}

void WorkerPool::sleep_until_news() {
  std::vector<pollfd> watched = {{signals_.descriptor(), POLLIN, 0}};
  Seconds pause = inspected_ + inspection_period_ - Clock::now();
  for (const Child& child : children_) {
    watched.push_back({child.output.get(), POLLIN, 0});
    watched.push_back({child.control.get(), POLLIN, 0});
    if (child.done) pause = std::min(pause, Seconds(child.limits.seconds - child.charged_seconds));
  }
  const auto milliseconds = std::chrono::ceil<std::chrono::milliseconds>(pause).count();
  poll(watched.data(), watched.size(), std::max(0, static_cast<int>(milliseconds)));
  if (watched.front().revents != 0) signals_.acknowledge();
  auto news = watched.begin() + 1;
  for (Child& child : children_) {
    if (news[0].revents != 0) read_output(child);
    if ((news[1].revents & POLLHUP) != 0) child.control = Descriptor();
    news += 2;
  }
}

void WorkerPool::answer_signals() {
  if (SignalWatch::take(SIGINT) || SignalWatch::take(SIGTERM)) throw Interrupted("interrupted");
  if (!SignalWatch::take(SIGTSTP)) return;
  // Ctrl-Z reaches only this process.
  const auto signal_children = [&](int number) {
    for (const Child& child : children_) {
      kill(-child.pid, number);
      for (const pid_t pid : processes_of(child.pid)) kill(pid, number);
    }
  };
  signal_children(SIGSTOP);
  signals_.pass_on(SIGTSTP);
  signal_children(SIGCONT);
}

void WorkerPool::charge_time() {
  const auto now = Clock::now();
  const bool was_stopped = SignalWatch::take(SIGCONT);
  for (Child& child : children_) {
    const Seconds passed = now - std::exchange(child.charged_until, now);
    if (was_stopped || child.is_suspended) continue;
    child.charged_seconds += std::min(passed, inspection_period_ + longest_delay).count();
  }
}

void WorkerPool::inspect_children() {
  if (Clock::now() < inspected_ + inspection_period_) return;
  ProcessorClock effort;
  const double before = effort.now();
  for (Child& child : children_) {
    child.is_suspended = is_suspended(child.pid);
    if (!child.done || child.charged_seconds < shortest_inspection_period.count()) continue;
    const std::vector<pid_t> processes = processes_of(child.pid);
    const Overhead free = child.overhead ? child.overhead() : Overhead();
    if (hold_more_than(processes, child.limits.bytes() + free.bytes)) child.departure.out_of_memory = true;
    if (const double most = child.limits.processor_seconds; most > 0)
      child.departure.out_of_processor_time = processor_seconds_of(processes) - free.processor_seconds > most;
  }
  inspection_period_ = std::clamp(Seconds(50 * (effort.now() - before)), shortest_inspection_period,
                                  longest_inspection_period);
  inspected_ = Clock::now();
  if (heartbeat_) heartbeat_();
}

bool WorkerPool::conclude_one() {
  for (auto place = children_.begin(); place != children_.end(); ++place) {
    if (!place->done) continue;
    const bool out_of_memory = place->departure.out_of_memory;
    if (char report = 0; !out_of_memory && recv(place->control.get(), &report, 1, 0) == 1) {
      drain_output(*place);
      place->departure.waiting = place->pid;
      std::exchange(place->done, nullptr)(std::exchange(place->departure, {}));
      return true;
    }
    const bool ended = has_ended(place->pid);
    const bool has_time =
        place->charged_seconds < place->limits.seconds && !place->departure.out_of_processor_time;
    if (!ended && !out_of_memory && has_time) continue;
    Child child = std::move(*place);
    children_.erase(place);
    child.departure.timed_out = !ended && !out_of_memory;
    bury(child);
    answer_signals();
    child.done(std::move(child.departure));
    return true;
  }
  return false;
}

void WorkerPool::wait() {
  while (running() > 0) {
    answer_signals();
    charge_time();
    inspect_children();
    if (conclude_one()) return;
    sleep_until_news();
  }
}

std::string describe_signal(int number) {
  static const std::map<int, const char*> names = {
      {SIGHUP, "HUP"},   {SIGINT, "INT"},   {SIGQUIT, "QUIT"}, {SIGILL, "ILL"},   {SIGTRAP, "TRAP"},
      {SIGABRT, "ABRT"}, {SIGBUS, "BUS"},   {SIGFPE, "FPE"},   {SIGKILL, "KILL"}, {SIGUSR1, "USR1"},
      {SIGSEGV, "SEGV"}, {SIGUSR2, "USR2"}, {SIGPIPE, "PIPE"}, {SIGALRM, "ALRM"}, {SIGTERM, "TERM"},
      {SIGXCPU, "XCPU"}, {SIGXFSZ, "XFSZ"}, {SIGSYS, "SYS"}};
  const std::string name = names.contains(number) ? fmt::format("SIG{}, ", names.at(number)) : "";
  return fmt::format("signal {} ({}{})", number, name, strsignal(number));
}

bool is_sent_by_machine(int signal) {
  return signal == SIGKILL || signal == SIGTERM || signal == SIGHUP || signal == SIGXCPU;
}

}  // namespace optbench
