#pragma once

#include <string>

#include "profiles/figures/text.hpp"

namespace optbench::figures {

/// For matplotlib, whose dialect lacks some of TeX, such as `\le`. What `typeset` can set is spelled so that
/// matplotlib sets the same; anything else is left for matplotlib to try.
std::string as_mathtext(const Text& text);

}  // namespace optbench::figures
