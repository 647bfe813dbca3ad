#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "profiles/readers/source.hpp"

namespace optbench::readers {

inline constexpr std::size_t most_cells = 100'000'000;

/// The cells of a table under its header, whatever form they came in.
class Grid {
 public:
  int header_line = 1;
  std::vector<std::string> titles;
  /// The upper line of a header of two, with a solver's or a measure's name over its columns. Empty, or one a
  /// title.
  std::vector<std::string> groups;
  char separator = ',';

  int rows() const { return static_cast<int>(lines_.size()); }
  int line(int row) const { return lines_[row]; }
  /// Empty for the column -1.
  std::string_view at(int row, int column) const {
    if (column < 0) return {};
    const std::size_t cell = static_cast<std::size_t>(row) * titles.size() + column;
    return {text_.data() + starts_[cell], starts_[cell + 1] - starts_[cell]};
  }

  bool has_unreadable_cells() const { return has_unreadable_cells_; }

  /// Missing fields are empty, and those past the titles are dropped.
  void add_row(const Source& source, int line, const std::vector<std::string>& fields);

 private:
  std::string text_;
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<int> lines_;
  bool has_unreadable_cells_ = false;
};

/// Finds the separator and the header, which may stand below a title, and reads the rows under it.
Grid read_grid(const Source& source);

}  // namespace optbench::readers
