#include "harness/tests/run/support.hpp"

namespace optbench::profile_testing {
namespace {

const std::string noisy_campaign =
    "run --problems more-wild --max-n 4 --budget 20 --feature noisy --seed 5 --repeats 2 ";
const std::string both_solvers = "--solvers dffarc,dfarc ";

class Campaign : public InScratchFolder {
 protected:
  static nlohmann::json undisturbed() {
    EXPECT_EQ(optbench_with(noisy_campaign + both_solvers + "--jobs 1 --out undisturbed").status, 0);
    return measurements_in("undisturbed");
  }

  static void expect_refused_and_untouched(const std::string& words, const std::string& cause) {
    const std::string before = content_of("out/results.sqlite");
    const ProgramOutput output = optbench_with(words);
    EXPECT_EQ(output.status, 2) << words;
    EXPECT_THAT(output.err, HasSubstr(cause));
    EXPECT_TRUE(content_of("out/results.sqlite") == before) << words;
  }
};

TEST_F(Campaign, GivesTheSameOnFourWorkers) {
  optbench_with(noisy_campaign + both_solvers + "--jobs 4 --out out");
  const auto expected = undisturbed();
  EXPECT_GT(expected.size(), 200);
  EXPECT_TRUE(measurements_in("out") == expected);
}

TEST_F(Campaign, GivesTheSameFromThreeMergedShardsAndNamesOneThatIsMissing) {
  optbench_with(noisy_campaign + both_solvers + "--shard 1/3 --out a");
  optbench_with(noisy_campaign + "--solvers DFARC,dffarc --shard 3/3 --out b");
  const ProgramOutput early = optbench_with("merge a b --out out");
  EXPECT_EQ(early.status, 1);
  EXPECT_THAT(early.err, HasSubstr("from shard 2/3"));
  EXPECT_THAT(optbench_with("export b runs").err, HasSubstr("this is one shard"));
  optbench_with(noisy_campaign + both_solvers + "--shard 2/3 --out a");
  EXPECT_EQ(optbench_with("merge a b --out out").status, 0);
  EXPECT_TRUE(measurements_in("out") == undisturbed());
}

TEST_F(Campaign, RefusesToMergeWhatDoesNotBelongTogether) {
  const std::string run = "run --solvers dfarc --problems MW7,MW9 ";
  optbench_with(run + "--shard 1/2 --out a");
  for (const auto& [other, cause] :
       std::map<std::string, std::string>{{"--shard 2/2 --budget 9", "budget"},
                                          {"--shard 2/3", "shares of 2 and of 3"},
                                          {"--shard 2/2 --problems MW1", "MW1"}}) {
    std::filesystem::remove_all("b");
    optbench_with(std::string(run).append(other).append(" --out b"));
    EXPECT_THAT(optbench_with("merge a b --out out").err, HasSubstr(cause));
    EXPECT_FALSE(std::filesystem::exists("out"));
  }
}

TEST_F(Campaign, GivesTheSameWhenKilledTenTimes) {
  // Each kill comes when the log has grown by a few runs, wherever that finds the program.
  std::size_t stored = 0;
  for (int kills = 0; kills < 10; ++kills) {
    const pid_t pid = start_optbench(
        noisy_campaign + (kills % 2 == 0 ? both_solvers : "--solvers dfarc,dffarc ") + "--jobs 1 --out out");
    const auto log_size = [] {
      std::error_code absent;
      const auto size = std::filesystem::file_size("out/results.sqlite-wal", absent);
      return absent ? 0 : size;
    };
    const auto before = log_size();
    while (log_size() < before + 50'000 && waitpid(pid, nullptr, WNOHANG) == 0) usleep(50);
    if (log_size() >= before + 50'000) signal_and_wait(pid, SIGKILL);
    const std::size_t now = runs_in("out").size();
    EXPECT_GE(now, stored);
    stored = now;
  }
  const ProgramOutput last = optbench_with(noisy_campaign + both_solvers + "--out out");
  EXPECT_THAT(last.err, HasSubstr(std::to_string(stored) + " already there"));
  EXPECT_TRUE(measurements_in("out") == undisturbed());
}

TEST_F(Campaign, StoppedHalfwayCanBeReportedAndResumedAndMeanwhileAdmitsNoOtherWriter) {
  // The solver waits on the second problem for as long as the file `hold` exists.
  write_file("solver.sh", R"(read -r start
case $start in *'"n":3'*) echo $$ >pid.new; mv pid.new pid; while [ -e hold ]; do sleep 0.05; done ;; esac
echo '{"done":{}}')");
  const std::string run =
      "run --external 'slow=sh solver.sh' --solvers dfarc,slow --problems MGH1,MGH7 --jobs 1 --out out";
  for (const int signal : {SIGINT, SIGKILL}) {
    for (const char* stale : {"out", "pid"}) std::filesystem::remove_all(stale);
    write_file("hold", "");
    const pid_t pid = start_optbench(run);
    ASSERT_TRUE(eventually([] { return std::filesystem::exists("pid"); }));
    EXPECT_THAT(optbench_with(run).err, HasSubstr("another optbench is writing"));
    EXPECT_EQ(signal_and_wait(pid, signal), signal == SIGINT ? 1 : -1);
    EXPECT_TRUE(eventually([] { return !is_running("pid"); }));

    const ProgramOutput report = optbench_with("report out");
    EXPECT_EQ(report.status, 0);
    EXPECT_THAT(report.err, HasSubstr("unfinished"));
    EXPECT_EQ(optbench_json("export out costs").size(), 2);
    std::filesystem::remove("hold");
    EXPECT_THAT(optbench_with(run).err, HasSubstr("1 run made, 3 already there"));
  }
}

TEST_F(Campaign, SurvivesAFullDisk) {
  // A limit on the size of files fails writes as a full disk does, and needs no privilege.
  for (const char* limit : {"ulimit -f 8; ", "ulimit -f 300; "}) {
    EXPECT_EQ(optbench_with(noisy_campaign + both_solvers + "--out out", limit).status, 1) << limit;
  }
  EXPECT_THAT(content_of("stderr"), HasSubstr("the same command makes the rest"));
  EXPECT_GT(runs_in("out").size(), 0);
  EXPECT_EQ(optbench_with(noisy_campaign + both_solvers + "--out out").status, 0);
  EXPECT_TRUE(measurements_in("out") == undisturbed());
}

// `make faults` makes a thousand.
TEST_F(Campaign, LosesNoRunToAFewSeededFaults) {
  const std::string command = quote_shell(OPTBENCH_SOURCE_DIR "/harness/tests/scripts/faults.py") + ' ' +
                              quote_shell(std::filesystem::path(OPTBENCH_PROGRAM).parent_path().string()) +
                              " 30";
  EXPECT_EQ(std::system(command.c_str()), 0);
}

TEST_F(Campaign, IsExtendedWithoutRepeatingAndRerunFromItsFile) {
  optbench_with("run --problems MW7 --budget 20 --feature noisy --seed 5 --solvers dfarc --out out");
  EXPECT_THAT(optbench_with(noisy_campaign + both_solvers + "--out out").err, HasSubstr("1 already there"));
  EXPECT_EQ(optbench_with("run --config out/rerun.conf --out again").status, 0);
  const auto expected = undisturbed();
  EXPECT_TRUE(measurements_in("out") == expected);
  EXPECT_TRUE(measurements_in("again") == expected);
}

TEST_F(Campaign, RefusesOtherConditionsAndNamesTheDifference) {
  const std::string run = "run --solvers dfarc --problems MW7 --out out ";
  optbench_with(run);
  expect_refused_and_untouched(run + "--budget 100", "it is 500 in out, but 100");
  expect_refused_and_untouched(run + "--feature noisy", "noisy:level=0.001");
  expect_refused_and_untouched(run + "--seed 1", "the seed differs");
}

TEST_F(Campaign, RefusesANewerOrDamagedStore) {
  const std::string run = "run --solvers dfarc --problems MW7,MW9 --out out";
  optbench_with(run);
  const std::string sound = content_of("out/results.sqlite");
  const auto expect_refusal = [&](const std::string& cause) {
    for (const std::string& words :
         {run, std::string("export out runs"), std::string("merge out --out other")}) {
      expect_refused_and_untouched(words, cause);
    }
    write_file("out/results.sqlite", sound);
  };
  execute_sql("out", "PRAGMA user_version = 4");
  expect_refusal("format version 4");
  for (const char* change : {"UPDATE runs SET nf = nf + 1", "UPDATE runs SET dual_residual = 7",
                             "UPDATE problems SET f_best = 1", "DROP TABLE runs"}) {
    execute_sql("out", change);
    expect_refusal("damaged");
  }
  for (const std::string& bytes :
       {std::string(), std::string("my notes"), sound.substr(0, sound.size() / 2)}) {
    write_file("out/results.sqlite", bytes);
    expect_refusal("damaged");
  }
}

}  // namespace
}  // namespace optbench::profile_testing
