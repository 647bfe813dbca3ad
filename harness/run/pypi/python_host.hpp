#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "harness/store/source_file.hpp"
#include "optbench/harness/main.hpp"

namespace optbench {

/// What the Python package does for a campaign that runs in its interpreter.
class PythonHost {
 public:
  virtual ~PythonHost() = default;

  virtual bool is_interpreter(const std::filesystem::path& python) = 0;
  /// Imports a peer's library for the runs to inherit, and says whether it could. `modules` is JSON.
  virtual bool load_adapter(const std::string& adapter, const std::string& modules) = 0;
  /// The process must end soon after, for the library may still be waiting for a value. `settings` is JSON.
  virtual Summary run_adapter(const std::string& adapter, const std::string& settings, Problem& problem,
                              const RunContext& context) = 0;

  /// In a run's own process, before its clock starts.
  virtual void before_run() = 0;

  /// The files of the user's functions, and the functions themselves if they can be packed.
  virtual std::vector<SourceFile> sources() = 0;
  /// Whether the caller has given a solver or problem this name.
  virtual bool is_callers_name(const std::string& name) = 0;
  /// Adds those solvers and problems among earlier `sources` that have these digests under these lower-case
  /// names. Throws std::invalid_argument if they cannot be loaded.
  virtual void restore(Registry& registry, const std::vector<SourceFile>& sources,
                       const std::map<std::string, std::string>& digests) = 0;
};

/// Null outside the package's command and its studies.
inline PythonHost* python_host = nullptr;

}  // namespace optbench
