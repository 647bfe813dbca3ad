#include "harness/run/workers/machine.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>

#include "harness/tests/run/support.hpp"
#include "support/system/control_groups.hpp"
#include "support/system/process_tree.hpp"

namespace optbench::profile_testing {
namespace {

class Machine : public InScratchFolder {
 protected:
  const std::string campaign = "run --external 'mine=sh solver.sh' --problems MGH1 --jobs 1 --out out ";
  /// Its worker leads the group of the process in the file `pid`. It goes on once the file `go` exists.
  const std::string waiting = "echo $$ >pid.new; mv pid.new pid; until [ -e go ]; do sleep 0.02; done";
  const std::string daemon =
      "(setsid sh -c 'echo $$ >daemon.new; mv daemon.new daemon; exec sleep 600' &)\n"
      "until [ -e daemon ]; do sleep 0.01; done\n";

  static pid_t waiting_worker() {
    if (!eventually([] { return std::filesystem::exists("pid"); }))
      throw std::runtime_error("no run started");
    return getpgid(std::stoi(content_of("pid")));
  }
};

TEST_F(Machine, LimitsTheMemoryOfAllARunsProcessesTogether) {
  if (!can_watch_processes()) GTEST_SKIP() << "this system cannot see other processes";
  // Each dd fills its block, and keeps it while nothing reads the pipe.
  const std::string hoard = "setsid sh -c 'dd if=/dev/zero bs=15M count=1 | sleep 600' &\n";
  write_file("solver.sh", solver_script("0", daemon + hoard + hoard + hoard + hoard + "wait"));
  optbench_with(campaign + "--memory 30 --timeout 60");
  EXPECT_THAT(runs_in("out").at(0).message, HasSubstr("out of memory at the limit of 30 MB"));
  EXPECT_EQ(runs_in("out").at(0).counts.nf, 1);
  EXPECT_FALSE(is_running("daemon"));

  write_file("solver.sh", solver_script("0", hoard + "sleep 0.3"));
  optbench_with(campaign + "--memory 30 --redo mine");
  EXPECT_EQ(runs_in("out").at(0).status, Status::converged);
}

TEST_F(Machine, LeavesNoDaemonAfterARunOrAKill) {
  if (!can_watch_processes()) GTEST_SKIP() << "this system cannot see other processes";
  write_file("solver.sh", solver_script("0", daemon + waiting));
  const pid_t pid = start_optbench(campaign);
  waiting_worker();
  signal_and_wait(pid, SIGKILL);
  EXPECT_TRUE(eventually([] { return !is_running("daemon"); }));
  std::filesystem::remove("daemon");
  write_file("go", "");
  EXPECT_EQ(optbench_with(campaign).status, 0);
  EXPECT_FALSE(is_running("daemon"));
}

TEST_F(Machine, DoesNotChargeTimeSpentStopped) {
  write_file("solver.sh", solver_script("0", waiting));
  const pid_t pid = start_optbench(campaign + "--timeout 2");
  const pid_t worker = waiting_worker();
  // First all is stopped, and then the run alone.
  for (const pid_t target : {pid, -worker}) kill(target, SIGSTOP);
  for (const pid_t target : {pid, -worker}) {
    usleep(2'100'000);
    write_file("go", "");
    kill(target, SIGCONT);
  }
  EXPECT_EQ(signal_and_wait(pid, 0), 0);
  EXPECT_EQ(runs_in("out").at(0).status, Status::converged);
}

TEST_F(Machine, MakesARunAgainThatItKilled) {
  write_file("solver.sh", solver_script("0", waiting));
  for (const bool kills_worker : {true, false}) {
    std::filesystem::remove("pid");
    const pid_t pid = start_optbench(campaign + "--solvers mine,dfarc");
    const pid_t worker = waiting_worker();
    kill(kills_worker ? worker : std::stoi(content_of("pid")), SIGKILL);
    EXPECT_EQ(signal_and_wait(pid, 0), 1);
    EXPECT_THAT(content_of("background"),
                testing::AllOf(HasSubstr("SIGKILL"), HasSubstr("holds 1 of the 2 runs")));
  }
  write_file("go", "");
  EXPECT_THAT(optbench_with(campaign + "--solvers mine,dfarc").err, HasSubstr("1 run made, 1 already there"));
}

TEST_F(Machine, GivesLibrariesOneThreadUnlessTheUserChose) {
  write_file("solver.sh", solver_script("0", "echo $OMP_NUM_THREADS/$OPENBLAS_NUM_THREADS/$MKL_NUM_THREADS"));
  for (const auto& [chosen, seen] : std::map<std::string, std::string>{
           {"", "1/1/1\n"}, {"MKL_NUM_THREADS=3 ", "1/1/3\n"}, {"OMP_NUM_THREADS=4 ", "4//\n"}}) {
    EXPECT_EQ(optbench_with("solve MGH1 --external 'mine=sh solver.sh'",
                            "unset OMP_NUM_THREADS OPENBLAS_NUM_THREADS MKL_NUM_THREADS; " + chosen)
                  .err,
              seen);
  }
}

TEST_F(Machine, ReadsAContainersShareOfProcessors) {
  for (const char* folder : {"proc/self", "sys/fs/cgroup/pod/app", "sys/fs/cgroup/cpu,cpuacct"})
    std::filesystem::create_directories(folder);
  write_file("proc/self/cgroup", "0::/pod/app\n");
  write_file("sys/fs/cgroup/pod/app/cpu.max", "max 100000\n");
  EXPECT_EQ(processor_share("."), std::nullopt);
  write_file("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  EXPECT_EQ(processor_share("."), 2.5);

  write_file("proc/self/cgroup", "5:cpuset:/pod\n4:cpu,cpuacct:/docker/1f0c\n");
  write_file("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  write_file("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(processor_share("."), std::nullopt);
  write_file("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(processor_share("."), 0.5);
}

TEST_F(Machine, WithoutATerminalSaysALineNowAndThenEvenIfNoRunEnds) {
  write_file("solver.sh", solver_script("0", waiting));
  const pid_t pid = start_optbench(campaign + "--solvers dfarc,mine");
  EXPECT_TRUE(eventually([] { return content_of("background").find("1/2 runs") != std::string::npos; }));
  write_file("go", "");
  signal_and_wait(pid, 0);
  EXPECT_EQ(content_of("background").find_first_of("\r\x1b"), std::string::npos);
}

TEST_F(Machine, InANarrowPaneKeepsTheBarOnOneLineAndNamesFailures) {
  const Descriptor terminal(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
  ASSERT_EQ(unlockpt(terminal.get()), 0);
  const winsize size{.ws_row = 24, .ws_col = 40};
  ioctl(terminal.get(), TIOCSWINSZ, &size);
  write_file("solver.sh", solver_script("0", "exit 3"));
  const std::string command = "TERM=xterm " + quote_shell(OPTBENCH_PROGRAM) + ' ' + campaign +
                              "--solvers mine,dfarc --repeats 2 >stdout 2>" + ptsname(terminal.get());
  ASSERT_EQ(std::system(command.c_str()), 0);
  std::string shown(4096, '\0');
  shown.resize(std::max<ssize_t>(0, read(terminal.get(), shown.data(), shown.size())));
  EXPECT_THAT(shown, testing::AllOf(HasSubstr("mine on MGH1: error\r\n"), HasSubstr("2/4 runs, 2 failed"),
                                    HasSubstr("\r\x1b[K4 runs made")));
  for (const std::string& drawn : split(shown.substr(0, shown.find("4 runs made")), '\r'))
    EXPECT_LT(drawn.size(), 40 + std::string("\x1b[K").size()) << drawn;
}

}  // namespace
}  // namespace optbench::profile_testing
