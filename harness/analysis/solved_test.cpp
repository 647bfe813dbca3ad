#include "harness/analysis/solved_test.hpp"

#include <array>
#include <stdexcept>

#include "support/text/text.hpp"

namespace optbench {

// It declares the tests, and lists them in `solved_tests`.
#include "solved_tests.inc"

std::vector<std::string> solved_test_names() {
  std::vector<std::string> names;
  names.reserve(solved_tests.size());
  for (const SolvedTest* test : solved_tests) names.emplace_back(test->name);
  return names;
}

const SolvedTest& find_solved_test(std::string_view name) {
  for (const SolvedTest* test : solved_tests) {
    if (test->name == lower_case(name)) return *test;
  }
  throw std::invalid_argument(unknown_name_message("test", name, solved_test_names()));
}

}  // namespace optbench
