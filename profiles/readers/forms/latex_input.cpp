#include "profiles/readers/forms/latex_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <vector>

namespace optbench::readers {

char LatexInput::take() {
  const char c = reversed_.back();
  reversed_.pop_back();
  if (c == '\n' && reversed_.size() < unread_) ++line_;
  unread_ = std::min(unread_, reversed_.size());
  return c;
}

bool LatexInput::take_if(std::string_view text) {
  if (text.size() > reversed_.size() || !std::equal(text.begin(), text.end(), reversed_.rbegin()))
    return false;
  for (std::size_t i = 0; i < text.size(); ++i) take();
  return true;
}

std::string LatexInput::take_name() {
  const auto next = [&] { return static_cast<unsigned char>(reversed_.back()); };
  std::string name;
  while (!empty() && std::isalpha(next()) != 0) name += take();
  // A character of several bytes must stay whole.
  if (name.empty() && !empty() && next() < 0x80) name = take();
  return name;
}

std::string LatexInput::take_option(char open, char close) {
  const int line = line_;
  std::string text;
  for (int depth = take_if({&open, 1}) ? 1 : 0; depth > 0;) {
    if (empty()) source_.refuse(line, fmt::format("a {} is never closed", open));
    const char c = take();
    depth += c == open ? 1 : c == close ? -1 : 0;
    if (c == '%') {
      skip_past("\n");
    } else if (depth > 0) {
      text += c;
    }
    if (c == '\\' && !empty()) text += take();
  }
  return text;
}

std::string LatexInput::take_argument(std::string_view command) {
  while (take_if(" ") || take_if("\n")) continue;
  if (!reversed_.ends_with('{'))
    refuse(fmt::format("{} needs its argument in braces", cited('\\' + std::string(command))));
  return take_option('{', '}');
}

void LatexInput::skip_past(std::string_view end) {
  while (!empty() && !take_if(end)) take();
}

// A definition of any other shape defines nothing, so its command is refused where a table uses it.
void LatexInput::define(const std::string& command) {
  take_if("*");
  std::string name = take_if("\\") ? '\\' + take_name() : std::string(strip(take_option('{', '}')));
  const std::string count = take_option('[', ']');
  Macro macro{count.size() == 1 ? count[0] - '0' : 0};
  while (take_if(fmt::format("#{}", macro.arguments + 1))) ++macro.arguments;
  take_if(" ");
  if (!name.starts_with('\\') || !reversed_.ends_with('{') || macro.arguments > 9) return;
  macro.body = take_argument(command);
  macros_[name.substr(1)] = std::move(macro);
}

bool LatexInput::expand(const std::string& name) {
  if (name == "newcommand" || name == "renewcommand" || name == "providecommand" || name == "def") {
    define(name);
    return true;
  }
  if (name == "iffalse") {
    for (int depth = 1; depth > 0;) {
      if (empty()) refuse("\\iffalse has no \\fi");
      const char c = take();
      if (c == '%') skip_past("\n");
      const std::string inner = c == '\\' ? take_name() : "";
      if (inner.starts_with("if")) ++depth;
      if (inner == "fi" || (inner == "else" && depth == 1)) --depth;
    }
    return true;
  }
  const auto found = macros_.find(name);
  if (found == macros_.end()) return false;
  const auto& [count, body] = found->second;
  std::vector<std::string> arguments;
  while (std::ssize(arguments) < count) arguments.push_back(take_argument(name));
  // Empty braces keep a command at the end from joining the letters after it.
  std::string text;
  for (std::size_t i = 0; i <= body.size(); ++i) {
    const int number = i + 1 < body.size() && body[i] == '#' ? body[i + 1] - '0' : 0;
    const bool is_argument = number >= 1 && number <= count;
    const std::string piece = is_argument       ? arguments[number - 1]
                              : i < body.size() ? body.substr(i, 1)
                                                : "{}";
    if ((expanded_ += piece.size()) > 100'000 + 20 * source_.text.size())
      refuse(fmt::format("the macro {} expands without end", cited('\\' + name)));
    text += piece;
    if (is_argument) ++i;
  }
  reversed_.append(text.rbegin(), text.rend());
  return true;
}

}  // namespace optbench::readers
