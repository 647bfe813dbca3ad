#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>

namespace optbench {

/// Contents by their names, which are relative paths.
using ZipEntries = std::map<std::string, std::string>;

/// Writes the file whole or not at all.
void write_zip(const std::filesystem::path& file, const ZipEntries& entries);

/// Throws std::invalid_argument if the file is damaged, holds more than `most_megabytes`, or has a name that
/// is repeated or leads out of its folder.
ZipEntries read_zip(const std::filesystem::path& file, std::int64_t most_megabytes);

/// Whether the path is relative, and stays within its folder.
bool stays_within(const std::string& path);

}  // namespace optbench
