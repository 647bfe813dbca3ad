#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "profiles/tests/readers/reading.hpp"
#include "profiles/tests/support.hpp"
#include "support/random/random.hpp"
#include "support/text/text.hpp"

namespace optbench::profile_testing {
namespace {

using testing::HasSubstr;

struct StrictCase {
  std::string input;
  std::string expected;
  TableOptions options = {};
};

std::string sample_table(const std::string& name) {
  return content_of(std::filesystem::path(OPTBENCH_SOURCE_DIR) / "profiles/tests/data/tables" / name);
}

TEST(SampleTables, AreReadRightly) {
  const std::string times = "A B | P1 1.5 3 | P2 4 1 | P3 2.5 7.5";
  const std::vector<StrictCase> cases = {
      {"status-lost.csv",
       "tron lbfgs | P1 1 2 | P2 inf 9 | P3 5.5 inf",
       {.cost = "elapsed_time", .success = {"first_order"}}},
      {"cross.tex", "A B | P1 120 inf | P2 300 inf | P3 170 260 | P4 88 91 | P5 64 72"},
      {"cns.trc", "CONOPT PATH | a 0.5 0.2 | b 0.7 0.9 | c 0.7 0.9"},
      {"measures-above.csv", times, {.cost = "Time"}},
      {"pandas-pivot.csv", times, {.cost = "time"}},
      {"two-line-header.csv", times, {.cost = "CPU", .problem = {"Data set"}}},
      {"boxed.txt", times},
      {"packed-cells.tex", "A B | P1 40 60 | P2 90 inf | P3 12 30", {.cost = "NI"}},
      {"json-with-point.json", "A B | P1 1.5 3"},
      {"like-a-mean.csv", "A B | valley:n=100 12 20 | valley:n=1000 30 10 | bowl inf 15"}};
  for (const StrictCase& c : cases)
    EXPECT_EQ(reading_of(sample_table(c.input), c.options), c.expected) << c.input;
}

TEST(SampleTables, AreRefusedWithTheCause) {
  const std::vector<StrictCase> cases = {
      {"formula0.xlsx", "t.csv:2: the formula in cell C2"},
      {"date.xlsx", "t.csv:2: cell B2 holds a date"},
      {"measures-above.csv", "several measures: 'Iterations', 'Time'"},
      {"measures-above.csv", "not among the columns 'Iterations', 'Time'", {.cost = "A"}},
      {"boxed.txt", "--success finds nothing to act on", {.success = {"ok"}}},
      {"status-lost.csv", "no run has the status 'frist'", {.cost = "elapsed_time", .success = {"frist"}}},
      {"boxed.txt", "--sheet finds nothing to act on", {.sheet = "runs"}},
      {"boxed.txt", "--summary-rows 'p9' finds nothing to act on", {.summary_rows = {"P3", "P9"}}},
      {"history.csv", "--cost finds nothing to act on", {.cost = "zork"}}};
  for (const StrictCase& c : cases)
    EXPECT_THAT(reading_of(sample_table(c.input), c.options), HasSubstr(c.expected)) << c.input;
  EXPECT_THAT(reading_of("p c 1\n", {.where = {"n=2"}}), HasSubstr("--where finds nothing to act on"));
}

TEST(LatexCells, AreUnderstoodOrNamed) {
  const std::vector<StrictCase> cases = {{R"(\scalebox{0.9}{120})", "| p 120 2"},
                                         {R"($\geqslant 1000$)", "| p inf 2"},
                                         {R"(2$\times$10\textsuperscript{3})", "| p 2000 2"},
                                         {R"(\textcolor[gray]{0.5} {7}\tnote{1})", "| p 7 2"},
                                         {R"(\best{7})", "| p 7 2"},
                                         {R"(\winner 7)", "| p 7 2"},
                                         {R"(\lost)", "| p inf 2"},
                                         {R"(\iffalse 1\else 7\fi)", "| p 7 2"},
                                         {R"(\begin{tabular}{c}7\end{tabular})", "| p 7 2"},
                                         {R"(\frac{1}{2})", R"(t.csv:4: '\frac' is not understood)"},
                                         {R"(\ding{172})", R"('\ding{172}' is not understood)"},
                                         {R"(10\textsuperscript{3})", R"('\textsuperscript{3}' is not)"},
                                         {R"(\ifdraft 1\fi)", R"('\ifdraft' is not understood)"},
                                         {R"(\makecell{1\\2})", "the cost '1 2' is not a number"},
                                         {R"(\loop)", R"('\loop' expands without end)"}};
  for (const StrictCase& c : cases) {
    const std::string file =
        R"(\newcommand{\best}[1]{\textbf{#1}}\def\winner{\bf}\newcommand\lost{\ding{55}})"
        "\\def\\loop{\\loop}\n\\begin{tabular}{lrr}\nproblem & A & B\\\\\np & " +
        c.input + " & 2\\\\\nq & 5 & 6\n\\end{tabular}";
    EXPECT_THAT(reading_of(file), HasSubstr(c.expected)) << c.input;
  }
}

TEST(LatexCells, ThoseThatANumberCoversAreNoFailures) {
  const std::string header = "problem & A & B\\\\\n";
  EXPECT_EQ(reading_of(header + R"(p & \multirow{2}*{7} & 1\\ q & & 2\\ r & & 30)"),
            "A B | p 7 1 | q 7 2 | r inf 30");
  EXPECT_THAT(reading_of(header + R"(p & \multicolumn{2}{c}{7}\\)"), HasSubstr("spans several columns"));
}

TEST(TableHeaders, EveryColumnWithASolversNameIsItsOwn) {
  const std::vector<StrictCase> cases = {
      {"problem,x_exit_flag,x_cpu_time,x_odd_part,y_exit_flag,y_cpu_time,y_odd_part\np,ok,1,.5,failed,2,.7\n",
       "x y | p 1 inf",
       {.cost = "cpu_time"}},
      {"problem,elapsed_time_x,elapsed_time_y\np,1,2\n", "x y | p 1 2", {.cost = "elapsed_time"}},
      {",time,,status,\nproblem,x,y,x,y\np,1,2,solved,failed\n", "x y | p 1 inf"},
      {"solver,x,y,\nproblem,,,\np,1,2,\n", "x y | p 1 2"},
      {"solver,x,y\nproblem,,\np,1,2\n", "x y | p 1 2"},
      {"problem,x (NI/NF),y (NI/NF)\np,1/5,2/7\n", "x y | p 5 7", {.cost = "NF"}},
      {"problem,x,y,status\np,1,2,optimal\n", "x y | p 1 2", {.status = "none", .solvers = {"x", "y"}}},
      {"problem,solver,NI/NF\np,x,1/5\np,y,-\n", "x y | p 5 inf", {.cost = "NF"}},
      {R"({"host": {"cores": [1]}, "runs": [{"problem": "p", "solver": "x", "time": 1, "end": {"success": true}},
          {"problem": "p", "solver": "y", "time": 2, "end": {"success": false}, "note": "late"}]})",
       "x y | p 1 inf"}};
  for (const StrictCase& c : cases) EXPECT_EQ(reading_of(c.input, c.options), c.expected) << c.input;
}

TEST(TableHeaders, AColumnWithoutAnOwnerIsRefused) {
  const std::vector<StrictCase> cases = {
      {",x,,y\nproblem,time,status,time\np,1,failed,2\n",
       "'status' may say which runs failed, but not whose"},
      {",x,,y\nproblem,status,time,time\np,failed,1,2\n", "does not say whose column 3 is", {.cost = "time"}},
      {"problem,nf,time,nf,time\np,1,2,3,4\n", "the title of several columns", {.cost = "time"}},
      {"problem,x,x_status,y\np,1,failed,2\n",
       "'x_status' may say which runs failed",
       {.solvers = {"x", "y"}}},
      {"problem,x,y\np,1,≈3\nq,2,(4)\n", "the cost '≈3' is not a number"},
      {",u,,v,\nproblem,x,y,x,y\np,1,2,3,4\n", "either line of the header may name the solvers"},
      {",nf,,time,,\nproblem,x,y,x,y,z\np,1,2,3,4,5\n", "'z' may be a solver", {.cost = "time"}},
      {",nf,nf,time,time\ncode,x,y,x,y\nzork,,,,\np,1,2,3,4\n", "'zork' may be the title", {.cost = "time"}},
      {"problem,solver,NI/NF\np,x,1/5\np,y,7\n", "t.csv:3: '7' does not have the 2 parts", {.cost = "NF"}},
      {R"({"a": [{"problem": "p"}], "b": [{"problem": "p"}]})", "both 'a' and 'b' are arrays of objects"}};
  for (const StrictCase& c : cases)
    EXPECT_THAT(reading_of(c.input, c.options), HasSubstr(c.expected)) << c.input;
}

// A random table in LaTeX, under a header of two lines, whose cells are wrapped in commands of which some are
// invented or change the meaning.
class DressedTable {
 public:
  explicit DressedTable(int seed) : random_(seed), risk_(chance(0.5) ? 0 : 0.02) {
    std::vector<std::string> solvers(2 + random_.index(3));
    for (std::string& name : solvers) name = invented();
    std::vector<std::string> measures = {pick({"NI", "iter", invented()}),
                                         pick({"CPU", "Time (s)", invented()})};
    if (chance(0.5)) measures.push_back(pick({"nfev", "NF", invented()}));
    const int chosen = random_.index(static_cast<int>(measures.size()));
    cost = measures[chosen];
    measures_above_ = chance(0.5);
    is_packed_ = !measures_above_ && chance(0.25);
    write_header(measures_above_ ? measures : solvers, measures_above_ ? solvers : measures);
    clean = joined(solvers, " ");
    for (int problem = 0, count = 3 + random_.index(6); problem < count; ++problem)
      write_row(fmt::format("P{}", problem + 1), solvers.size(), measures.size(), chosen);
    text += "\\bottomrule\n\\end{tabular}\n";
  }

  std::string text = "\\begin{tabular}{l*{12}{r}}\\toprule\n";
  std::string cost;
  std::string clean;
  /// What a refusal must name.
  std::vector<std::string> causes;

 private:
  bool chance(double probability) { return random_.uniform() < probability; }
  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_.index(static_cast<int>(choices.size()))];
  }

  std::string invented() {
    std::string word;
    for (int syllable = 0; syllable < 4; ++syllable)
      word += pick({"b", "d", "k", "l", "m", "r", "z"}) + pick({"a", "e", "i", "o", "u"});
    return word;
  }

  std::string dressed(std::string cell) {
    while (chance(0.3)) {
      const std::string pattern = pick(
          {R"(\textbf{@})", R"({\itshape @})", R"(\cellcolor{gray!25}@)", R"(\textcolor[rgb]{1,0,0}{@})",
           R"(\scalebox{0.9}{@})", R"(\raisebox{2pt}[0pt]{@})", R"(\phantom{00}@)", R"(\hspace*{1em}@)",
           R"(\underline{@})", R"(\makecell[r]{@})", R"(\mbox{@}\tnote{2})", R"(\resizebox{1cm}{!}{@})",
           R"(\rule{0pt}{2ex}@)", R"(\rotatebox[origin=c]{90}{@})", R"(@\footnote{3 runs})", "{@}% 1 & 2\n"});
      cell = std::string(pattern).replace(pattern.find('@'), 1, cell);
    }
    if (!chance(risk_)) return cell;
    causes.push_back('\\' + pick({invented(), "frac", "sqrt", "sout", "overline", "SI"}));
    return causes.back() + pick({"", "{2}", "[3]", "{0.5}{7}"}) +
           (chance(0.5) ? '{' + cell + '}' : ' ' + cell);
  }

  void write_header(const std::vector<std::string>& above, std::vector<std::string> below) {
    if (is_packed_) below = {joined(below, "/")};
    const int width = static_cast<int>(below.size());
    const int place = random_.index(width);
    const int manner = random_.index(3);
    has_gaps_ = chance(0.25);
    std::string upper;
    std::string lower;
    for (const std::string& name : above) {
      if (manner == 0) upper += fmt::format(R"( & \multicolumn{{{}}}{{c}}{{{}}})", width, dressed(name));
      for (int column = 0; column < width; ++column) {
        if (manner != 0) upper += " & " + (manner == 1 || column == place ? dressed(name) : "");
        lower += " & " + dressed(below[column]);
      }
      if (has_gaps_) upper += " &", lower += " &";
    }
    const std::string title = dressed(pick({"Problem", "name", "Instance", invented()}));
    const int line = random_.index(has_gaps_ ? 3 : 4);
    text += (line == 0   ? "\\multirow{2}{*}{" + title + '}'
             : line == 1 ? title
                         : "") +
            upper + "\\\\\n" + pick({"", "\\cmidrule(lr){2-3}", "\\cline{2-5}"}) + (line == 2 ? title : "") +
            lower + "\\\\[1ex]\n";
    if (line != 3) return;
    text += title + std::string(width * above.size(), '&') + "\\\\\n";
    causes.emplace_back("may be the title of the first column");
  }

  void write_row(const std::string& name, std::size_t solvers, std::size_t measures, std::size_t chosen) {
    std::vector<std::vector<std::string>> blocks(measures_above_ ? measures : solvers);
    clean += " | " + name;
    for (std::size_t solver = 0; solver < solvers; ++solver) {
      const bool fails = chance(0.2);
      for (std::size_t measure = 0; measure < measures; ++measure) {
        const std::string value = fmt::format("{}", std::round(200 * std::pow(50, random_.uniform())) / 8);
        if (measure == chosen) clean += ' ' + (fails ? "inf" : value);
        blocks[measures_above_ ? measure : solver].push_back(dressed(
            fails ? pick({"--", "\\ding{55}", "$\\times$", "F", "$\\geq 3600$", "$\\infty$"}) : value));
      }
    }
    if (chance(0.1))
      text += pick({"\\iffalse Q & 1 \\\\ \\fi\n", "\\begin{comment}\nQ & 1\\\\\n\\end{comment}"});
    text += dressed(name);
    for (const auto& block : blocks)
      text += " & " + joined(block, is_packed_ ? "/" : " & ") + (has_gaps_ ? " &" : "");
    text += " \\\\\n";
  }

  RandomStream random_;
  double risk_;
  bool measures_above_ = false;
  bool is_packed_ = false;
  bool has_gaps_ = false;
};

TEST(LatexCells, ADressedTableIsReadCleanlyOrRefusedWithTheCause) {
  const char* const asked = std::getenv("OPTBENCH_CLUTTERED_TABLES");
  const int tables = static_cast<int>(parse_integer(asked != nullptr ? asked : "").value_or(200));
  int read = 0;
  for (int seed = 0; seed < tables; ++seed) {
    const DressedTable table(seed);
    const std::string result = reading_of(table.text, {.cost = table.cost});
    read += result == table.clean ? 1 : 0;
    const bool names_cause = std::ranges::any_of(table.causes, [&](const std::string& cause) {
      return result.starts_with("t.csv:") && result.find(cause) != std::string::npos;
    });
    EXPECT_TRUE(result == table.clean || names_cause) << "seed " << seed << '\n' << table.text << result;
  }
  EXPECT_GT(read, tables / 2);
  RecordProperty("read", read);
}

}  // namespace
}  // namespace optbench::profile_testing
