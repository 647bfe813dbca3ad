#include "harness/analysis/sources/gathering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "harness/analysis/judged_runs.hpp"
#include "harness/store/problem_choice.hpp"
#include "harness/store/problem_identity.hpp"
#include "harness/store/stored_words.hpp"
#include "profiles/costs/operations.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

// What a source gives of the chosen solvers.
struct Share {
  CostFile file;
  // These are for a source of runs.
  std::optional<JoinedRuns> runs;
  Criterion criterion;
  Judgement judgement;
};

int find_label(const std::vector<std::string>& labels, const std::string& name) {
  const auto same = [&](const std::string& label) { return name_key(label) == name_key(name); };
  const auto found = std::find_if(labels.begin(), labels.end(), same);
  return found == labels.end() ? -1 : static_cast<int>(found - labels.begin());
}

std::vector<std::string> resolve_labels(const std::vector<std::string>& all,
                                        const std::vector<std::string>& typed) {
  std::vector<std::string> chosen;
  for (const std::string& name : split_names(typed, all)) {
    if (find_label(all, name) < 0) throw std::invalid_argument(unknown_name_message("solver", name, all));
    if (find_label(chosen, name) < 0) chosen.push_back(name);
  }
  if (chosen.empty() && !typed.empty()) throw std::invalid_argument("--solvers names nothing");
  return chosen;
}

// Nothing if the source has none of the chosen solvers.
std::optional<Share> share_of(const Source& source, const Criterion& criterion, bool metric_is_chosen,
                              const std::vector<std::string>& chosen) {
  std::vector<int> columns;
  std::vector<std::string> labels;
  for (int column = 0; column < std::ssize(source.part.labels); ++column) {
    if (!chosen.empty() && find_label(chosen, source.part.labels[column]) < 0) continue;
    columns.push_back(column);
    labels.push_back(source.part.labels[column]);
  }
  if (columns.empty()) return std::nullopt;
  Share share{source.file};
  if (!source.part.runs) {
    share.file.table = select_solvers(source.file.table, columns);
    share.file.table.solvers = labels;
    return share;
  }
  share.criterion = source.table_runs ? source.table_runs->fitted(criterion, metric_is_chosen) : criterion;
  share.judgement =
      judge(share.runs.emplace(std::vector{source.part}), share.criterion, chosen.empty() ? chosen : labels);
  share.file.table = share.judgement.costs;
  return share;
}

const ProblemRecord& problem_at(const Share& share, int row) {
  return share.runs->campaign().problems[share.judgement.problems[row]];
}

template <class Visitor>
void visit_judged_problems(std::vector<Share>& shares, Visitor visit) {
  for (Share& share : shares) {
    for (int row = 0; row < std::ssize(share.judgement.problems); ++row) {
      std::vector<RunRecord> runs = share.runs->runs_of(share.judgement.problems[row]);
      const Standard standard(share.criterion, problem_at(share, row), runs);
      std::erase_if(runs, [&](const RunRecord& run) { return column_of(share.judgement, run) < 0; });
      visit(share, row, standard, runs);
    }
  }
}

// Sources share a target only where they minimise the same function over the same set.
std::string minimum_key(const Share& share, int row) {
  std::string key = name_key(identity(problem_at(share, row)));
  for (const std::string& feature : share.runs->campaign().features) {
    if (moves_bounds(feature) || feature == "nondiff" || feature == "as-residuals") key += ' ' + feature;
  }
  return key;
}

// The best value found must be the best in any source, or each would be judged against its own.
void judge_against_common_targets(std::vector<Share>& shares, const JudgedRunVisitor& visit) {
  struct CommonTarget {
    double f = infinity;
    bool nobody_improves = true;
  };
  std::map<std::string, CommonTarget> targets;
  visit_judged_problems(shares, [&](const Share& share, int row, const Standard& standard, const auto&) {
    CommonTarget& target = targets[minimum_key(share, row)];
    target = {std::min(target.f, standard.f_least),
              target.nobody_improves && (standard.nobody_improves || standard.f_least == infinity)};
  });
  visit_judged_problems(shares, [&](Share& share, int row, Standard standard, const auto& runs) {
    const CommonTarget& target = targets.at(minimum_key(share, row));
    standard.f_least = target.f;
    standard.nobody_improves = target.nobody_improves;
    CostTable& table = share.file.table;
    for (const RunRecord& run : runs) {
      const int column = column_of(share.judgement, run);
      table.at(row, column, static_cast<int>(run.seed - share.runs->campaign().seed)) = standard.cost(run);
      if (visit) visit(table.problems[row], table.solvers[column], standard, run);
    }
  });
}

// One file, reached by two paths, is one problem.
void name_problems(GatheredCosts& gathered, std::vector<Share>& shares,
                   const std::vector<ProblemRecord>& problems) {
  std::map<std::string, std::string> names;
  const std::vector<std::string> shown = titles(problems);
  for (std::size_t i = 0; i < problems.size(); ++i) {
    names.emplace(identity(problems[i]), problems[i].name);
    if (shown[i] != problems[i].name) gathered.titles.emplace(problems[i].name, shown[i]);
  }
  for (Share& share : shares) {
    for (int row = 0; row < std::ssize(share.judgement.problems) && shares.size() > 1; ++row) {
      share.file.table.problems[row] = names.at(identity(problem_at(share, row)));
    }
  }
}

// A run that a campaign has not made is no failure, unlike a row that a cost table leaves out.
void drop_problems_not_run(GatheredCosts& gathered, const std::vector<std::string>& solvers_of_runs) {
  const CostTable& table = gathered.table;
  std::vector<int> columns;
  columns.reserve(solvers_of_runs.size());
  for (const std::string& solver : solvers_of_runs) columns.push_back(find_solver(table, solver));
  std::vector<int> kept;
  std::vector<std::string> dropped;
  for (int row = 0; row < table.problems.size(); ++row) {
    if (std::any_of(columns.begin(), columns.end(),
                    [&](int column) { return std::isnan(table.at(row, column)); })) {
      dropped.push_back(table.problems[row]);
    } else {
      kept.push_back(row);
    }
  }
  if (dropped.empty()) return;
  gathered.warnings.push_back(fmt::format("left out, as not every solver was run on them: {} ({})",
                                          counted(std::ssize(dropped), "problem"), first_few(dropped)));
  gathered.table = select_problems(table, kept);
}

// The judge has done so within each folder.
void drop_copies_across_folders(GatheredCosts& gathered) {
  Copies copies;
  std::vector<int> kept;
  for (int row = 0; row < std::ssize(gathered.table.problems); ++row) {
    if (copies.is_copy(gathered.table.problems[row])) continue;
    copies.count(gathered.table.problems[row]);
    kept.push_back(row);
  }
  if (kept.size() == gathered.table.problems.size()) return;
  gathered.warnings.push_back(copies.remark());
  gathered.table = select_problems(gathered.table, kept);
}

void warn_of_absent_rows(GatheredCosts& gathered) {
  const CostTable& table = gathered.table;
  for (int column = 0; column < table.solvers.size(); ++column) {
    std::vector<std::string> absent;
    for (int row = 0; row < table.problems.size(); ++row) {
      if (std::isnan(table.at(row, column))) absent.push_back(table.problems[row]);
    }
    if (absent.empty()) continue;
    gathered.warnings.push_back(fmt::format("{} has no row for {}, which counts as failing there ({})",
                                            table.solvers[column], counted(std::ssize(absent), "problem"),
                                            first_few(absent)));
  }
}

void collect_remarks(GatheredCosts& gathered, const std::vector<Share>& shares) {
  std::set<std::string> choices;
  std::vector<std::string> named_choices;
  for (const Share& share : shares) {
    gathered.warnings.insert(gathered.warnings.end(), share.file.notes.begin(), share.file.notes.end());
    if (!share.file.reading.empty()) gathered.readings.push_back(share.file.name + ": " + share.file.reading);
    if (gathered.missing_size.empty()) gathered.missing_size = share.file.missing_size;
    if (!share.runs) continue;
    const std::string prefix = shares.size() > 1 ? share.file.name + ": " : "";
    for (const std::string& warning : share.judgement.warnings) gathered.warnings.push_back(prefix + warning);
    choices.insert(share.judgement.choice);
    named_choices.push_back(prefix + share.judgement.choice);
    gathered.tolerances.merge(tolerances_used(*share.runs, share.criterion, share.judgement));
  }
  gathered.choice = choices.empty()       ? "solved and cost as in the table"
                    : choices.size() == 1 ? *choices.begin()
                                          : joined(named_choices, " | ");
  if (choices.size() > 1)
    gathered.warnings.emplace_back("the sources differ in their test, budget or features");
}

// Many tables give a failure the limit as its cost.
void warn_of_recurring_largest_cost(GatheredCosts& gathered, const std::vector<Share>& shares) {
  double largest = 0;
  std::int64_t count = 0;
  std::int64_t solved = 0;
  for (const Share& share : shares) {
    if (share.runs) continue;
    for (const double cost : share.file.table.costs) {
      if (!is_solved(cost)) continue;
      ++solved;
      count = cost > largest ? 1 : cost == largest ? count + 1 : count;
      largest = std::max(largest, cost);
    }
  }
  if (count < 2 || count == solved) return;
  gathered.warnings.push_back(fmt::format(
      "the largest cost, {0}, occurs {1} times; if it marks a failure, say --ceiling {0}", largest, count));
}

void apply_limits(GatheredCosts& gathered, const CostRequest& request) {
  if (request.ceiling < infinity) {
    const int failed = fail_from_ceiling(gathered.table, request.ceiling);
    gathered.choice +=
        fmt::format("; ceiling {:g}, which failed {}", request.ceiling, counted(failed, "run"));
  }
  if (request.floor > 0) {
    const int raised = raise_to_floor(gathered.table, request.floor);
    gathered.choice += fmt::format("; floor {:g}, which raised {}", request.floor, counted(raised, "cost"));
  }
}

}  // namespace

GatheredCosts gather_costs(const Sources& sources, const CostRequest& request,
                           const JudgedRunVisitor& visit) {
  const std::vector<std::string> chosen = resolve_labels(sources.solvers, request.solvers);
  std::vector<Share> shares;
  std::vector<std::string> solvers_of_runs;
  for (const Source& source : sources.all) {
    std::optional<Share> share = share_of(source, request.criterion, sources.metric_is_chosen, chosen);
    if (!share) continue;
    const std::vector<std::string>& judged = share->judgement.costs.solvers;
    if (!source.table_runs) solvers_of_runs.insert(solvers_of_runs.end(), judged.begin(), judged.end());
    shares.push_back(std::move(*share));
  }
  GatheredCosts gathered;
  name_problems(gathered, shares, problems_of_runs(sources.all));
  if (visit || std::ranges::count_if(shares, [](const Share& share) { return share.runs.has_value(); }) > 1) {
    judge_against_common_targets(shares, visit);
  }
  collect_remarks(gathered, shares);
  if (!sources.subset.keeps_all()) gathered.choice += "; only " + sources.subset.options_text();
  if (request.ceiling == infinity) warn_of_recurring_largest_cost(gathered, shares);

  std::vector<CostFile> files;
  files.reserve(shares.size());
  for (Share& share : shares) files.push_back(std::move(share.file));
  gathered.table = join_cost_files(std::move(files));
  if (!chosen.empty()) {
    std::vector<int> columns;
    columns.reserve(chosen.size());
    for (const std::string& name : chosen) columns.push_back(find_solver(gathered.table, name));
    gathered.table = select_solvers(gathered.table, columns);
  }
  drop_problems_not_run(gathered, solvers_of_runs);
  if (!solvers_of_runs.empty()) drop_copies_across_folders(gathered);
  warn_of_absent_rows(gathered);
  if (gathered.table.problems.empty()) {
    throw std::invalid_argument(
        "no problem has runs of every selected solver; finish the campaign or select fewer solvers");
  }
  apply_limits(gathered, request);
  return gathered;
}

}  // namespace optbench
