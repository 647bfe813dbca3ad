#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "support/text/spelling.hpp"
#include "support/text/text.hpp"

namespace optbench {

/// "a, b, c, d, e and 7 more".
inline std::string first_few(std::vector<std::string> names) {
  constexpr std::size_t shown = 5;
  if (names.size() <= shown) return joined(names);
  const std::size_t more = names.size() - shown;
  names.resize(shown);
  return fmt::format("{} and {} more", joined(names), more);
}

/// `dffarc+:h=1` as `dffarc-plus:h=1`, if only that is known.
inline std::string known_spelling(const std::string& name, const std::vector<std::string>& known) {
  for (const std::size_t end : {name.size(), std::min(name.find(':'), name.size())}) {
    const std::string start = name.substr(0, end);
    if (std::ranges::find(known, lower_case(trimmed(start)), lower_case) != known.end()) return name;
    if (const auto meant = other_spelling(start, known)) return *meant + name.substr(end);
  }
  return name;
}

/// The names in comma-separated lists. A list that is itself a known name, in any case, stays whole.
inline std::vector<std::string> split_names(const std::vector<std::string>& lists,
                                            const std::vector<std::string>& known) {
  std::vector<std::string> names;
  for (const std::string& list : lists) {
    const bool is_name = std::ranges::find(known, lower_case(list), lower_case) != known.end();
    for (const std::string& name : is_name ? std::vector{list} : split(list, ',')) {
      if (!name.empty()) names.push_back(known_spelling(name, known));
    }
  }
  return names;
}

/// "1 run", "2 runs".
inline std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace optbench
