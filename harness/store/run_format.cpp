// The table of runs.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>

#include "harness/store/checksum.hpp"
#include "harness/store/format.hpp"
#include "harness/store/json_fields.hpp"
#include "harness/store/packed_rows.hpp"
#include "harness/store/stored_words.hpp"
#include "support/text/text.hpp"

namespace optbench::store_format {
namespace {

namespace run_column {
// clang-format off
enum : int {
  problem, solver, seed, provenance, status, message, nit, nf, ng, nc, nj, nh, f_start, f, violation,
  stationarity, seconds, extras, x, history, checksum,
  counts, traits, gradient_start, dual_residual, complementarity, f_margin, violation_margin, multipliers,
  history_columns, incumbents, incumbent_columns, relative_kkt_error, end_of_format_3
};
// clang-format on
}  // namespace run_column

constexpr const char* history_columns_before_format_3 = "nf ng nc nit seconds f violation";
/// In the order of PointSource.
constexpr std::array<std::string_view, 4> point_source_names{"unknown", "best-told", "reported", "returned"};

constexpr std::array<std::pair<std::string_view, bool RunRecord::*>, 6> run_flags{{
    {"smooth", &RunRecord::is_smooth},
    {"counted", &RunRecord::is_counted},
    {"piped", &RunRecord::is_piped},
    {"random", &RunRecord::is_random},
    {"wants-residuals", &RunRecord::wants_residuals},
    {"distorted", &RunRecord::is_distorted},
}};

/// What of a run is not stored as it stands.
struct EncodedRun {
  std::string extras;
  PackedRows history;
  std::string counts;  ///< Empty for a run that was stored before format 3, and so is the rest.
  std::string traits;
  PackedRows incumbents;
};

std::span<const std::byte> bytes_of(const auto& items) { return std::as_bytes(std::span(items)); }

std::vector<double> doubles_of(const std::string& bytes) {
  std::vector<double> items(bytes.size() / sizeof(double));
  if (!items.empty()) std::memcpy(items.data(), bytes.data(), items.size() * sizeof(double));
  return items;
}

std::string counts_text(const Counts& counts) {
  std::string text;
  for (const CallKind& kind : call_kinds)
    fmt::format_to(std::back_inserter(text), R"({}"{}":{})", text.empty() ? '{' : ',', kind.name,
                   counts.*kind.count);
  return text + '}';
}

std::string traits_text(const RunRecord& run) {
  std::string text(point_source_names.at(static_cast<int>(run.point_source)));
  for (const auto& [name, flag] : run_flags) {
    if (run.*flag) text.append(" ").append(name);
  }
  return text;
}

void take_traits(RunRecord& run, const std::string& text) {
  const std::vector<std::string> words = split(text, ' ');
  const auto has = [&](std::string_view word) { return std::ranges::find(words, word) != words.end(); };
  for (std::size_t source = 0; source < point_source_names.size(); ++source) {
    if (has(point_source_names[source])) run.point_source = static_cast<PointSource>(source);
  }
  for (const auto& [name, flag] : run_flags) run.*flag = has(name);
}

std::int64_t run_checksum(const RunRecord& run, const EncodedRun& encoded) {
  const Counts& counts = run.counts;
  const Quality& quality = run.quality;
  Checksum sum;
  sum.add(run.problem, run.solver, run.seed, run.origin, to_string(run.status), run.message,
          run.nit.value_or(-1))
      .add(counts.nf, counts.ng, counts.nc, counts.nj, counts.nh, run.f_start, quality.f, quality.violation)
      .add(quality.stationarity, run.seconds, encoded.extras, bytes_of(run.x), encoded.history.bytes);
  if (encoded.counts.empty()) return sum.value();
  return sum
      .add(encoded.counts, encoded.traits, run.gradient_start, quality.dual_residual, quality.complementarity)
      .add(quality.f_margin, quality.violation_margin, bytes_of(run.multipliers), encoded.history.columns)
      .add(encoded.incumbents.bytes, encoded.incumbents.columns, quality.relative_kkt_error)
      .value();
}

/// Before format 3 there were neither batches nor products, and a history lacked two counts.
void complete_earlier_run(const CampaignRecord& campaign, RunRecord& run) {
  run.is_piped = !campaign.solvers[run.solver].command.empty();
  run.is_distorted = std::ranges::any_of(campaign.features, distorts_values);
  run.counts.rounds = run.counts.nf;
  for (HistoryRow& row : run.history) {
    row.counts.rounds = row.counts.nf;
    row.counts.nj = run.counts.nj == 0 ? 0 : unknown_count;
    row.counts.nh = run.counts.nh == 0 ? 0 : unknown_count;
  }
}

void decode(const Database& database, const EncodedRun& encoded, RunRecord& run) {
  const auto extras = json_object(database, encoded.extras);
  for (const auto& extra : extras.items())
    run.extras[extra.key()] = extra.value().is_number() ? extra.value().get<double>() : not_a_number;
  auto history = unpack_rows(encoded.history);
  auto incumbents = unpack_rows(encoded.incumbents);
  if (!history || !incumbents) database.throw_damaged("a history has a column that is not known");
  run.history = std::move(*history);
  run.incumbents = std::move(*incumbents);
  if (encoded.counts.empty()) return;
  const auto counts = json_object(database, encoded.counts);
  for (const CallKind& kind : call_kinds)
    run.counts.*kind.count = counts.value(std::string(kind.name), std::int64_t{0});
  take_traits(run, encoded.traits);
}

RunRecord read_run(const Database& database, const CampaignRecord& campaign, const Database::Statement& row,
                   bool has_format_3) {
  namespace at = run_column;
  RunRecord run{.problem = static_cast<int>(row.integer(at::problem)),
                .solver = static_cast<int>(row.integer(at::solver)),
                .seed = row.integer(at::seed),
                .origin = row.integer(at::provenance),
                .status = parse_status(row.text(at::status)).value_or(Status::error),
                .message = row.text(at::message),
                .nit = row.is_null(at::nit) ? std::nullopt : std::optional(row.integer(at::nit)),
                .counts = {row.integer(at::nf), row.integer(at::ng), row.integer(at::nc), row.integer(at::nj),
                           row.integer(at::nh)},
                .f_start = row.real(at::f_start),
                .quality = {row.real(at::f), row.real(at::violation), row.real(at::stationarity)},
                .seconds = row.real(at::seconds),
                .x = doubles_of(row.text(at::x))};
  EncodedRun encoded{row.text(at::extras), {history_columns_before_format_3, row.text(at::history)}};
  if (has_format_3 && !row.text(at::counts).empty()) {
    encoded.history.columns = row.text(at::history_columns);
    encoded.counts = row.text(at::counts);
    encoded.traits = row.text(at::traits);
    encoded.incumbents = {row.text(at::incumbent_columns), row.text(at::incumbents)};
    run.gradient_start = row.real(at::gradient_start);
    run.quality.dual_residual = row.real(at::dual_residual);
    run.quality.complementarity = row.real(at::complementarity);
    run.quality.f_margin = row.real(at::f_margin);
    run.quality.violation_margin = row.real(at::violation_margin);
    run.quality.relative_kkt_error = row.real(at::relative_kkt_error);
    run.multipliers = doubles_of(row.text(at::multipliers));
  }
  if (!campaign.has_place_for(run.problem, run.solver, run.seed))
    database.throw_damaged("a run does not belong to the campaign");
  if (run_checksum(run, encoded) != row.integer(at::checksum)) {
    database.throw_damaged(
        fmt::format("a run on {} does not match its checksum", campaign.problems[run.problem].name));
  }
  decode(database, encoded, run);
  if (encoded.counts.empty()) complete_earlier_run(campaign, run);
  return run;
}

}  // namespace

void write_run(Database& database, const RunRecord& run) {
  const Counts& counts = run.counts;
  const Quality& quality = run.quality;
  const EncodedRun encoded{json_text(run.extras), pack_rows(run.history), counts_text(counts),
                           traits_text(run), pack_rows(run.incumbents)};
  database
      .reuse(
          "INSERT INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, "
          "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
      .bind(run.problem, run.solver, run.seed, run.origin, to_string(run.status), run.message, run.nit,
            counts.nf, counts.ng, counts.nc, counts.nj, counts.nh, run.f_start, quality.f, quality.violation,
            quality.stationarity, run.seconds, encoded.extras, bytes_of(run.x),
            bytes_of(encoded.history.bytes), run_checksum(run, encoded), encoded.counts, encoded.traits,
            run.gradient_start, quality.dual_residual, quality.complementarity, quality.f_margin,
            quality.violation_margin, bytes_of(run.multipliers), encoded.history.columns,
            bytes_of(encoded.incumbents.bytes), encoded.incumbents.columns, quality.relative_kkt_error)
      .step();
}

void delete_run(Database& database, RunKey key) {
  database.reuse("DELETE FROM runs WHERE problem = ? AND solver = ? AND seed = ?")
      .bind(key.problem, key.solver, key.seed)
      .step();
}

std::int64_t count_runs(const Database& database) {
  return parse_integer(database.value_of("SELECT count(*) FROM runs")).value_or(0);
}

std::set<int> read_solvers_with_runs(const Database& database) {
  std::set<int> solvers;
  for (auto row = database.prepare("SELECT DISTINCT solver FROM runs"); row.step();) {
    solvers.insert(static_cast<int>(row.integer(0)));
  }
  return solvers;
}

void read_runs(const Database& database, const CampaignRecord& campaign, int problem,
               const RunVisitor& visit) {
  auto row = database.prepare("SELECT * FROM runs WHERE problem = ? ORDER BY solver, seed");
  const bool has_format_3 = version_of(database) >= 3;
  for (row.bind(problem); row.step();) visit(read_run(database, campaign, row, has_format_3));
}

// The index is not used, and after a damaged page the scan starts anew at ever later rows.
void read_sound_runs(const Database& database, const CampaignRecord& campaign, const RunVisitor& visit) {
  // Runs that were set aside leave gaps among the rows' numbers.
  const std::int64_t most_restarts = 1000 + 10 * campaign.run_count();
  auto row = database.prepare("SELECT *, rowid FROM runs WHERE rowid >= ? ORDER BY rowid");
  const bool has_format_3 = version_of(database) >= 3;
  const int rowid = has_format_3 ? run_column::end_of_format_3 : run_column::counts;
  const auto unless_damaged = [](const auto& read) -> std::optional<decltype(read())> {
    try {
      return read();
    } catch (const std::invalid_argument&) {
      return std::nullopt;
    }
  };
  for (std::int64_t next = 0, restarts = 0; restarts < most_restarts; ++next, ++restarts) {
    row.bind(next);
    while (const auto has_row = unless_damaged([&] { return row.step(); })) {
      if (!*has_row) return;
      if (const std::int64_t place = row.integer(rowid); place >= next && place - next < most_restarts)
        next = place;
      if (const auto run = unless_damaged([&] { return read_run(database, campaign, row, has_format_3); }))
        visit(*run);
    }
  }
}

}  // namespace optbench::store_format
