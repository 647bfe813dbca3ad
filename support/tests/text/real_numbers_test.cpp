#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <string>

#include "support/system/platform.hpp"

namespace optbench {
namespace {

/// How many letters are taken, and what they give.
std::string reading_of(const std::string& text) {
  double value = -7;
  const auto [end, error] = real_from_chars(text.data(), text.data() + text.size(), value);
  return fmt::format("{} {}", end - text.data(), error == std::errc() ? fmt::to_string(value) : "refused");
}

// These hold the POSIX twin to the standard's function.
TEST(RealFromChars, TakesOnlyTheDecimalNumberAtTheStart) {
  for (const auto& [text, reading] : {std::pair{"1.5e3x", "5 1500"},
                                      {"-.5", "3 -0.5"},
                                      {"1,5", "1 1"},
                                      {"1e", "1 1"},
                                      {"0x10", "1 0"},
                                      {"-Infinity", "9 -inf"},
                                      {"nan", "3 nan"},
                                      {"5e-324", "6 5e-324"},
                                      {"+1", "0 refused"},
                                      {" 1", "0 refused"},
                                      {"", "0 refused"},
                                      {"1e999", "5 refused"},
                                      {"1e-999", "6 refused"}})
    EXPECT_EQ(reading_of(text), reading) << text;
}

RC_GTEST_PROP(RealFromChars, ReadsBackWhatIsPrinted, (double mantissa)) {
  const std::string text = fmt::to_string(std::ldexp(mantissa, *rc::gen::inRange(-900, 900)));
  RC_ASSERT(reading_of(text) == fmt::format("{} {}", text.size(), text));
}

}  // namespace
}  // namespace optbench
