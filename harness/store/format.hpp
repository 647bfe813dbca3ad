#pragma once

#include <set>

#include "harness/store/campaign_record.hpp"
#include "harness/store/database.hpp"
#include "harness/store/provenance.hpp"
#include "harness/store/run_set.hpp"
#include "harness/store/run_source.hpp"
#include "harness/store/source_file.hpp"

/// The tables of a results file. docs/results.md describes them; a change here needs a new version and a
/// migration.
namespace optbench::store_format {

inline constexpr int version = 3;

std::int64_t version_of(const Database& database);
void create_tables(Database& database);
/// Brings the tables of an earlier format up to this one, within the caller's transaction.
void migrate(Database& database);

/// Throws std::invalid_argument unless this is a results file of a version that we read.
void verify_version(const Database& database, const std::filesystem::path& file);
void verify_structure(const Database& database);

void write_campaign(Database& database, const CampaignRecord& campaign);
CampaignRecord read_campaign(const Database& database);

/// Returns its number, which runs refer to.
std::int64_t write_provenance(Database& database, const Provenance& provenance);
std::vector<Provenance> read_provenance(const Database& database);

void write_source(Database& database, const SourceFile& file);
std::vector<SourceFile> read_sources(const Database& database);

void write_run(Database& database, const RunRecord& run);
void delete_run(Database& database, RunKey key);
std::int64_t count_runs(const Database& database);
std::set<int> read_solvers_with_runs(const Database& database);
/// In the order of solver and seed.
void read_runs(const Database& database, const CampaignRecord& campaign, int problem,
               const RunVisitor& visit);
/// Every run that can be reached and matches its checksum, in the order of their storing.
void read_sound_runs(const Database& database, const CampaignRecord& campaign, const RunVisitor& visit);

}  // namespace optbench::store_format
