#include "harness/run/campaign/problem_selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <set>
#include <stdexcept>

#include "harness/run/features/as_residuals.hpp"
#include "harness/store/problem_identity.hpp"
#include "harness/store/stored_words.hpp"
#include "support/text/wording.hpp"
#include "testsets/catalogue/names.hpp"
#include "testsets/catalogue/problem_files.hpp"

namespace optbench {
namespace {

struct NamedProblem {
  std::string id;
  bool is_one_of_many;  ///< It comes from a folder, a list or a set.
};

/// Every name is checked before the first problem is built.
std::vector<NamedProblem> expand_all(const Catalogue& catalogue, const std::vector<std::string>& selectors,
                                     const SifNames& sif) {
  std::vector<NamedProblem> all;
  std::vector<std::string> namesakes;
  const SifFolder folder(sif);
  for (const std::string& selector : selectors) {
    const std::vector<std::string> ids = catalogue.expand(selector, sif);
    const bool is_set = catalogue.find_set(trimmed(selector)) != nullptr;
    std::error_code ignored;
    const bool names_many =
        ids.size() > 1 || selector.starts_with('@') || std::filesystem::is_directory(selector, ignored);
    for (const std::string& id : ids) {
      all.push_back({id, names_many});
      const std::string name = id.substr(0, id.find(':'));
      if (!is_set && !sif.preferred && !parse_file_id(id) && folder.find(name)) namesakes.push_back(name);
    }
  }
  if (!namesakes.empty()) {
    std::cerr << fmt::format(
        "note: taken as built in, though {} has a file of that name too: {}. "
        "--prefer-sif or {}.SIF takes the file\n",
        folder.path().string(), first_few(namesakes), namesakes.front());
  }
  return all;
}

ProblemRecord record_of(const TestProblem& problem) {
  const Shape& shape = problem.problem->shape();
  return {.name = problem.id,
          .n = shape.n(),
          .m = shape.m(),
          .kind = std::string(constraint_kind(shape)),
          .f_best = problem.f_best,
          .source = problem.source,
          .file = problem.file,
          .digest = problem.digest,
          .key = problem.key};
}

}  // namespace

void for_each_selected(const Catalogue& catalogue, const std::vector<std::string>& selectors,
                       const SifNames& sif, const Selection& selection, const Features& features,
                       const std::function<void(const TestProblem&)>& visit) {
  std::set<std::string> seen;
  std::vector<std::string> without_equations;
  for (const auto& [id, is_one_of_many] : expand_all(catalogue, selectors, sif)) {
    TestProblem problem;
    try {
      problem = catalogue.load(id);
    } catch (const std::invalid_argument& error) {
      if (!is_one_of_many || !parse_file_id(id)) throw;
      std::cerr << "warning: left out: " << error.what() << '\n';
      continue;
    }
    const ProblemRecord record = record_of(problem);
    if (!selection.keeps(record.n, record.kind, record.source) || !seen.insert(identity(record)).second)
      continue;
    try {
      visit(features.apply(std::move(problem), 0).truth);
    } catch (const NoSystemOfEquations&) {
      if (!is_one_of_many) throw;
      without_equations.push_back(id);
    }
  }
  if (!without_equations.empty()) {
    std::cerr << fmt::format("note: as-residuals needs equations and no objective, and leaves out {} ({})\n",
                             counted(std::ssize(without_equations), "problem"), first_few(without_equations));
  }
}

std::vector<ProblemRecord> select_problems(const Catalogue& catalogue, const CampaignRequest& request,
                                           const Features& features) {
  std::vector<ProblemRecord> records;
  std::vector<std::string> noted;
  std::string notes;
  const bool moved_bounds = std::ranges::any_of(features.names(), moves_bounds);
  for_each_selected(catalogue, request.problems, request.sif, request.selection, features,
                    [&](const TestProblem& problem) {
                      records.push_back(record_of(problem));
                      // What was found within other bounds says nothing here.
                      if (moved_bounds && !problem.file.empty()) records.back().f_best.reset();
                      const std::string note = note_on_file(problem);
                      if (!note.empty()) noted.push_back(problem.id);
                      notes += note;
                    });
  constexpr std::size_t most_in_full = 5;
  std::cerr << (noted.size() <= most_in_full
                    ? notes
                    : fmt::format(
                          "note: {} files have notes on how they are read ({}); see `list problems`\n",
                          noted.size(), first_few(noted)));
  return records;
}

std::string note_on_file(const TestProblem& problem) {
  return problem.file.empty() || problem.note.empty()
             ? ""
             : fmt::format("note: {}: {}\n", problem.id, problem.note);
}

}  // namespace optbench
