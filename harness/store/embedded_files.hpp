#pragma once

#include <string_view>

namespace optbench {

/// The text of a file that the build put into the program, by its path from the project's root, such as
/// "harness/studies/published/fird.csv". Throws std::out_of_range for any other.
std::string_view embedded_file(std::string_view path);

}  // namespace optbench
