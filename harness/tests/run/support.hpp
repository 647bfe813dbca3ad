#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <csignal>
#include <string>

#include "harness/store/store.hpp"
#include "harness/tests/program.hpp"
#include "support/system/process_tree.hpp"

namespace optbench::profile_testing {

using testing::HasSubstr;

inline std::vector<RunRecord> runs_in(const std::string& folder) {
  std::vector<RunRecord> runs;
  Store(folder).for_each_run([&](const RunRecord& run) { runs.push_back(run); });
  return runs;
}

/// All that a folder exports, apart from times and the order of its solvers.
inline nlohmann::json measurements_in(const std::string& folder) {
  auto rows = optbench_json("export " + folder + " runs");
  for (auto& row : rows) row.erase("seconds");
  for (const auto& row : optbench_json("export " + folder + " history")) rows.push_back(row);
  std::sort(rows.begin(), rows.end());
  return rows;
}

inline void write_file(const std::string& name, const std::string& text) {
  std::ofstream(name, std::ios::binary) << text;
}

/// An external solver in the shell's language that evaluates MGH1 or MW7 at (x, x), and then runs `rest`.
inline std::string solver_script(const std::string& x, const std::string& rest = "") {
  return R"(read -r greeting; echo '{"evaluate":["f"],"x":[)" + x + ',' + x + "]}'; read -r reply\n" + rest +
         "\necho '{\"done\":{}}'\n";
}

inline void execute_sql(const std::string& folder, const char* sql) {
  Database(Store::file_in(folder), Database::Access::write, Database::Sharing::by_locks).execute(sql);
}

/// Starts the program without waiting for it. Its messages go to the file `background`.
inline pid_t start_optbench(const std::string& words) {
  const std::string command = "exec " + quote_shell(OPTBENCH_PROGRAM) + ' ' + words + " >background 2>&1";
  const pid_t pid = fork();
  if (pid == 0) {
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    _exit(127);
  }
  return pid;
}

/// Returns its exit status, or -1 if a signal ended it.
inline int signal_and_wait(pid_t pid, int signal) {
  kill(pid, signal);
  int status = 0;
  waitpid(pid, &status, 0);
  return exit_status_of(status);
}

/// Whether it came true within a minute.
inline bool eventually(const std::function<bool()>& condition) {
  for (int tries = 0; tries < 60'000 && !condition(); ++tries) usleep(1000);
  return condition();
}

/// Whether the process whose number is in the file still runs. A zombie does not.
inline bool is_running(const std::string& pid_file) {
  const std::string state = content_of("/proc/" + std::to_string(std::stoi(content_of(pid_file))) + "/stat");
  return !state.empty() && state.find(") Z") == std::string::npos;
}

/// A system that cannot adopt a run's processes kills them too, but cannot wait for their end.
inline bool has_ended_with_its_run(const std::string& pid_file) {
  const auto has_ended = [&] { return !is_running(pid_file); };
  return can_watch_processes() ? has_ended() : eventually(has_ended);
}

}  // namespace optbench::profile_testing
