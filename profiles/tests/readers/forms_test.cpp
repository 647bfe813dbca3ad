#include <gmock/gmock.h>

#include "profiles/tests/readers/reading.hpp"
#include "profiles/tests/readers/workbooks.hpp"
#include "profiles/tests/support.hpp"
#include "support/tables/table.hpp"

namespace optbench::profile_testing {
namespace {

using testing::HasSubstr;

const std::string two_by_two = "alpha beta | P1 1500 2 | P2 inf 0.002";

TEST(TableForms, EachGivesTheCleanResult) {
  for (const char* file :
       {"Results\n\n| problem | **alpha** | beta |\n|:--|--:|:-:|\n| `P1` | 1500 | **2** |\n| P2 | - | 2e-3 "
        "|\n\nA note.\n",
        "problem | alpha | beta\n--- | --- | ---\nP1 | 1500 | 2\nP2 | | 0.002\n",
        "+---------+-------+------+\n| problem | alpha | beta |\n+=========+=======+======+\n| P1 | 1500 | 2 "
        "|\n| P2 | t | .002 |\n",
        "problem|alpha|beta\nP1|1500|2\nP2|TO|0.002\n",
        "\\begin{table}[t]\\caption{A \\& B}\n\\begin{tabular}{l|r@{}r}\\toprule % a & b\nproblem & "
        "\\textsc{alpha} & beta\\\\ \\midrule\n"
        "P1 & 1\\,500 & {\\bf 2} \\\\[2pt]\n\\multicolumn{3}{c}{Hard ones} \\\\\nP2 & -- & $2\\times "
        "10^{-3}$\n\\end{tabular}\\end{table}\n",
        "\\begin{tabular}{lrrrr}\n\\multirow{2}{*}{problem} & \\multicolumn{2}{c}{alpha} & "
        "\\multicolumn{2}{c}{beta} \\\\\n"
        "\\cmidrule(lr){2-3} & $f$ & time & $f$ & time \\\\\nP1 & 0 & 1500 & 0 & 2 \\\\\nP2 & 1 & $>3600$ & "
        "0 & 0.002 \\\\\n\\end{tabular}\n",
        "\"problem\" \"alpha\" \"beta\"\n\"1\" \"P1\" 1500 2\n\"2\" \"P2\" NA 0.002\n",
        "\"\",\"alpha\",\"beta\"\n\"P1\",1500,2\n\"P2\",Inf,0.002\n",
        "   alpha  beta\nP1  1500 2.000\nP2    NA 0.002\n",
        "problem  alpha   beta\n-------  -----  -----\nP1        1500      2\nP2              0.002\n",
        R"([{"problem":"P1","alpha":1500,"beta":2},{"beta":2e-3,"problem":"P2","alpha":null}])",
        "P1,NLP,alpha,,,0,0,1,2,0,3,0,,2,1,0.5,,1500,7,0,,#\nP2,NLP,alpha,,,0,0,1,2,0,3,0,,2,3,0.5,,1,7,0,,# "
        "a, b\n"
        "P1,NLP,beta,,,0,0,1,2,0,3,0,,1,1,0.5,,2,7,0,,#\nP2,NLP,beta,,,0,0,1,2,0,3,0,,2,1,0.5,,2E-3,7,0,,#\n",
        "* Trace Record Definition\n* InputFileName,SolverName,\n* ModelStatus,SolverStatus\n*  "
        ",SolverTime,WhatPoint\n* SOLVER,x\n"
        "P1,alpha,2,1,1500,SOLVP\nP1,alpha,2,1,1500,SOLUP\nP2,alpha,5,1,1,SOLVP\nP1,beta,1,1,2,SOLVP\nP2,"
        "beta,1,1,.002,SOLVP\n"}) {
    EXPECT_EQ(reading_of(file), two_by_two) << file;
  }
}

TEST(TableForms, WhatIsWrittenForAPaperReadsBackWithItsNames) {
  Table table{.columns = {"problem", "A"}, .best = {{0, 1}}, .caption = "a test; cost: nf"};
  for (const std::string& name : awkward_names) table.rows.push_back({name, 2.5e-7});
  table.rows.push_back({"τ--[a|b]*~", std::monostate{}});
  for (const TableFormat format :
       {TableFormat::csv, TableFormat::json, TableFormat::markdown, TableFormat::latex, TableFormat::table}) {
    std::ostringstream out;
    write_table(out, table, format);
    const CostTable read = parse_cost_file(out.str(), "t", {.summary_rows = {"none"}}).table;
    ASSERT_EQ(read.problems.size(), table.rows.size()) << out.str();
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      EXPECT_EQ(read.problems[row], std::get<std::string>(table.rows[row][0]));
      EXPECT_EQ(read.costs[row], row + 1 < table.rows.size() ? 2.5e-7 : failed);
    }
  }
}

TEST(TableForms, AFaultIsNamedWithItsOwnLine) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"x\n\n| problem | A |\n|---|---|\n| p | 1 |\n| q | 2s |\n", "t.csv:6: the cost '2s'"},
      {"| problem | A |\n|---|---|\n| p | 1 |\n\n| problem | B |\n|---|---|\n| p | 1 |\n",
       "t.csv:5: a second table"},
      {"\\begin{tabular}{ll}\n\nproblem & A \\\\\np & -1 \\\\\n\\end{tabular}",
       "t.csv:4: the cost '-1' is negative"},
      {"problem & A \\\\\n\\caption{p & 1 \\\\\n", "t.csv:2: a { is never closed"},
      {"[\n{\"problem\":\"p\",\"A\":1},\n{\"problem\":\"q\",\"A\":[1]}]", "t.csv:3: the cost '[...]'"},
      {"[\n{\"problem\":\"p\",\n\"A\":1,]", "t.csv:3: this is not valid JSON"},
      {"[" + std::string(100'000, '['), "t.csv:1: a table in JSON is an array of objects"},
      {"* InputFileName,SolverName,ModelStatus,SolverStatus,SolverTime\np,A,1,1\n",
       "t.csv:2: the record has 4 fields"},
      {"* InputFileName,SolverName,SolverTime\np,A,1\n",
       "t.csv:1: the trace's records have no field ModelStatus"},
      {"| problem |" + std::string(30'000, '|') + "\n|---|\n", "t.csv:1: "},
      {"\xD0\xCF\x11\xE0", "t.csv:1: this is a workbook in the old .xls form"}};
  for (const auto& [file, message] : cases) EXPECT_THAT(reading_of(file), testing::StartsWith(message));
}

class WorkbookForm : public testing::Test {
 protected:
  static std::string text(const std::string& words, const std::string& place = "") {
    return fmt::format(R"(<c r="{}" t="inlineStr"><is><t>{}</t></is></c>)", place, words);
  }

  const std::string header =
      R"(<row r="3">)" + text("problem", "B3") + R"(<c t="s"><v>0</v></c>)" + text("beta") + "</row>";
  const std::string shared = "<si><r><t>al</t></r><r><t>pha</t></r></si>";
  const std::string rows = header + "<row>" + text("P1", "B4") +
                           "<c><f>3*500</f><v>1500</v></c><c><v>2</v></c></row><row>" + text("P2", "B5") +
                           R"(<c r="D5"><v>2E-3</v></c></row>)";
};

TEST_F(WorkbookForm, ReadsTheOneSheetWithCellsOrTheOneNamed) {
  EXPECT_EQ(reading_of(workbook({{"blank", ""}, {"costs", rows}}, shared)), two_by_two);
  const std::string two = workbook({{"costs", rows}, {"notes", header}}, shared);
  EXPECT_THAT(reading_of(two), HasSubstr("choose with --sheet from 'costs', 'notes'"));
  EXPECT_EQ(reading_of(two, {.sheet = "Costs"}), two_by_two);
  EXPECT_THAT(reading_of(two, {.sheet = "x"}), HasSubstr("there is no sheet 'x'"));
}

TEST_F(WorkbookForm, AFormulaWithoutAValueIsNoFailure) {
  const std::string uncomputed =
      rows + "<row>" + text("P3", "B6") + "<c><f>C4*2</f><v/></c><c><v>1</v></c></row>";
  EXPECT_THAT(reading_of(workbook({{"s", uncomputed}}, shared)),
              HasSubstr("t.csv:6: the formula in cell C6 seems never to have been computed"));
}

TEST_F(WorkbookForm, AZeroIsTakenBesideComputedFormulasAndTotalsNeedNoValues) {
  const auto with_row = [&](const std::string& name, const std::string& value) {
    const std::string last = "<row>" + text(name, "B6") + "<c><f>x</f><v>" + value + "</v></c></row>";
    return reading_of(workbook({{"s", rows + last}}, shared));
  };
  EXPECT_EQ(with_row("P3", "0"), two_by_two + " | P3 0 inf");
  EXPECT_EQ(with_row("Total", ""), two_by_two);
}

TEST_F(WorkbookForm, ADateIsNoCostButMayStandInAColumnOfItsOwn) {
  const auto with_format = [&](const std::string& title, const std::string& format, int number = 164) {
    const std::string cells = "<row>" + text("problem") + text("A") + text(title) + "</row><row>" +
                              text("p") + R"(<c><v>1</v></c><c s="1"><v>2</v></c></row>)";
    return reading_of(workbook({{"s", cells}}, "",
                               fmt::format(R"(<numFmts><numFmt numFmtId="164" formatCode='{}'/></numFmts>)"
                                           R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="{}"/></cellXfs>)",
                                           format, number)));
  };
  for (const char* date : {"d-mmm", "[$-407]mmm\\ yy", "[h]:mm", "mm:ss.0"})
    EXPECT_THAT(with_format("B", date), HasSubstr("t.csv:2: cell C2 holds a date")) << date;
  EXPECT_THAT(with_format("B", "", 16), HasSubstr("cell C2 holds a date"));
  for (const char* plain : {"General", "0.0E+00", R"(0.0" days")", "[Red]0\\ \\s"})
    EXPECT_EQ(with_format("B", plain), "A B | p 1 2") << plain;
  EXPECT_EQ(with_format("date", "d-mmm"), "A | p 1");
}

TEST_F(WorkbookForm, IsRefusedWhenDamagedOrPastALimit) {
  const std::string sound = workbook({{"s", rows}}, shared);
  EXPECT_THAT(reading_of(sound.substr(0, sound.size() / 2)), HasSubstr("damaged or cut short"));
  EXPECT_THAT(reading_of(workbook({{"s", rows}})), HasSubstr("a cell's text is missing"));
  EXPECT_THAT(reading_of(workbook({{"s", "<row>"}})), HasSubstr("'xl/s.xml' cannot be read"));
  EXPECT_THAT(reading_of(workbook({{"s", R"(<row r="2000000000"/>)"}})), HasSubstr("at most 1,048,576 rows"));
  EXPECT_THAT(reading_of(workbook({{"s", "<row>" + text("x", "ZZZZZZZZZZZZZZZZ1") + "</row>"}})),
              HasSubstr("20,000 columns"));
  EXPECT_THAT(reading_of(workbook({{"s", std::string(largest_unpacked_workbook, ' ')}})),
              HasSubstr("unpack to at most 100 MB"));
  std::string hollow;
  for (int element = 0; element < 2'000'000; ++element) hollow += "<c/>";
  EXPECT_THAT(reading_of(workbook({{"s", "<row>" + hollow + "</row>"}})), HasSubstr("far more elements"));
  std::string echoes;
  for (int row = 0; row < 101; ++row) echoes += R"(<row><c t="s"><v>0</v></c></row>)";
  EXPECT_THAT(reading_of(workbook({{"s", echoes}}, "<si><t>" + std::string(1'000'000, 'x') + "</t></si>")),
              HasSubstr("more text than"));
}

}  // namespace
}  // namespace optbench::profile_testing
