#include "support/text/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include <type_traits>
#include "support/system/platform.hpp"
#include "support/text/spelling.hpp"

namespace optbench {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

template <typename Number>
std::optional<Number> parse_whole_text(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const char* const last = text.data() + text.size();
  std::from_chars_result read{};
  if constexpr (std::is_integral_v<Number>) {
    read = std::from_chars(text.data(), last, value);
  } else {
    read = real_from_chars(text.data(), last, value);
  }
  if (read.ec != std::errc() || read.ptr != last) return std::nullopt;
  return value;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const auto first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (;;) {
    const auto end = text.find(separator);
    pieces.emplace_back(trimmed(text.substr(0, end)));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::string joined(const std::vector<std::string>& pieces, std::string_view separator) {
  return fmt::to_string(fmt::join(pieces, separator));
}

std::string quotable(std::string_view text) {
  constexpr std::size_t longest = 200;
  std::string result(text.substr(0, longest));
  std::ranges::replace_if(
      result, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, '?');
  return text.size() > longest ? result + "..." : result;
}

std::optional<double> parse_real(std::string_view text) {
  auto value = parse_whole_text<double>(text);
  if (const auto exponent = value ? text.npos : text.find_first_of("dD"); exponent != text.npos) {
    value = parse_whole_text<double>(std::string(text).replace(exponent, 1, "e"));  // As Fortran writes it.
  }
  return value && !std::isnan(*value) ? value : std::nullopt;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  if (const auto exact = parse_whole_text<std::int64_t>(text)) return exact;
  constexpr double largest_exact = 9007199254740992.0;
  const auto value = parse_real(text);
  if (!value || std::abs(*value) > largest_exact || *value != std::floor(*value)) return std::nullopt;
  return static_cast<std::int64_t>(*value);
}

std::optional<std::string> nearest_name(std::string_view typed, const std::vector<std::string>& choices) {
  if (auto same = other_spelling(typed, choices)) return same;
  const std::string wanted = lower_case(typed.substr(0, 100));
  std::optional<std::string> nearest;
  std::size_t least = 2 + wanted.size() / 4;
  for (const std::string& choice : choices) {
    const std::size_t distance = edit_distance(wanted, lower_case(choice));
    if (distance < least) {
      least = distance;
      nearest = choice;
    }
  }
  return nearest;
}

std::string unknown_name_message(std::string_view what, std::string_view typed,
                                 const std::vector<std::string>& choices) {
  const auto nearest = nearest_name(typed, choices);
  return fmt::format("unknown {} '{}'{} Choose from: {}", what, typed,
                     nearest ? fmt::format("; did you mean '{}'?", *nearest) : ".", joined(choices));
}

}  // namespace optbench
