#pragma once

#include <fstream>
#include <string>
#include <vector>

#include "harness/store/store.hpp"
#include "harness/tests/program.hpp"

namespace optbench::profile_testing {

struct MadeUpRun {
  int problem = 0;
  int solver = 0;
  /// It starts at f = 1, and reaches `f` at this evaluation.
  int nf = 1;
  double f = 0;
  Status status = Status::converged;
  std::string message;
  double seconds = 1;
};

/// Problems p0, p1, ... of one variable, whose best value is known to be 0 unless told otherwise.
inline void write_results(const std::string& folder, int problems, const std::vector<std::string>& solvers,
                          const std::vector<MadeUpRun>& runs, std::optional<double> f_best = 0) {
  CampaignRecord campaign{.budget = 100};
  for (int p = 0; p < problems; ++p)
    campaign.problems.push_back({"p" + std::to_string(p), 1, 0, "none", f_best});
  for (const std::string& solver : solvers) campaign.solvers.push_back({solver});
  StoreWriter writer(folder);
  writer.save(campaign);
  const std::int64_t origin = writer.add(Provenance::current(""));
  for (const MadeUpRun& run : runs) {
    writer.add(RunRecord{
        .problem = run.problem,
        .solver = run.solver,
        .origin = origin,
        .status = run.status,
        .message = run.message,
        .nit = run.nf,
        .counts = {run.nf},
        .f_start = 1,
        .quality = {run.f, 0, 0},
        .seconds = run.seconds,
        .history = {{{1, 0, 0}, 0, 0, 1, 0}, {{run.nf, run.nf, run.nf}, run.nf, run.seconds, run.f, 0}}});
  }
}

}  // namespace optbench::profile_testing
