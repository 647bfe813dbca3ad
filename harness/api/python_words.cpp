#include "harness/api/python_words.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "harness/api/option_table.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 6> python_phrases = {{
    {"this command", "this call"},
    {"the same command", "the same call"},
    {"The same command", "The same call"},
    {"`optbench list solvers`", "`optbench.list_solvers()`"},
    {"`optbench list problems`", "`optbench.list_problems()`"},
    {"`optbench run --out`", "`optbench.benchmark(out=...)`"},
}};

const OptionSpec* row_named(std::string_view name) {
  for (const auto& operation : option_table()) {
    const auto found = std::ranges::find(operation.second, name, &OptionSpec::name);
    if (found != operation.second.end()) return &*found;
  }
  return nullptr;
}

// The word at the start of the text, without the sentence's punctuation.
std::string_view leading_word(std::string_view text) {
  if (text.starts_with('\'')) return text.substr(0, text.find('\'', 1) + 1);
  const std::string_view word = text.substr(0, text.find_first_of(" \n`;)"));
  return word.substr(0, word.find_last_not_of(",.:") + 1);
}

// Prose follows a flag as often as a value does: "--redo mine makes them again", "--redo makes them again".
bool is_value(std::string_view word, std::string_view after) {
  for (const std::string_view prose :
       {"", "again", "alone", "also", "and", "instead", "only", "then", "too"}) {
    if (word == prose) return false;
  }
  const bool is_plain =
      std::ranges::all_of(word, [](unsigned char letter) { return std::islower(letter) != 0; });
  return !word.starts_with('(') && !word.starts_with("--") &&
         (!is_plain || !after.starts_with(' ') || after.starts_with(" makes ") ||
          after.starts_with(" or --"));
}

// Takes the flag's value from the text, if one follows.
std::string as_keyword(const OptionSpec& option, std::string_view& rest) {
  const std::string keyword = python_keyword(option.name);
  if (option.is_switch()) return keyword + "=True";
  std::string_view value = rest.starts_with(' ') ? leading_word(rest.substr(1)) : "";
  if (value.empty() || !is_value(value, rest.substr(1 + value.size()))) return '`' + keyword + '`';
  rest.remove_prefix(1 + value.size());
  if (value == option.value_name || value == "DIR") return '`' + keyword + '`';
  if (value.starts_with('\'')) value = value.substr(1, value.size() - 2);
  const bool is_number = option.kind == ValueKind::whole || option.kind == ValueKind::number ||
                         option.kind == ValueKind::numbers;
  return fmt::format("{0}={1}{2}{1}", keyword, is_number && parse_real(value) ? "" : "\"", value);
}

// Each of these takes what it knows from the start of the text, and says whether there was any.
bool take_phrase(std::string_view& rest, std::string& result) {
  for (const auto& [phrase, replacement] : python_phrases) {
    if (!rest.starts_with(phrase)) continue;
    result += replacement;
    rest.remove_prefix(phrase.size());
    return true;
  }
  return false;
}

bool take_quotation(std::string_view& rest, std::string& result) {
  const std::size_t end = rest.find(rest.front(), 1);
  if ((rest.front() != '\'' && rest.front() != '`') || end == std::string_view::npos) return false;
  if (rest.starts_with("`--") || rest.starts_with("`run --")) {
    result += in_python_words(rest.substr(rest.find('-'), end - rest.find('-')));
  } else {
    result += rest.substr(0, end + 1);
  }
  rest.remove_prefix(end + 1);
  return true;
}

bool take_flag(std::string_view& rest, std::string& result) {
  if (!rest.starts_with("--")) return false;
  const std::string_view flag = leading_word(rest);
  const OptionSpec* option = row_named(flag.substr(2));
  if (option == nullptr) return false;
  rest.remove_prefix(flag.size());
  result += as_keyword(*option, rest);
  return true;
}

}  // namespace

std::string python_keyword(std::string option) {
  std::ranges::replace(option, '-', '_');
  return option;
}

std::string in_python_words(std::string_view message) {
  std::string result;
  while (!message.empty()) {
    const bool starts_word =
        result.empty() || result.back() == ' ' || result.back() == '(' || result.back() == '\n';
    if (starts_word &&
        (take_phrase(message, result) || take_quotation(message, result) || take_flag(message, result)))
      continue;
    result += message.front();
    message.remove_prefix(1);
  }
  return result;
}

}  // namespace optbench
