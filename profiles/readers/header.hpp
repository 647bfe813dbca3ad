#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "profiles/readers/records.hpp"
#include "profiles/readers/source.hpp"

namespace optbench::readers {

struct Header {
  std::vector<std::string> titles;
  /// The upper line of a header of two. Empty, or one a title.
  std::vector<std::string> groups;
  /// The lines as they were written, from the top.
  std::vector<Record> lines;
  /// The line that a message about the header names.
  int line = 1;
  /// What comes below.
  RecordReader rows;
};

/// Finds the separator and the header, which may stand below a title.
Header read_header(const Source& source, std::string_view text);

}  // namespace optbench::readers
