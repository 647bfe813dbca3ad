#pragma once

#include <string>
#include <string_view>

namespace optbench {

/// `max_n` for `max-n`.
std::string python_keyword(std::string option);

/// A message of the library with its flags as Python's keywords: "say --max-n 5" becomes "say max_n=5".
/// Quoted text, and whole commands in backquotes, stay as they are.
std::string in_python_words(std::string_view message);

}  // namespace optbench
