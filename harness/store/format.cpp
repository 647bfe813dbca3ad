#include "harness/store/format.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "harness/store/checksum.hpp"
#include "harness/store/json_fields.hpp"
#include "support/text/text.hpp"

namespace optbench::store_format {
namespace {

constexpr int application_id = 0x4f505442;  // "OPTB"

constexpr const char* tables_of_format_1 = R"(
CREATE TABLE campaign (
  budget INTEGER NOT NULL, features TEXT NOT NULL, seed INTEGER NOT NULL, repeats INTEGER NOT NULL,
  timeout REAL NOT NULL, memory INTEGER NOT NULL, shard INTEGER NOT NULL, shards INTEGER NOT NULL,
  checksum INTEGER NOT NULL);
CREATE TABLE problems (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL, n INTEGER NOT NULL, m INTEGER NOT NULL, kind TEXT NOT NULL,
  f_best REAL, source TEXT NOT NULL, file TEXT NOT NULL, digest TEXT NOT NULL);
CREATE TABLE solvers (id INTEGER PRIMARY KEY, name TEXT NOT NULL, options TEXT NOT NULL, command TEXT NOT NULL);
CREATE TABLE provenance (
  id INTEGER PRIMARY KEY, started TEXT NOT NULL, version TEXT NOT NULL, compiler TEXT NOT NULL,
  machine TEXT NOT NULL, options TEXT NOT NULL);
CREATE TABLE runs (
  problem INTEGER NOT NULL REFERENCES problems, solver INTEGER NOT NULL REFERENCES solvers,
  seed INTEGER NOT NULL, provenance INTEGER NOT NULL REFERENCES provenance,
  status TEXT NOT NULL, message TEXT NOT NULL, nit INTEGER,
  nf INTEGER NOT NULL, ng INTEGER NOT NULL, nc INTEGER NOT NULL, nj INTEGER NOT NULL, nh INTEGER NOT NULL,
  f_start REAL, f REAL, violation REAL, stationarity REAL, seconds REAL,
  extras TEXT NOT NULL, x BLOB NOT NULL, history BLOB NOT NULL, checksum INTEGER NOT NULL,
  PRIMARY KEY (problem, solver, seed));
)";

constexpr const char* changes_of_format_2 = R"(
ALTER TABLE problems ADD COLUMN key TEXT NOT NULL DEFAULT '';
CREATE TABLE versions (
  provenance INTEGER NOT NULL REFERENCES provenance, solver TEXT NOT NULL, kind TEXT NOT NULL,
  part TEXT NOT NULL, version TEXT NOT NULL);
PRAGMA user_version = 2;
)";

// A run of an earlier format keeps NULL in `counts`, and its checksum.
constexpr const char* changes_of_format_3 = R"(
ALTER TABLE campaign ADD COLUMN processor_seconds REAL NOT NULL DEFAULT 0;
ALTER TABLE problems ADD COLUMN function TEXT NOT NULL DEFAULT '';
ALTER TABLE solvers ADD COLUMN stands_for TEXT NOT NULL DEFAULT '';
ALTER TABLE solvers ADD COLUMN deterministic INTEGER NOT NULL DEFAULT 0;
ALTER TABLE runs ADD COLUMN counts TEXT;
ALTER TABLE runs ADD COLUMN traits TEXT;
ALTER TABLE runs ADD COLUMN gradient_start REAL;
ALTER TABLE runs ADD COLUMN dual_residual REAL;
ALTER TABLE runs ADD COLUMN complementarity REAL;
ALTER TABLE runs ADD COLUMN f_margin REAL;
ALTER TABLE runs ADD COLUMN violation_margin REAL;
ALTER TABLE runs ADD COLUMN multipliers BLOB;
ALTER TABLE runs ADD COLUMN history_columns TEXT;
ALTER TABLE runs ADD COLUMN incumbents BLOB;
ALTER TABLE runs ADD COLUMN incumbent_columns TEXT;
ALTER TABLE runs ADD COLUMN relative_kkt_error REAL;
CREATE TABLE sources (path TEXT NOT NULL, digest TEXT NOT NULL, content BLOB NOT NULL, UNIQUE (path, digest));
PRAGMA user_version = 3;
)";

std::int64_t checksum(const CampaignRecord& campaign) {
  Checksum sum;
  sum.add(campaign.budget, joined(campaign.features, ","), campaign.seed, campaign.repeats,
          campaign.shard.index, campaign.shard.count);
  for (const ProblemRecord& problem : campaign.problems) {
    sum.add(problem.name, problem.n, problem.m, problem.f_best.value_or(not_a_number), problem.digest);
    if (!problem.key.empty()) sum.add(problem.key);
    if (!problem.function.empty()) sum.add(problem.function);
  }
  for (const SolverRecord& solver : campaign.solvers) {
    sum.add(solver.name, solver.command);
    if (!solver.stands_for.empty()) sum.add(solver.stands_for);
    if (solver.deterministic) sum.add(1);
  }
  return sum.value();
}

}  // namespace

std::int64_t version_of(const Database& database) {
  return parse_integer(database.value_of("PRAGMA user_version")).value_or(0);
}

void create_tables(Database& database) {
  database.execute(tables_of_format_1);
  database.execute(
      fmt::format("PRAGMA application_id = {}; PRAGMA user_version = 1", application_id).c_str());
  migrate(database);
}

void migrate(Database& database) {
  if (version_of(database) == 1) database.execute(changes_of_format_2);
  if (version_of(database) == 2) database.execute(changes_of_format_3);
}

void verify_version(const Database& database, const std::filesystem::path& file) {
  if (database.value_of("PRAGMA application_id") != std::to_string(application_id)) {
    database.throw_damaged("it lacks optbench's mark");
  }
  const auto found = version_of(database);
  if (found > version) {
    throw std::invalid_argument(fmt::format(
        "{} has format version {}, and this optbench reads up to {}; use a newer optbench. The file was "
        "left untouched",
        file.string(), found, version));
  }
  if (found < 1) database.throw_damaged("it has no format version");
}

void verify_structure(const Database& database) {
  if (const std::string verdict = database.value_of("PRAGMA integrity_check(1)"); verdict != "ok") {
    database.throw_damaged(split(verdict, '\n').back());
  }
}

void write_campaign(Database& database, const CampaignRecord& campaign) {
  database.execute("DELETE FROM campaign");
  database.prepare("INSERT INTO campaign VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
      .bind(campaign.budget, joined(campaign.features, ","), campaign.seed, campaign.repeats,
            campaign.limits.seconds, campaign.limits.megabytes, campaign.shard.index, campaign.shard.count,
            checksum(campaign), campaign.limits.processor_seconds)
      .step();
  for (int id = 0; id < std::ssize(campaign.problems); ++id) {
    const ProblemRecord& problem = campaign.problems[id];
    database.reuse("INSERT OR REPLACE INTO problems VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
        .bind(id, problem.name, problem.n, problem.m, problem.kind, problem.f_best, problem.source,
              problem.file, problem.digest, problem.key, problem.function)
        .step();
  }
  for (int id = 0; id < std::ssize(campaign.solvers); ++id) {
    const SolverRecord& solver = campaign.solvers[id];
    database.reuse("INSERT OR REPLACE INTO solvers VALUES (?, ?, ?, ?, ?, ?)")
        .bind(id, solver.name, json_text(solver.definition), solver.command, solver.stands_for,
              solver.deterministic ? 1 : 0)
        .step();
  }
}

CampaignRecord read_campaign(const Database& database) {
  auto head = database.prepare("SELECT * FROM campaign");
  if (!head.step()) database.throw_damaged("it describes no campaign");
  CampaignRecord campaign{.budget = head.integer(0),
                          .seed = head.integer(2),
                          .repeats = static_cast<int>(head.integer(3)),
                          .limits = {head.real(4), head.integer(5)},
                          .shard = {static_cast<int>(head.integer(6)), static_cast<int>(head.integer(7))}};
  if (!head.text(1).empty()) campaign.features = split(head.text(1), ',');
  const auto format = version_of(database);
  if (format >= 3) campaign.limits.processor_seconds = head.real(9);
  for (auto row = database.prepare("SELECT * FROM problems ORDER BY id"); row.step();) {
    campaign.problems.push_back(
        {row.text(1), static_cast<int>(row.integer(2)), static_cast<int>(row.integer(3)), row.text(4),
         row.is_null(5) ? std::nullopt : std::optional(row.real(5)), row.text(6), row.text(7), row.text(8),
         format >= 2 ? row.text(9) : "", format >= 3 ? row.text(10) : ""});
  }
  for (auto row = database.prepare("SELECT * FROM solvers ORDER BY id"); row.step();) {
    SolverRecord solver{.name = row.text(1), .command = row.text(3)};
    if (format >= 3) {
      solver.stands_for = row.text(4);
      solver.deterministic = row.integer(5) != 0;
    }
    const auto options = json_object(database, row.text(2));
    for (const auto& option : options.items()) {
      solver.definition[option.key()] = option.value().is_string() ? option.value().get<std::string>() : "";
    }
    campaign.solvers.push_back(std::move(solver));
  }
  if (checksum(campaign) != head.integer(8))
    database.throw_damaged("the campaign does not match its checksum");
  return campaign;
}

std::int64_t write_provenance(Database& database, const Provenance& provenance) {
  const auto id = parse_integer(database.value_of("SELECT count(*) FROM provenance")).value_or(0);
  database.prepare("INSERT INTO provenance VALUES (?, ?, ?, ?, ?, ?)")
      .bind(id, provenance.started, provenance.version, provenance.compiler, provenance.machine,
            provenance.options)
      .step();
  for (const auto& [solver, made_by] : provenance.solvers) {
    for (const auto& [kind, parts] :
         {std::pair("code", &made_by.code), std::pair("library", &made_by.libraries)}) {
      for (const auto& [part, value] : *parts)
        database.reuse("INSERT INTO versions VALUES (?, ?, ?, ?, ?)")
            .bind(id, solver, kind, part, value)
            .step();
    }
  }
  return id;
}

std::vector<Provenance> read_provenance(const Database& database) {
  std::vector<Provenance> list;
  for (auto row = database.prepare("SELECT * FROM provenance ORDER BY id"); row.step();) {
    list.push_back({row.text(1), row.text(2), row.text(3), row.text(4), row.text(5)});
  }
  if (version_of(database) < 2) return list;
  for (auto row = database.prepare("SELECT * FROM versions"); row.step();) {
    if (row.integer(0) < 0 || row.integer(0) >= std::ssize(list))
      database.throw_damaged("a solver's version belongs to no call");
    SolverVersion& made_by = list[row.integer(0)].solvers[row.text(1)];
    (row.text(2) == "code" ? made_by.code : made_by.libraries)[row.text(3)] = row.text(4);
  }
  return list;
}

void write_source(Database& database, const SourceFile& file) {
  database.reuse("INSERT OR IGNORE INTO sources VALUES (?, ?, ?)")
      .bind(file.path, text_digest(file.content), std::as_bytes(std::span(file.content)))
      .step();
}

std::vector<SourceFile> read_sources(const Database& database) {
  std::vector<SourceFile> files;
  if (version_of(database) < 3) return files;
  for (auto row = database.prepare("SELECT * FROM sources ORDER BY rowid"); row.step();) {
    files.push_back({row.text(0), row.text(2)});
    if (text_digest(files.back().content) != row.text(1))
      database.throw_damaged(fmt::format("the copy of {} does not match its digest", row.text(0)));
  }
  return files;
}

}  // namespace optbench::store_format
