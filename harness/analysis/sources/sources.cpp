#include "harness/analysis/sources/sources.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <stdexcept>

#include "harness/analysis/sources/joining.hpp"
#include "harness/store/problem_identity.hpp"
#include "harness/store/store.hpp"
#include "profiles/costs/operations.hpp"

namespace optbench {
namespace {

Source open_folder(const std::string& path) {
  const auto store = std::make_shared<const Store>(path);
  return {{path}, RunsPart::whole(store->folder(), store)};
}

Source open_table(const std::string& path, const TableOptions& options, const Catalogue& catalogue) {
  CostFile file = read_cost_file(path, options);
  if (!file.histories) {
    RunsPart part{.labels = file.table.solvers};
    return {std::move(file), std::move(part)};
  }
  const auto runs = std::make_shared<const TableRuns>(file, catalogue);
  return {std::move(file), RunsPart::whole(path, runs), runs};
}

bool is_folder(const Source& source) { return source.part.runs && !source.table_runs; }

bool share_a_problem(const CampaignRecord& first, const CampaignRecord& second) {
  std::set<std::string> names;
  for (const ProblemRecord& problem : first.problems)
    names.insert({name_key(problem.name), identity(problem)});
  return std::ranges::any_of(second.problems, [&](const ProblemRecord& problem) {
    return names.contains(name_key(problem.name)) || names.contains(identity(problem));
  });
}

// One solver run before and after a change to it is the commonest comparison of two folders.
void label_rerun_solvers(std::vector<Source>& sources) {
  for (Source& source : sources) {
    for (const Source& other : sources) {
      if (&other == &source || !is_folder(source) || !is_folder(other)) continue;
      if (source.file.name == other.file.name) {
        throw std::invalid_argument(source.file.name + " is given twice");
      }
      const CampaignRecord& campaign = source.part.runs->campaign();
      if (!share_a_problem(campaign, other.part.runs->campaign())) continue;
      for (std::size_t i = 0; i < campaign.solvers.size(); ++i) {
        if (other.part.runs->campaign().find_solver(campaign.solvers[i].name) < 0) continue;
        source.part.labels[i] = (source.part.origin / campaign.solvers[i].name).string();
      }
    }
  }
}

// A file a solver, each with one name in a folder of its own: runs/alpha/costs.csv.
void label_files_of_one_name(std::vector<Source>& sources) {
  const auto stem = [](const Source& source) {
    return std::filesystem::path(source.file.name).stem().string();
  };
  std::map<std::string, std::set<std::filesystem::path>> folders;
  for (const Source& source : sources) {
    if (source.file.named_after_file)
      folders[stem(source)].insert(std::filesystem::path(source.file.name).parent_path());
  }
  for (Source& source : sources) {
    if (!source.file.named_after_file || folders[stem(source)].size() < 2) continue;
    source.part.labels = {std::filesystem::path(source.file.name).replace_extension().string()};
  }
}

// A table may call a problem from a file by its bare name.
void name_problems_alike(std::vector<Source>& sources, const std::vector<ProblemRecord>& of_runs) {
  std::map<std::string, std::string> names;
  const std::vector<std::string> shown = titles(of_runs);
  for (std::size_t i = 0; i < of_runs.size(); ++i) {
    if (shown[i] != of_runs[i].name) names.emplace(name_key(shown[i]), of_runs[i].name);
  }
  for (Source& source : sources) {
    for (std::string& name : source.file.table.problems) {
      if (const auto found = names.empty() ? names.end() : names.find(name_key(name)); found != names.end())
        name = found->second;
    }
  }
}

// What one source says of a problem, such as its size, holds for the problem of that name in the others.
void keep_subset(std::vector<Source>& sources, const ProblemSubset& subset, const Catalogue& catalogue) {
  std::vector<ProblemRecord> problems = problems_of_runs(sources);
  std::map<std::string, std::size_t> places;
  for (std::size_t i = 0; i < problems.size(); ++i)
    places.insert({{name_key(problems[i].name), i}, {identity(problems[i]), i}});
  for (const Source& source : sources) {
    const CostTable& table = source.file.table;
    for (std::size_t row = 0; row < table.problems.size() && !source.part.runs; ++row) {
      const std::size_t place =
          places.try_emplace(name_key(table.problems[row]), problems.size()).first->second;
      if (place == problems.size()) problems.push_back({table.problems[row]});
      problems[place].n = std::max(problems[place].n, table.sizes[row]);
    }
  }
  const std::vector<bool> kept = choose_problems(subset, problems, catalogue);
  for (Source& source : sources) {
    for (std::size_t i = 0; i < source.part.kept.size(); ++i)
      source.part.kept[i] = kept[places.at(identity(source.part.runs->campaign().problems[i]))];
    if (source.part.runs) continue;
    std::vector<int> rows;
    for (int row = 0; row < std::ssize(source.file.table.problems); ++row) {
      if (kept[places.at(name_key(source.file.table.problems[row]))]) rows.push_back(row);
    }
    source.file.table = select_problems(source.file.table, rows);
  }
}

void fit_folders_together(std::vector<Source>& sources) {
  std::vector<RunsPart*> parts;
  for (Source& source : sources) {
    if (!is_folder(source)) continue;
    for (const RunsPart* earlier : parts) require_same_versions(*earlier, source.part);
    parts.push_back(&source.part);
  }
  even_out_repeats(parts);
}

void reconcile(std::vector<Source>& sources, const ProblemSubset& subset, const Catalogue& catalogue) {
  label_rerun_solvers(sources);
  fit_folders_together(sources);
  label_files_of_one_name(sources);
  name_problems_alike(sources, problems_of_runs(sources));
  if (!subset.keeps_all()) keep_subset(sources, subset, catalogue);
}

}  // namespace

bool is_results_source(const std::string& path) {
  return std::filesystem::is_directory(path) || path.ends_with(".sqlite");
}

std::vector<ProblemRecord> problems_of_runs(const std::vector<Source>& sources) {
  std::vector<ProblemRecord> problems;
  std::set<std::string> seen;
  for (const Source& source : sources) {
    if (!source.part.runs) continue;
    for (const ProblemRecord& problem : source.part.runs->campaign().problems) {
      if (seen.insert(identity(problem)).second) problems.push_back(problem);
    }
  }
  return problems;
}

Sources open_sources(const std::vector<std::string>& paths, const TableOptions& options,
                     const ProblemSubset& subset, const Catalogue& catalogue) {
  Sources sources{.metric_is_chosen = !options.metric.empty(), .subset = subset};
  for (const std::string& path : paths)
    sources.all.push_back(is_results_source(path) ? open_folder(path) : open_table(path, options, catalogue));
  std::set<std::string> options_used;
  for (const Source& source : sources.all)
    options_used.insert(source.file.options_used.begin(), source.file.options_used.end());
  refuse_idle_options(options, options_used);
  reconcile(sources.all, subset, catalogue);
  std::set<std::string> seen;
  for (const Source& source : sources.all) {
    for (const std::string& label : source.part.labels) {
      if (seen.insert(name_key(label)).second) sources.solvers.push_back(label);
    }
  }
  return sources;
}

JoinedRuns open_folders(const std::vector<std::string>& paths, const ProblemSubset& subset,
                        const Catalogue& catalogue) {
  std::vector<Source> sources;
  sources.reserve(paths.size());
  for (const std::string& path : paths) sources.push_back(open_folder(path));
  reconcile(sources, subset, catalogue);
  std::vector<RunsPart> parts;
  parts.reserve(sources.size());
  for (Source& source : sources) parts.push_back(std::move(source.part));
  return JoinedRuns(std::move(parts));
}

}  // namespace optbench
