#include "harness/run/pypi/interpreter.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <vector>

#include "support/system/environment.hpp"
#include "support/system/platform.hpp"
#include "support/system/programs.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

using Path = std::filesystem::path;

bool is_present(const Path& path) { return access(path.c_str(), F_OK) == 0; }

Path program_on_path(const std::string& name) {
  const Path found = find_on_path(name);
  return found.empty() ? Path(name) : std::filesystem::absolute(found);
}

Path environment_of(const Path& python) { return python.parent_path().parent_path(); }

Path interpreter_program() {
  if (const std::string named = environment_variable("OPTBENCH_PYTHON"); !named.empty()) {
    return program_on_path(named);
  }
  Path beside = own_program().parent_path() / "venv/bin/python";
  if (is_present(beside)) return beside;
  const Path active = program_on_path("python3");
  const bool is_environment =
      is_present(environment_of(active) / "pyvenv.cfg") || is_present(environment_of(active) / "conda-meta");
  return is_environment ? active : Path();
}

std::vector<Path> entries_of(const Path& folder) {
  std::vector<Path> entries;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) entries.push_back(entry);
  return entries;
}

bool sees_only_own_packages(const Path& environment) {
  std::ifstream settings(environment / "pyvenv.cfg");
  for (std::string line; std::getline(settings, line);) {
    if (line == "include-system-site-packages = false") return environment_variable("PYTHONPATH").empty();
  }
  return false;
}

/// A .pth file may add folders. Those of setuptools and virtualenv do not.
bool may_add_folders(const Path& folder) {
  return std::ranges::any_of(entries_of(folder), [](const Path& entry) {
    return entry.extension() == ".pth" && entry.stem() != "distutils-precedence" &&
           entry.stem() != "_virtualenv";
  });
}

std::vector<Path> package_folders(const Path& python) {
  std::vector<Path> folders;
  if (sees_only_own_packages(environment_of(python))) {
    for (const Path& version : entries_of(environment_of(python) / "lib")) {
      folders.push_back(version / "site-packages");
    }
    if (std::ranges::none_of(folders, may_add_folders)) return folders;
    folders.clear();
  }
  const std::string command =
      quote_shell(python.string()) + " -c 'import sys; print(*sys.path, sep=chr(10))' </dev/null 2>/dev/null";
  if (FILE* output = popen(command.c_str(), "r")) {
    for (std::array<char, 4096> line{}; std::fgets(line.data(), line.size(), output) != nullptr;) {
      folders.emplace_back(trimmed(line.data()));
    }
    pclose(output);
  }
  return folders;
}

Interpreter with_packages(const Path& program) {
  Interpreter interpreter{program};
  if (!is_present(interpreter.program)) return interpreter;
  for (const Path& folder : package_folders(interpreter.program)) {
    for (const Path& entry : entries_of(folder)) {
      if (entry.extension() != ".dist-info" && entry.extension() != ".egg-info") continue;
      std::vector<std::string> parts = split(lower_case(entry.stem().string()), '-');
      std::ranges::replace(parts.front(), '_', '-');
      if (parts.size() > 1) interpreter.versions.emplace(parts[0], parts[1]);
    }
  }
  return interpreter;
}

}  // namespace

Interpreter find_interpreter() { return with_packages(interpreter_program()); }

Interpreter find_second_interpreter() {
  const std::string named = environment_variable("OPTBENCH_SECOND_PYTHON");
  return with_packages(named.empty() ? own_program().parent_path() / "second-venv/bin/python"
                                     : program_on_path(named));
}

}  // namespace optbench
