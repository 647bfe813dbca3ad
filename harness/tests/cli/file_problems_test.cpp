// Problems from files: one identity by any path, equations as residuals, and best values.

#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>

#include "harness/tests/program.hpp"

namespace optbench::profile_testing {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class FileProblems : public InScratchFolder {
 protected:
  static void copy_samples() { std::filesystem::copy(OPTBENCH_SOURCE_DIR "/harness/tests/data/sif", "sif"); }
  static int solved_in(const std::string& words) {
    return optbench_json("export " + words + " summary")[0]["solved"].get<int>();
  }
};

TEST_F(FileProblems, OneFileByTwoPathsCountsOnceAndMeetsTheSameNoise) {
  copy_samples();
  std::filesystem::create_directory_symlink("sif", "link");
  const std::string far = std::filesystem::absolute("link/VALLEY.SIF").string();
  EXPECT_EQ(optbench_json("list problems --sif-dir link --problems valley,sif/VALLEY.SIF," + far).size(), 1);
  const std::string noisy = " --feature noisy --feature perturbed-start";
  EXPECT_EQ(optbench_json("eval sif/VALLEY.SIF" + noisy)["f"], optbench_json("eval " + far + noisy)["f"]);

  const std::string run = "run --budget 20" + noisy;
  ASSERT_EQ(optbench_with(run + " --solvers dffarc-plus --problems sif/VALLEY.SIF --out a").status, 0);
  EXPECT_THAT(optbench_with(run + " --solvers dffarc-plus --out a --problems " + far).err,
              HasSubstr("1 already there"));
  ASSERT_EQ(optbench_with(run + " --solvers dffarc --out b --problems " + far).status, 0);
  ASSERT_EQ(optbench_with("merge a b --out both").status, 0);
  const auto runs = optbench_json("export both runs");
  ASSERT_EQ(runs.size(), 2);
  EXPECT_EQ(runs[1]["problem"], "sif/VALLEY.SIF");
  for (const char* table : {"export both runs --format latex", "export both costs --format markdown"})
    EXPECT_THAT(optbench_with(table).out, AllOf(HasSubstr("VALLEY"), Not(HasSubstr("sif/"))));
}

TEST_F(FileProblems, AnErrorNamesTheConstraintThatHasNoValue) {
  const std::string model = OPTBENCH_SOURCE_DIR "/harness/tests/data/ampl/unnamed-failure.nl";
  const ProgramOutput output = optbench_with("solve " + model + " --solver ipopt");
  if (output.err.find("built without") != std::string::npos ||
      output.err.find("is missing") != std::string::npos)
    GTEST_SKIP() << output.err;
  EXPECT_THAT(output.out, HasSubstr("constraint 0 (valve) has no value at the start"));
}

TEST_F(FileProblems, SizeAndClassificationSelect) {
  std::filesystem::create_directory("sif");
  for (const auto& [name, code] :
       {std::pair{"A", "SUR2-AN-2-0"}, {"B", "OUR2-AN-20-0"}, {"C", "NOR2-MN-2-2"}})
    std::ofstream("sif/" + std::string(name) + ".SIF")
        << "NAME\n*   classification " << code << "\nVARIABLES\n    X\nENDATA\n";
  const auto names = [](const std::string& patterns) {
    std::string found;
    for (const auto& row : optbench_json("list problems --sif-dir sif --classification " + patterns))
      found += row["problem"].get<std::string>()[4];
    return found;
  };
  EXPECT_EQ(names(".u"), "AB");
  EXPECT_EQ(names("S,N"), "AC");
  EXPECT_EQ(names("'[SO]UR2-..-2'"), "A");
  EXPECT_EQ(optbench_json("list problems --problems HS6,HS71,HS77 --min-n 3 --max-n 4").size(), 1);
  EXPECT_THAT(optbench_with("list problems --min-n 5 --max-n 4").err, HasSubstr("leaves no problem"));
  EXPECT_THAT(optbench_with("eval a --sif-dir gone").err, HasSubstr("'gone' is no folder"));
}

TEST_F(FileProblems, EquationsReachLeastSquaresSolversAsResiduals) {
  copy_samples();
  for (const char* problem : {"sif/FIT.SIF", "BROYDN3D"})
    EXPECT_THAT(optbench_with(std::string("solve --solver dfarc ") + problem).err,
                HasSubstr("--feature as-residuals"));
  EXPECT_THAT(optbench_with("solve --solver dfarc HS6").err, Not(HasSubstr("as-residuals")));
  const auto fit = optbench_json("solve sif/FIT.SIF --solver dfarc --feature as-residuals");
  EXPECT_NEAR(fit["f"].get<double>(), 14, 1e-9);
  EXPECT_NEAR(fit["x"][0].get<double>(), 3, 1e-6);

  EXPECT_THAT(optbench_with("eval HS6 --feature as-residuals").err, HasSubstr("HS6 has an objective"));
  std::ofstream("list.txt") << "HS6\nHS8\nMGH1\n";
  EXPECT_THAT(
      optbench_with("run --solvers dfarc-plus --problems @list.txt --feature as-residuals --out r").err,
      HasSubstr("leaves out 1 problem (HS6)"));
  EXPECT_EQ(solved_in("r"), 2);
}

TEST_F(FileProblems, ARunThatNeverLeavesTheStartSolvesNothing) {
  copy_samples();
  if (optbench_with("list solvers nelder-mead").status != 0) GTEST_SKIP() << "NLopt is not installed";
  const ProgramOutput output =
      optbench_with("run --solvers nelder-mead --problems sif/VALLEY.SIF --budget 1 --out r");
  EXPECT_THAT(output.out + output.err,
              AllOf(HasSubstr("no run improves on the start"), HasSubstr("against the best value found"),
                    Not(HasSubstr("best known"))));
  EXPECT_EQ(solved_in("r"), 0);
}

TEST_F(FileProblems, GivenValuesJudgeAndTheBestCommandMakesThem) {
  copy_samples();
  ASSERT_EQ(
      optbench_with("run --solvers dffarc-plus --problems sif/VALLEY.SIF --budget 8 --out short").status, 0);
  ASSERT_EQ(optbench_with("run --solvers dfarc-plus --problems sif/VALLEY.SIF --out long").status, 0);
  EXPECT_EQ(solved_in("short"), 1);
  const std::string made = optbench_with("best short long --format csv").out;
  EXPECT_THAT(made, HasSubstr(",dfarc-plus,yes"));
  for (const std::string& text :
       {made, std::string("# mine\nvalley 0\n"), std::string("Problem;F_best\r\nVALLEY.SIF;0,0\r\n")}) {
    std::ofstream("best.csv") << text;
    EXPECT_EQ(solved_in("short --best best.csv"), 0) << text;
    EXPECT_EQ(solved_in("long --best best.csv"), 1) << text;
  }
  const auto told = [](const std::string& text) {
    std::ofstream("best.csv") << text;
    const ProgramOutput output = optbench_with("export short summary --best best.csv");
    return output.out + output.err;
  };
  EXPECT_THAT(told("valley 0"), HasSubstr("against the given best value"));
  EXPECT_THAT(told("valley 20"), HasSubstr("runs go below the best value"));
  EXPECT_THAT(told("problem,digest,f_best\nvalley,0123,0"), HasSubstr("names none of these problems"));
  EXPECT_THAT(told("a 1\nvalley zero"), HasSubstr("best.csv:2: 'zero' is no finite number"));
  EXPECT_THAT(told("a 1\nA 2"), HasSubstr("best.csv:2: A has another value"));
}

}  // namespace
}  // namespace optbench::profile_testing
