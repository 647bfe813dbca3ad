#include "testsets/ampl/reader.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <future>
#include <map>

#include "testsets/tests/catalogue/evaluation.hpp"
#include "testsets/tests/catalogue/refusal.hpp"

namespace optbench::ampl {
namespace {

using namespace catalogue_tests;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

/// Two variables, one constraint, one objective and one defined variable.
std::string header(char format) {
  return format +
         std::string(
             "3 1 1 0\n 2 1 1 1 0\n 1 1\n 0 0\n 2 2 2\n 0 0 0 1\n 0 0 0 0 0\n 2 2\n 0 0\n 1 0 0 0 0\n");
}

/// With v2 = x y + 3 x, the constraint is 1 <= v2^2 + y <= 9. The start is (2, -0.5).
std::string text_model(std::string objective = "o41 v2") {
  std::ranges::replace(objective, ' ', '\n');
  return header('g') + "V2 1 0\n0 3\no2\nv0\nv1\nC0\no5\nv2\nn2\nO0 0\n" + objective +
         "\nx2\n0 2\n1 -0.5\nr\n0 1 9\nb\n2 -4\n3\nk1\n1\nJ0 2\n0 0\n1 1\nG0 2\n0 0\n1 0\n";
}

template <class... Fields>
std::string packed(const Fields&... fields) {
  return (std::string(reinterpret_cast<const char*>(&fields), sizeof fields) + ...);
}

std::string binary_model() {
  return header('b') + packed('V', 2, 1, 0, 0, 3.0, 'o', 2, 'v', 0, 'v', 1) +
         packed('C', 0, 'o', 5, 'v', 2, 's', std::int16_t{2}, 'O', 0, 0, 'o', 41, 'v', 2) +
         packed('x', 2, 0, 2.0, 1, -0.5, 'r', '0', 1.0, 9.0, 'b', '2', -4.0, '3', 'k', 1, 1) +
         packed('J', 0, 2, 0, 0.0, 1, 1.0, 'G', 0, 2, 0, 0.0, 1, 0.0);
}

TestProblem model_in(const std::string& content) { return make_test_problem(read_model(content, "f.nl")); }
std::string fault_in(const std::string& content) {
  return refusal_of([&] { model_in(content); });
}
std::string changed(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

class AmplReader : public testing::Test {
  void SetUp() override {
    if (fault_in(text_model()).find("built without") != std::string::npos) GTEST_SKIP() << "no AMPL library";
  }
};

TEST_F(AmplReader, TextAndBinaryFilesGiveExactDerivatives) {
  for (const std::string& content :
       {text_model(), text_model() + " \n\n", changed(text_model(), "V2", "S4 1 scaling_factor\n0 0.5\nV2"),
        binary_model()}) {
    const TestProblem test = model_in(content);
    Problem& problem = *test.problem;
    const Values x = problem.shape().start;
    EXPECT_THAT(x, ElementsAre(2, -0.5));
    EXPECT_THAT(problem.shape().lower, ElementsAre(-4, -infinity));
    EXPECT_THAT(problem.shape().constraint_upper, ElementsAre(9));
    EXPECT_EQ(problem.objective(x), std::sin(5.0));
    EXPECT_THAT(constraints_at(problem, x), ElementsAre(24.5));
    EXPECT_THAT(jacobian_at(problem, x), ElementsAre(25, 21));
    EXPECT_THAT(hessian_at(problem, x, 0, {1}), testing::UnorderedElementsAre(12.5, 20, 8));
    EXPECT_EQ(test.note, "");
  }
}

TEST_F(AmplReader, EachOperationHasItsValue) {
  const std::map<std::string, double> values{{"o1 v0 v1", 2.5},
                                             {"o3 v0 v1", -4},
                                             {"o4 v2 v0", 1},
                                             {"o5 v1 n3", -0.125},
                                             {"o5 n3 v0", 9},
                                             {"o5 v0 v2", 32},
                                             {"o6 v1 v0", 0},
                                             {"o11 3 v0 v1 v2", -0.5},
                                             {"o12 2 v0 v2", 5},
                                             {"o13 v1", -1},
                                             {"o14 v1", 0},
                                             {"o15 v1", 0.5},
                                             {"o16 v1", 0.5},
                                             {"o54 3 v0 v1 v2", 6.5},
                                             {"o55 v2 v0", 2},
                                             {"o57 o3 v2 n3 n1", 1.7},
                                             {"o58 o3 v2 n3 n1", 1.6},
                                             {"o59 2 o22 v1 v0 o29 v1 v0", 1},
                                             {"o35 o21 o23 v1 v0 o30 v0 v1 v0 v1", 2},
                                             {"o35 o20 o24 v1 v0 o34 o28 v0 v1 v0 v1", -0.5},
                                             {"o64 3 n-1 n-3 n2 n1 n10 v0", 12},
                                             {"o64 2 n7 n-0.25 n2 v1", -2.25},
                                             {"o37 v1", std::tanh(-0.5)},
                                             {"o38 v1", std::tan(-0.5)},
                                             {"o39 v0", std::sqrt(2)},
                                             {"o40 v1", std::sinh(-0.5)},
                                             {"o42 v0", std::log10(2)},
                                             {"o43 v0", std::log(2)},
                                             {"o44 v0", std::exp(2)},
                                             {"o45 v0", std::cosh(2)},
                                             {"o46 v0", std::cos(2)},
                                             {"o47 v1", std::atanh(-0.5)},
                                             {"o48 v1 v0", std::atan2(-0.5, 2)},
                                             {"o49 v0", std::atan(2)},
                                             {"o50 v1", std::asinh(-0.5)},
                                             {"o51 v1", std::asin(-0.5)},
                                             {"o52 v0", std::acosh(2)},
                                             {"o53 v1", std::acos(-0.5)}};
  for (const auto& [formula, value] : values)
    EXPECT_NEAR(model_in(text_model(formula)).problem->objective(Values{2, -0.5}), value, 1e-14) << formula;
  EXPECT_FALSE(model_in(text_model("o15 v1")).smooth);
}

TEST_F(AmplReader, InverseHyperbolicFunctionsKeepTheirDigits) {
  const TestProblem sine = model_in(text_model("o50 v0")), tangent = model_in(text_model("o47 v0")),
                    cosine = model_in(text_model("o52 v0"));
  const auto check = [](const TestProblem& test, double x, double value, double slope) {
    Values gradient(2);
    test.problem->gradient(Values{x, 0}, gradient);
    EXPECT_NEAR(test.problem->objective(Values{x, 0}), value, 1e-15 * std::abs(value)) << x;
    EXPECT_NEAR(gradient[0], slope, 1e-13 * slope) << x;
  };
  for (const double x : {0.0, 1e-300, 1e-12, -3e-7, 0.01, 0.49, -0.51, 0.99}) {
    check(sine, x, std::asinh(x), 1 / std::hypot(1, x));
    check(tangent, x, std::atanh(x), 1 / ((1 - x) * (1 + x)));
  }
  for (const double x : {1 + 1e-12, 1.3, 40.0, 1e9, 1e100}) {
    check(sine, -x, -std::asinh(x), 1 / std::hypot(1, x));
    check(cosine, x, std::acosh(x), 1 / std::sqrt((x - 1) * (x + 1)));
  }
}

TEST(AmplFile, OneThatIsTooLargeIsRefusedUnread) {
  const std::string path = testing::TempDir() + fmt::format("optbench-huge-{}.nl", getpid());
  std::ofstream(path) << text_model();
  std::filesystem::resize_file(path, std::uintmax_t{1} << 40);
  EXPECT_THAT(refusal_of([&] { read_content(path); }), HasSubstr("larger than 1024 MB"));
  std::filesystem::remove(path);
}

TEST_F(AmplReader, ASumOfSquaresOffersResidualsUnlessItIsMaximised) {
  const std::string squares = text_model("o0 o5 v0 n2 o2 n4 o5 v1 n2");
  const TestProblem least = model_in(squares), most = model_in(changed(squares, "O0 0", "O0 1"));
  Values residuals(2);
  ASSERT_EQ(least.problem->shape().residuals, 2);
  least.problem->residuals(Values{2, -0.5}, residuals);
  EXPECT_THAT(residuals, ElementsAre(2, -1));
  EXPECT_EQ(most.problem->shape().residuals, 0);
  EXPECT_EQ(most.problem->objective(Values{2, -0.5}), -5);
  EXPECT_THAT(most.note, HasSubstr("negated"));
}

TEST_F(AmplReader, AFaultIsReportedWithTheFileAndItsCause) {
  const std::string good = text_model();
  const std::map<std::string, std::string> faults{
      {"var x;", "no .nl file"},
      {changed(good, "o41", "q41"), "bad line 21"},
      {changed(good, "o41\nv2", "o56\nv0\nn2"), "o56 is not supported"},
      {changed(good, " 0 0 0 1\n", " 0 1 0 1\n"), "imported functions"},
      {changed(good, " 1 1\n 0 0", " 1 1 1 0\n 0 0"), "complementarity"},
      {changed(good, " 2 1 1 1", " 2000000000 1 1 1"), "header announces"},
      {changed(good, "o2\nv0", "o2\nv2"), "depends on itself"},
      {changed(good, "V2", "S0 1 sosno\n0 -1\nS0 1 ref\n0 1\nV2"), "special ordered sets"},
      {changed(good, "V2", "S1 1 relaxed\n0 1\nV2"), "the suffix 'relaxed' is not understood"},
      {changed(good, "0 1 9", "0 9 1"), "no value of constraint 0"}};
  for (const auto& [content, cause] : faults)
    EXPECT_THAT(fault_in(content), testing::AllOf(StartsWith("f.nl: "), HasSubstr(cause)));
}

TEST_F(AmplReader, AFileCutAnywhereIsRefused) {
  for (const std::string& content : {changed(text_model(), "0 0\n1 0\n", "0 0\n1 0.125\n"), binary_model()}) {
    for (std::size_t length = 0; length < content.size(); ++length)
      ASSERT_THAT(fault_in(content.substr(0, length)), StartsWith("f.nl: ")) << content[0] << length;
  }
}

RC_GTEST_PROP(AmplDamage, ADamagedFileIsReadOrRefusedByName, ()) {
  std::string content = *rc::gen::element(text_model(), binary_model());
  const auto place = rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, content.size()));
  for (int i = 0; i < 2; ++i) content[*place] = *rc::gen::elementOf(std::string("\n-019ovnfV\x7F"));
  const std::string message = fault_in(content);
  RC_ASSERT(message == "accepted" || message.starts_with("f.nl: "));
}

TEST_F(AmplReader, ManyModelsAreReadInThreadsAndStayOpen) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "a fork beside threads can inherit a held lock of the sanitizer's allocator";
#endif
  std::vector<std::future<TestProblem>> reads;
  reads.reserve(16);
  for (int i = 0; i < 16; ++i)
    reads.push_back(std::async(std::launch::async, model_in, text_model(fmt::format("o2 n{} v0", i))));
  std::vector<TestProblem> open;
  open.reserve(reads.size());
  for (auto& read : reads) open.push_back(read.get());
  for (int i = 0; i < 16; ++i) EXPECT_EQ(open[i].problem->objective(Values{2, 0}), 2 * i);
}

}  // namespace
}  // namespace optbench::ampl
