#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <string>

#include "testsets/tests/catalogue/evaluation.hpp"
#include "testsets/tests/catalogue/refusal.hpp"

namespace optbench::catalogue_tests {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

Model bowl(Settings& settings) {
  int n = 2;
  settings.read("N", n, "variables");
  Model model;
  for (const Expr& x : model.variables(Values(n, 1))) model.residual(x);
  return model;
}

TEST(Ids, HaveOneSpellingHoweverTheyAreTyped) {
  const std::map<std::string, std::string> spellings{{"hs6", "HS6"},
                                                     {" Box-3D ", "box-3d"},
                                                     {"hs006", "HS6"},
                                                     {"HS 6", "HS6"},
                                                     {"hs_100_lnp", "HS100LNP"},
                                                     {"MW07", "MW7"},
                                                     {"HS201", "S201"},
                                                     {"hs-0395", "S395"},
                                                     {"box3d", "box-3d"},
                                                     {"mgh 021:n=20", "MGH21:N=20"},
                                                     {"arwhead", "ARWHEAD:N=15"},
                                                     {"arwhead:n=015", "ARWHEAD:N=15"},
                                                     {"ARWHEAD : N = 1e2", "ARWHEAD:N=100"},
                                                     {"bdvalue:ndp=102", "BDVALUE:NDP=102"},
                                                     {"mgh21:n=10", "MGH21"},
                                                     {"mgh21:n=20", "MGH21:N=20"},
                                                     {"mgh32:m=20:n=20", "MGH32:N=20"},
                                                     {"mgh32:m=30:n=20", "MGH32:N=20:M=30"},
                                                     {"mgh32:n=10:m=30", "MGH32:M=30"}};
  for (const auto& [typed, id] : spellings) {
    EXPECT_THAT(built_in_catalogue().expand(typed), ElementsAre(id));
    EXPECT_EQ(built_in_catalogue().load(typed).id, id);
    EXPECT_EQ(built_in_catalogue().load(id).id, id);
  }
}

TEST(Ids, AreFoundWithoutBuildingAPlannedProblem) {
  Catalogue catalogue;
  int builds = 0;
  catalogue.add_planned("costly", [&](Settings& settings) {
    return Catalogue::Plan{[&builds, settings]() mutable {
      ++builds;
      return make_test_problem(bowl(settings));
    }};
  });
  EXPECT_THAT(catalogue.expand("COSTLY"), ElementsAre("costly"));
  EXPECT_EQ(builds, 0);
  catalogue.load("costly");
  EXPECT_EQ(builds, 1);
}

TEST(Ids, AreFoundUpToTheLargestSize) {
  for (const char* id : {"ARWHEAD:N=1000000", "HAGER2:N=1000000", "MGH22:N=1000000"}) {
    EXPECT_THAT(built_in_catalogue().expand(id), ElementsAre(id));
  }
}

TEST(Ids, ThatAreUnknownGetASuggestionAndTheSets) {
  EXPECT_THAT(refusal("arwhed:N=5"),
              AllOf(HasSubstr("did you mean 'ARWHEAD'?"), HasSubstr("fird-206"), Not(HasSubstr("HS6"))));
  EXPECT_THAT(refusal("morewild"), HasSubstr("did you mean 'more-wild'?"));
  EXPECT_THAT(refusal(""), AllOf(HasSubstr("unknown problem ''"), Not(HasSubstr("did you mean"))));
  EXPECT_THAT(refusal("\x1b[2J"), HasSubstr("'?[2J'"));
}

TEST(Ids, ThatAreUnknownAreNeverTakenForAnotherProblem) {
  for (const char* typed : {"HS82", "MW54", "HS1-19", "HS1.9", "HEART6", "ENGVAL2", "DENSCHNB", "POWELLBS",
                            "DQRTIC", "GROWTH", "raydan"}) {
    EXPECT_THAT(refusal(typed), AllOf(HasSubstr(typed), Not(HasSubstr("did you mean"))));
  }
  EXPECT_THAT(refusal("SH71"), HasSubstr("did you mean 'HS71'?"));
}

TEST(Sets, HaveTheirSizesAndHoldCanonicalIds) {
  const std::map<std::string, std::size_t> expected{
      {"more-wild", 53}, {"mgh", 35},     {"hock-schittkowski", 311},
      {"cute", 43},      {"dffarc", 83},  {"dffarc-3", 27},
      {"dfarc", 15},     {"lsfsarc", 83}, {"fird-206", 206},
      {"fird-66", 66},   {"all", 493},    {"andrei", 95}};
  std::map<std::string, std::size_t> sizes;
  for (const ProblemSet& set : built_in_catalogue().sets()) {
    sizes[set.name] = set.ids.size();
    EXPECT_EQ(built_in_catalogue().expand(set.name), set.ids);
  }
  EXPECT_EQ(sizes, expected);
}

TEST(Sets, AllIsInNaturalOrder) {
  const auto all = built_in_catalogue().expand("ALL");
  const auto place = [&](const char* id) { return std::find(all.begin(), all.end(), id) - all.begin(); };
  EXPECT_EQ(place("AIRCRFTA"), 0);
  EXPECT_EQ(place("BT10"), place("BT9") + 1);
  EXPECT_EQ(place("HS100LNP"), place("HS100") + 1);
  EXPECT_EQ(all.back(), "ZANGWIL3");
}

TEST(Sets, Fird66IsThePartOfFird206WithEqualitiesAlone) {
  std::vector<std::string> ids;
  for (const std::string& id : built_in_catalogue().expand("fird-206")) {
    const auto problem = built_in_catalogue().load(id).problem;
    if (problem->shape().equalities() == problem->shape().m()) ids.push_back(id);
  }
  EXPECT_EQ(built_in_catalogue().expand("fird-66"), ids);
}

TEST(Sets, AreNeitherLoadedNorSized) {
  EXPECT_THAT(refusal_of([] { built_in_catalogue().load("mgh"); }), HasSubstr("mgh is a set"));
  EXPECT_THAT(refusal("mgh:N=4"), HasSubstr("takes no settings"));
}

TEST(Facts, EveryProblemHasASourceABestValueAndAReasonIfNonsmooth) {
  int inferred = 0;
  for (const std::string& id : built_in_catalogue().expand("all")) {
    const TestProblem test = built_in_catalogue().load(id);
    EXPECT_NE(test.source, "") << id;
    EXPECT_TRUE(test.f_best) << id;
    EXPECT_TRUE(test.smooth || !test.note.empty()) << id;
    inferred += test.note.starts_with("Inferred definition");
  }
  EXPECT_EQ(inferred, 29);
}

TEST(UserProblems, AreNamedAndSizedLikeBuiltInOnes) {
  Catalogue catalogue = Catalogue::built_in();
  catalogue.add("Bowl", bowl);
  catalogue.add_set({"mine", "", {"bowl:n=03", "hs6", "Bowl:N=3"}});
  EXPECT_THAT(catalogue.expand("MINE"), ElementsAre("Bowl:N=3", "HS6"));
  const TestProblem test = catalogue.load("bowl:n=3");
  EXPECT_EQ(test.problem->shape().n(), 3);
  ASSERT_EQ(test.parameters.size(), 1);
  EXPECT_EQ(test.parameters[0].default_value, "2");
  EXPECT_THAT(refusal_of([&] { catalogue.load("bowl:K=1"); }), HasSubstr("unknown setting 'K'"));
}

TEST(UserProblems, CannotTakeANameThatIsUsedOrCannotBeTyped) {
  Catalogue catalogue = Catalogue::built_in();
  EXPECT_EQ(refusal_of([&] { catalogue.add("hs6", bowl); }), "the name 'hs6' is taken by the problem HS6");
  EXPECT_EQ(refusal_of([&] { catalogue.add("MGH", bowl); }), "the name 'MGH' is taken by the set mgh");
  EXPECT_THAT(refusal_of([&] { catalogue.add_set({"mw1"}); }), HasSubstr("is taken"));
  for (const char* name : {"", "a b", "a:b", "a,b", "@a", "a/b", "-a", "a.sif"}) {
    EXPECT_THAT(refusal_of([&] { catalogue.add(name, bowl); }), HasSubstr("cannot name a problem")) << name;
  }
  EXPECT_EQ(catalogue.load("hs6").problem->shape().m(), 1);
}

TEST(UserProblems, ASetThatIncludesItselfIsRefused) {
  Catalogue catalogue;
  catalogue.add_set({"ping", "", {"pong"}});
  catalogue.add_set({"pong", "", {"ping"}});
  EXPECT_THAT(refusal_of([&] { catalogue.expand("ping"); }), HasSubstr("the set ping includes itself"));
}

}  // namespace
}  // namespace optbench::catalogue_tests
