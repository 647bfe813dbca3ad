#include "support/tables/latex_cell.hpp"

#include <fmt/format.h>
#include <cmath>
#include <utility>

#include "support/text/escape.hpp"
#include "support/text/text.hpp"
#include "support/text/unicode.hpp"

namespace optbench {
namespace {

double width_in_points(std::string_view text) {
  double width = 0;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    const auto among = [c](std::u32string_view set) { return set.find(c) != std::u32string_view::npos; };
    if (c >= 0x80) {
      std::string character;
      append_utf8(character, c);
      width += escape_latex(character).find("U+") == std::string::npos ? 10 : 55;
    } else if (among(U"fijlrst .,:;'-()[]!I")) {
      width += among(U"rst()I") ? 4 : 3.4;
    } else if ((c >= '0' && c <= '9') || among(U"acegoz/")) {
      width += 5;
    } else {
      width += among(U"MW") ? 10.3 : c >= 'a' && c <= 'z' && !among(U"mw") ? 5.6 : 8.4;
    }
  }
  return width;
}

LatexCell real_cell(double value) {
  constexpr double minus = 4.5;  // More than a hyphen takes.
  if (std::isinf(value)) return {value > 0 ? "$\\infty$" : "$-\\infty$", 18};
  const std::string text = readable_number(value);
  const std::size_t e = text.find('e');
  const double width = width_in_points(text.substr(0, e)) + (value < 0 ? minus : 0);
  if (e == std::string::npos) return {value < 0 ? '$' + text + '$' : text, width};
  const std::string power = std::to_string(std::stoi(text.substr(e + 1)));
  return {fmt::format("${}\\times10^{{{}}}$", text.substr(0, e), power),
          width + 26 + 4 * static_cast<double>(power.size())};
}

LatexCell plain_cell(const Cell& cell, const Typesetting& typesetting) {
  if (const auto* text = std::get_if<std::string>(&cell)) {
    const auto formula = typesetting.formulas.find(*text);
    if (formula != typesetting.formulas.end())
      return {formula->second, width_in_points(*text), formula->second};
    return {escape_latex(*text), width_in_points(*text), breakable_latex(*text, 10)};
  }
  if (const auto* whole = std::get_if<std::int64_t>(&cell))
    return {std::to_string(*whole), width_in_points(std::to_string(*whole))};
  const auto* real = std::get_if<double>(&cell);
  return real != nullptr && !std::isnan(*real) ? real_cell(*real) : LatexCell();
}

}  // namespace

LatexCell latex_cell(const Cell& cell, const Typesetting& typesetting, bool is_bold) {
  LatexCell plain = plain_cell(cell, typesetting);
  if (!is_bold || plain.source.empty()) return plain;
  const auto bold = [](const std::string& text) {
    return text.empty() ? "" : "\\textbf{\\boldmath " + text + '}';
  };
  return {bold(plain.source), 1.16 * plain.width, bold(plain.breakable)};
}

std::string breakable_latex(std::string_view text, int longest) {
  std::vector<std::string> words;
  for (const std::string& word : split(printable(text), ' ')) {
    std::vector<std::string> pieces;
    std::string piece;
    const bool is_long = character_count(word) > longest;
    for (std::string_view rest = word; !rest.empty();) {
      append_utf8(piece, take_character(rest));
      const bool ends_field = std::string_view(":=,/_-").find(piece.back()) != std::string_view::npos;
      if (rest.empty() || (is_long && (ends_field || character_count(piece) >= longest)))
        pieces.push_back(escape_latex(std::exchange(piece, "")));
    }
    words.push_back(joined(pieces, "\\allowbreak{}"));
  }
  return joined(words, " ");
}

}  // namespace optbench
