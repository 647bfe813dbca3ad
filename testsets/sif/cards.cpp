#include "testsets/sif/cards.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>
#include <vector>

#include "support/system/platform.hpp"
#include "support/text/text.hpp"
#include "testsets/sif/fault.hpp"

namespace optbench::sif {
namespace {

struct Columns {
  std::size_t start;
  std::size_t width;
};

/// By the field's number, with columns counted from 0.
constexpr std::array<Columns, 8> layout{
    {{0, 0}, {1, 2}, {4, 10}, {14, 10}, {24, 12}, {39, 10}, {49, 12}, {24, 41}}};

struct Indicator {
  std::string_view spelling;
  std::string_view keyword = spelling;
};

constexpr auto indicators = std::to_array<Indicator>({{"NAME"},
                                                      {"GROUPS"},
                                                      {"ROWS", "GROUPS"},
                                                      {"CONSTRAINTS", "GROUPS"},
                                                      {"VARIABLES"},
                                                      {"COLUMNS", "VARIABLES"},
                                                      {"CONSTANTS"},
                                                      {"RHS", "CONSTANTS"},
                                                      {"RHS'", "CONSTANTS"},
                                                      {"RANGES"},
                                                      {"BOUNDS"},
                                                      {"START POINT"},
                                                      {"QUADRATIC"},
                                                      {"HESSIAN", "QUADRATIC"},
                                                      {"QUADS", "QUADRATIC"},
                                                      {"QUADOBJ", "QUADRATIC"},
                                                      {"QSECTION", "QUADRATIC"},
                                                      {"QMATRIX", "QUADRATIC"},
                                                      {"ELEMENT TYPE"},
                                                      {"ELEMENT USES"},
                                                      {"GROUP TYPE"},
                                                      {"GROUP USES"},
                                                      {"OBJECT BOUND"},
                                                      {"ENDATA"},
                                                      {"ELEMENTS"},
                                                      {"TEMPORARIES"},
                                                      {"GLOBALS"},
                                                      {"INDIVIDUALS"},
                                                      {"FREE FORMAT"},
                                                      {"FIXED FORMAT"}});

bool is_printable(char letter) { return letter >= ' ' && letter <= '~'; }

std::string in_ascii(std::string_view text) {
  std::string result(text.substr(0, 60));
  std::replace_if(
      result.begin(), result.end(), [](char letter) { return !is_printable(letter); }, '?');
  return result;
}

std::string_view without_trailing_blanks(std::string_view text) {
  while (!text.empty() && (text.back() == ' ' || text.back() == '\t')) text.remove_suffix(1);
  return text;
}

/// Removes from the text, and returns, all that precedes the separator.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(piece.size() + 1, text.size()));
  return piece;
}

std::optional<Card> as_indicator(std::string_view text, int line) {
  for (const Indicator& indicator : indicators) {
    if (!text.starts_with(indicator.spelling)) continue;
    const std::string_view rest = text.substr(indicator.spelling.size());
    constexpr std::size_t columns_read = 12;  // By SIFDecode, to which ELEMENT TYPES is a keyword too.
    if (rest.empty() || rest[0] == ' ' || rest[0] == '\t' || indicator.spelling.size() == columns_read) {
      return Card{line, indicator.keyword, in_ascii(trimmed(rest))};
    }
  }
  return std::nullopt;
}

[[noreturn]] void refuse_indicator(std::string_view text, int line) {
  std::vector<std::string> spellings;
  spellings.reserve(indicators.size());
  for (const Indicator& indicator : indicators) spellings.emplace_back(indicator.spelling);
  const std::string found = in_ascii(text);
  const auto nearest = nearest_name(trimmed(std::string_view(found).substr(0, 14)), spellings);
  refuse_at(
      line, "'{}' starts in column 1 but is no section's keyword; {}", found,
      nearest ? fmt::format("did you mean {}?", *nearest) : "data starts with a blank, and a comment with *");
}

/// A comment starts with a $ that opens field 3 or 5, or that stands where no name can.
std::string_view without_comment(std::string_view text) {
  for (auto at = text.find('$'); at != std::string_view::npos; at = text.find('$', at + 1)) {
    const bool in_field_5 = at > layout[5].start && at < layout[6].start && text[at - 1] != ' ';
    if (at == layout[3].start || (at >= layout[4].start && !in_field_5)) return text.substr(0, at);
  }
  return text;
}

Card data_card(std::string_view text, int line, bool settable) {
  text = without_trailing_blanks(without_comment(text).substr(0, layout[7].start + layout[7].width + 1));
  const auto* const odd = std::find_if_not(text.begin(), text.end(), is_printable);
  if (odd != text.end()) {
    refuse_at(line, "column {} holds {}", odd - text.begin() + 1,
              *odd == '\t' ? "a tab; fields are found by column, so use blanks"
                           : "a character that is not printable ASCII");
  }
  return {line, {}, std::string(text), settable};
}

/// Blanks part the strings of a free card, and each _ stands for an empty one.
std::vector<std::string_view> free_strings(std::string_view text) {
  std::vector<std::string_view> strings;
  while (!text.empty() && strings.size() < layout.size()) {
    const std::size_t length = std::min(text.find_first_of(" \t_"), text.size());
    if (length > 0) strings.push_back(text.substr(0, length));
    if (text[0] == '_') strings.emplace_back();
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  while (!strings.empty() && strings.back().empty()) strings.pop_back();
  return strings;
}

}  // namespace

std::string_view Card::code() const { return trimmed(field(1)); }

std::string_view Card::field(int number) const {
  const Columns columns = layout[number];
  if (text.size() <= columns.start) return {};
  return without_trailing_blanks(std::string_view(text).substr(columns.start, columns.width));
}

bool Card::overflows(int number) const {
  const std::size_t end = layout[number].start + layout[number].width;
  return text.size() > end && text[end - 1] != ' ' && text[end] != ' ';
}

bool Card::starts_early(int number) const {
  // A name that fills its field may touch the number; anything else there is the number's start.
  return overflows(number - 1) && field(number - 1).find(' ') != std::string_view::npos;
}

std::optional<Card> CardReader::next() {
  while (!line_.empty() || !rest_.empty()) {
    if (line_.empty()) {
      line_ = without_trailing_blanks(take_until(rest_, '\n'));
      ++line_number_;
      if (line_.starts_with('*')) line_ = {};
      continue;
    }
    std::optional<Card> card = free_ ? next_free() : next_fixed();
    if (!card || (card->keyword.empty() && card->text.empty())) continue;
    if (card->keyword.ends_with(" FORMAT")) {
      free_ = card->keyword == "FREE FORMAT";
      continue;
    }
    if (card->keyword == "ENDATA") {
      free_ = false;
      in_functions_ = true;
    }
    return card;
  }
  return std::nullopt;
}

Card CardReader::next_in(std::string_view part) {
  std::optional<Card> card = next();
  if (!card)
    refuse_at(line_number_, "the file ends before the ENDATA of its {} part; is it cut short?", part);
  return std::move(*card);
}

std::optional<Card> CardReader::next_fixed() {
  const std::string_view text = std::exchange(line_, {});
  if (text[0] == ' ' || text[0] == '\t') {
    return data_card(text, line_number_, text.find(settable_mark) != std::string_view::npos);
  }
  std::optional<Card> card = as_indicator(text, line_number_);
  if (!card) refuse_indicator(text, line_number_);
  return card;
}

std::optional<Card> CardReader::next_free() {
  const std::size_t end = std::min(line_.find_first_of(";$"), line_.size());
  const std::string_view strings = trimmed(line_.substr(0, end));
  const std::string_view after = line_.substr(end);
  line_ = after.starts_with(';') ? after.substr(1) : std::string_view();
  if (std::optional<Card> card = as_indicator(strings, line_number_)) return card;
  return data_card(in_columns(strings), line_number_, after.starts_with(settable_mark));
}

std::string CardReader::in_columns(std::string_view strings) const {
  const std::vector<std::string_view> fields = free_strings(strings);
  if (fields.empty()) return {};
  if (fields[0].size() > layout[1].width) {
    refuse_at(line_number_, "'{}' is no keyword and no code; in free format, write an empty code as _",
              in_ascii(fields[0]));
  }
  const bool has_expression = in_functions_ && fields[0] != "R";
  if (fields.size() > (has_expression ? 4 : 6)) {
    refuse_at(line_number_, "too many strings; in free format, {}",
              has_expression ? "an expression is the fourth, and holds no blank" : "a card has at most six");
  }
  std::string text;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Columns columns = layout[has_expression && i == 3 ? 7 : i + 1];
    text.resize(columns.start, ' ');
    text += fields[i].substr(0, columns.width + 1);  // One more, so that the overflow shows.
  }
  return text;
}

std::string fortran_text(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (letter != ' ')
      result += letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  }
  return result;
}

std::optional<double> fortran_number(std::string_view text) {
  std::string digits = fortran_text(text);
  if (digits.starts_with('+') && !digits.starts_with("+-")) digits.erase(0, 1);
  std::replace(digits.begin(), digits.end(), 'D', 'E');
  const std::size_t sign = digits.find_first_of("+-", 1);
  if (sign != std::string::npos && digits[sign - 1] != 'E') digits.insert(sign, 1, 'E');
  double value = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = real_from_chars(digits.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

}  // namespace optbench::sif
