#include "harness/store/problem_choice.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <map>
#include <set>
#include <stdexcept>

#include "harness/store/problem_identity.hpp"
#include "support/problems/kinship.hpp"
#include "support/random/random.hpp"
#include "support/text/text.hpp"
#include "support/text/text_file.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

// The names in results need not be in the catalogue, so they are tried before it is.
class ProblemMatcher {
 public:
  ProblemMatcher(const std::vector<ProblemRecord>& problems, const Catalogue& catalogue)
      : catalogue_(catalogue), named_(problems.size()) {
    const std::vector<std::string> shown = titles(problems);
    for (std::size_t place = 0; place < problems.size(); ++place) {
      for (const std::string& name :
           {problems[place].name, shown[place], shown[place].substr(0, shown[place].find(':'))}) {
        places_[lower_case(name)].push_back(place);
      }
      names_.push_back(shown[place]);
      originals_.emplace(original_of(problems[place].name), place);
    }
  }

  const std::vector<bool>& named() const { return named_; }

  void add(const std::string& selector, std::string_view fault) {
    if (add_name(selector) || add_pattern(selector) || add_from_catalogue(selector) || add_list(selector))
      return;
    const auto nearest = nearest_name(selector, names_);
    throw std::invalid_argument(fmt::format("{} '{}'{}", fault, quotable(selector),
                                            nearest ? fmt::format("; did you mean '{}'?", *nearest) : ""));
  }

 private:
  bool add_name(const std::string& name) {
    const auto found = places_.find(lower_case(name));
    if (found == places_.end()) return false;
    for (const std::size_t place : found->second) named_[place] = true;
    return true;
  }

  // A copy stands in for a problem that is absent.
  bool add_id(const std::string& id) {
    if (add_name(id)) return true;
    const auto copy = originals_.find(original_of(id));
    if (copy != originals_.end()) named_[copy->second] = true;
    return copy != originals_.end();
  }

  bool add_pattern(const std::string& pattern) {
    if (pattern.find_first_of("*?") == std::string::npos) return false;
    bool any = false;
    for (const auto& entry : places_) {
      if (fnmatch(lower_case(pattern).c_str(), entry.first.c_str(), 0) == 0) any = add_name(entry.first);
    }
    return any;
  }

  bool add_from_catalogue(const std::string& selector) {
    bool any = false;
    try {
      if (selector.starts_with('@')) return false;
      for (const std::string& id : catalogue_.expand(selector)) any = add_id(id) || any;
    } catch (const std::invalid_argument&) {
      return false;
    }
    return any;
  }

  // Like a set, a list may name problems that were not run.
  bool add_list(const std::string& selector) {
    if (!selector.starts_with('@')) return false;
    bool any = false;
    for (const std::string& line : read_lines(selector.substr(1))) {
      const std::string entry(trimmed(std::string_view(line).substr(0, line.find('#'))));
      if (!entry.empty()) any = add_name(entry) || add_pattern(entry) || add_from_catalogue(entry) || any;
    }
    try {
      for (const std::string& id : catalogue_.expand(selector)) any = add_id(id) || any;
    } catch (const std::invalid_argument&) {
      return any;
    }
    return any;
  }

  const Catalogue& catalogue_;
  std::map<std::string, std::vector<std::size_t>> places_;
  std::map<std::string, std::size_t, std::less<>> originals_;
  std::vector<std::string> names_;
  std::vector<bool> named_;
};

bool is_in_half(const ProblemRecord& problem, const std::string& half) {
  if (half.empty()) return true;
  const std::string function = problem.function.empty() ? function_of(problem.name) : problem.function;
  // Of the first 300, this seed halves the built-in sets most evenly. It must not change.
  constexpr int seed = 146;
  return half == (stable_hash(function, seed) % 2 == 0 ? "train" : "test");
}

}  // namespace

std::vector<bool> named_problems(const std::vector<std::string>& selectors,
                                 const std::vector<ProblemRecord>& problems, const Catalogue& catalogue,
                                 std::string_view fault) {
  if (selectors.empty()) return std::vector<bool>(problems.size());
  ProblemMatcher matcher(problems, catalogue);
  for (const std::string& selector : selectors) matcher.add(selector, fault);
  return matcher.named();
}

std::vector<bool> left_out_problems(const Selection& selection, const std::vector<ProblemRecord>& problems,
                                    const Catalogue& catalogue) {
  std::vector<bool> left_out =
      named_problems(selection.excluded, problems, catalogue, "--exclude: there is no problem of");
  std::set<std::string_view> excluded;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (left_out[i]) excluded.insert(original_of(problems[i].name));
  }
  for (std::size_t i = 0; i < problems.size(); ++i)
    left_out[i] =
        excluded.contains(original_of(problems[i].name)) || !is_in_half(problems[i], selection.half);
  return left_out;
}

bool Copies::is_copy(const std::string& problem) {
  const auto original = originals_.find(original_of(problem));
  if (original == originals_.end() || original->second == problem) return false;
  left_out_.push_back(problem + " is " + original->second);
  return true;
}

void Copies::count(const std::string& problem) { originals_.emplace(original_of(problem), problem); }

std::string Copies::remark() const {
  if (left_out_.empty()) return "";
  return fmt::format("copies count once, which leaves out {} ({})", counted(std::ssize(left_out_), "problem"),
                     first_few(left_out_));
}

}  // namespace optbench
