#pragma once

#include <utility>
#include <vector>

namespace optbench {

/// The variables that give numerical libraries their threads, but for those that the user has chosen.
std::vector<const char*> unset_thread_variables();
/// Sets those to 1.
void use_one_thread_by_default();

/// Does the same, while it lives, for the libraries that are loaded and so have read their variables.
class LoadedLibrariesOnOneThread {
 public:
  LoadedLibrariesOnOneThread();
  LoadedLibrariesOnOneThread(const LoadedLibrariesOnOneThread&) = delete;
  LoadedLibrariesOnOneThread& operator=(const LoadedLibrariesOnOneThread&) = delete;
  ~LoadedLibrariesOnOneThread();

 private:
  std::vector<std::pair<void (*)(int), int>> before_;
};

}  // namespace optbench
