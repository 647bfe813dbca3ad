#pragma once

#include <filesystem>
#include <string>

#include "harness/run/external/external_solver.hpp"

namespace optbench {

/// Runs `adapter`, a MODULE.FUNCTION of optbench_peers/. In the Python package's own campaigns it is called
/// like any function. Elsewhere it speaks the external protocol: in a campaign one process imports the
/// library, and each run is a fork of it; otherwise a run starts its own Python.
Method adapter_method(const std::filesystem::path& python, const std::string& adapter,
                      const ExternalSettings& settings);

}  // namespace optbench
