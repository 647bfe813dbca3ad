#include "harness/run/campaign/problem_selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <optional>
#include <set>
#include <stdexcept>

#include "harness/run/features/as_residuals.hpp"
#include "harness/store/problem_choice.hpp"
#include "harness/store/problem_identity.hpp"
#include "harness/store/store.hpp"
#include "harness/store/stored_words.hpp"
#include "support/problems/kinship.hpp"
#include "support/text/wording.hpp"
#include "testsets/catalogue/names.hpp"
#include "testsets/catalogue/problem_files.hpp"

namespace optbench {
namespace {

struct NamedProblem {
  std::string id;
  bool is_one_of_many;  ///< It comes from a folder, a list or a set.
  std::size_t selector;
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
      all.push_back({id, names_many, static_cast<std::size_t>(&selector - selectors.data())});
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
          .key = problem.key,
          .function = function_of(problem.id)};
}

/// Drops what the selection leaves out by name, and the copies that a set repeats from an earlier selector.
std::vector<NamedProblem> thinned(const std::vector<NamedProblem>& all, const Selection& selection,
                                  const Catalogue& catalogue, const IsStored& is_stored) {
  std::vector<ProblemRecord> records;
  for (const NamedProblem& problem : all) {
    const auto file = parse_file_id(problem.id);
    records.push_back({.name = problem.id, .file = file ? file->path : ""});
  }
  const std::vector<bool> left_out = left_out_problems(selection, records, catalogue);
  std::vector<NamedProblem> kept;
  Copies copies;
  for (std::size_t i = 0, counted_so_far = 0; i < all.size(); ++i) {
    for (; counted_so_far < kept.size() && kept[counted_so_far].selector < all[i].selector; ++counted_so_far)
      copies.count(kept[counted_so_far].id);
    const bool must_stay =
        !all[i].is_one_of_many || (all[i].selector > 0 && is_stored && is_stored(all[i].id));
    if (!left_out[i] && (must_stay || !copies.is_copy(all[i].id))) kept.push_back(all[i]);
  }
  if (const std::string remark = copies.remark(); !remark.empty()) std::cerr << "note: " << remark << '\n';
  return kept;
}

/// The problems of the campaign that the request continues. Earlier releases kept copies among them.
std::set<std::string> stored_problems(const CampaignRequest& request) {
  std::set<std::string> names;
  for (const auto& folder : {request.folder, Store::shard_folder(request.folder, request.shard)}) {
    if (!Store::exists_in(folder)) continue;
    const Store store(folder);
    for (const ProblemRecord& problem : store.campaign().problems) names.insert(problem.name);
  }
  return names;
}

}  // namespace

void for_each_selected(const Catalogue& catalogue, const std::vector<std::string>& selectors,
                       const SifNames& sif, const Selection& selection, const Features& features,
                       const std::function<void(const TestProblem&)>& visit, const IsStored& is_stored) {
  std::set<std::string> seen;
  std::vector<std::string> without_equations;
  for (const auto& [id, is_one_of_many, selector] :
       thinned(expand_all(catalogue, selectors, sif), selection, catalogue, is_stored)) {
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
  std::optional<std::set<std::string>> stored;
  const IsStored is_stored = [&](const std::string& id) {
    if (!stored) stored = stored_problems(request);
    return stored->contains(id);
  };
  for_each_selected(
      catalogue, request.problems, request.sif, request.selection, features,
      [&](const TestProblem& problem) {
        records.push_back(record_of(problem));
        // What was found within other bounds says nothing here.
        if (moved_bounds && !problem.file.empty()) records.back().f_best.reset();
        const std::string note = note_on_file(problem);
        if (!note.empty()) noted.push_back(problem.id);
        notes += note;
      },
      is_stored);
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
