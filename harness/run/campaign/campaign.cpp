#include "harness/run/campaign/campaign.hpp"

#include <fmt/format.h>

#include <iostream>
#include <map>

#include "harness/run/campaign/config_file.hpp"
#include "harness/run/campaign/progress.hpp"
#include "harness/run/campaign/resumption.hpp"
#include "harness/run/campaign/run_log.hpp"
#include "harness/store/files.hpp"
#include "support/system/platform.hpp"
#include "support/text/unicode.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

/// The runs that ended through no fault of their solvers.
class VoidRuns {
 public:
  void add(const std::string& solver, const std::string& problem, const std::string& cause) {
    ++count_;
    first_causes_.emplace(solver, printable(fmt::format("{} on {}: {}", solver, problem, cause)));
  }

  void throw_if_any() const {
    if (count_ == 0) return;
    std::string text =
        fmt::format("{} not stored, as the fault need not be the solver's:\n", counted(count_, "run"));
    for (const auto& cause : first_causes_) text += fmt::format("  {}\n", cause.second);
    if (text.find("SIGKILL") != std::string::npos)
      text += "If the machine ran out of memory, lower --jobs or --memory\n";
    throw std::runtime_error(text);
  }

 private:
  std::int64_t count_ = 0;
  std::map<std::string, std::string> first_causes_;
};

void make_runs(const Plan& plan, const Resumption& state, int jobs, StoreWriter& writer, Progress& progress) {
  const auto origin = writer.add(Provenance::current(config_text(plan.record()), plan.versions()));
  VoidRuns void_runs;
  const auto keep = [&](RunKey planned, RunOutcome outcome) {
    const std::string& solver = state.planned.solvers[planned.solver].name;
    const std::string& problem = state.planned.problems[planned.problem].name;
    RunRecord& run = outcome.record;
    if (const auto file = plan.edited_file(planned.solver)) {
      outcome.is_void = true;
      run.message = fmt::format("{} was edited while the campaign ran; undo that, or add --redo", *file);
    }
    if (outcome.is_void) {
      void_runs.add(solver, problem, run.message);
      return progress.count_void();
    }
    const RunKey key = state.placed(planned);
    run.problem = key.problem;
    run.solver = key.solver;
    run.seed = key.seed;
    run.origin = origin;
    if (!outcome.log.empty()) write_whole_file(log_path(writer.folder(), state.campaign, key), outcome.log);
    writer.add(run);
    progress.count(run.status, solver, problem);
  };
  Runner runner(jobs, [&] { progress.show(); });
  RunSet started = state.finished;
  for_each_planned_run(state.planned, [&](RunKey planned) {
    if (started.contains(state.placed(planned))) return;
    if (plan.edited_file(planned.solver)) return keep(planned, {});
    std::vector<RunKey> alike;
    if (plan.runs_once(planned.problem, planned.solver)) {
      for (RunKey later = planned; ++later.seed < state.planned.seed + state.planned.repeats;) {
        if (state.has(later) || !state.planned.holds(later.problem, later.solver, later.seed)) continue;
        alike.push_back(later);
        started.insert(state.placed(later));
      }
    }
    RunOrder order = plan.order(planned.problem, planned.solver, planned.seed);
    order.key = state.planned.problems[planned.problem].key;
    runner.submit(order, [planned, alike, &keep](RunOutcome outcome) {
      for (const RunKey later : alike) keep(later, outcome);
      keep(planned, std::move(outcome));
    });
  });
  runner.finish();
  void_runs.throw_if_any();
}

}  // namespace

CampaignTally run_campaign(const Registry& registry, const CampaignRequest& request) {
  const Plan plan(registry, request);
  StoreWriter writer(Store::shard_folder(request.folder, request.shard));
  const Resumption state = resume(request.folder, plan, plan.redo());
  for (const std::string& remark : state.remarks) std::cerr << remark << '\n';
  CampaignTally tally;
  for_each_planned_run(state.planned, [&](RunKey key) { ++(state.has(key) ? tally.kept : tally.made); });
  if (tally.made == 0 && state.is_saved && request.redo.empty()) return tally;
  save_resumed(writer, state, plan, plan.redo());
  if (tally.made == 0) return tally;

  Progress progress(tally.made);
  const auto unfinished = [&](const std::string& cause) {
    return fmt::format("{}{}{} holds {} of the {}; the same command{} makes the rest", cause,
                       cause.ends_with('\n') ? "" : ". ", writer.folder().string(),
                       tally.kept + progress.stored(), counted(tally.kept + tally.made, "run"),
                       request.redo.option_to_drop());
  };
  try {
    make_runs(plan, state, request.jobs > 0 ? request.jobs : available_cores(), writer, progress);
  } catch (const Interrupted& cause) {
    throw Interrupted(unfinished(cause.what()));
  } catch (const std::runtime_error& cause) {
    throw std::runtime_error(unfinished(cause.what()));
  }
  return tally;
}

}  // namespace optbench
