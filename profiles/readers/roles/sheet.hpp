#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "profiles/readers/cost_file.hpp"
#include "profiles/readers/grid.hpp"
#include "profiles/readers/titles.hpp"

namespace optbench::readers {

/// What the cells of a column are like.
struct Contents {
  static constexpr std::size_t most_kept = 40;
  static constexpr std::size_t most_codes = 12;

  int numbers = 0;
  /// Empty cells and signs of failure.
  int marks = 0;
  int words = 0;
  /// Words such as `12s` and `~12`, which make no column one of text.
  int near_numbers = 0;
  bool whole = true;
  double least = 0;
  double greatest = 0;
  /// The different cells, in order of appearance; one more than `most_kept` if there are more.
  std::vector<std::string> values;

  bool is_text() const { return numbers == 0 && 2 * near_numbers < words; }
  bool is_names() const { return words > numbers; }
  /// Only true and false, in any spelling.
  bool is_flag() const;
  /// A few small whole numbers, as exit codes are.
  bool is_codes() const;
};

struct Column {
  std::string title;
  Meaning meaning = Meaning::unknown;
  /// Whether it has been given a role.
  bool used = false;
};

/// A grid whose columns and rows are being given their roles.
class Sheet {
 public:
  Sheet(Source& file, const TableOptions& given, const Grid& cells);

  Source& source;
  const TableOptions& options;
  const Grid& grid;
  std::vector<Column> columns;
  /// The rows that hold runs.
  std::vector<int> rows;
  /// The pieces of `CostFile::reading`.
  std::vector<std::string> told;
  std::vector<std::string> summary_rows;
  std::set<std::string> options_used;

  const Contents& contents(int column) const;
  void keep_rows(std::vector<int> kept);

  std::vector<int> unused() const;
  std::vector<int> with_meaning(const std::vector<int>& among, Meaning meaning) const;
  /// The column with this title, whatever its case, spaces and punctuation; -1 if there is none.
  int find(std::string_view title, const std::vector<int>& among) const;
  /// The same, but refusing with the choices in the name of `option`.
  int require(std::string_view title, const std::vector<int>& among, std::string_view option) const;
  /// Marks the column as used, unless it is -1.
  int use(int column);
  void refuse_unreadable(int column) const;

  std::string title(int column) const;
  std::string titles(const std::vector<int>& listed) const;
  [[noreturn]] void refuse(std::string_view cause) const { source.refuse(grid.header_line, cause); }

 private:
  mutable std::vector<std::optional<Contents>> contents_;
};

/// True for "yes", false for "0", and so on.
std::optional<bool> truth_of(std::string_view cell);

}  // namespace optbench::readers
