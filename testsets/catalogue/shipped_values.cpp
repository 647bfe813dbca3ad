#include "testsets/catalogue/shipped_values.hpp"

#include <algorithm>
#include <string>

#include "support/text/text.hpp"

namespace optbench {
namespace {

/// The build puts the table between the quotes of a raw string.
constexpr std::string_view shipped_table =
#include "best_values.inc"
    ;
constexpr std::string_view nondiff_table =
#include "nondiff_values.inc"
    ;

}  // namespace

// The columns are problem, digest, feature, f_best, and two for people. Each worker looks up one row, so the
// text is searched and never parsed as a whole.
std::optional<double> shipped_value(const TestProblem& problem, std::string_view feature) {
  if (problem.file.empty()) return std::nullopt;
  const std::string_view settings = std::string_view(problem.id).substr(problem.file.size());
  const std::string wanted = "," + problem.digest + "," + std::string(feature) + ",";
  for (auto at = shipped_table.find(wanted); at != std::string_view::npos;
       at = shipped_table.find(wanted, at + 1)) {
    const std::size_t start = shipped_table.rfind('\n', at) + 1, value = at + wanted.size();
    const std::string_view name = shipped_table.substr(start, at - start);
    if (name.substr(std::min(name.find(':'), name.size())) == settings)
      return parse_real(shipped_table.substr(value, shipped_table.find(',', value) - value));
  }
  return std::nullopt;
}

std::optional<double> shipped_nondiff_value(std::string_view id) {
  const std::size_t row = nondiff_table.find("\n" + std::string(id) + ",");
  if (row == std::string_view::npos) return std::nullopt;
  const std::string_view rest = nondiff_table.substr(row + id.size() + 2);
  return parse_real(rest.substr(0, rest.find(',')));
}

bool is_name_in_cutest(std::string_view name) {
  return lower_case(shipped_table).find("\n" + lower_case(name) + ",") != std::string::npos;
}

}  // namespace optbench
