#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace optbench::readers {

/// What a command of LaTeX or of a common package does to the text of a cell.
struct LatexCommand {
  /// The arguments that set no text, a letter each: `m` in braces, and the optional `o` in brackets, `p` in
  /// parentheses and `s`, a star. Any further argument is text like the rest of the cell.
  std::string_view dropped;
  std::string text;
};

/// Nothing if the command is not known.
std::optional<LatexCommand> latex_command(std::string_view name);

}  // namespace optbench::readers
