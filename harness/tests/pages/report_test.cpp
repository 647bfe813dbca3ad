#include <gmock/gmock.h>
#include <unistd.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "harness/pages/convergence.hpp"
#include "harness/pages/ranking.hpp"
#include "harness/tests/pages/made_up_results.hpp"

namespace optbench::profile_testing {
namespace {

class Report : public InScratchFolder {};

const std::string hostile_message = "</script><img src=x onerror=\"document.title='ran'\">";

// The first solver is the cheapest, the second crashes on p1, and nobody solves p5.
void write_awkward_results() {
  std::vector<MadeUpRun> runs;
  for (int problem = 0; problem < 6; ++problem) {
    for (int solver = 0; solver < awkward_names.size(); ++solver) {
      const bool crashes = problem == 1 && solver == 1;
      runs.push_back({problem, solver, 5 + problem + 10 * solver, crashes || problem == 5 ? 0.5 : 0,
                      crashes ? Status::crashed : Status::converged, crashes ? hostile_message : ""});
    }
  }
  write_results("r", 6, awkward_names, runs);
}

// Opens the page with browser_check.js after it, and returns what that script saw.
nlohmann::json seen_in_chromium(const std::string& page) {
  std::ofstream("checked.html") << page << "<script>"
                                << content_of(OPTBENCH_SOURCE_DIR "/harness/tests/pages/browser_check.js")
                                << "</script>";
  const std::string command =
      std::string(
          "timeout 300 chromium --headless --disable-gpu --disable-quic --no-first-run "
          "--disable-background-networking --disable-component-update --disable-sync "
          "--user-data-dir=browser ") +
      (geteuid() == 0 ? "--no-sandbox " : "") + "--dump-dom checked.html >dom 2>browser.log";
  EXPECT_EQ(std::system(command.c_str()), 0) << content_of("browser.log");
  const std::string dom = content_of("dom");
  const std::size_t start = dom.find('>', dom.rfind("id=\"seen\"")) + 1;
  return nlohmann::json::parse(dom.substr(start, dom.find("</script>", start) - start));
}

TEST_F(Report, IsOneFileWithEverySection) {
  write_awkward_results();
  EXPECT_EQ(optbench_with("report r --tau 1e-3").out, "r/report.html\n");
  const std::string page = content_of("r/report.html");
  for (const char* text :
       {"Summary", "τ = 0.001, as in the summary", "τ = 1e-07", "No solver passed the test on 1 problem: p5.",
        "&lt;/script&gt;&lt;img", "optbench run --config r/rerun.conf", "optbench report r --tau 0.001"}) {
    EXPECT_TRUE(page.find(text) != std::string::npos) << text;
  }
  for (const char* text : {"<img", "<b>", "<script src", "https:", "url(", "@import"}) {
    EXPECT_TRUE(page.find(text) == std::string::npos) << text;
  }
}

TEST_F(Report, AKilledCampaignIsReportedWithAWarning) {
  write_results("half", 2, {"A", "B"}, {{0, 0, 10}, {0, 1, 40}, {1, 0, 5}});
  write_results("none", 2, {"A", "B"}, {});
  for (const std::string folder : {"half", "none"}) {
    const ProgramOutput output = optbench_with("report " + folder);
    EXPECT_EQ(output.status, 0);
    EXPECT_THAT(output.err, testing::HasSubstr("the campaign is unfinished"));
    EXPECT_TRUE(content_of(folder + "/report.html").find("Warning: the campaign is unfinished") !=
                std::string::npos);
  }
}

TEST_F(Report, DrawsSortsAndFiltersInChromium) {
  if (!is_installed("chromium")) GTEST_SKIP() << "chromium is not installed";
  write_awkward_results();
  ASSERT_EQ(optbench_with("report r").status, 0);
  const nlohmann::json seen = seen_in_chromium(content_of("r/report.html"));
  EXPECT_EQ(seen["title"], "Benchmark report: r");
  EXPECT_EQ(seen["charts"], 9);
  EXPECT_EQ(seen["broken_paths"], 0);
  EXPECT_EQ(seen["legend"], nlohmann::json(awkward_names));
  EXPECT_EQ(seen["rows_at_first"], 50);
  EXPECT_EQ(seen["rows_in_all"], 66);
  EXPECT_EQ(seen["least_and_most_nf"], nlohmann::json({"5", "110"}));
  EXPECT_EQ(seen["found_messages"], nlohmann::json::array({hostile_message}));
  EXPECT_EQ(seen["failed_rows"], 12);
  EXPECT_EQ(seen["after_link"], "p1: best feasible value so far");
  EXPECT_EQ(seen["after_choice"], "p3: best feasible value so far");
  EXPECT_EQ(seen["wider_than_window"], false);
}

TEST(Ranking, GoesBySolvedThenByCheapestAndSharesRanks) {
  const Ranking ranking = rank_solvers(table_of({{1, 3, 2, 3}, {failed, 9, 4, 9}}));
  EXPECT_THAT(ranking.order, testing::ElementsAre(2, 1, 3, 0));
  EXPECT_TRUE(ranking.table.rows[0] == (std::vector<Cell>{std::int64_t{1}, "C", 2.0, 1.0, 2.0, 2.0}));
  EXPECT_TRUE(ranking.table.rows[2] == (std::vector<Cell>{std::int64_t{2}, "D", 2.0, 0.0, 0.0, 2.0}));
}

TEST(Convergence, IsThinnedButCrossesTheToleranceAtTheCost) {
  RunRecord run{.counts = {5000}, .f_start = 1};
  for (int nf = 1; nf <= 3000; ++nf) run.history.push_back({.counts = {nf}, .f = std::pow(0.99, nf - 1)});
  const Standard standard({}, {.f_best = 0}, {run});
  const std::vector<figures::Point> gap = convergence_of(run, standard, Metric::nf, 20).gap;
  EXPECT_LE(gap.size(), 24);
  const auto passing =
      std::find_if(gap.begin(), gap.end(), [](figures::Point point) { return point.second <= 1e-5; });
  ASSERT_NE(passing, gap.end());
  EXPECT_EQ(passing->first, standard.cost(run));
  EXPECT_EQ(gap.back().first, 5000);
  EXPECT_NEAR(gap.back().second / run.history.back().f, 1, 1e-12);
}

}  // namespace
}  // namespace optbench::profile_testing
