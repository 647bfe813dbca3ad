#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <array>
#include <cstddef>
#include <thread>

#include "harness/tests/run/support.hpp"
#include "support/random/random.hpp"

namespace optbench::profile_testing {
namespace {

using StoredResults = InScratchFolder;

const std::filesystem::path store_fixtures = OPTBENCH_SOURCE_DIR "/harness/tests/data";

/// `count` runs on one problem, each with a history of `rows` rows and a message that names it.
void write_long_runs(const std::string& folder, int count, int rows) {
  StoreWriter writer(folder);
  writer.save({.budget = 500, .repeats = count, .problems = {{"p", 1}}, .solvers = {{"a"}}});
  RunRecord run{.origin = writer.add(Provenance::current("")), .counts = {rows}};
  for (int nf = 1; nf <= rows; ++nf) run.history.push_back({.counts = {nf}, .f = 1.0 / nf});
  for (; run.seed < count; ++run.seed) {
    run.message = "run " + std::to_string(run.seed) + '.';
    writer.add(run);
  }
}

TEST_F(StoredResults, OfEachFormatOpenWholeUnchangedAndResume) {
  for (const std::string format : {"format-1", "format-2", "format-3"}) {
    std::filesystem::copy(store_fixtures / format, format);
    const auto expect_whole = [&] {
      for (const std::string table : {"runs", "history", "costs"}) {
        const auto expected = nlohmann::json::parse(content_of(store_fixtures / format / (table + ".json")));
        auto found = optbench_json(joined({"export", format, table}, " "));
        while (found.back()["problem"] == "MW9") found.erase(found.size() - 1);
        ASSERT_EQ(found.size(), expected.size());
        for (std::size_t row = 0; row < expected.size(); ++row) {
          // Later versions may add columns.
          for (const auto& cell : expected[row].items()) EXPECT_EQ(found[row].at(cell.key()), cell.value());
        }
      }
    };
    expect_whole();
    const std::string resume = joined({"run --config", format + "/rerun.conf --out", format}, " ");
    EXPECT_THAT(optbench_with(resume).err, HasSubstr("0 runs made"));
    EXPECT_TRUE(content_of(Store::file_in(format)) == content_of(Store::file_in(store_fixtures / format)));
    EXPECT_THAT(optbench_with(resume + " --problems MW9").err,
                testing::AllOf(HasSubstr("6 runs made"), HasSubstr("a change of optbench")));
    expect_whole();
  }
}

TEST_F(StoredResults, HoldAFileAsOneProblemWithOneNoiseByAnyPath) {
  std::filesystem::create_directory("sif");
  std::filesystem::copy(OPTBENCH_SOURCE_DIR "/testsets/fuzz/corpus/toy_valley.SIF", "sif/A.SIF");
  const std::string run = "run --solvers dffarc --budget 5 --feature noisy --problems ";
  optbench_with(run + "sif/A.SIF --out out");
  EXPECT_THAT(optbench_with(run + "$PWD/sif/A.SIF --repeats 2 --out out").err,
              HasSubstr("1 run made, 1 already"));
  optbench_with(run + "./sif/../sif/A.SIF --repeats 2 --out other");
  const ProgramOutput merged = optbench_with("merge out other --out both");
  EXPECT_THAT(merged.err, testing::AllOf(HasSubstr("both holds 2"), testing::Not(HasSubstr("disagree"))));
}

TEST_F(StoredResults, AreSalvagedButForTheRunThatIsDamaged) {
  write_long_runs("out", 20, 3);
  std::string bytes = content_of("out/results.sqlite");
  bytes.replace(bytes.rfind("run 7."), 2, "xx");
  write_file("out/results.sqlite", bytes);
  EXPECT_THAT(optbench_with("export out runs").err, HasSubstr("merge --salvage out"));
  EXPECT_THAT(optbench_with("merge --salvage out --out out").err, HasSubstr("a new folder"));
  const ProgramOutput output = optbench_with("merge --salvage out --out saved");
  EXPECT_EQ(output.status, 0);
  EXPECT_THAT(output.err, HasSubstr("1 run missing:\n  a on p with seed 7\n"));
  EXPECT_EQ(runs_in("saved").size(), 19);
  EXPECT_TRUE(content_of("out/results.sqlite") == bytes);
}

TEST_F(StoredResults, LoseOnlyTheRunsNearAnyDamage) {
  constexpr std::size_t page = 4096;
  constexpr std::size_t pages_of_small_tables = 12;
  write_long_runs("out", 60, 350);  // Of 16 bytes each, so that a run is longer than a page.
  const std::string sound = content_of("out/results.sqlite");
  const auto original = runs_in("out");
  RandomStream random(1);
  for (int trial = 0; trial < 90; ++trial) {
    const std::size_t pages = sound.size() / page - pages_of_small_tables;
    const std::size_t start = page * (pages_of_small_tables + random.index(static_cast<int>(pages)));
    std::string bytes = sound;
    if (trial % 3 == 0) bytes.replace(start, page, page, '\0');
    if (trial % 3 == 1) bytes[start + random.index(trial % 2 == 0 ? 16 : page)] ^= 0x5a;
    if (trial % 3 == 2) bytes.resize(sound.size() - page * (1 + trial % 2));
    write_file("out/results.sqlite", bytes);
    std::set<std::int64_t> found;
    Store("out", Store::Damage::pass_over).for_each_sound_run([&](const RunRecord& run) {
      EXPECT_EQ(run.history, original.at(run.seed).history);
      found.insert(run.seed);
    });
    // A page holds parts of at most three of these runs.
    EXPECT_GE(found.size(), 57) << trial;
  }
}

TEST_F(StoredResults, AreExportedARunAtATimeAndLetACampaignStartMeanwhile) {
  write_long_runs("out", 300, 100);
  int visited = 0;
  Store("out").for_each_run([&](const RunRecord&) {
    if (++visited > 1) return;
    EXPECT_EQ(optbench_with("run --solvers dfarc --problems MW7 --out out").status, 0);
  });
  EXPECT_EQ(visited, 300);
  EXPECT_EQ(runs_in("out").size(), 301);
}

#ifndef __SANITIZE_ADDRESS__
TEST_F(StoredResults, StreamUnderACapOnMemoryThatOtherTablesNameInWords) {
  // Libraries that start threads would reserve more than the cap.
  const std::string cap = "ulimit -d 30000; OPENBLAS_NUM_THREADS=1 ";
  if (optbench_with("--version", cap).status != 0) GTEST_SKIP() << "this build does not start in 30 MB";
  write_long_runs("out", 700, 1000);
  EXPECT_EQ(optbench_with("export out runs --format json", cap).status, 0);
  EXPECT_EQ(std::ranges::count(optbench_with("export out history --format csv", cap).out, '\n'), 700'001);
  EXPECT_THAT(optbench_with("export out costs", cap).err, HasSubstr("out of memory"));
}
#endif

/// Whether locks, shared mappings of files, or both are missing.
class PoorFileSystem : public InScratchFolder, public testing::WithParamInterface<std::pair<bool, bool>> {
 protected:
  /// The calls fail as they do on such a file system, for `work` and the programs that it starts.
  static void there(const std::function<void()>& work) {
    const auto load = [](std::size_t offset) {
      return sock_filter{BPF_LD | BPF_W | BPF_ABS, 0, 0, static_cast<std::uint32_t>(offset)};
    };
    const auto unless = [](std::uint32_t value, std::uint8_t skipped) {
      return sock_filter{BPF_JMP | BPF_JEQ | BPF_K, 0, skipped, value};
    };
    const auto answer = [](bool fails, std::uint32_t error) {
      return sock_filter{BPF_RET | BPF_K, 0, 0, fails ? SECCOMP_RET_ERRNO | error : SECCOMP_RET_ALLOW};
    };
    std::array rules = {load(offsetof(seccomp_data, nr)),      unless(SYS_fcntl, 3),
                        load(offsetof(seccomp_data, args[1])), unless(F_SETLK, 5),
                        answer(GetParam().first, ENOLCK),      unless(SYS_mmap, 3),
                        load(offsetof(seccomp_data, args[3])), unless(MAP_SHARED, 1),
                        answer(GetParam().second, ENODEV),     answer(false, 0)};
    std::thread([&] {
      const sock_fprog filter{static_cast<unsigned short>(rules.size()), rules.data()};
      prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
      if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) != 0)
        GTEST_SKIP() << "this kernel filters no calls";
      work();
    }).join();
  }
};

INSTANTIATE_TEST_SUITE_P(Lacks, PoorFileSystem,
                         testing::Values(std::pair(true, false), std::pair(false, true),
                                         std::pair(true, true)));

TEST_P(PoorFileSystem, HoldsACampaignThatIsReadKilledResumedRedoneAndMerged) {
  write_file("solver.sh", solver_script("0", "touch waits; until [ -e go ]; do sleep 0.02; done"));
  const std::string run =
      "run --external 'mine=sh solver.sh' --solvers dfarc,mine --problems MGH1,MW7 --jobs 1 ";
  there([&] {
    const pid_t pid = start_optbench(run + "--out out");
    ASSERT_TRUE(eventually([] { return std::filesystem::exists("waits"); })) << content_of("background");
    EXPECT_THAT(optbench_with(run + "--out out").err, HasSubstr("another optbench is writing"));
    EXPECT_EQ(optbench_json("export out runs").size(), 1);
    signal_and_wait(pid, SIGKILL);
    EXPECT_EQ(optbench_json("export out runs").size(), 1);
    write_file("go", "");
    EXPECT_THAT(optbench_with(run + "--out out").err, HasSubstr("3 runs made, 1 already there"));
    EXPECT_EQ(optbench_with(run + "--redo mine --out out").status, 0);
    EXPECT_EQ(optbench_with("merge out --out merged").status, 0);
  });
  if (IsSkipped()) return;
  optbench_with(run + "--out elsewhere");
  EXPECT_TRUE(measurements_in("merged") == measurements_in("elsewhere"));
}

TEST_F(StoredResults, ThatChangeUnderAReaderWithoutLocksAreNotTakenForWhole) {
  write_long_runs("out", 2, 1);
  const Database reader("out/results.sqlite", Database::Access::read, Database::Sharing::none);
  auto rows = reader.prepare("SELECT seed FROM runs");
  rows.step();
  write_long_runs("other", 200, 10);
  write_file("out/results.sqlite", content_of("other/results.sqlite"));
  EXPECT_THROW(
      {
        while (rows.step()) continue;
      },
      std::runtime_error);
}

}  // namespace
}  // namespace optbench::profile_testing
