#include "harness/tests/run/support.hpp"

namespace optbench::profile_testing {
namespace {

class AmplSolver : public InScratchFolder {
 protected:
  /// The run on HS6 of a stand-in that leaves this .sol file.
  static nlohmann::json run_leaving(const std::string& solution, const std::string& options = "") {
    write_file("given.sol", solution);
    write_file("solver.sh", R"(echo "$*" >arguments; cp "$1.nl" seen.nl; cp given.sol "$1.sol")");
    return optbench_json("solve HS6 --ampl 'mine=sh solver.sh' " + options);
  }

  static std::string solution(const std::string& sizes, const std::string& rest) {
    return "Stand-in 1.0: done\n\nOptions\n3\n1\n1\n0\n" + sizes + rest;
  }

  const std::string sizes_ = "1\n1\n2\n2\n";
};

TEST_F(AmplSolver, GetsAStubAndKeywordsAndIsJudgedWithoutCounts) {
  const auto run = run_leaving(solution(sizes_, "0\n1\n1\nobjno 0 0\n"), "--solver 'mine:tol=1e-9:word=a;b'");
  EXPECT_TRUE(run["status"] == "converged" && run["f"] == 0 && run["violation"] == 0) << run;
  EXPECT_TRUE(run["nf"].is_null() && run["nit"].is_null() && run["message"] == "Stand-in 1.0: done") << run;
  const std::string arguments = content_of("arguments");
  EXPECT_THAT(arguments, testing::EndsWith("/problem -AMPL tol=1e-9 word=a;b\n"));
  EXPECT_FALSE(std::filesystem::exists(arguments.substr(0, arguments.find("/problem -AMPL"))));
  optbench_with("convert HS6 --out converted.nl");
  EXPECT_EQ(content_of("seen.nl"), content_of("converted.nl"));
}

TEST_F(AmplSolver, HasItsMultipliersStoredWithOurSignsAndRerunsFromTheFolder) {
  run_leaving(solution(sizes_, "2.5\n1\n1\nobjno 0 0\n"));
  optbench_with("run --ampl 'mine=sh solver.sh' --problems HS6 --out out");
  EXPECT_EQ(optbench_with("run --config out/rerun.conf --out again").status, 0);
  EXPECT_THAT(runs_in("again").at(0).multipliers, testing::ElementsAre(-2.5));
  EXPECT_EQ(optbench_json("export again summary").at(0)["solved"], 1);
}

TEST_F(AmplSolver, EndsWithTheStatusOfItsCode) {
  for (const auto& [code, status] : std::map<int, std::string>{
           {100, "stalled"}, {200, "infeasible"}, {300, "stalled"}, {401, "iterations"}, {500, "error"}})
    EXPECT_EQ(run_leaving(solution(sizes_, "0\n1\n1\nobjno 0 " + std::to_string(code)))["status"], status);
}

TEST_F(AmplSolver, FailsWithTheCauseOfADamagedOrMissingFile) {
  const std::map<std::string, std::string> faults = {
      {"", "no line 'Options'"},
      {solution(sizes_, "0\n1\n"), "ends before a variable's value"},
      {solution(sizes_, "0\n1\n1\n"), "ends before the status"},
      {solution(sizes_, "0\n1\n1x\nobjno 0 0\n"), "'1x' for a variable's value"},
      {solution(sizes_, "0\n1\n1\n1\nobjno 0 0\n"), "more values"},
      {solution(sizes_, "0\nNaN\n1\nobjno 0 0\n"), "not finite"},
      {solution("1\n1\n3\n3\n", ""), "for 3 variables, not 2"},
      {solution("1\n0\n2\n0\n", "objno 0 0\n"), "has no point"}};
  for (const auto& [text, cause] : faults) {
    const auto run = run_leaving(text);
    EXPECT_EQ(run["status"], "error");
    EXPECT_THAT(run["message"].get<std::string>(), HasSubstr(cause));
  }
  write_file("idle.sh", "echo 'no licence'; exit 3");
  EXPECT_THAT(optbench_json("solve HS6 --ampl 'mine=sh idle.sh'")["message"].get<std::string>(),
              HasSubstr("status 3 before it wrote a .sol file; it last printed: no licence"));
}

TEST_F(AmplSolver, IsNotShownAProblemWithoutItsFeatures) {
  for (const std::string feature : {"noisy", "black-box", "permuted"}) {
    EXPECT_EQ(run_leaving("", "--feature " + feature)["status"], "unsupported") << feature;
    EXPECT_FALSE(std::filesystem::exists("seen.nl"));
  }
}

TEST_F(AmplSolver, IpoptsOwnProgramSolvesHs71) {
  if (std::system("command -v ipopt >/dev/null") != 0) GTEST_SKIP() << "there is no ipopt on the path";
  optbench_with("run --ampl theirs=ipopt --problems HS71 --out out");
  const RunRecord run = runs_in("out").at(0);
  EXPECT_EQ(run.status, Status::converged);
  EXPECT_NEAR(run.quality.f, 17.0140173, 1e-6);
  // The book's, for constraints that the built-in problem divides by 25 and 40.
  EXPECT_THAT(run.multipliers,
              testing::Pointwise(testing::DoubleNear(1e-3), {-0.552294 * 25, 0.161469 * 40}));
}

class Convert : public InScratchFolder {};

TEST_F(Convert, RefusesWhatItCannotWriteAndLeavesNoFile) {
  for (const auto& [call, cause] :
       std::map<std::string, std::string>{{"HS68 --out a.nl", "HS68: it uses erfc"},
                                          {"HS6 --out a.txt", "must end in .nl"},
                                          {"mgh --out a.nl", "is a set"}}) {
    const ProgramOutput output = optbench_with("convert " + call);
    EXPECT_EQ(output.status, 2);
    EXPECT_THAT(output.err, HasSubstr(cause));
  }
  EXPECT_FALSE(std::filesystem::exists("a.nl"));
}

TEST_F(Convert, ResizeTakesASetToEachSize) {
  const auto rows = optbench_json("list problems --problems HS6,WOODS,raydan-1 --resize 21,100");
  std::vector<std::string> ids;
  for (const auto& row : rows) ids.push_back(row["problem"]);
  EXPECT_THAT(ids, testing::ElementsAre("WOODS:N=20", "WOODS:N=100", "raydan-1:N=21", "raydan-1:N=100"));
  EXPECT_THAT(content_of("stderr"), HasSubstr("HS6"));
  EXPECT_EQ(optbench_with("run --solvers dffarc --problems HS6 --resize 100 --out out").status, 2);
}

}  // namespace
}  // namespace optbench::profile_testing
