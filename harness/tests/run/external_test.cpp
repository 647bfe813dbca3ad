#include "harness/tests/run/support.hpp"
#include "support/system/process_tree.hpp"

namespace optbench::profile_testing {
namespace {

// The system's own, for which python3-scipy installs.
const std::string system_python =
    std::filesystem::exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

class External : public InScratchFolder {
 protected:
  /// The run of a shell script on MGH1, after it has read the greeting.
  static nlohmann::json run_script(const std::string& script, const std::string& options = "") {
    write_file("solver.sh", "read -r greeting\n" + script);
    return optbench_json("solve MGH1 --external 'mine=sh solver.sh' " + options);
  }

  static ProgramOutput run_python(const std::string& file, const std::string& options) {
    return optbench_with("run --out out --external " +
                             quote_shell("mine=" + system_python + " -B " + quote_shell(file)) + ' ' +
                             options,
                         "PYTHONPATH=" + quote_shell(OPTBENCH_SOURCE_DIR "/harness/python") + ' ');
  }
};

const std::string ask_once = R"(echo '{"evaluate":["f"],"x":[0,0]}'; read -r reply; )";

TEST_F(External, SpeaksProtocol1) {
  const auto run = run_script(R"(echo "$greeting" >greeting; echo chatter
echo '{"evaluate":["f","residuals","gradient","hessian"],"x":[0,0]}'; read -r reply; echo "$reply" >reply
echo '{"done":{"x":[1,1],"iterations":31,"status":"converged"}}')",
                              "--seed 4");
  auto greeting = nlohmann::json::parse(content_of("greeting"));
  greeting.erase("offers");
  EXPECT_EQ(greeting, nlohmann::json::parse(
                          R"({"protocol":1,"n":2,"x0":[-1.2,1],"lower":[null,null],"upper":[null,null],
      "constraint_lower":[],"constraint_upper":[],"residuals":2,"budget":1500,"seed":4,"settings":{}})"));
  const auto reply = nlohmann::json::parse(content_of("reply"));
  EXPECT_EQ(reply["f"], 1);
  EXPECT_EQ(reply["residuals"], nlohmann::json({0, 1}));
  EXPECT_EQ(reply["gradient"], nlohmann::json({-2, 0}));
  EXPECT_THAT(reply["hessian"], testing::Contains(nlohmann::json({1, 1, 200})));
  EXPECT_TRUE(run["status"] == "converged" && run["nit"] == 31 && run["nf"] == 1 && run["ng"] == 1 &&
              run["f"] == 0)
      << run;
  EXPECT_EQ(content_of("stderr"), "chatter\n");
}

TEST_F(External, TakesSettingsSoThatASweepNeedsOneCommand) {
  write_file("solver.sh",
             R"(read -r greeting; echo "$greeting" >>greetings; )" + ask_once + R"(echo '{"done":{}}')");
  optbench_with(
      "run --external 'mine=sh solver.sh' --solvers mine:h=0.1,mine:H=2:rule=fast:warm=true --problems MGH1 "
      "--jobs 1 --out out");
  EXPECT_THAT(content_of("greetings"),
              testing::AllOf(HasSubstr(R"("settings":{"h":0.1})"),
                             HasSubstr(R"("settings":{"H":2,"rule":"fast","warm":true})")));
  EXPECT_THAT(optbench_with("run --config out/rerun.conf --out out").err, HasSubstr("2 already there"));
}

TEST_F(External, IsChargedTheTimeOfAProcessThatHasNotExitedWhenItIsDone) {
  if (!can_watch_processes()) GTEST_SKIP() << "this system cannot see other processes";
  // The helper works until the kernel has counted ten ticks, of 10 ms each.
  const auto run = run_script(R"sh(mkfifo worked
(until read -r stat </proc/self/stat; set -- $stat; [ $((${14} + ${15})) -ge 10 ]; do :; done
 echo >worked; exec sleep 60) &
read -r nothing <worked; echo '{"done":{}}')sh");
  EXPECT_EQ(run["status"], "converged");
  EXPECT_GE(run["seconds"].get<double>(), 0.09);
}

TEST_F(External, NeedsIterationsOnlyFromTheRunsThatSolve) {
  write_file("solver.sh", R"(read -r greeting
echo '{"evaluate":["f"],"x":[1,1]}'; read -r reply
[ "$reply" = '{"f":0.0}' ] && echo '{"done":{"iterations":4}}' && exit
echo '{"evaluate":["f"],"x":[6,-1.5]}'; read -r reply)");
  optbench_with("run --external 'mine=sh solver.sh' --problems MGH1,MGH2 --out out");
  const auto costs = optbench_json("export out costs --metric nit");
  EXPECT_TRUE(costs[0]["cost"] == 4 && costs[1]["cost"].is_null()) << costs;
  EXPECT_TRUE(optbench_json("export out summary")[0]["nit"].is_null());
  EXPECT_THAT(optbench_with("export out costs --metric nit --target found").err,
              HasSubstr("mine reports no iterations for MGH2"));
}

TEST_F(External, KeepsAQuotedNameInTheRerunFileAndItsMessagesOffTheTerminal) {
  write_file("solver.sh", R"(printf '%s\n' '{"done":{"status":"error","message":"a\u001b[2J"}}')");
  const ProgramOutput first = optbench_with(R"(run --external '"q"=sh solver.sh' --problems MGH1 --out out)");
  EXPECT_THAT(first.err, HasSubstr("[2J"));
  EXPECT_THAT(first.err, testing::Not(HasSubstr("\x1b")));
  EXPECT_THAT(first.err, HasSubstr("give a new --out"));
  EXPECT_THAT(optbench_with("run --config out/rerun.conf --out out").err, HasSubstr("1 already there"));
}

TEST_F(External, IsToldToStopAndIsStoppedIfItWillNot) {
  const auto run = run_script(
      "while true; do " + ask_once + R"(echo "$reply" >reply.new; mv reply.new reply; done)", "--budget 1");
  EXPECT_TRUE(run["status"] == "budget" && run["nf"] == 3 && run["nit"].is_null()) << run;
  EXPECT_THAT(content_of("reply"), testing::AnyOf("{\"stop\":\"budget\"}\n", "\n"));
}

TEST_F(External, FailsWithTheCauseAndLeavesNoProcess) {
  const std::map<std::string, std::string> faults = {
      {"echo '{nonsense'; sleep 60", "not JSON: {nonsense"},
      {R"(echo '{"hello":1}')", "neither"},
      {R"(echo '{"evaluate":["f"],"x":[1,2,3]}')", "length 3, not 2"},
      {R"(echo '{"evaluate":["f"],"x":[1,"2"]}')", "string for a number"},
      {R"(echo '{"evaluate":["gradeint"],"x":[1,2]}')", "did you mean 'gradient'"},
      {R"(echo '{"evaluate":["f_batch"],"points":[[1,2],[3]]}')", "length 1, not 2"},
      {R"(echo '{"evaluate":["hessian_product"],"x":[1,2]}')", "no list \"v\""},
      {R"(echo '{"pattern":"gradient"}')", "no matrix"},
      {R"(echo '{"evaluate":["f"],"x":{"at":1}}')", "shares none"},
      {R"(printf optbench >few; echo '{"share":"few"}'; read -r reply; echo '{"report":{"at":1}}')",
       "that holds 1"},
      {R"(echo 'some other file' >other; echo '{"share":"other"}'; read -r reply; echo '{"report":{"at":0}}')",
       "shares none"},
      {R"(echo '{"done":{"counts":{"inner":-1}}}')", "\"inner\" that are no count"},
      {R"(echo '{"done":{"x":[1]}}')", "length 1, not 2"},
      {R"(echo '{"done":{"status":"fine"}}')", "unknown status 'fine'"},
      {R"(printf '{"a":'; head -c 9999 /dev/zero | tr '\0' '['; echo)", "nested"},
      {"cat /dev/zero", "a line of more than"},
      {"echo 'licence expired' >&2; exit 3",
       "status 3 before it sent \"done\"; it last printed: licence expired"},
      {"kill -SEGV $$", "SIGSEGV"},
  };
  for (const auto& [script, cause] : faults) {
    const auto run = run_script(std::string(ask_once).append("sleep 60 & echo $! >pid\n").append(script));
    EXPECT_THAT(run["message"].get<std::string>(), HasSubstr(cause));
    EXPECT_TRUE((run["status"] == "error" || run["status"] == "crashed") && run["nf"] == 1 && run["f"] == 1)
        << run;
    EXPECT_TRUE(has_ended_with_its_run("pid")) << script;
  }
}

TEST_F(External, ThatFallsSilentTimesOut) {
  const auto run = run_script(ask_once + "echo $$ >pid; sleep 60", "--timeout 2");
  EXPECT_TRUE(run["status"] == "timeout" && run["nf"] == 1) << run;
  EXPECT_FALSE(is_running("pid"));
}

TEST_F(External, ThatNeverEvaluatesFailsTheCampaign) {
  const ProgramOutput output =
      optbench_with("run --external 'mine=echo no such module >&2; exit 1' --problems MW7,MW9 --out out");
  EXPECT_EQ(output.status, 1);
  EXPECT_THAT(output.err, HasSubstr("no such module"));
  EXPECT_THAT(optbench_with("run --external mine=true --problems MW7 --out out").err,
              HasSubstr("the command of mine differs"));
}

TEST_F(External, MayHaveAnyNameWithoutAColon) {
  write_file("solver.sh", "read -r greeting; " + ask_once + R"(echo '{"done":{}}')");
  for (const std::string name : {"Moré,\"x\"", "=1+1", "`touch ran` R&D <1> 50%", "../up"}) {
    for (const char* stale : {"out", "again"}) std::filesystem::remove_all(stale);
    optbench_with("run --problems MGH1 --out out --external " +
                  quote_shell(name + "=echo hello; sh solver.sh"));
    optbench_with("run --config out/rerun.conf --out again");
    EXPECT_EQ(optbench_json("export again runs --solvers " + quote_shell(name)).at(0)["solver"], name);
    EXPECT_FALSE(std::filesystem::is_empty("out/logs"));
  }
  EXPECT_FALSE(std::filesystem::exists("ran"));
}

TEST_F(External, ScipyExamplesSolveTheirProblems) {
  if (std::system((system_python + " -c 'import scipy' 2>/dev/null").c_str()) != 0)
    GTEST_SKIP() << "python3-scipy is not installed";
  for (const auto& [example, problems] :
       std::map<std::string, std::string>{{"powell", "MW7,HS5"}, {"slsqp", "HS71,MW7"}}) {
    std::filesystem::remove_all("out");
    run_python(OPTBENCH_SOURCE_DIR "/docs/examples/python/" + example + ".py", "--problems " + problems);
    const auto summary = optbench_json("export out summary --feasibility 1e-6").at(0);
    EXPECT_TRUE(summary["solved"] == 2 && summary["statuses"] == "2 converged" && summary["nit"] > 0)
        << summary;
  }
}

TEST_F(External, PythonClientPassesOnPrintsExceptionsAndTheBudget) {
  write_file("solver.py", R"(import optbench
def solve(p):
    print("{not a message}")
    if p.m:
        assert p.hessian([0, 0], [1]) == [[-18, 0], [0, 0]]
        raise KeyError("gone")
    while True:
        p.f(p.x0)
optbench.serve(solve)
)");
  run_python("solver.py", "--problems MW7,HS6 --budget 2");
  const auto runs = runs_in("out");
  EXPECT_EQ(runs.at(0).status, Status::budget);
  EXPECT_EQ(runs.at(0).counts.nf, 6);
  EXPECT_EQ(content_of("out/logs/MW7.mine.0.log"), "{not a message}\n");
  EXPECT_EQ(runs.at(1).message, "KeyError: 'gone'");
}

}  // namespace
}  // namespace optbench::profile_testing
