#pragma once

#include <nanobind/nanobind.h>
#include <string>
#include <string_view>
#include <vector>

#include "harness/api/options.hpp"

// Python's values and words, to and from the API's.

namespace optbench::python {

/// Strings and paths. They need not be UTF-8.
std::vector<std::string> texts_of(nanobind::handle items);
nanobind::object lenient_text(std::string_view text);

/// The keywords of a call, by the operation's rows in the table of options. None leaves an option out.
Options options_of(const std::string& operation, const nanobind::dict& keywords);

/// `(notes, warnings)` in Python's words.
nanobind::tuple messages_of(const std::vector<std::string>& notes, const std::vector<std::string>& warnings);

}  // namespace optbench::python
