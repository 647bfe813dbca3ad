#include "support/text/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <stdexcept>
#include <string_view>

#include "support/text/decoding.hpp"

namespace optbench {
namespace {

std::invalid_argument unreadable(const std::filesystem::path& file, std::string_view cause) {
  return std::invalid_argument(fmt::format("cannot read {}: {}", file.string(), cause));
}

std::string read_file_bytes(const std::filesystem::path& file, std::size_t most_megabytes) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) throw unreadable(file, "it is a folder");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw unreadable(file, std::strerror(errno));
  const auto check_size = [&](std::uintmax_t size) {
    if (size > most_megabytes << 20)
      throw unreadable(file, fmt::format("it is larger than {} MB", most_megabytes));
  };
  // A pipe has no size to check beforehand.
  if (std::filesystem::is_regular_file(file, ignored)) check_size(std::filesystem::file_size(file, ignored));
  std::string bytes;
  std::array<char, 4096> block{};
  while (stream.read(block.data(), block.size()).gcount() > 0) {
    bytes.append(block.data(), stream.gcount());
    check_size(bytes.size());
  }
  if (stream.bad()) throw unreadable(file, std::strerror(errno));
  return bytes;
}

}  // namespace

std::string read_text(const std::filesystem::path& file, std::size_t most_megabytes) {
  DecodedText decoded = decode_text(read_file_bytes(file, most_megabytes));
  if (!decoded.fault.empty())
    throw unreadable(file, fmt::format("line {}: {}", decoded.last_line(), decoded.fault));
  replace_all(decoded.text, "\u00A0", " ");
  return std::move(decoded.text);
}

std::vector<std::string> read_lines(const std::filesystem::path& file) {
  constexpr std::size_t most_megabytes = 16;
  const std::string text = read_text(file, most_megabytes);
  std::vector<std::string> lines;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return lines;
}

}  // namespace optbench
