#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "harness/store/campaign_record.hpp"

// Choosing among problems by their names, alike before a campaign and after it.

namespace optbench {

/// Whether each problem is named. A selector that names none throws std::invalid_argument, starting with
/// `fault`.
std::vector<bool> named_problems(const std::vector<std::string>& selectors,
                                 const std::vector<ProblemRecord>& problems, const Catalogue& catalogue,
                                 std::string_view fault);

/// Whether each problem is excluded, is a copy of one that is, or lies in the other half.
std::vector<bool> left_out_problems(const Selection& selection, const std::vector<ProblemRecord>& problems,
                                    const Catalogue& catalogue);

/// Lets a problem that has several names count under the first.
class Copies {
 public:
  /// Whether the problem has counted under another name. It is then among those that the remark names.
  bool is_copy(const std::string& problem);
  void count(const std::string& problem);
  /// Empty if there was no copy.
  std::string remark() const;

 private:
  std::map<std::string, std::string, std::less<>> originals_;
  std::vector<std::string> left_out_;
};

}  // namespace optbench
