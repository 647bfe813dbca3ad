#pragma once

#include <array>
#include <span>
#include <string_view>

#include "harness/store/run_record.hpp"
#include "optbench/solvers/summary.hpp"

namespace optbench {

/// A run's record while it is being written, in memory that parent and child share: whatever ends the
/// child, what it had counted stays.
class Ledger {
 public:
  enum class Stage {
    preparing,  ///< The problem is being built.
    solving,
    solved,    ///< Status and time are final; the point is not yet assessed.
    assessed,  ///< Nothing is left to do.
  };

  struct Extra {
    std::array<char, 64> name;
    double value;
  };

  struct Filled {
    std::size_t size = 0;
    std::size_t stamped = 0;  ///< The rows whose iteration is known.
  };

  struct Header {
    Stage stage = Stage::preparing;
    Status status = Status::error;
    std::array<char, 2048> message{};
    bool is_void = false;  ///< Whether what ended it was no fault of the solver's.
    bool has_nit = false;
    std::int64_t nit = 0;
    Counts counts;
    double f_start = not_a_number;
    double gradient_start = not_a_number;
    bool has_point = false;  ///< Whether point() holds the solver's choice.
    PointSource point_source = PointSource::best_told;
    bool is_smooth = true;
    bool is_counted = true;
    bool is_piped = false;
    bool is_random = false;
    bool wants_residuals = false;
    bool is_distorted = false;
    Quality quality;
    double started_at = 0;  ///< In the child's processor time, as is the next.
    double harness_seconds = 0;
    double seconds = 0;
    Filled history;
    Filled incumbents;
    std::size_t multipliers_size = 0;
    std::size_t trace_size = 0;
    std::size_t extras_size = 0;
    std::array<Extra, 32> extras{};
  };

  /// Memory is reserved for the largest history, and used only as it fills. `m` multipliers can be kept.
  Ledger(int n, std::int64_t max_evaluations, bool keeps_trace = false, int m = 0);
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;
  ~Ledger();

  bool has_room_for(int n, int m, std::int64_t max_evaluations) const;
  /// Empties it for another run. Parent and child each do so, in that order, before the run starts.
  void reset(int n);

  Header& header() { return *header_; }
  std::span<double> point() { return point_.first(n_); }
  /// The solver's, in the problem's own units; empty if it gave none.
  std::span<double> multipliers() { return multipliers_.first(header_->multipliers_size); }

  /// Throws Stop if the history is full.
  void append(const HistoryRow& row);
  void append_incumbent(const HistoryRow& row);
  void take_incumbents_from_history();
  /// Keeps none if there is no room for all.
  void set_multipliers(std::span<const double> multipliers);
  void note_iteration(const Iteration& iteration);
  void set_outcome(Status status, std::string_view message);
  void add_to_message(std::string_view remark);
  /// Whether all were kept whole.
  bool set_extras(const std::map<std::string, double>& extras);
  /// Adds time that was spent outside this process, at an unknown moment, to the run and all its history.
  void add_outside_seconds(double seconds);

  /// The memory that the history has taken so far.
  std::int64_t filled_bytes() const {
    return static_cast<std::int64_t>((header_->history.size + header_->incumbents.size) * sizeof(HistoryRow));
  }

  RunRecord record() const;
  std::vector<Iteration> trace() const;

 private:
  int n_;
  std::size_t bytes_;
  Header* header_;
  std::span<double> point_;
  std::span<double> multipliers_;
  std::span<HistoryRow> history_;
  std::span<HistoryRow> incumbents_;
  std::span<Iteration> trace_;
};

}  // namespace optbench
