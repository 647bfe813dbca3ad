#include "harness/studies/experiment/variation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "harness/studies/experiment/tabulation.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

using VariationKind = Variation::Kind;

struct Regrading {
  Variation variation;
  std::vector<Claim> claims;
};

bool changes_grade(const Claim& base, const Claim& varied) {
  return varied.grade != base.grade && varied.grade != Grade::not_tested;
}

std::string varied_figure(const Claim& base, const Claim& varied) {
  return changes_grade(base, varied) ? fmt::format("{} ({})", varied.figure, grade_name(varied.grade))
                                     : varied.figure;
}

void add_variation_caveats(Claim& claim, std::size_t place, const std::vector<Regrading>& regradings) {
  std::map<Grade, std::vector<std::string>> choices;
  std::vector<std::string> departures;
  std::vector<std::string> always_given;
  for (const auto& [variation, claims] : regradings) {
    const Claim& varied = claims[place];
    if (variation.kind == VariationKind::choice) {
      if (changes_grade(claim, varied)) choices[varied.grade].push_back(variation.label());
    } else if (variation.kind == VariationKind::departure) {
      if (changes_grade(claim, varied))
        departures.push_back(fmt::format("{} gives {}", variation.label(), varied_figure(claim, varied)));
    } else if (varied.grade != Grade::not_tested) {
      always_given.push_back(fmt::format("{}: {}.", variation.meaning, varied_figure(claim, varied)));
    }
  }
  std::vector<std::string> changes;
  changes.reserve(choices.size());
  for (const auto& [grade, labels] : choices)
    changes.push_back(grade_name(grade) + " with " + joined(labels));
  claim.is_sensitive = !changes.empty();
  claim.rests_on_departure = !departures.empty();
  if (claim.is_sensitive) claim.caveats.push_back("Sensitive: " + joined(changes, "; ") + '.');
  if (claim.rests_on_departure)
    claim.caveats.push_back("Rests on a departure: " + joined(departures, "; ") + '.');
  claim.caveats.insert(claim.caveats.end(), always_given.begin(), always_given.end());
}

/// A row for the defaults, and one for each variation of these kinds. Without any, it has no rows.
Table variations_table(const std::vector<Claim>& claims, const std::vector<Regrading>& regradings,
                       const std::vector<VariationKind>& kinds, std::string caption) {
  Table table{.caption = std::move(caption)};
  const auto add = [&](const Variation& variation, const std::vector<Claim>& varied) {
    std::vector<std::pair<std::string, Cell>> cells = {{"variation", variation.label()},
                                                       {"meaning", variation.meaning}};
    for (std::size_t place = 0; place < claims.size(); ++place) {
      if (claims[place].grade == Grade::not_tested) continue;
      if (changes_grade(claims[place], varied[place]))
        table.best.emplace_back(table.rows.size(), cells.size());
      cells.emplace_back(claims[place].key, varied_figure(claims[place], varied[place]));
    }
    add_row(table, cells);
  };
  for (const auto& [variation, varied] : regradings) {
    if (std::ranges::find(kinds, variation.kind) == kinds.end()) continue;
    if (table.rows.empty()) add({.meaning = "As graded", .reading = "none"}, claims);
    add(variation, varied);
  }
  return table;
}

}  // namespace

bool is_inferred(const ProblemRecord& problem) { return problem.source.starts_with("Inferred"); }

bool Variation::covers(const ProblemRecord& problem) const {
  return kind != (is_inferred(problem) ? Kind::certain : Kind::inferred);
}

std::vector<Variation> certain_and_inferred() {
  return {{VariationKind::certain, "", "Certain problems", "certain"},
          {VariationKind::inferred, "", "Inferred problems", "inferred"}};
}

Runs run_variations(Experiment& experiment, Trial trial, const std::vector<Variation>& variations) {
  const std::vector<std::string> methods = std::exchange(trial.solvers, {});
  for (const Variation& variation : variations) {
    if (variation.settings.empty()) continue;
    for (const std::string& method : methods) trial.solvers.push_back(variation.solver(method));
  }
  trial.subfolder = "variations";
  trial.title = "Variations";
  trial.has_report = false;
  return experiment.run(std::move(trial));
}

Grading grade_with(const std::vector<Variation>& variations,
                   const std::function<std::vector<Claim>(const Variation&)>& grade) {
  Grading grading{grade({})};
  std::vector<Regrading> regradings;
  regradings.reserve(variations.size());
  for (const Variation& variation : variations) regradings.push_back({variation, grade(variation)});
  for (std::size_t place = 0; place < grading.claims.size(); ++place) {
    if (grading.claims[place].grade != Grade::not_tested)
      add_variation_caveats(grading.claims[place], place, regradings);
  }
  const auto add_table = [&](const char* name, const std::vector<VariationKind>& kinds, const char* caption) {
    Table table = variations_table(grading.claims, regradings, kinds, caption);
    if (!table.rows.empty()) grading.tables.push_back({name, std::move(table), true});
  };
  add_table("sensitivity", {VariationKind::choice, VariationKind::program},
            "Choices that the paper leaves open, varied one at a time.");
  add_table("departures", {VariationKind::departure},
            "Our departures from the paper, undone one at a time unless a row says otherwise.");
  add_table("inferred", {VariationKind::certain, VariationKind::inferred},
            "Problems with certain definitions, and those that we inferred, mostly from these very tables.");
  return grading;
}

}  // namespace optbench
