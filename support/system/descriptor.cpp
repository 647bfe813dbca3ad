#include "support/system/descriptor.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/socket.h>

#include <array>
#include <filesystem>
#include <random>

namespace optbench {
namespace {

Ends closed_on_exec(const std::array<int, 2>& ends) {
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

}  // namespace

void Descriptor::never_block() const { fcntl(number_, F_SETFL, O_NONBLOCK); }

Ends open_pipe(const std::string& fault) {
  std::array<int, 2> ends{};
  checked(pipe(ends.data()), fault);
  return closed_on_exec(ends);
}

Ends open_socket_pair(const std::string& fault) {
  std::array<int, 2> ends{};
  checked(socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()), fault);
  return closed_on_exec(ends);
}

Descriptor create_temporary_file(std::string_view ending, std::string& path) {
  for (std::random_device random;;) {
    path = std::filesystem::temp_directory_path() / fmt::format("optbench-{:08x}{}", random(), ending);
    const int file = open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (file >= 0 || errno != EEXIST) return Descriptor(checked(file, "cannot create " + path));
  }
}

Descriptor create_nameless_file() {
  std::string path;
  Descriptor file = create_temporary_file("", path);
  unlink(path.c_str());
  return file;
}

}  // namespace optbench
