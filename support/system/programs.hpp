#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace optbench {

/// The program that a shell in `folder` would start by this name; empty if there is none.
std::filesystem::path find_on_path(std::string_view name, const std::filesystem::path& folder = {});

struct SpawnOptions {
  std::vector<std::pair<int, int>> descriptors;  ///< Each of ours, with its number in the new process.
  bool in_own_group = false;
};

/// Starts a shell command that blocks no signal, and ignores none that this program does for its own writes.
/// Throws std::system_error.
pid_t spawn_shell(std::string command, const SpawnOptions& options);

/// The processor time of the children that this process has waited for.
double seconds_of_finished_children();

}  // namespace optbench
