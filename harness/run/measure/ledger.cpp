#include "harness/run/measure/ledger.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstring>
#include <new>
#include "support/system/platform.hpp"

namespace optbench {
namespace {

/// Together these stay below SQLite's limit on one run.
constexpr std::int64_t most_history_rows = 10'000'000;
constexpr std::size_t most_incumbent_rows = 1'000'000;
/// Beyond one an evaluation, for a solver that reports after steps on derivatives alone.
constexpr std::size_t spare_incumbent_rows = 10'000;
constexpr std::size_t most_trace_rows = 1'000'000;

template <std::size_t size>
void store_text(std::array<char, size>& place, std::string_view text) {
  std::size_t length = std::min(text.size(), size - 1);
  // A cut must not fall inside a UTF-8 character.
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  std::copy_n(text.begin(), length, place.begin());
  place[length] = '\0';
}

template <std::size_t size>
std::string stored_text(const std::array<char, size>& place) {
  return {place.data(), strnlen(place.data(), size)};
}

template <typename Item>
std::span<Item> take(char*& next, std::size_t count) {
  const std::span<Item> items(reinterpret_cast<Item*>(next), count);
  next += items.size_bytes();
  return items;
}

void append_to(std::span<HistoryRow> rows, Ledger::Filled& filled, const HistoryRow& row) {
  rows[filled.size] = row;
  // A kill between the two writes must not leave a row that is counted but empty.
  std::atomic_signal_fence(std::memory_order_seq_cst);
  ++filled.size;
}

/// A solver that crashed may have written anywhere, so no size is trusted.
std::vector<HistoryRow> copy_of(std::span<const HistoryRow> rows, Ledger::Filled filled, std::int64_t nit) {
  rows = rows.first(std::min(filled.size, rows.size()));
  std::vector<HistoryRow> copy(rows.begin(), rows.end());
  for (std::size_t i = filled.stamped; i < copy.size(); ++i) copy[i].nit = nit;
  return copy;
}

}  // namespace

Ledger::Ledger(int n, std::int64_t max_evaluations, bool keeps_trace, int m) : n_(n) {
  const std::size_t rows = std::min(max_evaluations, most_history_rows);
  const std::size_t iterations = keeps_trace ? most_trace_rows : 0;
  const std::size_t incumbents = std::min(rows + spare_incumbent_rows, most_incumbent_rows);
  bytes_ = sizeof(Header) + (n + m) * sizeof(double) + (rows + incumbents) * sizeof(HistoryRow) +
           iterations * sizeof(Iteration);
  void* memory = map_shared(bytes_);
  header_ = new (memory) Header;
  char* next = static_cast<char*>(memory) + sizeof(Header);
  point_ = take<double>(next, n);
  multipliers_ = take<double>(next, m);
  history_ = take<HistoryRow>(next, rows);
  incumbents_ = take<HistoryRow>(next, incumbents);
  trace_ = take<Iteration>(next, iterations);
}

Ledger::~Ledger() { munmap(header_, bytes_); }

bool Ledger::has_room_for(int n, int m, std::int64_t max_evaluations) const {
  return n <= std::ssize(point_) && m <= std::ssize(multipliers_) &&
         std::min(max_evaluations, most_history_rows) <= std::ssize(history_);
}

void Ledger::reset(int n) {
  n_ = n;
  *header_ = {};
}

void Ledger::append(const HistoryRow& row) {
  if (header_->history.size >= history_.size()) throw Stop(Status::error, "the run's history is full");
  append_to(history_, header_->history, row);
}

void Ledger::append_incumbent(const HistoryRow& row) {
  Filled& filled = header_->incumbents;
  if (filled.size == incumbents_.size()) {
    // The last two become one that is as bad as either, so that a full list can only raise a cost.
    const HistoryRow& last = incumbents_[--filled.size];
    HistoryRow& kept = incumbents_[filled.size - 1];
    kept.f = std::isnan(last.f) ? last.f : std::max(kept.f, last.f);
    kept.violation = std::max(kept.violation, last.violation);
    filled.stamped = std::min(filled.stamped, filled.size);
  }
  append_to(incumbents_, filled, row);
}

void Ledger::take_incumbents_from_history() {
  const Filled& history = header_->history;
  for (const HistoryRow& row : best_so_far(history_.first(history.size))) {
    append_incumbent(row);
    if (history.stamped > 0 && row.counts.nf <= history_[history.stamped - 1].counts.nf)
      header_->incumbents.stamped = header_->incumbents.size;
  }
}

void Ledger::set_multipliers(std::span<const double> multipliers) {
  header_->multipliers_size = multipliers.size() <= multipliers_.size() ? multipliers.size() : 0;
  std::copy_n(multipliers.begin(), header_->multipliers_size, multipliers_.begin());
}

void Ledger::note_iteration(const Iteration& iteration) {
  header_->nit = iteration.number;
  header_->has_nit = true;
  const auto stamp = [&](std::span<HistoryRow> rows, Filled& filled) {
    while (filled.stamped < filled.size) rows[filled.stamped++].nit = iteration.number;
  };
  stamp(history_, header_->history);
  stamp(incumbents_, header_->incumbents);
  if (header_->trace_size == trace_.size()) return;
  Iteration row = iteration;
  row.x = {};  // It points into the solver's memory.
  trace_[header_->trace_size++] = row;
}

void Ledger::set_outcome(Status status, std::string_view message) {
  header_->status = status;
  store_text(header_->message, message);
}

void Ledger::add_to_message(std::string_view remark) {
  const std::string message = stored_text(header_->message);
  store_text(header_->message, message + (message.empty() ? "" : "; ") + std::string(remark));
}

bool Ledger::set_extras(const std::map<std::string, double>& extras) {
  bool is_whole = extras.size() <= header_->extras.size();
  header_->extras_size = 0;
  for (const auto& [name, value] : extras) {
    if (header_->extras_size == header_->extras.size()) break;
    Extra& extra = header_->extras[header_->extras_size++];
    store_text(extra.name, name);
    extra.value = value;
    is_whole = is_whole && name.size() < extra.name.size();
  }
  return is_whole;
}

void Ledger::add_outside_seconds(double seconds) {
  header_->seconds += seconds;
  for (HistoryRow& row : history_.first(header_->history.size)) row.seconds += seconds;
  for (HistoryRow& row : incumbents_.first(header_->incumbents.size)) row.seconds += seconds;
}

RunRecord Ledger::record() const {
  const Header& header = *header_;
  const bool is_status = header.status >= Status::converged && header.status <= Status::unsupported;
  RunRecord record{
      .status = is_status ? header.status : Status::crashed,
      .message = stored_text(header.message),
      .nit = header.has_nit ? std::optional(header.nit) : std::nullopt,
      .counts = header.counts,
      .f_start = header.f_start,
      .quality = header.quality,
      .seconds = header.seconds,
      .history = copy_of(history_, header.history, header.nit),
      .incumbents = copy_of(incumbents_, header.incumbents, header.nit),
      .point_source = std::clamp(header.point_source, PointSource::best_told, PointSource::returned),
      .gradient_start = header.gradient_start,
      .is_smooth = header.is_smooth,
      .is_counted = header.is_counted,
      .is_piped = header.is_piped,
      .is_random = header.is_random,
      .wants_residuals = header.wants_residuals,
      .is_distorted = header.is_distorted};
  if (header.has_point) record.x.assign(point_.begin(), point_.begin() + n_);
  const auto multipliers = multipliers_.first(std::min(header.multipliers_size, multipliers_.size()));
  record.multipliers.assign(multipliers.begin(), multipliers.end());
  for (std::size_t i = 0; i < std::min(header.extras_size, header.extras.size()); ++i) {
    record.extras[stored_text(header.extras[i].name)] = header.extras[i].value;
  }
  return record;
}

std::vector<Iteration> Ledger::trace() const {
  const auto rows = trace_.first(std::min(header_->trace_size, trace_.size()));
  return {rows.begin(), rows.end()};
}

}  // namespace optbench
