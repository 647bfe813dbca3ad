#include "harness/run/workers/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <type_traits>

#include "harness/run/measure/execution.hpp"
#include "harness/run/measure/processor_clock.hpp"
#include "harness/run/pypi/python_host.hpp"
#include "support/system/process_tree.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

static_assert(std::is_trivially_copyable_v<RunOrder>, "orders reach a waiting child as bytes");

/// After so much processor time a new process costs nothing by comparison, and sheds what the old one grew.
constexpr double longest_shared_seconds = 0.25;

Instance load_instance(const RunOrder& order) {
  TestProblem problem = order.catalogue->load(order.problem);
  if (problem.digest != order.digest || problem.problem->shape().n() != order.n) {
    throw std::runtime_error(fmt::format("{} has changed since the campaign began", order.problem));
  }
  if (!order.key.empty()) problem.key = order.key;
  return order.features->apply(std::move(problem), order.seed);
}

void fail_for_processor_time(Ledger& ledger, const Limits& limits) {
  ledger.set_outcome(Status::timeout,
                     fmt::format("over the limit of {} s of processor time", limits.processor_seconds));
}

void fail_for_memory(Ledger& ledger, const Limits& limits) {
  ledger.set_outcome(Status::error, fmt::format("out of memory at the limit of {} MB", limits.megabytes));
  ledger.header().is_void = false;
}

/// The parent looks only now and then, and whether a run fails should not depend on when. But the peak
/// includes files that were mapped for a while. Those are read many pages to a fault, and fresh memory one at
/// a time.
bool has_held_too_much(const MemoryHistory& before, std::int64_t inherited, const Limits& limits,
                       const Ledger& ledger) {
  const MemoryHistory after = own_memory_history();
  const std::int64_t excess = after.peak - inherited - limits.bytes();
  const std::int64_t growth = after.peak - before.peak;
  return growth > 0 && excess > 0 && 2 * (after.touched - before.touched) > growth &&
         excess > std::max(own_file_bytes(), ledger.filled_bytes());
}

/// `inherited` is the bytes that this process started with.
void make_run(const RunOrder& order, Ledger& ledger, std::int64_t inherited) {
  try {
    const MemoryHistory before = own_memory_history();
    if (python_host != nullptr && !order.shares_process) python_host->before_run();
    const Instance instance = load_instance(order);
    solve_metered(instance, *order.method, order.evaluations(), order.seed, ledger, WorkerPool::leave_child);
    if (has_held_too_much(before, inherited, order.limits, ledger)) fail_for_memory(ledger, order.limits);
    assess(instance, ledger);
  } catch (const std::exception& error) {
    const bool is_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
    ledger.set_outcome(Status::error, fmt::format("the problem could not be prepared: {}",
                                                  is_memory ? "out of memory" : error.what()));
    ledger.header().is_void = true;
    ledger.header().stage = Ledger::Stage::assessed;
  }
}

Overhead overhead_in(Ledger& ledger) {
  Overhead overhead{ledger.filled_bytes()};
  if (const Ledger::Header& header = ledger.header(); header.stage == Ledger::Stage::solving)
    overhead.processor_seconds = header.started_at + header.harness_seconds;
  return overhead;
}

bool was_killed_by_machine(const Departure& departure) {
  return !departure.timed_out && !departure.out_of_memory && is_sent_by_machine(departure.signal);
}

/// Completes the record of a child that never came back from its solver.
void record_sudden_end(Ledger& ledger, const Limits& limits, const Departure& departure) {
  ledger.header().is_void = was_killed_by_machine(departure);
  if (departure.out_of_memory) {
    fail_for_memory(ledger, limits);
  } else if (departure.timed_out && departure.out_of_processor_time) {
    fail_for_processor_time(ledger, limits);
  } else if (departure.timed_out) {
    ledger.set_outcome(Status::timeout, fmt::format("stopped at the limit of {} s", limits.seconds));
  } else if (departure.signal != 0) {
    ledger.set_outcome(Status::crashed, "died of " + describe_signal(departure.signal));
  } else {
    ledger.set_outcome(Status::crashed,
                       fmt::format("the process exited with status {}", departure.exit_code));
  }
  Ledger::Header& header = ledger.header();
  if (header.stage == Ledger::Stage::solving) {
    header.seconds = std::max(0.0, departure.seconds - header.started_at - header.harness_seconds);
  }
}

std::string last_line(std::string_view log) {
  log = trimmed(log);
  log.remove_prefix(log.find_last_of('\n') + 1);
  return std::string(trimmed(log).substr(0, 300));
}

}  // namespace

void Runner::work_in_child(RunOrder order, Ledger& ledger) {
  const std::int64_t inherited = own_memory_history().peak;
  for (ProcessorClock clock;;) {
    make_run(order, ledger, inherited);
    if (!order.shares_process || ledger.header().status == Status::error ||
        clock.now() > longest_shared_seconds)
      return;
    pool_.await_task(std::as_writable_bytes(std::span(&order, 1)));
    ledger.reset(order.n);
  }
}

void Runner::submit(const RunOrder& order, std::function<void(RunOutcome)> done) {
  if (order.method->prepare && !prepared_[order.method]) prepared_[order.method] = order.method->prepare();
  const auto is_free = [](const Slot& slot) { return slot.done == nullptr; };
  while (std::ranges::none_of(slots_, is_free)) pool_.wait();
  Slot& slot = *std::ranges::find_if(slots_, is_free);
  slot.order = order;
  slot.done = std::move(done);
  const auto then = [this, &slot](Departure departure) { after_solving(slot, std::move(departure)); };

  const pid_t waiting = std::exchange(slot.waiting, 0);
  if (waiting != 0 && order.shares_process &&
      slot.ledger->has_room_for(order.n, order.m, order.evaluations())) {
    slot.ledger->reset(order.n);
    if (pool_.resume(waiting, order.limits, std::as_bytes(std::span(&order, 1)), then)) return;
  }
  pool_.dismiss(waiting);
  // Room that is not used costs nothing, and lets the child go on to larger problems.
  const int roomy_n = order.shares_process ? std::max(order.n, 100) : order.n;
  slot.ledger = std::make_unique<Ledger>(roomy_n, order.budget * (roomy_n + 1), order.keeps_trace,
                                         std::max(order.m, roomy_n));
  slot.ledger->reset(order.n);
  pool_.start(
      order.limits, [&] { work_in_child(order, *slot.ledger); }, then,
      [&slot] { return overhead_in(*slot.ledger); });
}

void Runner::finish() {
  while (pool_.running() > 0) pool_.wait();
}

void Runner::after_solving(Slot& slot, Departure departure) {
  const Ledger::Header& header = slot.ledger->header();
  if (header.stage < Ledger::Stage::solved) record_sudden_end(*slot.ledger, slot.order.limits, departure);
  // Much of the work may be that of a process which had not yet exited when the solver returned.
  slot.ledger->add_outside_seconds(departure.children_seconds);
  // The pool looks only now and then.
  const Limits& limits = slot.order.limits;
  const bool has_failed = header.status == Status::error || header.status == Status::crashed;
  if (limits.processor_seconds > 0 && header.seconds > limits.processor_seconds && !has_failed)
    fail_for_processor_time(*slot.ledger, limits);
  slot.waiting = departure.waiting;
  slot.log = std::move(departure.log);
  if (header.stage == Ledger::Stage::assessed || !header.has_point) return conclude(slot);
  // The problem's functions never run in this process, so a second child assesses the point.
  pool_.start(
      slot.order.limits, [&] { assess(load_instance(slot.order), *slot.ledger); },
      [&slot](const Departure& assessor) {
        if (was_killed_by_machine(assessor)) record_sudden_end(*slot.ledger, slot.order.limits, assessor);
        conclude(slot);
      });
}

void Runner::conclude(Slot& slot) {
  RunRecord record = slot.ledger->record();
  record.seed = slot.order.seed;
  const std::string last_words = last_line(slot.log);
  if ((record.status == Status::error || record.status == Status::crashed) &&
      record.message.find(last_words) == std::string::npos) {
    record.message += fmt::format("; it last printed: {}", last_words);
  }
  std::exchange(slot.done, nullptr)(
      {std::move(record), std::move(slot.log), slot.ledger->trace(), slot.ledger->header().is_void});
}

}  // namespace optbench
