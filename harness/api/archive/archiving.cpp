#include "harness/api/archive/archiving.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>

#include "harness/api/archive/layout.hpp"
#include "harness/api/option_table.hpp"
#include "harness/api/requests.hpp"
#include "harness/run/campaign/merge.hpp"
#include "support/text/escape.hpp"
#include "support/text/unicode.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

constexpr const char* archive_readme =
    R"(This archive was written by optbench. To rerun it and compare the counts:

    optbench verify ARCHIVE.zip

That runs the code in it. Each study has a folder:

    results/       the runs, for `optbench export`, `profile`, `compare` and `report`
    sources/       the authors' solvers and scripts, as they were when the runs were made
    problems/      the problems' files
    versions.csv   the machine, and the versions of optbench and of each solver's libraries

Python functions are rerun from a pickle in results/, not from the text of their script.
commands.sh makes the usual tables and figures. added/ has the authors' further files.
)";

std::string bytes_of_file(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream || !std::filesystem::is_regular_file(file))
    throw std::invalid_argument("cannot read the file " + file.string());
  return {std::istreambuf_iterator<char>(stream), {}};
}

class StudyPacker {
 public:
  StudyPacker(const std::string& folder, std::string name, ZipEntries& entries,
              std::vector<std::string>& warnings)
      : store_(folder), name_(std::move(name)), entries_(entries), warnings_(warnings) {}

  void pack(const Catalogue& catalogue) {
    add_results();
    add_sources();
    add_problems(catalogue);
    Table versions{{"started", "version", "compiler", "machine", "solvers"}};
    for (const Provenance& entry : store_.provenance())
      versions.rows.push_back(
          {entry.started, entry.version, entry.compiler, entry.machine, entry.versions_text()});
    std::ostringstream text;
    write_table(text, versions, TableFormat::csv);
    entries_[name_ + "/versions.csv"] = text.str();
  }

 private:
  // A copy made by reading is whole, even while a campaign writes to the folder.
  void add_results() {
    const PassingFolder copy;
    const MergeTally tally = merge_results({store_.folder()}, copy.path());
    if (!tally.missing.empty())
      warnings_.push_back(fmt::format("{} is incomplete: {}", name_, tally.missing));
    for (const char* file : {"results.sqlite", "rerun.conf"})
      entries_[name_ + "/results/" + file] = bytes_of_file(copy.path() / file);
  }

  void add_sources() {
    for (SourceFile& file : store_.sources()) {
      if (!file.path.ends_with(".pickle"))
        entries_[name_ + "/sources/" + kept_path(file.path)] = std::move(file.content);
    }
    // The store keeps neither compiled programs nor large files.
    std::map<std::string, std::string> digests;
    for (const Provenance& entry : store_.provenance()) {
      for (const auto& [solver, version] : entry.solvers) {
        const int place = store_.campaign().find_solver(solver);
        if (place < 0 || store_.campaign().solvers[place].command.empty()) continue;
        for (const auto& [path, digest] : version.code) digests[path] = digest;
      }
    }
    for (const auto& [path, digest] : digests) {
      const std::string kept = name_ + "/sources/" + kept_path(path);
      if (entries_.contains(kept)) continue;
      if (std::filesystem::is_regular_file(path) && file_digest(path) == digest) {
        entries_[kept] = bytes_of_file(path);
      } else {
        warnings_.push_back(
            fmt::format("{} is left out, since it has gone or changed since the runs of {}", path, name_));
      }
    }
  }

  void add_problems(const Catalogue& catalogue) {
    const std::vector<ProblemRecord>& problems = store_.campaign().problems;
    for (std::size_t place = 0; place < problems.size(); ++place) {
      const ProblemRecord& problem = problems[place];
      if (problem.file.empty()) continue;
      if (!std::filesystem::is_regular_file(problem.file))
        throw std::invalid_argument(fmt::format(
            "{} is not there; make the archive from where the campaign was started", problem.file));
      if (catalogue.load(problem.name).digest != problem.digest)
        throw std::invalid_argument(fmt::format("{} has changed since the runs of {}", problem.file, name_));
      entries_[name_ + '/' + kept_problem_path(problem, place)] = bytes_of_file(problem.file);
    }
  }

  Store store_;
  std::string name_;
  ZipEntries& entries_;
  std::vector<std::string>& warnings_;
};

std::string commands_text(const std::vector<std::string>& studies, const Options& options) {
  std::string judging;
  for (const OptionSpec& row : judging_options()) {
    if (!options.has(row.name)) continue;
    const std::string value = options.text(row.name);
    judging +=
        fmt::format(" --{} {}", row.name, quote_shell(row.is_path() ? "added/" + kept_path(value) : value));
  }
  std::string text =
      "#!/bin/sh\n# Makes the usual tables and figures, judged as the authors asked.\nset -e\ncd \"$(dirname "
      "\"$0\")\"\n";
  for (const std::string& study : studies) {
    const auto file = [&](const std::string& name) {
      return quote_shell(fmt::format("./{}/{}", study, name));
    };
    for (const char* table : {"summary", "costs", "shares"})
      text += fmt::format("optbench export {} {}{} --format latex >{}\n", file("results"), table, judging,
                          file(table + std::string(".tex")));
    for (const char* kind : {"performance", "data"})
      text += fmt::format("optbench profile {} --kind {}{} --out {}\n", file("results"), kind, judging,
                          file(kind + std::string(".pdf")));
    text += fmt::format("optbench report {}{} --out {}\n", file("results"), judging, file("report.html"));
  }
  return text;
}

std::string study_name(const std::string& folder, const std::vector<std::string>& taken) {
  const std::string own =
      kept_path(printable(std::filesystem::canonical(Store(folder).folder() / ".").filename().string()));
  std::string name = own;
  for (int k = 2; name == "added" || std::ranges::count(taken, name) > 0; ++k)
    name = fmt::format("{}-{}", own, k);
  return name;
}

}  // namespace

std::vector<std::string> archive_results(const std::vector<std::string>& folders, const Options& options,
                                         const Catalogue& catalogue) {
  const std::filesystem::path file = options.required("out");
  if (lower_case(file.extension().string()) != ".zip")
    throw std::invalid_argument(fmt::format("--out takes a name that ends in .zip, not '{}'", file.string()));
  read_criterion(options);  // For its checks.
  ZipEntries entries = {{"README.txt", archive_readme}};
  std::vector<std::string> added = options.values("add");
  if (options.has("best")) added.push_back(options.text("best"));
  for (const std::string& path : added) entries["added/" + kept_path(path)] = bytes_of_file(path);
  std::vector<std::string> studies;
  std::vector<std::string> warnings;
  for (const std::string& folder : folders) {
    studies.push_back(study_name(folder, studies));
    StudyPacker(folder, studies.back(), entries, warnings).pack(catalogue);
  }
  entries["commands.sh"] = commands_text(studies, options);
  add_manifest(entries, studies);
  write_zip(file, entries);
  return warnings;
}

}  // namespace optbench
