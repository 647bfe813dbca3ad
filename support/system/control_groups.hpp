#pragma once

#include <filesystem>
#include <optional>

namespace optbench {

/// The processors' worth of time that this process's control groups allow, if they set a limit.
std::optional<double> processor_share(const std::filesystem::path& root = "/");

}  // namespace optbench
