#include "harness/api/archive/layout.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <system_error>

#include "harness/store/provenance.hpp"
#include "support/text/unicode.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

constexpr const char* manifest_name = "manifest.json";
constexpr int archive_format = 1;

// JSON has no room for a name that is not UTF-8.
std::string listed_name(const std::string& name) { return printable(name); }

}  // namespace

std::string kept_path(const std::string& path) {
  const std::filesystem::path normal = std::filesystem::path(path).lexically_normal();
  if (stays_within(normal.string())) return normal.string();
  std::filesystem::path kept = "outside";
  for (const std::filesystem::path& part : normal.relative_path()) kept /= part == ".." ? "up" : part;
  std::string text = kept.string();
  std::ranges::replace(text, '\\', '_');
  return text;
}

std::string kept_problem_path(const ProblemRecord& problem, std::size_t place) {
  return fmt::format("problems/{}/{}", place + 1,
                     kept_path(std::filesystem::path(problem.file).filename().string()));
}

void add_manifest(ZipEntries& entries, const std::vector<std::string>& studies) {
  nlohmann::json manifest = {
      {"format", archive_format}, {"optbench", program_version()}, {"studies", studies}};
  for (const auto& [name, content] : entries) manifest["digests"][listed_name(name)] = text_digest(content);
  entries[manifest_name] = manifest.dump(1) + '\n';
}

std::vector<std::string> checked_studies(const ZipEntries& entries, const std::string& archive) {
  if (!entries.contains(manifest_name))
    throw std::invalid_argument(
        fmt::format("{} is no archive of optbench's: it has no {}", archive, manifest_name));
  std::vector<std::string> studies;
  std::map<std::string, std::string> digests;
  try {
    const auto manifest = nlohmann::json::parse(entries.at(manifest_name));
    if (manifest.at("format") != archive_format)
      throw std::invalid_argument(archive + " has a format that needs a newer optbench");
    manifest.at("studies").get_to(studies);
    manifest.at("digests").get_to(digests);
  } catch (const nlohmann::json::exception& error) {
    throw std::invalid_argument(fmt::format("{} has a damaged {}: {}", archive, manifest_name, error.what()));
  }
  std::vector<std::string> faults;
  for (const auto& [name, content] : entries) {
    const auto listed = digests.extract(listed_name(name));
    if (name != manifest_name && (!listed || listed.mapped() != text_digest(content)))
      faults.push_back(quotable(name) + (listed ? " was changed" : " was added"));
  }
  for (const auto& lacking : digests) faults.push_back(quotable(lacking.first) + " is missing");
  for (const std::string& study : studies) {
    if (!entries.contains(study + "/results/results.sqlite"))
      faults.push_back(quotable(study) + " has no results");
  }
  if (studies.empty()) faults.emplace_back("it has no study");
  if (!faults.empty())
    throw std::invalid_argument(fmt::format("{} is not as it was written: {}", archive, first_few(faults)));
  return studies;
}

PassingFolder::PassingFolder() {
  std::string name =
      std::filesystem::absolute(std::filesystem::temp_directory_path() / "optbench-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make " + name);
  path_ = name;
}

PassingFolder::~PassingFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace optbench
