#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <nlohmann/json.hpp>
#include <string>

#include "profiles/tests/support.hpp"
#include "support/text/escape.hpp"

namespace optbench::profile_testing {

struct ProgramOutput {
  int status;
  std::string out;
  std::string err;
};

/// -1 if a signal ended the process.
inline int exit_status_of(int wait_status) { return WIFEXITED(wait_status) ? WEXITSTATUS(wait_status) : -1; }

/// Runs the program in the current folder. `before` is shell text, such as a limit to set.
inline ProgramOutput optbench_with(const std::string& words, const std::string& before = "") {
  const int status =
      std::system((before + quote_shell(OPTBENCH_PROGRAM) + ' ' + words + " >stdout 2>stderr").c_str());
  return {exit_status_of(status), content_of("stdout"), content_of("stderr")};
}

inline nlohmann::json optbench_json(const std::string& words) {
  return nlohmann::json::parse(optbench_with(words + " --format json").out);
}

}  // namespace optbench::profile_testing
