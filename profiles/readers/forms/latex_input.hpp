#pragma once

#include <map>
#include <string>
#include <string_view>

#include "profiles/readers/source.hpp"

namespace optbench::readers {

/// The characters of a LaTeX file, without its comments and what it hides, and with its own macros expanded.
class LatexInput {
 public:
  explicit LatexInput(const Source& source)
      : source_(source), reversed_(source.text.rbegin(), source.text.rend()), unread_(source.text.size()) {}

  bool empty() const { return reversed_.empty(); }
  int line() const { return line_; }
  char take();
  bool take_if(std::string_view text);
  /// That of the command whose backslash was just taken.
  std::string take_name();
  /// The text between a pair of brackets, if one comes next.
  std::string take_option(char open, char close);
  /// The text between the braces that must come next, after `command`.
  std::string take_argument(std::string_view command);
  void skip_past(std::string_view end);
  /// Acts on a definition, a macro or `\iffalse`; false for any other command.
  bool expand(const std::string& name);

  [[noreturn]] void refuse(std::string_view cause) const { source_.refuse(line_, cause); }

 private:
  struct Macro {
    int arguments = 0;
    std::string body;
  };

  void define(const std::string& command);

  const Source& source_;
  /// The next character is the last, so that a macro's body is cheap to put in front.
  std::string reversed_;
  /// How many of those characters are the file's own.
  std::size_t unread_;
  std::size_t expanded_ = 0;
  std::map<std::string, Macro> macros_;
  int line_ = 1;
};

}  // namespace optbench::readers
