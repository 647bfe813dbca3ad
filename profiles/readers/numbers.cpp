#include "profiles/readers/numbers.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <limits>
#include "support/system/platform.hpp"

namespace optbench::readers {
namespace {

bool could_separate_thousands(std::string_view text, std::size_t mark) {
  return mark >= 1 && mark <= 3 && text.front() != '0' && text.size() == mark + 4 &&
         text.find_first_not_of("0123456789.,") == std::string_view::npos;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  const auto plainly = [](std::string_view plain) -> std::optional<double> {
    double value = 0;
    const std::from_chars_result result = real_from_chars(plain.data(), plain.data() + plain.size(), value);
    if (result.ec != std::errc() || result.ptr != plain.data() + plain.size() || !std::isfinite(value))
      return std::nullopt;
    return value;
  };
  if (const std::optional<double> value = plainly(text)) return value;
  std::string plain(text.substr(text.starts_with('+') ? 1 : 0));
  for (char& c : plain) c = c == ',' ? '.' : c == 'D' || c == 'd' ? 'e' : c;
  return plainly(plain);
}

bool is_failure_word(std::string_view text) {
  constexpr std::string_view signs =
      "|-|--|---|–|—|−|*|**|***|†|‡|×|✗|✘|nan|-nan|inf|+inf|infinity|∞|na|n/a|n.a.|#n/"
      "a|none|null|missing|f|fail|fails|failed|"
      "failure|t|to|t/o|t.o.|tl|timeout|time out|time-out|timed out|timelimit|time "
      "limit|limit|maxit|maxiter|max_iter|maxtime|"
      "max_time|oom|mo|mem|memout|out of memory|dnf|err|error|crash|crashed|abort|diverged|unsolved|";
  // >3600 says that the limit was reached.
  for (const std::string_view beyond : {">=", ">", "≥"}) {
    if (text.starts_with(beyond)) return parse_number(strip(text.substr(beyond.size()))).has_value();
  }
  return text.empty() || is_one_of(text, signs);
}

double CostParser::parse(std::string_view text, int line) {
  const std::optional<double> cost = parse_number(text);
  if (!cost) {
    if (is_failure_word(text)) return std::numeric_limits<double>::infinity();
    source_.refuse(line,
                   fmt::format("the cost {} is not a number; write it without units or thousands separators, "
                               "and a failure as an empty cell, -, NaN, inf, F, Failed or timeout",
                               cited(text)));
  }
  if (*cost < 0) {
    source_.refuse(line,
                   fmt::format("the cost {} is negative; leave it empty if it marks a failure", cited(text)));
  }
  note_mark(text, line);
  return std::abs(*cost);
}

void CostParser::note_mark(std::string_view text, int line) {
  const std::size_t mark = text.find_first_of(".,");
  if (mark == std::string_view::npos) return;
  MarkUse& use = text[mark] == '.' ? point_ : comma_;
  const MarkUse& other = text[mark] == '.' ? comma_ : point_;
  if (other.line > 0) {
    source_.refuse(line,
                   fmt::format("{} here and {} on line {} mix points and commas; use one decimal mark and "
                               "no thousands separators",
                               cited(text), cited(other.example), other.line));
  }
  if (use.line == 0) use = {std::string(text), line};
  use.surely_decimal = use.surely_decimal || !could_separate_thousands(text, mark);
}

void CostParser::finish(char separator) {
  const MarkUse& use = comma_.line > 0 ? comma_ : point_;
  if (use.line == 0 || use.surely_decimal) return;
  if (separator == ';') {
    source_.notes.push_back(source_.located(
        use.line, fmt::format("{} is read as a decimal fraction, not as thousands", cited(use.example))));
  } else if (comma_.line > 0) {
    source_.refuse(use.line,
                   fmt::format("the comma in {} may mark decimals or thousands; write a decimal point, or "
                               "no separator",
                               cited(use.example)));
  }
}

}  // namespace optbench::readers
