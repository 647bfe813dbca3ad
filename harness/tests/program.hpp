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

/// Runs the program in the current folder. `before` is shell text, such as a limit to set.
inline ProgramOutput optbench_with(const std::string& words, const std::string& before = "") {
  const int status =
      std::system((before + quote_shell(OPTBENCH_PROGRAM) + ' ' + words + " >stdout 2>stderr").c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, content_of("stdout"), content_of("stderr")};
}

inline nlohmann::json optbench_json(const std::string& words) {
  return nlohmann::json::parse(optbench_with(words + " --format json").out);
}

}  // namespace optbench::profile_testing
