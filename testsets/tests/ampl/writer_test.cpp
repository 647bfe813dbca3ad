#include "testsets/ampl/writing/writer.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <set>

#include "support/text/text_file.hpp"
#include "testsets/tests/catalogue/reference_figures.hpp"

namespace optbench::writer_tests {
namespace {

using namespace catalogue_tests;
using testing::HasSubstr;

class AmplWriter : public testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::create_directory(folder_);
    ampl::write_model(*built_in_catalogue().load("MW7").problem, path_);
    try {
      built_in_catalogue().load(path_);
    } catch (const std::invalid_argument& refusal) {
      if (std::string_view(refusal.what()).find("libamplsolver") == std::string_view::npos) throw;
      GTEST_SKIP() << refusal.what();
    }
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  /// All that the problem gives at x, by name. Constraints are measured from a bound, which may move.
  static Figures everything(Problem& problem, const Values& x) {
    const Shape& shape = problem.shape();
    Figures all{{"f", problem.objective(x)}};
    Values weights(shape.m());
    const Values c = constraints_at(problem, x), g = gradient_at(problem, x);
    for (int i = 0; i < shape.m(); ++i) {
      all[fmt::format("above {}", i)] = c[i] - shape.constraint_lower[i];
      all[fmt::format("below {}", i)] = shape.constraint_upper[i] - c[i];
      weights[i] = std::sin(i + 1);
    }
    for (int j = 0; j < shape.n(); ++j) all[fmt::format("gradient {}", j)] = g[j];
    const auto add = [&](const char* name, const Pattern& pattern, const Values& values) {
      for (std::size_t k = 0; k < values.size(); ++k)
        all[fmt::format("{} {} {}", name, pattern[k].row, pattern[k].column)] = values[k];
    };
    add("jacobian", problem.jacobian_pattern(), jacobian_at(problem, x));
    add("hessian", problem.hessian_pattern(), hessian_at(problem, x, 1, weights));
    return all;
  }

  void expect_same_after_writing(Problem& problem) {
    ampl::write_model(problem, path_);
    const auto read = built_in_catalogue().load(path_).problem;
    const Shape& shape = problem.shape();
    ASSERT_TRUE(read->shape().start == shape.start && read->shape().lower == shape.lower &&
                read->shape().upper == shape.upper && read->shape().m() == shape.m());
    const Values x = probe_point(1, shape);
    Figures expected = everything(problem, x), found = everything(*read, x);
    // Sums are added in another order, so each kind is equal to within rounding of its largest.
    std::map<char, double> size;
    for (const auto& [name, value] : expected) {
      if (std::isfinite(value)) size[name[0]] = std::max(size[name[0]], std::abs(value));
    }
    for (const auto& [name, value] : found) expected.try_emplace(name, 0);
    for (const auto& [name, value] : expected) {
      if (std::isfinite(value)) {
        ASSERT_NEAR(found[name], value, 1e-9 * (1 + size[name[0]])) << name;
      } else {
        ASSERT_FALSE(std::isfinite(found[name])) << name;
      }
    }
  }

  std::string text_of(const char* extension) const {
    return read_text(std::filesystem::path(path_).replace_extension(extension), 1);
  }

  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("optbench-writer-" + std::to_string(getpid()));
  std::string path_ = folder_ / "model.nl";
};

TEST_F(AmplWriter, KeepsEveryBuiltInProblemThatTheFormatCanHold) {
  std::set<std::string> refused;
  for (const std::string& id : built_in_catalogue().expand("all")) {
    SCOPED_TRACE(id);
    try {
      expect_same_after_writing(*built_in_catalogue().load(id).problem);
    } catch (const std::invalid_argument&) {
      refused.insert(id);
    }
  }
  EXPECT_THAT(refused, testing::ElementsAre("HS68", "HS69", "S362"));
}

TEST_F(AmplWriter, KeepsASampleOfSifFiles) {
  const char* const folder = std::getenv("OPTBENCH_SIF_DIR");
  if (folder == nullptr || *folder == 0) GTEST_SKIP() << "set OPTBENCH_SIF_DIR";
  constexpr std::size_t stride = 16;
  constexpr std::uintmax_t largest_bytes = 50'000;
  const std::vector<std::string> ids = built_in_catalogue().expand(std::string(folder) + "/");
  for (std::size_t k = 0; k < ids.size(); k += stride) {
    SCOPED_TRACE(ids[k]);
    if (std::filesystem::file_size(ids[k]) <= largest_bytes)
      expect_same_after_writing(*built_in_catalogue().load(ids[k]).problem);
  }
}

TEST_F(AmplWriter, SetsApartLinearPartsAndSharedExpressions) {
  Model model;
  const Variables x = model.variables({1, 2, 3});
  const Expr shared = sin(x[1] * x[2]);
  model.minimize(square(shared) + 4 * x[3]);
  model.subject_to(shared + 2 * x[3] <= 1);
  model.subject_to(2 * x[3] - (x[1] - 5) / 2 == 0);
  expect_same_after_writing(*std::move(model).compile());
  EXPECT_THAT(text_of(".nl"), HasSubstr("V3 0 0\no41\no2\nv0\nv1\nC0\nv3\nC1\nn0\nO0 0\no5\nv3\nn2\n"));
  EXPECT_THAT(text_of(".nl"), HasSubstr("r\n1 1\n4 -2.5\n"));
  EXPECT_THAT(text_of(".nl"), HasSubstr("J0 3\n0 0\n1 0\n2 2\nJ1 2\n0 -0.5\n2 2\nG0 3\n0 0\n1 0\n2 4\n"));
  EXPECT_EQ(text_of(".col"), "x1\nx2\nx3\n");
  EXPECT_EQ(text_of(".row"), "c1\nc2\nobjective\n");
}

TEST_F(AmplWriter, LeavesWhatABranchGuardsInsideIt) {
  Model model;
  const Expr x = model.variable(-1);
  model.minimize(where(x > 0, log(x) * exp(log(x)), 0));
  expect_same_after_writing(*std::move(model).compile());
  EXPECT_THAT(text_of(".nl"), testing::Not(HasSubstr("\nV")));
}

TEST_F(AmplWriter, CutsAFormulaThatIsTooDeepForAReader) {
  Model model;
  Expr value = model.variable(0.5);
  for (int i = 0; i < 50'000; ++i) value = sin(value);
  model.minimize(value);
  expect_same_after_writing(*std::move(model).compile());
}

TEST_F(AmplWriter, KeepsTheNamesOfASifFile) {
  ampl::write_model(
      *built_in_catalogue().load(OPTBENCH_SOURCE_DIR "/testsets/fuzz/corpus/toy_mixture.SIF").problem, path_);
  EXPECT_EQ(text_of(".col"), "a\nb b\n1/c\n");
  EXPECT_EQ(text_of(".row"), "SUM\nBAND\nMIX\nobjective\n");
}

}  // namespace
}  // namespace optbench::writer_tests
