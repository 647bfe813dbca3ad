#pragma once

#include <unistd.h>

#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace optbench {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  int get() const { return number_; }
  void never_block() const;

 private:
  int number_;
};

/// Passes on a system call's result, or throws std::system_error if it is negative.
template <typename Result>
Result checked(Result result, const std::string& what) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), what);
  return result;
}

/// A pipe is read at the first, and written at the second.
using Ends = std::pair<Descriptor, Descriptor>;

// What these open is closed in a program that is started later. They throw std::system_error.
Ends open_pipe(const std::string& fault);
Ends open_socket_pair(const std::string& fault);
/// Sets `path` to a new name with that ending.
Descriptor create_temporary_file(std::string_view ending, std::string& path);
Descriptor create_nameless_file();

}  // namespace optbench
