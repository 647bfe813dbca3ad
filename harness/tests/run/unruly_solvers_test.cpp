#include <sys/mman.h>

#include <atomic>

#include "harness/analysis/judge.hpp"
#include "harness/run/campaign/campaign.hpp"
#include "harness/tests/run/support.hpp"
#include "support/system/process_tree.hpp"

namespace optbench::profile_testing {
namespace {

/// Each case runs with a process a run, and with shared ones.
class UnrulySolver : public InScratchFolder, public testing::WithParamInterface<bool> {
 protected:
  std::vector<RunRecord> run(const std::function<Summary(Problem&)>& solve) {
    Registry registry = Registry::built_in();
    registry.shares_processes = GetParam();
    Method method{.takes = {true, true, true},
                  .solve = [solve](Problem& problem, const RunContext&) { return solve(problem); }};
    for (const char* name : {"unruly", "twin"})
      registry.solvers.push_back({name, "", [method](Settings&) { return method; }});
    run_campaign(registry, request);
    return runs_in("out");
  }

  static double cost(int solver = 0) { return judge(Store("out"), {}).costs.at(0, solver); }

  static void evaluate_minimiser_third(Problem& problem) {
    for (const double value : {3.0, 2.0, 1.0}) problem.objective(std::vector{value, value});
  }

  CampaignRequest request{.solvers = {"unruly"}, .problems = {"MGH1"}, .jobs = 1, .folder = "out"};
};

INSTANTIATE_TEST_SUITE_P(Processes, UnrulySolver, testing::Bool(),
                         [](const auto& shared) { return shared.param ? "shared" : "fresh"; });

TEST_P(UnrulySolver, ThatEvaluateOnlyTheStartSolveNothing) {
  request.solvers = {"unruly", "twin"};
  run([](Problem& problem) {
    return Summary{.status = Status::converged, .f = problem.objective(problem.shape().start)};
  });
  EXPECT_EQ(cost(0), infinity);
  EXPECT_EQ(cost(1), infinity);
}

TEST_P(UnrulySolver, ThatClaimsSuccessAtAnInfeasiblePointIsUnsolved) {
  request.problems = {"HS6"};
  const auto runs = run([](Problem& problem) {
    return Summary{.status = Status::converged,
                   .x = Eigen::Vector2d(1, 0),
                   .f = problem.objective(std::vector{1.0, 0.0})};
  });
  EXPECT_EQ(runs.at(0).quality.violation, 10);
  EXPECT_EQ(cost(), infinity);
  EXPECT_EQ(judge(Store("out"), {.test = &stationary_test}).costs.at(0, 0), infinity);
}

TEST_P(UnrulySolver, ThatClaimsZeroAtTheStartGetsTheTrueValue) {
  const auto runs = run(
      [](Problem&) { return Summary{.status = Status::converged, .x = Eigen::Vector2d(-1.2, 1), .f = 0}; });
  EXPECT_DOUBLE_EQ(runs.at(0).quality.f, 24.2);
}

TEST_P(UnrulySolver, ThatThrowsKeepsItsHistory) {
  const auto runs = run([](Problem& problem) -> Summary {
    evaluate_minimiser_third(problem);
    throw std::runtime_error("lost my way");
  });
  EXPECT_EQ(runs.at(0).status, Status::error);
  EXPECT_EQ(runs.at(0).message, "lost my way");
  EXPECT_EQ(runs.at(0).history.size(), 3);
  EXPECT_EQ(cost(), 3);
}

TEST_P(UnrulySolver, ThatIgnoresItsBudgetIsStopped) {
  request.problems = {"MGH13"};
  request.budget = 2;
  const auto runs = run([](Problem& problem) -> Summary {
    for (;;) {
      try {
        problem.objective(problem.shape().start);
      } catch (const Stop&) {
        continue;
      }
    }
  });
  EXPECT_EQ(runs.at(0).status, Status::budget);
  EXPECT_EQ(runs.at(0).counts.nf, 10);
  EXPECT_GT(runs.at(0).quality.stationarity, 0);
}

TEST_P(UnrulySolver, ThatSpinsTimesOutAndLeavesNoProcess) {
  request.limits.seconds = 1;
  const auto runs = run([](Problem& problem) -> Summary {
    evaluate_minimiser_third(problem);
    write_file("pid", std::to_string(getpid()));
    for (std::atomic<unsigned> turns = 0;;) ++turns;
  });
  EXPECT_EQ(runs.at(0).status, Status::timeout);
  EXPECT_EQ(runs.at(0).counts.nf, 3);
  EXPECT_EQ(runs.at(0).quality.stationarity, 0);
  EXPECT_TRUE(has_ended_with_its_run("pid"));
}

TEST_P(UnrulySolver, ThatAbortsCostsOneRun) {
  request.problems = {"MGH1", "MGH7", "MGH13"};
  const auto runs = run([](Problem& problem) {
    problem.objective(problem.shape().start);
    if (problem.shape().n() != 3) return Summary{.status = Status::converged};
    std::puts("three is too many");
    std::abort();
  });
  ASSERT_EQ(runs.size(), 3);
  EXPECT_EQ(runs[0].status, Status::converged);
  EXPECT_EQ(runs[1].status, Status::crashed);
  EXPECT_THAT(runs[1].message, testing::AllOf(HasSubstr("SIGABRT"), HasSubstr("three is too many")));
  EXPECT_EQ(runs[1].quality.f, 2500);
  EXPECT_EQ(content_of("out/logs/MGH7.unruly.0.log"), "three is too many\n");
  EXPECT_EQ(runs[2].status, Status::converged);
  EXPECT_EQ(runs[2].counts.nf, 1);
}

TEST_P(UnrulySolver, ThatExitsHasCrashed) {
  const auto runs = run([](Problem&) -> Summary { _exit(0); });
  EXPECT_EQ(runs.at(0).status, Status::crashed);
}

TEST_P(UnrulySolver, ThatHoardsMemoryMeetsTheLimit) {
  request.limits.megabytes = 50;
  const auto runs = run([](Problem&) {
    const Eigen::VectorXd hoard = Eigen::VectorXd::Ones(20'000'000);
    return Summary{.status = Status::converged, .f = hoard.sum()};
  });
  EXPECT_EQ(runs.at(0).status, Status::error);
  EXPECT_EQ(runs.at(0).message, "out of memory at the limit of 50 MB");
}

TEST_P(UnrulySolver, ThatReservesMemoryOrInheritsItIsNotCharged) {
  request.limits.megabytes = 30;
  const std::vector<char> inherited(60 << 20, 1);
  const auto runs = run([&](Problem&) {
    constexpr std::size_t as_openblas_on_64_cores = std::size_t{64 * 136} << 20;
    const void* reserved = mmap(nullptr, as_openblas_on_64_cores, PROT_READ | PROT_WRITE,
                                MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (fork() == 0) pause();
    usleep(100'000);
    return Summary{.status =
                       reserved != MAP_FAILED && inherited.back() == 1 ? Status::converged : Status::error};
  });
  EXPECT_EQ(runs.at(0).status, Status::converged) << runs.at(0).message;
}

TEST_P(UnrulySolver, ThatCrashesLeavesNoDaemonAndSparesTheCallersChildrenAndHandlers) {
  if (!can_watch_processes()) GTEST_SKIP() << "this system cannot see other processes";
  const pid_t bystander = fork();
  if (bystander == 0) {
    setsid();
    pause();
  }
  const auto previous = std::signal(SIGINT, SIG_IGN);
  run([](Problem&) -> Summary {
    if (fork() == 0) {
      setsid();
      write_file("pid.new", std::to_string(getpid()));
      std::filesystem::rename("pid.new", "pid");
      pause();
    }
    eventually([] { return std::filesystem::exists("pid"); });
    std::abort();
  });
  EXPECT_FALSE(is_running("pid"));
  EXPECT_EQ(std::signal(SIGINT, previous), SIG_IGN);
  EXPECT_EQ(waitpid(bystander, nullptr, WNOHANG), 0);
  signal_and_wait(bystander, SIGKILL);
}

}  // namespace
}  // namespace optbench::profile_testing
