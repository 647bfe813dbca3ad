#include "harness/api/resizing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>
#include <stdexcept>

#include "harness/run/campaign/problem_selection.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"
#include "testsets/catalogue/resizing.hpp"

namespace optbench {

std::vector<int> read_sizes(const Options& options) {
  constexpr int largest = 100'000'000;
  std::vector<int> sizes;
  for (const std::string& typed : options.list("resize")) {
    const auto n = parse_integer(typed);
    if (!n || *n < 1 || *n > largest) {
      throw std::invalid_argument(
          fmt::format("--resize takes numbers of variables from 1 to {}, not '{}'", largest, typed));
    }
    sizes.push_back(static_cast<int>(*n));
  }
  return sizes;
}

std::vector<std::string> at_sizes(const Catalogue& catalogue, const std::vector<std::string>& selectors,
                                  const SifNames& sif, const Selection& selection,
                                  const std::vector<int>& sizes) {
  if (sizes.empty()) return selectors;
  // The rest of the selection applies to the resized problems.
  Selection of_any_size;
  of_any_size.kinds = selection.kinds;
  of_any_size.classifications = selection.classifications;
  std::vector<std::string> ids, left_out;
  for_each_selected(catalogue, selectors, sif, of_any_size, Features(), [&](const TestProblem& problem) {
    const std::size_t before = ids.size();
    for (const int n : sizes) {
      if (const auto id = resized(catalogue, problem.id, n)) ids.push_back(*id);
    }
    if (ids.size() == before) left_out.push_back(problem.id);
  });
  const std::string wanted = fmt::format("a size within a factor of 2 of {}", fmt::join(sizes, " or "));
  if (ids.empty())
    throw std::invalid_argument("--resize leaves no problem, as none can be scaled to " + wanted);
  if (!left_out.empty()) {
    std::cerr << fmt::format("note: --resize leaves out {} that cannot be scaled to {} ({})\n",
                             counted(std::ssize(left_out), "problem"), wanted, first_few(left_out));
  }
  return ids;
}

}  // namespace optbench
