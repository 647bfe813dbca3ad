#include "harness/run/campaign/run_copier.hpp"

#include "harness/run/campaign/run_log.hpp"

namespace optbench {

void RunCopier::copy(RunRecord run) {
  const auto log = log_path(source_.folder(), source_.campaign(), key_of(run));
  if (copied_origins_.empty()) {
    for (const SourceFile& file : source_.sources()) target_.add(file);
  }
  if (!copied_origins_.contains(run.origin)) copied_origins_[run.origin] = target_.add(origins_.of(run));
  run.origin = copied_origins_[run.origin];
  run.problem = placement_.problems.at(run.problem);
  run.solver = placement_.solvers.at(run.solver);
  if (std::filesystem::exists(log)) {
    const auto copied_log = log_path(target_.folder(), campaign_, key_of(run));
    std::filesystem::create_directories(copied_log.parent_path());
    std::filesystem::copy_file(log, copied_log, std::filesystem::copy_options::overwrite_existing);
  }
  target_.add(run);
}

}  // namespace optbench
