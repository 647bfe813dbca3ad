#pragma once

#include <map>
#include <memory>

#include "harness/run/features/features.hpp"
#include "harness/run/measure/ledger.hpp"
#include "harness/run/workers/worker_pool.hpp"
#include "optbench/harness/solver.hpp"

namespace optbench {

/// One run. What it points to must exist, unchanged, for as long as the Runner does.
struct RunOrder {
  const Catalogue* catalogue = nullptr;
  const Features* features = nullptr;
  const Method* method = nullptr;
  std::string_view problem;
  std::string_view digest;  ///< What the problem's file held when the campaign was planned.
  std::string_view key;     ///< If not empty, it replaces the key that the problem has today.
  int n = 0;
  int m = 0;
  std::int64_t budget = 0;  ///< In units of n + 1 evaluations.
  std::int64_t seed = 0;
  Limits limits;
  bool shares_process = false;  ///< Whether a child may make it before or after other runs.
  bool keeps_trace = false;

  std::int64_t evaluations() const { return budget * (n + 1); }
};

struct RunOutcome {
  RunRecord record;
  std::string log;
  std::vector<Iteration> trace;
  bool is_void = false;  ///< The machine ended it, or it could not start; the message says which.
};

/// Makes runs in child processes, several at a time. However a run ends, all that was measured comes back.
class Runner {
 public:
  explicit Runner(int workers, std::function<void()> heartbeat = {})
      : slots_(workers), pool_(std::move(heartbeat)) {}

  /// Waits for a free worker and starts the run. `done` is called within this or a later call.
  void submit(const RunOrder& order, std::function<void(RunOutcome)> done);
  /// Waits for all runs.
  void finish();

 private:
  struct Slot {
    std::unique_ptr<Ledger> ledger;
    pid_t waiting = 0;
    RunOrder order;
    std::function<void(RunOutcome)> done;  ///< Empty while the slot is free.
    std::string log;
  };

  void work_in_child(RunOrder order, Ledger& ledger);
  void after_solving(Slot& slot, Departure departure);
  static void conclude(Slot& slot);

  std::map<const Method*, std::shared_ptr<void>> prepared_;
  std::vector<Slot> slots_;
  WorkerPool pool_;
};

}  // namespace optbench
