#pragma once

#include <string>

namespace optbench {

/// A file of the user's own code, as it was when runs were made with it.
struct SourceFile {
  std::string path;
  std::string content;

  bool operator==(const SourceFile&) const = default;
};

}  // namespace optbench
