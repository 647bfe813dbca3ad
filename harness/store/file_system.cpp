#include "harness/store/file_system.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/utsname.h>

#include <csignal>
#include <stdexcept>

#include "support/text/text.hpp"

namespace optbench {
namespace {

/// What follows the prefix in the name of a claim: PID@HOST.
bool is_dead_writer(const std::string& writer, const std::string& own_host) {
  const auto parts = split(writer, '@');
  const auto pid = parse_integer(parts.front()).value_or(0);
  return parts.back() == own_host && pid > 0 && kill(static_cast<pid_t>(pid), 0) != 0 && errno == ESRCH;
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    const std::string message =
        fmt::format("cannot create the folder {}: {}", folder.string(), error.message());
    if (error == std::errc::no_space_on_device) throw std::runtime_error(message);
    throw std::invalid_argument(message);
  }
  // No child inherits a lock of this kind.
  file_ = Descriptor(checked(open((folder / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666),
                             "cannot write to " + folder.string()));
  struct flock whole_file {};
  whole_file.l_type = F_WRLCK;
  whole_file.l_whence = SEEK_SET;
  if (fcntl(file_.get(), F_SETLK, &whole_file) == 0) return;
  if (errno == EAGAIN || errno == EACCES) {
    throw std::invalid_argument(fmt::format(
        "another optbench is writing to {}; wait for it, or choose another --out", folder.string()));
  }
  claim(folder);
}

FolderLock::~FolderLock() {
  if (!claim_.empty()) unlink(claim_.c_str());
}

// Each writer claims first and looks second, so of two that start together at least one sees the other.
void FolderLock::claim(const std::filesystem::path& folder) {
  utsname system{};
  uname(&system);
  claim_ = folder / fmt::format("{}{}@{}", claim_prefix, getpid(), system.nodename);
  const Descriptor created(checked(open(claim_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666),
                                   "cannot write to " + folder.string()));
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with(claim_prefix) || name == claim_.filename()) continue;
    if (is_dead_writer(name.substr(std::string_view(claim_prefix).size()), system.nodename)) {
      unlink(entry.path().c_str());
      continue;
    }
    unlink(claim_.c_str());
    throw std::invalid_argument(
        fmt::format("another optbench is writing to {}; wait for it, or if it has died, remove {}",
                    folder.string(), entry.path().string()));
  }
}

}  // namespace optbench
