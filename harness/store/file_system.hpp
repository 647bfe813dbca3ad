#pragma once

#include <filesystem>

#include "support/system/descriptor.hpp"
#include "support/system/platform.hpp"

namespace optbench {

/// The sole right to write to a folder. It ends with its process, however that ends.
class FolderLock {
 public:
  /// Creates the folder. Throws std::invalid_argument if another process has the right.
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  /// Whether the file system has locks. If not, a file with this prefix names the writer's process and host.
  bool is_kernel_lock() const { return claim_.empty(); }
  static constexpr const char* claim_prefix = ".writer-";

 private:
  void claim(const std::filesystem::path& folder);

  Descriptor file_;
  std::filesystem::path claim_;
};

}  // namespace optbench
