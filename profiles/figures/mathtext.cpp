#include "profiles/figures/mathtext.hpp"

#include <array>
#include <stdexcept>
#include <string_view>

#include "support/text/unicode.hpp"

namespace optbench::figures {
namespace {

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char letter : text) {
    if (special.find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

// Matplotlib takes longer to set up its mathematics than to draw a figure, so a power of ten does without.
// Empty if the piece is no whole power.
std::string as_raised_digits(const TextPiece& piece) {
  constexpr std::array raised = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string digits;
  for (std::string_view rest = piece.text; !rest.empty();) {
    const char32_t c = take_character(rest);
    if (piece.level != 1 || (c != U'−' && (c < '0' || c > '9'))) return "";
    digits += c == U'−' ? "⁻" : raised.at(c - '0');
  }
  return digits;
}

std::string spelled_pieces(const std::vector<TextPiece>& pieces) {
  std::string text;
  bool in_math = false;
  const auto enter = [&](bool math) {
    if (math != in_math) text += '$';
    in_math = math;
  };
  int open_scripts = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const TextPiece& piece = pieces[i];
    const int before = i > 0 ? pieces[i - 1].level : 0;
    const int after = i + 1 < pieces.size() ? pieces[i + 1].level : 0;
    const std::string power = before == 0 && after == 0 ? as_raised_digits(piece) : "";
    if (piece.level == 0) open_scripts = 0;
    if (!power.empty() || (piece.level == 0 && !piece.italic)) {
      enter(false);
      text += power.empty() ? with_backslashes(piece.text, "$") : power;
      continue;
    }
    enter(true);
    // A base takes one script of each kind.
    if (piece.level != 0 && piece.level != before)
      text += std::string(open_scripts++ >= 2 ? "{}" : "") + (piece.level > 0 ? "^{" : "_{");
    text += piece.italic ? piece.text : "\\mathrm{" + with_backslashes(piece.text, " {}%_#$") + '}';
    if (piece.level != 0 && piece.level != after) text += '}';
  }
  enter(false);
  return text;
}

}  // namespace

std::string as_mathtext(const Text& text) {
  try {
    return spelled_pieces(typeset(text));
  } catch (const std::invalid_argument&) {
    return printable(text.text);
  }
}

}  // namespace optbench::figures
