#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "profiles/readers/records.hpp"
#include "profiles/readers/roles/solver_columns.hpp"
#include "support/text/text.hpp"
#include "support/text/unicode.hpp"

namespace optbench::readers {
namespace {

constexpr std::string_view title_gaps = " _-.:/()[]";

struct SplitTitle {
  std::string solver;
  std::string aspect;
};

// Each column is then titled by its aspect alone.
std::vector<ColumnGroup> gather_groups(Sheet& sheet, const std::map<int, SplitTitle>& splits) {
  std::vector<ColumnGroup> groups;
  std::map<std::string, std::size_t> places;
  for (const auto& [column, split] : splits) {
    const std::size_t place = places.try_emplace(split.solver, groups.size()).first->second;
    if (place == groups.size()) groups.push_back({split.solver});
    groups[place].columns.push_back(column);
    if (Column& own = sheet.columns[column]; own.title != split.aspect)
      own = {split.aspect, meaning_of(split.aspect)};
  }
  return groups;
}

// The name over each column whose title repeats. It may stand over any column of its block, and a block ends
// where a title comes again or another name stands.
std::map<int, std::string> names_above(const Sheet& sheet) {
  std::map<std::string, int> counts;
  for (const Column& column : sheet.columns) ++counts[column.title];
  std::map<int, std::string> names;
  std::map<std::string, int> block;
  std::string name;
  const auto end_block = [&] {
    for (const auto& [title, column] : block) names[column] = name;
    block.clear();
    name.clear();
  };
  for (int column = 0; column < std::ssize(sheet.columns); ++column) {
    const std::string& title = sheet.columns[column].title;
    const std::string& above = sheet.grid.groups[column];
    if (counts[title] < 2 || title.empty()) continue;
    if (block.contains(title) || (!above.empty() && !name.empty() && above != name)) end_block();
    block[title] = column;
    if (!above.empty()) name = above;
  }
  end_block();
  for (const auto& [column, own] : names) {
    if (own.starts_with(unreadable_mark)) sheet.refuse(printable(own.substr(1, 300)));
    if (!own.empty()) continue;
    sheet.refuse(
        fmt::format("several columns are named {}, and the line above does not say whose column {} is",
                    sheet.title(column), column + 1));
  }
  return names;
}

// The measures are on the line whose words are those of measures, or else on the one that --cost names.
bool has_measures_above(const Sheet& sheet, const std::map<int, std::string>& names) {
  const auto letters = [](const std::string& title) { return joined(words_of(title), ""); };
  const std::string& given = sheet.options.cost.empty() ? sheet.options.metric : sheet.options.cost;
  const std::string cost = letters(given.substr(given.find_last_of("+*") + 1));
  std::size_t known_above = 0;
  std::size_t known_below = 0;
  bool cost_above = false;
  bool cost_below = false;
  std::set<std::string> titles;
  for (const auto& [column, name] : names) {
    known_above += describes_a_run(meaning_of(name)) ? 1 : 0;
    known_below += describes_a_run(sheet.columns[column].meaning) ? 1 : 0;
    cost_above = cost_above || (!cost.empty() && letters(name) == cost);
    cost_below = cost_below || (!cost.empty() && letters(sheet.columns[column].title) == cost);
    titles.insert(sheet.columns[column].title);
  }
  if (cost_above != cost_below && (cost_above ? known_below : known_above) < names.size()) return cost_above;
  if (known_above != known_below || titles.size() == 1) return known_above > known_below;
  sheet.refuse(
      fmt::format("either line of the header may name the solvers, as {} and {} both may be measures; "
                  "name the cost with --cost",
                  cited(names.begin()->second), sheet.title(names.begin()->first)));
}

std::vector<ColumnGroup> groups_under_names(Sheet& sheet) {
  const std::map<int, std::string> names = names_above(sheet);
  if (names.empty()) return {};
  const bool measures_above = has_measures_above(sheet, names);
  for (const int column :
       measures_above&& sheet.options.solvers.empty() ? sheet.unused() : std::vector<int>{}) {
    if (names.contains(column) || sheet.columns[column].meaning != Meaning::unknown ||
        sheet.contents(column).numbers == 0 ||
        (column < names.begin()->first && sheet.grid.groups[column].empty()))
      continue;
    sheet.refuse(sheet.title(column) +
                 " may be a solver, but stands under only one measure; name the solvers with --solvers");
  }
  std::map<int, SplitTitle> splits;
  for (const auto& [column, name] : names) {
    const Column& own = sheet.columns[column];
    if (!measures_above) splits[column] = {name, own.title};
    if (measures_above && !own.used) splits[column] = {own.title, name};
  }
  return gather_groups(sheet, splits);
}

// With so many words of the title, from its end or its start, as the aspect.
SplitTitle split_title(std::string_view title, int words, bool at_end) {
  const auto trim = [](std::string_view text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(title_gaps)));
    return text.substr(0, text.find_last_not_of(title_gaps) + 1);
  };
  std::string_view solver = trim(title);
  for (int word = 0; word < words; ++word) {
    const std::size_t gap = at_end ? solver.find_last_of(title_gaps) : solver.find_first_of(title_gaps);
    if (gap == std::string_view::npos) return {std::string(title), ""};
    solver = trim(at_end ? solver.substr(0, gap) : solver.substr(gap));
  }
  const std::size_t start = solver.data() - title.data();
  return {std::string(solver),
          std::string(trim(at_end ? title.substr(start + solver.size()) : title.substr(0, start)))};
}

bool is_known_aspect(const std::string& aspect) {
  return describes_a_run(meaning_of(aspect)) || is_one_of(aspect, "|g|h|t|");
}

// What is left of the titles that have a measure or a status of just so many words.
std::set<std::string> solvers_in_titles(const Sheet& sheet, const std::vector<int>& among, int words,
                                        bool at_end) {
  std::set<std::string> titles;
  for (const int column : among) titles.insert(sheet.columns[column].title);
  std::set<std::string> solvers;
  for (const int column : among) {
    const auto [solver, aspect] = split_title(sheet.columns[column].title, words, at_end);
    if (aspect.empty() || meaning_of(solver) != Meaning::unknown) continue;
    // In `elapsed_time_tron` the solver is not `time_tron`.
    const Meaning next = meaning_of(split_title(solver, 1, at_end).aspect);
    const bool goes_on = describes_a_run(next) && next == meaning_of(aspect);
    if ((is_known_aspect(aspect) && !goes_on) ||
        (titles.contains(solver) &&
         (sheet.contents(column).is_codes() || sheet.contents(column).numbers == 0)))
      solvers.insert(solver);
  }
  return solvers;
}

// A solver has every column that bears its name. They are groups if all have the same measures and statuses.
std::vector<ColumnGroup> groups_by_titles(Sheet& sheet, const std::vector<int>& among, int words,
                                          bool at_end) {
  constexpr int most_words = 6;
  const std::set<std::string> solvers = solvers_in_titles(sheet, among, words, at_end);
  if (solvers.size() < 2) return {};
  std::map<int, SplitTitle> splits;
  std::map<std::string, std::set<std::string>> owners;
  for (const int column : among) {
    const std::string& title = sheet.columns[column].title;
    SplitTitle split{title, "cost"};
    for (int own = 1; own <= most_words && !solvers.contains(split.solver); ++own)
      split = split_title(title, own, at_end);
    if (!solvers.contains(split.solver)) continue;
    owners[split.aspect].insert(split.solver);
    splits[column] = split;
  }
  for (const auto& [aspect, own] : owners) {
    if (own.size() < solvers.size() && is_known_aspect(aspect)) return {};
  }
  std::erase_if(owners, [&](const auto& entry) { return entry.second.size() < solvers.size(); });
  std::erase_if(splits, [&](const auto& entry) { return !owners.contains(entry.second.aspect); });
  if (owners.empty() || (owners.size() < 2 && (sheet.options.cost.empty() || owners.contains("cost"))))
    return {};
  for (const int column : among) {
    const Contents& contents = sheet.contents(column);
    if (splits.contains(column) || contents.numbers == 0 || contents.is_flag() ||
        !sheet.options.solvers.empty())
      continue;
    sheet.refuse(sheet.title(column) +
                 " may be a solver or a property of the problems, beside solvers with several columns each; "
                 "name the solvers with --solvers");
  }
  return gather_groups(sheet, splits);
}

}  // namespace

std::vector<ColumnGroup> find_column_groups(Sheet& sheet) {
  if (!sheet.grid.groups.empty()) return groups_under_names(sheet);
  const std::vector<int> among = sheet.with_meaning(sheet.unused(), Meaning::unknown);
  for (int words = 1; words <= 3; ++words) {
    for (const bool at_end : {true, false}) {
      if (auto groups = groups_by_titles(sheet, among, words, at_end); !groups.empty()) return groups;
    }
  }
  return {};
}

}  // namespace optbench::readers
