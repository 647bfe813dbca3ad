#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace optbench {

/// The Python that runs the peers from PyPI, and what is installed in it.
struct Interpreter {
  std::filesystem::path program;                ///< Empty if none was found.
  std::map<std::string, std::string> versions;  ///< By the package's name, in lower case and with hyphens.
};

/// $OPTBENCH_PYTHON; or else that of the folder `venv` beside this program; or else `python3` on the path, if
/// it belongs to an environment of venv or conda. Every command asks, so a plain venv is only read, not run.
Interpreter find_interpreter();
/// For the peers that need another NumPy: $OPTBENCH_SECOND_PYTHON, or else that of the folder `second-venv`
/// beside this program.
Interpreter find_second_interpreter();

}  // namespace optbench
