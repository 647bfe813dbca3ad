#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "optbench/testsets/catalogue.hpp"

namespace optbench {

/// An id such as `dir/FILE.SIF:N=10` or `model.nl`, in two parts.
struct FileId {
  std::string path;      ///< Without needless `./` and the like.
  std::string settings;  ///< From the colon on.
};

/// Empty unless the id names a .SIF or .nl file, in any case. A relative path starts from `folder`.
std::optional<FileId> parse_file_id(std::string_view id, const std::filesystem::path& folder = {});

bool is_sif_file(std::string_view path);

/// The ids of the folder's .SIF and .nl files, sorted. None is opened.
std::vector<std::string> files_in(const std::filesystem::path& folder);

/// The file's own name, which is the same by whatever folders and links it is reached.
std::string own_name(const std::string& path);

/// Why a run on a problem from a file may have ended in an error: a clause that names the first function with
/// no value or slope at x. Empty if all have them.
std::string missing_value(const TestProblem& problem, std::span<const double> x);

/// Reads the file, and from the settings its $-PARAMETERs. Most faults of the file show only in building.
Catalogue::Plan plan_file(const std::string& path, Settings& settings);

}  // namespace optbench
