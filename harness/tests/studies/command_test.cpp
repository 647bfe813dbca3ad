#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <fstream>

#include "harness/tests/pages/made_up_results.hpp"
#include "harness/tests/studies/support.hpp"

namespace optbench::reproduce_testing {
namespace {

using profile_testing::is_installed;
using profile_testing::optbench_with;
using profile_testing::ProgramOutput;
using testing::HasSubstr;

class ReproduceCommand : public InScratchFolder {};

void expect_dffarc_to_end_at_the_best_values() {
  const Catalogue catalogue = Catalogue::built_in();
  int identified = 0;
  int at_best = 0;
  double logarithms = 0;
  for (const char* table : {"out/dffarc/table-1.csv", "out/dffarc/table-2.csv"}) {
    for (const CsvRow& row : csv_rows(table)) {
      if (row.at("problem") == "not identified") continue;
      ++identified;
      const double best = catalogue.load(row.at("problem")).f_best.value_or(not_a_number);
      if (std::abs(std::stod(row.at("f measured")) - best) <= 1e-4) ++at_best;
      if (row.at("NIT printed").empty()) continue;
      logarithms += std::log(std::stod(row.at("NIT measured")) / std::stod(row.at("NIT printed")));
    }
  }
  EXPECT_EQ(identified, 83);
  EXPECT_GE(at_best, 80);
  EXPECT_LE(logarithms, 0);
  EXPECT_THAT(content_of("out/dffarc/index.html"),
              HasSubstr("row 1 (n = 5), row 7 (n = 12), row 8 (n = 20), row 45"));
}

void expect_fird_to_be_graded_under_its_own_limits() {
  for (const CsvRow& row : csv_rows("out/fird/tests.csv")) {
    if (row.at("solver").find("-fird") != std::string::npos) {
      EXPECT_EQ(row.at("runs cut by the budget"), "0");
    }
  }
  for (const CsvRow& row : csv_rows("out/fird/verdict.csv"))
    EXPECT_EQ(row.at("Verdict") == "not tested", row.at("Claim").ends_with(" IR")) << row.at("Claim");
  const std::vector<CsvRow> departures = csv_rows("out/fird/departures.csv");
  const int as_printed = std::stoi(departures.back().at("S-FIRD, 206"));
  const int graded = std::stoi(departures.front().at("S-FIRD, 206"));
  const std::vector<CsvRow> choices = csv_rows("out/fird/sensitivity.csv");
  EXPECT_EQ(choices.at(3).at("variation"), "our defaults");
  EXPECT_LT(as_printed, graded);
  EXPECT_LT(graded, std::stoi(choices.at(3).at("S-FIRD, 206")));
  EXPECT_THAT(content_of("out/README.md"),
              HasSubstr(fmt::format("FIRD as printed solves {} of 206", as_printed)));
  EXPECT_THAT(content_of("out/fird/figure-4a-data.tex"), HasSubstr("S-FIRD (recorded)"));
}

// One test, since the runs are what takes the time.
TEST_F(ReproduceCommand, WritesEveryTableAndFigureOfTheFourPapers) {
  const ProgramOutput output = optbench_with("reproduce --out out");
  ASSERT_EQ(output.status, 0) << output.err;
  EXPECT_TRUE(output.out.ends_with("\nout/index.html\n"));
  EXPECT_EQ(csv_rows("out/summary.csv").size(), 4U);
  EXPECT_EQ(expect_sound_pages("out"), 10);
  expect_dffarc_to_end_at_the_best_values();
  expect_fird_to_be_graded_under_its_own_limits();
  for (const std::string name :
       {"dffarc/table-1", "dffarc/table-2", "dffarc/table-3-2-figures", "dffarc/table-3-4-figures",
        "dffarc/figure-1-measured", "dffarc/figure-2-printed", "dfarc/table-1", "lsfsarc/table-4.1",
        "lsfsarc/table-4.2-nc", "lsfsarc/table-4.3-ng", "lsfsarc/figure-4.1-nc-measured",
        "lsfsarc/figure-4.2-ng-printed", "fird/figure-4a-data", "fird/figure-4b-performance",
        "fird/shares-4a"}) {
    EXPECT_FALSE(csv_rows("out/" + name + ".csv").empty()) << name;
    EXPECT_FALSE(content_of("out/" + name + ".tex").empty()) << name;
  }
  for (const std::string paper : {"dffarc", "dfarc", "lsfsarc", "fird"}) {
    EXPECT_EQ(optbench_with("export out/" + paper + " runs").status, 0);
    if (!is_installed("pdflatex")) continue;
    const std::string typeset = "pdflatex -interaction=batchmode -halt-on-error tables.tex >/dev/null";
    EXPECT_EQ(std::system(fmt::format("cd out/{0} && {1} && {1}", paper, typeset).c_str()), 0) << paper;
    EXPECT_EQ(content_of("out/" + paper + "/tables.log").find("Overfull"), std::string::npos) << paper;
  }
}

TEST_F(ReproduceCommand, TheSameCommandResumes) {
  const ProgramOutput first = optbench_with("reproduce DFARC --out out --format csv");
  const ProgramOutput second = optbench_with("reproduce dfarc --out out --format csv");
  EXPECT_THAT(first.err, HasSubstr("30 runs made"));
  EXPECT_THAT(second.err, HasSubstr("0 runs made, 30 already there"));
  EXPECT_TRUE(first.out.starts_with("paper,claim,verdict,figure,threshold,caveats\ndfarc,"));
  EXPECT_EQ(first.out, second.out);
}

TEST_F(ReproduceCommand, RunsOfAnotherBuildAreSetAsideAndMadeAgain) {
  optbench_with("reproduce dfarc --out out");
  for (const std::string earlier : {"out/earlier/dfarc-1", "out/earlier/dfarc-2"}) {
    const std::string store = content_of("out/dfarc/results.sqlite");
    std::ofstream("out/dfarc/program.id") << "another build\n";
    const ProgramOutput output = optbench_with("reproduce dfarc --out out");
    EXPECT_THAT(output.err, HasSubstr("is now " + earlier));
    EXPECT_THAT(output.err, HasSubstr("30 runs made\n"));
    EXPECT_TRUE(content_of(earlier + "/results.sqlite") == store);
  }
}

TEST_F(ReproduceCommand, OtherPeoplesFilesAreLeftAlone) {
  std::ofstream("README.md") << "mine";
  std::filesystem::create_directories("out/fird");
  std::ofstream("out/fird/notes.txt") << "mine";
  for (const char* words :
       {"reproduce --out .", "suite --out .", "reproduce --out out", "reproduce --out README.md"}) {
    const ProgramOutput output = optbench_with(words);
    EXPECT_EQ(output.status, 2) << words;
    EXPECT_THAT(output.err, HasSubstr("--out")) << words;
  }
  EXPECT_EQ(content_of("README.md"), "mine");
  EXPECT_FALSE(Store::exists_in("out/dffarc"));
}

TEST_F(ReproduceCommand, RunsAGivenRivalOnceItsCommandWorks) {
  const std::string words = "reproduce lsfsarc --out out --rival 'LANCELOT=sh rival.sh'";
  std::ofstream("rival.sh") << R"(read -r first; echo '{"done":{"status":"error"}}')";
  const ProgramOutput broken = optbench_with(words);
  EXPECT_EQ(broken.status, 2);
  EXPECT_THAT(broken.err, HasSubstr("--rival lancelot: its command evaluated nothing"));
  // It evaluates the start and returns that, which solves nothing.
  std::ofstream("rival.sh") << R"sh(read -r first
x=${first#*\"x0\":}; x="${x%%]*}]"
echo "{\"evaluate\":[\"f\"],\"x\":$x}"; read -r reply; echo "{\"done\":{\"x\":$x}}")sh";
  const ProgramOutput output = optbench_with(words);
  ASSERT_EQ(output.status, 0) << output.err;
  EXPECT_THAT(output.out, HasSubstr("Run: LANCELOT."));
  EXPECT_THAT(output.out, HasSubstr("LANCELOT solves no problem"));
  EXPECT_EQ(csv_rows("out/lsfsarc/table-4.2-nf.csv").at(0).at("lancelot measured"), "failed");
}

TEST_F(ReproduceCommand, AWrongRivalIsRefusedBeforeAnyRun) {
  const std::map<std::string, std::string> causes = {
      {"--rival dfo", "NAME=COMMAND"},
      {"--rival ir=x", "sid-psm, lancelot, dfo, fird-authors, bc-dfo"},
      {"dfarc --rival dfo=x", "serves the paper fird"},
      {"--rival dfo=x --rival DFO=y", "twice"}};
  for (const auto& [words, cause] : causes) {
    const ProgramOutput output = optbench_with("reproduce --out out " + words);
    EXPECT_EQ(output.status, 2) << words;
    EXPECT_THAT(output.err, HasSubstr(cause));
  }
  EXPECT_FALSE(std::filesystem::exists("out"));
}

TEST_F(ReproduceCommand, AWrongPaperIsRefusedBeforeAnyRun) {
  const ProgramOutput output = optbench_with("reproduce dfarc frid --out out");
  EXPECT_EQ(output.status, 2);
  EXPECT_THAT(output.err, HasSubstr("dffarc, dfarc, lsfsarc, fird"));
  EXPECT_FALSE(std::filesystem::exists("out"));
  EXPECT_EQ(optbench_with("reproduce dfarc").status, 2);
  EXPECT_THAT(optbench_with("list papers --format csv").out, HasSubstr("\nlsfsarc,LsFSARC,"));
}

}  // namespace
}  // namespace optbench::reproduce_testing
