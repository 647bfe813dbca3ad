#pragma once

#include <optional>
#include <string>

#include "optbench/testsets/catalogue.hpp"

namespace optbench {

/// The id of a scalable problem at the allowed size whose n is nearest `n`. Nothing if that is not within a
/// factor of 2, or if the problem has one size. A SIF file allows the sizes that it lists.
std::optional<std::string> resized(const Catalogue& catalogue, const std::string& id, int n);

}  // namespace optbench
