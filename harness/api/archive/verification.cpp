#include "harness/api/archive/verification.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <algorithm>
#include <cerrno>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>

#include "harness/api/archive/layout.hpp"
#include "harness/run/campaign/config_file.hpp"
#include "harness/store/files.hpp"
#include "harness/store/problem_identity.hpp"
#include "harness/store/store.hpp"
#include "support/system/platform.hpp"
#include "support/system/programs.hpp"
#include "support/text/escape.hpp"
#include "support/text/text_file.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

void unpack_file(const std::filesystem::path& path, const std::string& content) {
  write_whole_file(path, content);
  // Among the sources are scripts and compiled programs.
  std::filesystem::permissions(path, std::filesystem::perms::owner_exec, std::filesystem::perm_options::add);
}

// The solvers run in sources/, so the added files must be there too.
void unpack_entries(const ZipEntries& entries, const std::vector<std::string>& studies,
                    const std::filesystem::path& root) {
  constexpr std::string_view added = "added/";
  for (const auto& [name, content] : entries) unpack_file(root / name, content);
  for (const std::string& study : studies) {
    std::filesystem::create_directories(root / study / "sources");
    for (const auto& [name, content] : entries) {
      if (!name.starts_with(added)) continue;
      const std::filesystem::path path = root / study / "sources" / kept_path(name.substr(added.size()));
      if (!std::filesystem::exists(path)) unpack_file(path, content);
    }
  }
}

// Each solver runs by a call of its own, so that one which is missing costs only its own runs.
class StudyRerun {
 public:
  StudyRerun(std::filesystem::path folder, std::string name, Verification& result)
      : folder_(std::move(folder)), name_(std::move(name)), archived_(folder_ / "results"), result_(result) {}

  /// Returns how many runs agree.
  std::int64_t verify(const Registry& registry, int jobs,
                      const std::function<void(const std::string&)>& announce) {
    for (const int solver : archived_.solvers_with_runs()) {
      const std::string& name = archived_.campaign().solvers[solver].name;
      announce(fmt::format("running {} of {}", name, name_));
      const std::filesystem::path out = folder_ / "rerun" / std::to_string(solver + 1);
      const std::string last_words = rerun(solver, out, registry, jobs);
      const std::int64_t lacking = Store::exists_in(out) ? compare(solver, Store(out)) : -1;
      if (lacking != 0) {
        result_.missing.push_back(fmt::format(
            "{}{} of {}: {}", lacking > 0 ? counted(lacking, "run") + " of " : "", name, name_, last_words));
      }
    }
    if (timeouts_ > 0)
      result_.warnings.push_back(fmt::format("not compared in {}, as a time limit had ended them: {}", name_,
                                             counted(timeouts_, "run")));
    if (other_values_ > 0)
      result_.warnings.push_back(fmt::format("the counts agree but the final f does not in {} of {}",
                                             counted(other_values_, "run"), name_));
    return agreeing_;
  }

 private:
  // With the archive's own copies in place of the files that the authors named.
  CampaignRecord campaign_of(int place) const {
    CampaignRecord campaign = archived_.campaign();
    SolverRecord solver = campaign.solvers[place];
    std::set<std::string> files;
    for (const Provenance& entry : archived_.provenance()) {
      if (const auto version = entry.solvers.find(lower_case(solver.name)); version != entry.solvers.end()) {
        for (const auto& part : version->second.code) files.insert(part.first);
      }
    }
    for (const std::string& file : files) {
      const std::size_t at =
          file.empty() || stays_within(file) ? std::string::npos : solver.command.find(file);
      if (at != std::string::npos) solver.command.replace(at, file.size(), kept_path(file));
    }
    campaign.solvers = {solver};
    for (std::size_t i = 0; i < campaign.problems.size(); ++i) {
      ProblemRecord& problem = campaign.problems[i];
      if (!problem.file.empty())
        problem.name = "../" + kept_problem_path(problem, i) + settings_after_path(problem);
    }
    return campaign;
  }

  /// Returns the last line that the call printed.
  std::string rerun(int solver, const std::filesystem::path& out, const Registry& registry, int jobs) const {
    const std::string config = out.string() + ".conf";
    const std::string log = out.string() + ".log";
    write_whole_file(config, config_text(campaign_of(solver), "../results"));
    std::string command = fmt::format(R"(cd {} && PYTHONPATH="$PWD${{PYTHONPATH:+:$PYTHONPATH}}" exec)",
                                      quote_shell((folder_ / "sources").string()));
    for (const std::string& word :
         registry.command.empty() ? std::vector{own_program().string()} : registry.command)
      command += ' ' + quote_shell(word);
    // Every run has seconds, so the summary at its end cannot be refused.
    command += fmt::format(" run --config {} --out {} --metric seconds{} >/dev/null 2>{}",
                           quote_shell(config), quote_shell(out.string()),
                           jobs > 0 ? fmt::format(" --jobs {}", jobs) : "", quote_shell(log));
    const pid_t child = spawn_shell(command, {});
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
      if (errno != EINTR) break;
    }
    std::vector<std::string> lines = read_lines(log);
    std::erase(lines, "");
    const std::string last = lines.empty() ? "it ended without a word" : lines.back();
    return last.starts_with("optbench: ") ? last.substr(last.find(' ') + 1) : last;
  }

  /// Returns how many of the solver's runs were not made again.
  std::int64_t compare(int solver, const Store& again) {
    const CampaignRecord& campaign = archived_.campaign();
    const CampaignRecord asked = campaign_of(solver);
    std::map<std::string, int> places;
    for (const ProblemRecord& problem : again.campaign().problems)
      places.emplace(problem.name, places.size());
    const std::vector<std::string> shown = titles(campaign.problems);
    std::int64_t lacking = 0;
    for (int problem = 0; problem < std::ssize(campaign.problems); ++problem) {
      const auto place = places.find(asked.problems[problem].name);
      const std::vector<RunRecord> reruns =
          place == places.end() ? std::vector<RunRecord>() : again.runs_of(place->second);
      archived_.for_each_run_of(problem, [&](const RunRecord& run) {
        if (run.solver != solver) return;
        const auto rerun_of_it = std::ranges::find(reruns, run.seed, &RunRecord::seed);
        if (rerun_of_it == reruns.end()) {
          ++lacking;
        } else {
          compare_runs(shown[problem], run, *rerun_of_it);
        }
      });
    }
    note_versions(campaign.solvers[solver].name, again);
    return lacking;
  }

  void compare_runs(const std::string& problem, const RunRecord& run, const RunRecord& again) {
    if (run.status == Status::timeout) {
      ++timeouts_;
      return;
    }
    const std::size_t before = result_.differences.rows.size();
    const auto differ = [&](std::string_view what, Cell archived, Cell rerun_value) {
      if (archived == rerun_value) return;
      result_.differences.rows.push_back({name_, problem, archived_.campaign().solvers[run.solver].name,
                                          run.seed, std::string(what), std::move(archived),
                                          std::move(rerun_value)});
    };
    differ("status", std::string(to_string(run.status)), std::string(to_string(again.status)));
    differ("nit", run.nit ? Cell(*run.nit) : Cell(), again.nit ? Cell(*again.nit) : Cell());
    for (const CallKind& kind : call_kinds) {
      if (run.counts.*kind.count != unknown_count)
        differ(kind.name, run.counts.*kind.count, again.counts.*kind.count);
    }
    if (result_.differences.rows.size() > before) return;
    ++agreeing_;
    constexpr double rounding = 1e-6;
    if (std::abs(run.quality.f - again.quality.f) > rounding * std::max(1.0, std::abs(run.quality.f)))
      ++other_values_;
  }

  void note_versions(const std::string& solver, const Store& again) {
    const auto libraries = [&](const Store& store) {
      std::map<std::string, std::string> latest;
      for (const Provenance& entry : store.provenance()) {
        if (entry.solvers.contains(lower_case(solver)))
          latest = entry.solvers.at(lower_case(solver)).libraries;
      }
      return latest;
    };
    const auto here = libraries(again);
    for (const auto& [library, version] : libraries(archived_)) {
      if (!here.contains(library) || here.at(library) == version) continue;
      const std::string warning =
          fmt::format("{} was {}, and is {} here", library, version, here.at(library));
      if (std::ranges::count(result_.warnings, warning) == 0) result_.warnings.push_back(warning);
    }
  }

  std::filesystem::path folder_;
  std::string name_;
  Store archived_;
  Verification& result_;
  std::int64_t agreeing_ = 0;
  std::int64_t timeouts_ = 0;
  std::int64_t other_values_ = 0;
};

}  // namespace

Verification verify_archive(const std::string& file, const Options& options, const Registry& registry,
                            const std::function<void(const std::string&)>& announce) {
  const auto jobs = static_cast<int>(options.integer("jobs", 0, 1, 512));
  const std::filesystem::path out = options.text("out");
  if (!out.empty() && std::filesystem::exists(out) && !std::filesystem::is_empty(out))
    throw std::invalid_argument(fmt::format("--out takes a new folder, and {} is not empty", out.string()));
  announce(fmt::format(
      "note: this runs the code in {}, with your rights. Verify only an archive that you trust", file));
  ZipEntries entries = read_zip(file, options.integer("max-size", 1000, 1, 1'000'000));
  const std::vector<std::string> studies = checked_studies(entries, file);
  std::optional<PassingFolder> passing;
  const std::filesystem::path root = out.empty() ? passing.emplace().path() : std::filesystem::absolute(out);
  unpack_entries(entries, studies, root);
  entries.clear();

  Verification result{{{"study", "problem", "solver", "seed", "count", "archived", "rerun"}}};
  std::int64_t agreeing = 0;
  for (const std::string& study : studies)
    agreeing += StudyRerun(root / study, study, result).verify(registry, jobs, announce);
  if (agreeing == 0 && result.passes())
    result.missing.emplace_back("the archive has no run that can be compared");
  std::set<std::vector<Cell>> differing;
  for (const std::vector<Cell>& row : result.differences.rows)
    differing.emplace(row.begin(), row.begin() + 4);
  result.verdict =
      result.passes()
          ? fmt::format("the counts agree in all {}", counted(agreeing, "run"))
          : fmt::format("the counts agree in {} and differ in {}{}", counted(agreeing, "run"),
                        differing.size(),
                        result.missing.empty() ? "" : ". Missing: " + joined(result.missing, "; "));
  return result;
}

}  // namespace optbench
