#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/api/archive/zip_file.hpp"
#include "harness/store/campaign_record.hpp"

// An archive has a folder for each study, with results/, sources/ and problems/. Beside them are added/ and a
// manifest, which has a digest of every other file.

namespace optbench {

/// Where a file of the user's is kept below sources/ or added/: at its own path, unless that leads outside.
std::string kept_path(const std::string& path);
/// Below a study's folder, for the problem at this place in the campaign.
std::string kept_problem_path(const ProblemRecord& problem, std::size_t place);

void add_manifest(ZipEntries& entries, const std::vector<std::string>& studies);
/// Throws std::invalid_argument unless the entries are exactly those that the manifest describes.
std::vector<std::string> checked_studies(const ZipEntries& entries, const std::string& archive);

/// A new temporary folder, which goes with this object.
class PassingFolder {
 public:
  PassingFolder();
  PassingFolder(const PassingFolder&) = delete;
  PassingFolder& operator=(const PassingFolder&) = delete;
  ~PassingFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace optbench
