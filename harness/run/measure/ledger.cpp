#include "harness/run/measure/ledger.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <new>
#include "support/system/platform.hpp"

namespace optbench {
namespace {

/// This many rows stay below SQLite's limit on one value.
constexpr std::int64_t most_history_rows = 16'000'000;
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

}  // namespace

Ledger::Ledger(int n, std::int64_t max_evaluations, bool keeps_trace) : n_(n) {
  const std::size_t rows = std::min(max_evaluations, most_history_rows);
  const std::size_t iterations = keeps_trace ? most_trace_rows : 0;
  bytes_ = sizeof(Header) + n * sizeof(double) + rows * sizeof(HistoryRow) + iterations * sizeof(Iteration);
  void* memory = map_shared(bytes_);
  header_ = new (memory) Header;
  char* next = static_cast<char*>(memory) + sizeof(Header);
  point_ = take<double>(next, n);
  history_ = take<HistoryRow>(next, rows);
  trace_ = take<Iteration>(next, iterations);
}

Ledger::~Ledger() { munmap(header_, bytes_); }

bool Ledger::has_room_for(int n, std::int64_t max_evaluations) const {
  return n <= std::ssize(point_) && std::min(max_evaluations, most_history_rows) <= std::ssize(history_);
}

void Ledger::reset(int n) {
  n_ = n;
  *header_ = {};
}

void Ledger::append(const HistoryRow& row) {
  if (header_->history_size >= history_.size()) throw Stop(Status::error, "the run's history is full");
  history_[header_->history_size] = row;
  // A kill between the two writes must not leave a row that is counted but empty.
  std::atomic_signal_fence(std::memory_order_seq_cst);
  ++header_->history_size;
}

void Ledger::note_iteration(const Iteration& iteration) {
  header_->nit = iteration.number;
  header_->has_nit = true;
  while (header_->stamped_history < header_->history_size)
    history_[header_->stamped_history++].nit = iteration.number;
  if (header_->trace_size == trace_.size()) return;
  Iteration row = iteration;
  row.x = {};  // It points into the solver's memory.
  trace_[header_->trace_size++] = row;
}

void Ledger::set_outcome(Status status, std::string_view message) {
  header_->status = status;
  store_text(header_->message, message);
}

void Ledger::set_extras(const std::map<std::string, double>& extras) {
  header_->extras_size = 0;
  for (const auto& [name, value] : extras) {
    if (header_->extras_size == header_->extras.size()) break;
    Extra& extra = header_->extras[header_->extras_size++];
    store_text(extra.name, name);
    extra.value = value;
  }
}

void Ledger::add_outside_seconds(double seconds) {
  header_->seconds += seconds;
  for (HistoryRow& row : history_.first(header_->history_size)) row.seconds += seconds;
}

RunRecord Ledger::record() const {
  // A solver that crashed may have written anywhere, so no size here is trusted.
  const Header& header = *header_;
  const bool is_status = header.status >= Status::converged && header.status <= Status::unsupported;
  RunRecord record{.status = is_status ? header.status : Status::crashed,
                   .message = stored_text(header.message),
                   .nit = header.has_nit ? std::optional(header.nit) : std::nullopt,
                   .counts = header.counts,
                   .f_start = header.f_start,
                   .quality = header.quality,
                   .seconds = header.seconds};
  if (header.has_point) record.x.assign(point_.begin(), point_.begin() + n_);
  const auto rows = history_.first(std::min(header.history_size, history_.size()));
  record.history.assign(rows.begin(), rows.end());
  for (std::size_t i = header.stamped_history; i < rows.size(); ++i) record.history[i].nit = header.nit;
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
