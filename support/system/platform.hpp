#pragma once

#include <charconv>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "support/system/descriptor.hpp"

// What POSIX lacks. linux/ and posix/ each define these; where the twin cannot know, it answers nothing.
namespace optbench {

/// The cores that this process may use: those it may run on, within its container's share.
int available_cores();
std::string processor_name();

/// The names of this process's threads.
std::optional<std::vector<std::string>> own_thread_names();
/// The files of the shared libraries that this process has loaded.
std::vector<std::string> loaded_libraries();

std::filesystem::path own_program();

/// The program or library that holds this code.
struct OwnBinary {
  std::filesystem::path file;
  std::string linker_hash;  ///< Empty if it has none.
};
OwnBinary own_binary();

/// Whether other machines may have the file open too, and so share no memory with this one.
bool is_on_network(const std::filesystem::path& path);

/// Zeroed memory that later children share, and that costs nothing until it is used. munmap frees it.
void* map_shared(std::size_t bytes);

/// A local socket that has no file, and so leaves nothing behind. Its address is a zero byte and the name.
struct Listener {
  Descriptor socket;
  std::string name;
};
std::optional<Listener> listen_without_file();

/// 0 if it is unknown.
int terminal_columns(int descriptor);

/// As std::from_chars, which macOS has for real numbers only from version 26.
std::from_chars_result real_from_chars(const char* first, const char* last, double& value);

}  // namespace optbench
