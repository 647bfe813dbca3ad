#include "harness/run/campaign/campaign.hpp"
#include "harness/run/external/command_files.hpp"
#include "harness/tests/run/support.hpp"

namespace optbench::profile_testing {
namespace {

using testing::AllOf;
using testing::Not;

class EditAndRerun : public InScratchFolder {
 protected:
  static ProgramOutput run(const std::string& options) {
    return optbench_with("run --external 'mine=sh solver.sh' --out out " + options);
  }

  static std::vector<double> values_in(const std::string& folder) {
    std::vector<double> values;
    for (const RunRecord& run : runs_in(folder)) values.push_back(run.quality.f);
    return values;
  }

  /// Runs a solver of this program that declares its versions, and returns the messages.
  static std::string run_declared(const Method& declared, const std::vector<std::string>& problems,
                                  const std::string& group = "peer") {
    Method method = declared;
    method.solve = [](Problem&, const RunContext&) { return Summary{.status = Status::converged}; };
    const Registry registry{{{"own", "", [&](Settings&) { return method; }, group}}, Catalogue::built_in()};
    testing::internal::CaptureStderr();
    std::string refusal;
    try {
      run_campaign(registry, {.solvers = {"own"}, .problems = problems, .folder = "out"});
    } catch (const std::invalid_argument& error) {
      refusal = std::string("refused: ") + error.what();
    }
    return testing::internal::GetCapturedStderr() + refusal;
  }
};

TEST_F(EditAndRerun, WarnsOfAnEditedScriptAndRefusesToMixItWithTheOld) {
  write_file("solver.sh", solver_script("0"));
  run("--problems MGH1");
  write_file("solver.sh", solver_script("0"));
  EXPECT_THAT(run("--problems MGH1").err, Not(HasSubstr("--redo")));

  write_file("solver.sh", solver_script("1"));
  const ProgramOutput repeated = run("--problems MGH1");
  EXPECT_EQ(repeated.status, 0);
  EXPECT_THAT(repeated.err, AllOf(HasSubstr("warning: solver.sh has changed"), HasSubstr("--redo mine")));
  for (const char* more :
       {"--problems MGH1,MW7", "--problems MGH1 --repeats 2", "--problems MW7 --shard 1/1"}) {
    const ProgramOutput extended = run(more);
    EXPECT_EQ(extended.status, 2);
    EXPECT_THAT(extended.err, AllOf(HasSubstr("solver.sh"), HasSubstr("--redo mine")));
  }
  EXPECT_EQ(values_in("out"), std::vector{1.0});
  EXPECT_THAT(run("--problems MGH1 --solvers mine,dfarc").err, HasSubstr("1 run made, 1 already there"));
}

TEST_F(EditAndRerun, SetsTheOldRunsAsideWithTheirLogsToCompareWith) {
  const std::string campaign = "--problems HS1,MW7 --solvers mine,dfarc";
  write_file("solver.sh", solver_script("0", "echo old"));
  run(campaign);
  write_file("solver.sh", solver_script("1"));
  EXPECT_THAT(run(campaign + " --redo mine").err,
              AllOf(HasSubstr("2 runs made, 2 already there"), HasSubstr("compare out out/earlier/1")));
  EXPECT_EQ(values_in("out/earlier/1"), std::vector({1.0, 1.0}));
  EXPECT_EQ(values_in("out").front(), 0);
  EXPECT_EQ(content_of("out/earlier/1/logs/MW7.mine.0.log"), "old\n");
  EXPECT_FALSE(std::filesystem::exists("out/logs/MW7.mine.0.log"));
  const auto verdict = optbench_json("compare out out/earlier/1").at(0);
  EXPECT_TRUE(verdict["solved_a"] == 2 && verdict["solved_b"] == 0) << verdict;
  EXPECT_THAT(run(campaign).err, Not(HasSubstr("--redo")));
  EXPECT_THAT(optbench_with("merge out out/earlier/1 --out both").err,
              HasSubstr("another version of solver.sh"));
  EXPECT_THAT(run(campaign + " --redo mnie").err, HasSubstr("did you mean 'mine'"));
}

TEST_F(EditAndRerun, OfSomeProblemsKeepsTheOthersOnlyIfTheCodeIsTheSame) {
  write_file("solver.sh", solver_script("0"));
  run("--problems MGH1,MW7");
  run("--problems MW7 --redo mine");
  EXPECT_EQ(values_in("out"), std::vector({1.0, 1.0}));
  write_file("solver.sh", solver_script("1"));
  run("--problems MW7 --redo mine");
  EXPECT_EQ(values_in("out"), std::vector{0.0});
  EXPECT_EQ(runs_in("out/earlier/2").size(), 2);
}

TEST_F(EditAndRerun, ReachesTheShardsSoThatNoMergeBringsTheOldRunsBack) {
  const std::string campaign = "--problems MGH1,MW7 --repeats 3 ";
  write_file("solver.sh", solver_script("0"));
  for (const char* shard : {"--shard 1/2", "--shard 2/2"}) run(campaign + shard);
  optbench_with("merge out --out out");
  write_file("solver.sh", solver_script("1"));
  EXPECT_THAT(run(campaign + "--shard 1/2 --redo mine").err, HasSubstr("a shard cannot set aside"));
  run(campaign + "--redo mine");
  EXPECT_EQ(optbench_with("merge out --out out").status, 0);
  EXPECT_EQ(values_in("out"), std::vector(6, 0.0));
}

TEST_F(EditAndRerun, DuringTheCampaignStoresNoRunOfDoubtfulCode) {
  write_file("solver.sh",
             solver_script("0", R"sh(case $greeting in *'"seed":1'*) echo '# new' >>solver.sh; esac)sh"));
  const ProgramOutput output = run("--problems MGH1 --repeats 4 --jobs 1");
  EXPECT_EQ(output.status, 1);
  EXPECT_THAT(output.err, HasSubstr("solver.sh was edited while the campaign ran"));
  EXPECT_EQ(runs_in("out").size(), 1);
}

TEST_F(EditAndRerun, ByStatusMakesOnlyThoseRuns) {
  write_file("solver.sh",
             solver_script("1", R"sh(case $greeting in *'"seed":1'*) [ -e licence ] || exit 3; esac)sh"));
  run("--problems MGH1 --repeats 3");
  write_file("licence", "");
  EXPECT_THAT(run("--problems MGH1 --repeats 3 --redo-status timeout,error").err,
              HasSubstr("1 run made, 2 already there"));
  EXPECT_EQ(optbench_json("export out summary").at(0)["statuses"], "3 converged");
  EXPECT_EQ(runs_in("out/earlier/1").at(0).status, Status::error);
}

TEST_F(EditAndRerun, RaisesTheBudgetByRedoingWhatItCutShort) {
  const std::string campaign = "run --solvers dfarc,dffarc-plus --problems more-wild --max-n 3 ";
  optbench_with(campaign + "--budget 20 --out out");
  EXPECT_THAT(optbench_with(campaign + "--budget 60 --out out").err, HasSubstr("--redo-status budget"));
  EXPECT_THAT(optbench_with(campaign + "--budget 60 --redo dfarc --out out").err,
              HasSubstr("--redo-status budget"));
  EXPECT_THAT(optbench_with(campaign + "--budget 60 --redo-status budget --out out").err,
              HasSubstr("already there"));
  optbench_with(campaign + "--budget 60 --out fresh");
  EXPECT_TRUE(measurements_in("out") == measurements_in("fresh"));
  EXPECT_EQ(Store("out/earlier/1").campaign().budget, 20);
}

TEST_F(EditAndRerun, CountsARunThatSpentItsBudgetAsCutShortWhateverItSaid) {
  write_file("solver.sh",
             solver_script("0", R"(for i in 2 3; do echo '{"evaluate":["f"],"x":[0,0]}'; read -r f; done)"));
  run("--problems MGH1 --budget 1");
  EXPECT_EQ(runs_in("out").at(0).status, Status::converged);
  EXPECT_THAT(run("--problems MGH1 --budget 2 --redo-status budget").err, HasSubstr("1 run made"));
}

TEST_F(EditAndRerun, AfterATypingErrorKeepsTheNameFree) {
  write_file("solver.sh", solver_script("1"));
  for (const std::string typo : {"shh solver.sh", "sh slover.sh", "./solver.sh"}) {
    const ProgramOutput output =
        optbench_with("run --problems MGH1 --out out --external 'mine=" + typo + "'");
    EXPECT_EQ(output.status, 1);
    EXPECT_THAT(output.err, HasSubstr("could not start")) << typo;
  }
  EXPECT_THAT(run("--problems MGH1").err, HasSubstr("1 run made"));
  const std::string other = "run --problems MGH1 --out out --external 'mine=sh ./solver.sh'";
  EXPECT_THAT(optbench_with(other).err, HasSubstr("--redo mine"));
  EXPECT_EQ(optbench_with(other + " --redo mine").status, 0);
}

TEST_F(EditAndRerun, AfterAnUpgradeOfALibraryResumesWithANote) {
  run_declared({.libraries = {{"NLopt", "2.7.1"}}}, {"MW7"});
  EXPECT_THAT(run_declared({.libraries = {{"NLopt", "2.7.1"}}}, {"MW7", "MW8"}), Not(HasSubstr("note")));
  EXPECT_THAT(run_declared({.libraries = {{"NLopt", "2.10.0"}}}, {"MW7", "MW9"}),
              HasSubstr("note: the runs of own span a change of NLopt from 2.7.1 to 2.10.0"));
  EXPECT_EQ(runs_in("out").size(), 3);
  EXPECT_THAT(optbench_json("export out provenance").at(2)["solvers"].get<std::string>(),
              HasSubstr("NLopt 2.10.0"));
}

TEST_F(EditAndRerun, KnowsACompiledSolverByItsProgramUnlessItNamesItsCode) {
  run_declared({}, {"MW7"}, "user");
  EXPECT_EQ(Store("out").provenance().at(0).solvers.at("own").code.at("this program"), program_build());
  execute_sql("out", "UPDATE versions SET version = 'another' WHERE kind = 'code'");
  EXPECT_THAT(run_declared({}, {"MW8"}, "user"), HasSubstr("refused: this program has changed"));
  std::filesystem::remove_all("out");
  run_declared({.code = {{"solve()", "return 1"}}}, {"MW7"}, "user");
  EXPECT_THAT(run_declared({.code = {{"solve()", "return 2"}}}, {"MW8"}, "user"),
              HasSubstr("refused: solve()"));
}

TEST_F(EditAndRerun, FindsTheCodeBehindACommandButNotWhatItWrites) {
  std::filesystem::create_directories("my code/steps");
  for (const char* file :
       {"my code/optbench.py", "my code/plot.py", "my code/steps/__init__.py", "log.txt", "out.json",
        "my code/steps/model.py", "b.jl", "h.toml", "program", "solver", "fit.m"}) {
    write_file(file, "");
  }
  std::filesystem::permissions("program", std::filesystem::perms::owner_all);
  write_file("my code/a.py",
             "import os, optbench\n# see plot.py\nfrom steps import line\nopen('h.toml', 'w')\n");
  write_file("my code/steps/line.py", "from .model import fit\n");
  write_file("a.jl", "include(\"b.jl\")\n");
  write_file("wrap.sh", "exec \"$(dirname \"$0\")/program\" >log.txt\n");
  const std::string python =
      "my code/a.py, my code/steps/__init__.py, my code/steps/line.py, my code/steps/model.py";
  const std::map<std::string, std::string> expected = {
      {"A=1 python3 -u 'my code/a.py' --log log.txt 2>&1", python},
      {"cd my\\ code && exec python3 -m a", python},
      {"sh -c \"cd 'my code'; python3 a.py\"", python},
      {"julia a.jl --config=h.toml > b.sh", "a.jl, b.jl, h.toml"},
      {"timeout 5 ./program out.json", "program"},
      {"sh solver log.txt", "solver"},
      {"sh wrap.sh", "program, wrap.sh"},
      {"octave --eval 'fit(3)'", "fit.m"},
      {"echo $(touch ran) `touch ran` $((1/0)) 'unclosed", ""},
  };
  for (const auto& [command, files] : expected) {
    std::vector<std::string> found;
    for (const auto& file : files_of_command(command).code) found.push_back(file.first);
    EXPECT_EQ(joined(found), files) << command;
    EXPECT_FALSE(files_of_command(command).missing_script) << command;
  }
  EXPECT_FALSE(std::filesystem::exists("ran"));
}

}  // namespace
}  // namespace optbench::profile_testing
