#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/api/options.hpp"

namespace optbench {

/// How a table is to look in print: the solvers' labels, the digits and the page.
class TableLook {
 public:
  /// `solvers` are the names that may get a label.
  TableLook(const Options& options, const std::vector<std::string>& solvers);

  bool is_for_paper() const { return format_ == TableFormat::markdown || format_ == TableFormat::latex; }
  std::vector<std::string> labels_of(std::vector<std::string> solvers) const;
  /// With the labels in its column `solver`, if `has_names`, and its numbers rounded.
  StreamedTable applied_to(StreamedTable table, bool has_names) const;

 private:
  int digits_in(const std::string& column) const;

  TableFormat format_;
  std::map<std::string, std::string> labels_;
  bool has_math_;
  int digits_;  ///< 0 if none were asked for.
  double width_;
};

}  // namespace optbench
