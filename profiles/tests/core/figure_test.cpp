#include <gmock/gmock.h>

#include <cstdio>
#include <set>

#include "profiles/figures/figure_file.hpp"
#include "profiles/figures/log_ratio_figure.hpp"
#include "profiles/figures/profile_figure.hpp"
#include "profiles/figures/style.hpp"
#include "profiles/gnuplot/gnuplot.hpp"
#include "profiles/tests/support.hpp"

namespace optbench::profile_testing {
namespace {

using figures::Point;
using testing::HasSubstr;

class FigureFile : public InScratchFolder {};

class DrawnFigure : public InScratchFolder {
  void SetUp() override {
    InScratchFolder::SetUp();
    if (!figures::has_gnuplot()) GTEST_SKIP() << "gnuplot is not installed";
  }
};

Profile profile_of(const std::vector<std::vector<double>>& rows, const std::vector<std::string>& names = {}) {
  return make_profile(table_of(rows, names), ProfileKind::performance);
}

Profile profile_named(const std::vector<std::string>& names) {
  std::vector<double> costs;
  while (costs.size() < names.size()) costs.push_back(1.0 + costs.size());
  return profile_of({costs}, names);
}

std::string svg_of(const Profile& profile, const FigureOptions& options = {}) {
  return figures::draw_image(profile_figure(profile, options), figures::Image::svg);
}

TEST(Figure, CurvesAreStepsAcrossTheWholeAxis) {
  const figures::Figure figure = profile_figure(profile_of({{1, 2}, {4, 1}}), {.x_max = 8});
  EXPECT_EQ(figure.x.log_base, 2);
  EXPECT_EQ(figure.x.ticks, (std::vector<double>{1, 2, 4, 8}));
  EXPECT_EQ(figures::corners(figure.panels[0].curves[0].steps),
            (std::vector<Point>{{1, 0.5}, {4, 0.5}, {4, 1}, {8, 1}}));
}

TEST(Figure, ALongCurveIsThinnedButKeepsBothEnds) {
  std::vector<std::vector<double>> rows;
  while (rows.size() < 20'000) rows.push_back({1, 1.0 + rows.size()});
  const std::vector<Point> steps = profile_figure(profile_of(rows)).panels[0].curves[1].steps;
  EXPECT_LT(steps.size(), 610);
  EXPECT_EQ(steps.front(), Point(1, 1.0 / 20'000));
  EXPECT_EQ(steps.back().second, 1);
}

TEST(Figure, TwentyLongCurvesWithBandsHaveFewEnoughPointsForTex) {
  CostTable table(std::vector<std::string>(1000, "p"), {}, std::vector<std::string>(20, "s"), 2);
  for (std::size_t i = 0; i < table.costs.size(); ++i) table.costs[i] = 1.0 + i * 7919 % 1009;
  const figures::Figure figure = profile_figure(make_profile(table, ProfileKind::performance));
  std::size_t points = 0;
  for (const figures::Curve& curve : figure.panels[0].curves) points += curve.steps.size();
  for (const figures::Area& area : figure.panels[0].areas) points += area.outline.size();
  EXPECT_LT(points, 15'500);
}

TEST(Figure, TwentyStylesDifferWithoutColour) {
  std::set<std::pair<std::vector<int>, int>> styles;
  for (int i = 0; i < 20; ++i) styles.emplace(figures::style(i).dashes, figures::style(i).marker.gnuplot);
  EXPECT_EQ(styles.size(), 20);
}

TEST_F(DrawnFigure, ASolverThatSolvesNothingStaysInTheLegendAtZero) {
  for (const double cost : {1.0, failed}) {
    const Profile profile = profile_of({{cost, failed}}, {"first", "second"});
    EXPECT_EQ(profile_figure(profile).panels[0].curves[1].steps, (std::vector<Point>{{1, 0}, {2, 0}}));
    EXPECT_THAT(svg_of(profile), HasSubstr(">second<"));
  }
}

TEST_F(DrawnFigure, TwentyLegendEntriesLieInsideTheCanvas) {
  std::vector<std::string> names;
  while (names.size() < 20) names.push_back("solver:tolerance=" + std::to_string(names.size()));
  const std::string svg = svg_of(profile_named(names));
  double width = 0;
  double height = 0;
  ASSERT_EQ(std::sscanf(&svg.at(svg.find("viewBox")), "viewBox=\"0 0 %lf %lf", &width, &height), 2);
  std::set<Point> places;
  for (const std::string& name : names) {
    ASSERT_THAT(svg, HasSubstr('>' + name + '<'));
    Point place;
    const char* group = &svg.at(svg.rfind("translate(", svg.find('>' + name + '<')));
    ASSERT_EQ(std::sscanf(group, "translate(%lf,%lf", &place.first, &place.second), 2);
    EXPECT_GT(place.first, 0);
    EXPECT_LT(place.first + 9.0 * name.size(), width);
    EXPECT_LT(place.second, height);
    places.insert(place);
  }
  EXPECT_EQ(places.size(), 20);
}

TEST_F(DrawnFigure, NamesStayPlainTextAndRunNothing) {
  const Profile profile = profile_named(awkward_names);
  for (const char* file : {"it's `a`.svg", "new/folder.PNG", "p.pdf"}) {
    EXPECT_EQ(write_profile(profile, file, {"`touch ran`"}), "");
  }
  EXPECT_FALSE(std::filesystem::exists("ran"));
  EXPECT_THAT(content_of("new/folder.PNG"), testing::StartsWith("\x89PNG"));
  EXPECT_THAT(content_of("p.pdf"), testing::StartsWith("%PDF"));
  for (const char* text : {">a_b<", ">a-b<", ">R&#x26;D &lt;1&#x3E; 50%<", ">Moré,\"x\"<", ">=1+1<",
                           ">`touch ran`<", ">@x 1<", ">\\input{x}$^<", ">&#x26;#xZ; ]]&#x3E;<"}) {
    EXPECT_THAT(content_of("it's `a`.svg"), HasSubstr(text));
  }
}

TEST(FigureText, MathematicsIsSetOnlyWhereAskedFor) {
  const auto pieces = [](const figures::Text& text) {
    std::string all;
    for (const figures::TextPiece& piece : figures::typeset(text)) {
      all += (piece.level > 0   ? "^"
              : piece.level < 0 ? "_"
                                : "") +
             (piece.italic ? '/' + piece.text : piece.text) + '|';
    }
    return all;
  };
  EXPECT_EQ(pieces("$a_1$"), "$a_1$|");
  EXPECT_EQ(pieces({R"(a_b \$ $\sigma_{k} = 10^{-3}\mathrm{a b}$)", true}), "a_b $ σ|_/k| = 10|^−3|a b|");
  EXPECT_EQ(figures::as_latex({R"(a_b $\frac{1}{2}$)", true}), R"(a\_b $\frac{1}{2}$)");
  for (const char* wrong : {"$a", "${a$", "$a}$", "$a^$", "$a^{b^c}$", "$\\frac12$"}) {
    EXPECT_THROW(figures::typeset({wrong, true}), std::invalid_argument) << wrong;
  }
}

TEST_F(DrawnFigure, MathematicsRunsNothingAndTheFileKeepsItsDescription) {
  const FigureOptions options{
      .title = "`touch ran` & $x_{`touch ran`}$ <", .size = {5, 2.5}, .math = true, .description = "tau < 1"};
  const std::string svg = svg_of(profile_of({{1, 2}}), options);
  EXPECT_FALSE(std::filesystem::exists("ran"));
  EXPECT_THAT(svg, testing::AllOf(HasSubstr("<desc>tau &lt; 1</desc>"), HasSubstr("viewBox=\"0 0 576 288\""),
                                  testing::Not(HasSubstr(" & "))));
}

TEST_F(DrawnFigure, ExtremeCostsStillDraw) {
  const CostTable table = table_of({{1e-300, 1e300}, {0, 0}});
  for (const ProfileKind kind : {ProfileKind::performance, ProfileKind::data}) {
    EXPECT_THAT(svg_of(make_profile(table, kind)), HasSubstr("</svg>"));
  }
}

TEST_F(FigureFile, WithoutGnuplotItSaysSoAndWritesTheData) {
  const char* found = std::getenv("PATH");
  const std::string path = found != nullptr ? found : "";
  setenv("PATH", "/nonexistent", 1);
  const std::string note = write_profile(profile_of({{1, 2}}), "p.svg");
  setenv("PATH", path.c_str(), 1);
  EXPECT_THAT(note, HasSubstr("gnuplot is not installed"));
  EXPECT_EQ(content_of("p.svg.csv"), "solver,x,fraction\nA,1,1\nB,2,1\n");
}

TEST_F(FigureFile, AnUnknownExtensionIsRefused) {
  EXPECT_THROW(static_cast<void>(write_profile(profile_of({{1}}), "p.jpg")), std::invalid_argument);
}

TEST_F(FigureFile, FiguresAndTablesCompileWithPdflatex) {
  if (!is_installed("pdflatex") || std::system("kpsewhich pgfplots.sty booktabs.sty >/dev/null") != 0) {
    GTEST_SKIP() << "pdflatex with pgfplots and booktabs is not installed";
  }
  std::vector<std::string> names = awkward_names;
  names.insert(names.end(), {"[τ ≤ 中]", "*Þ#~", std::string(150, 'x')});
  Profile profile = profile_named(names);
  profile.repeats = 2;
  ASSERT_EQ(write_profile(profile, "profile.tex", {"50% & more"}), "");
  const Comparison comparison = compare_solvers(table_of({{1, 2}, {3, failed}}, {names[2], names[8]}), 0, 1);
  ASSERT_EQ(figures::write_figure(log_ratio_figure(comparison), {}, "ratios.tex"), "");
  std::ofstream document("paper.tex");
  document << "\\documentclass{article}\\usepackage{booktabs,longtable,pgfplots}\\pgfplotsset{compat=1.16}\n"
              "\\begin{document}\\input{profile}\\input{ratios}\n";
  Table table{{"a_b", "%"}, {}, {{0, 1}}, "R&D"};
  for (int round = 0; round < 4; ++round) {
    for (const std::string& name : names) table.rows.push_back({name, -1e-9});
    write_table(document, table, TableFormat::latex);
  }
  document << "\\end{document}\n" << std::flush;
  EXPECT_EQ(std::system("pdflatex -interaction=nonstopmode -halt-on-error paper.tex >output 2>&1"), 0)
      << content_of("output");
}

}  // namespace
}  // namespace optbench::profile_testing
