#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace optbench::ampl {

/// The operations of the .nl format, by their numbers in it, and a few that only a tape has.
enum class Code : std::int32_t {
  plus = 0,
  minus = 1,
  times = 2,
  divide = 3,
  remainder = 4,
  power = 5,
  excess = 6,
  least = 11,
  greatest = 12,
  floor = 13,
  ceil = 14,
  abs = 15,
  negate = 16,
  either = 20,
  both = 21,
  less = 22,
  at_most = 23,
  equal = 24,
  at_least = 28,
  greater = 29,
  unequal = 30,
  logical_not = 34,
  branch = 35,
  tanh = 37,
  tan = 38,
  sqrt = 39,
  sinh = 40,
  sin = 41,
  log10 = 42,
  log = 43,
  exp = 44,
  cosh = 45,
  cos = 46,
  atanh = 47,
  atan2 = 48,
  atan = 49,
  asinh = 50,
  asin = 51,
  acosh = 52,
  acos = 53,
  sum = 54,
  quotient = 55,
  round = 57,
  trunc = 58,
  count = 59,
  piecewise_linear = 64,
  all = 70,
  any = 71,
  // The rest have no number in the format. The library's reader makes the first three of a power.
  constant_exponent = 1000,
  square,
  constant_base,
  constant,
  variable,      ///< Pushes the variable, or defined variable, whose number is `count`.
  define,        ///< Takes the value of that defined variable.
  new_variable,  ///< Takes a lower bound, an upper bound and a start.
  constraint,    ///< Takes a lower bound, an upper bound and a body.
  objective,
  residual,
  end,
};

/// Takes `count` operands from a stack, and leaves its result there.
struct Step {
  Code code;
  std::int32_t count = 0;
  double value = 0;  ///< Of a constant.
};

/// A model as plain data, which can pass from one process to another.
struct Tape {
  std::vector<Step> steps;
  std::string note;
};

/// Reads a .nl file through the AMPL library, which keeps global state, and prints, exits or crashes on bad
/// input: call it only in a process that is about to end. The file is removed once it is open. A fault that
/// the library lets pass throws std::invalid_argument.
Tape read_with_library(const std::string& path);

}  // namespace optbench::ampl
