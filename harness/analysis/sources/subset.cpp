#include "harness/analysis/sources/subset.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "harness/store/problem_choice.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

bool limits_size(const Selection& selection) {
  return selection.min_n != Selection{}.min_n || selection.max_n != Selection{}.max_n;
}

bool limits_kind(const Selection& selection) {
  return !selection.kinds.empty() || !selection.classifications.empty();
}

}  // namespace

bool ProblemSubset::keeps_all() const {
  return selectors.empty() && !limits_size(selection) && !limits_kind(selection) &&
         selection.excluded.empty() && selection.half.empty();
}

std::string ProblemSubset::options_text() const {
  std::vector<std::string> words;
  for (const std::string& selector : selectors) words.push_back("--problems " + quote_shell(selector));
  if (selection.min_n != Selection{}.min_n) words.push_back(fmt::format("--min-n {}", selection.min_n));
  if (selection.max_n != Selection{}.max_n) words.push_back(fmt::format("--max-n {}", selection.max_n));
  if (!selection.kinds.empty()) words.push_back("--constraints " + joined(selection.kinds, ","));
  for (const std::string& code : selection.classifications)
    words.push_back("--classification " + quote_shell(code));
  for (const std::string& selector : selection.excluded)
    words.push_back("--exclude " + quote_shell(selector));
  if (!selection.half.empty()) words.push_back("--half " + selection.half);
  return joined(words, " ");
}

std::vector<bool> choose_problems(const ProblemSubset& subset, const std::vector<ProblemRecord>& problems,
                                  const Catalogue& catalogue) {
  std::vector<bool> kept = subset.selectors.empty()
                               ? std::vector<bool>(problems.size(), true)
                               : named_problems(subset.selectors, problems, catalogue,
                                                "--problems: the results have no problem of");
  const std::vector<bool> left_out = left_out_problems(subset.selection, problems, catalogue);
  for (std::size_t place = 0; place < problems.size(); ++place) {
    const ProblemRecord& problem = problems[place];
    kept[place] = kept[place] && !left_out[place];
    if (!kept[place]) continue;
    if (problem.n == 0 && limits_size(subset.selection)) {
      throw std::invalid_argument(
          fmt::format("--min-n and --max-n need a column 'n' with the number of variables, and {} has none",
                      problem.name));
    }
    if (problem.kind.empty() && limits_kind(subset.selection)) {
      throw std::invalid_argument(
          fmt::format("the table does not say what kind of problem {} is; choose with --problems or --where",
                      problem.name));
    }
    kept[place] = subset.selection.keeps(problem.n, problem.kind, problem.source);
  }
  if (std::ranges::count(kept, true) == 0)
    throw std::invalid_argument("no problem is left by " + subset.options_text());
  return kept;
}

}  // namespace optbench
