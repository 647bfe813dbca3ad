#include "harness/store/store.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "harness/store/format.hpp"

namespace optbench {
namespace {

namespace fs = std::filesystem;

fs::path locate_file(const fs::path& path) {
  if (fs::is_regular_file(path)) return path;
  if (Store::exists_in(path)) return Store::file_in(path);
  if (!fs::exists(path)) throw std::invalid_argument(fmt::format("there is no folder {}", path.string()));
  const auto shards = Store::shards_in(path);
  if (shards.size() == 1) return Store::file_in(shards.front());
  if (shards.empty()) {
    throw std::invalid_argument(
        fmt::format("{} holds no results; `optbench run --out` writes them", path.string()));
  }
  throw std::invalid_argument(fmt::format(
      "{0} holds {1} shards; join them with `optbench merge {0} --out {0}`", path.string(), shards.size()));
}

/// The file appears whole or not at all.
void create_file(const fs::path& file, const CampaignRecord& campaign) {
  const fs::path draft = file.string() + ".new";
  fs::remove(draft);
  // A log that outlived its file would be replayed into the new one.
  for (const char* suffix : {"-wal", "-shm", "-journal"}) fs::remove(file.string() + suffix);
  {
    Database database(draft, Database::Access::write, Database::Sharing::none);
    database.execute("PRAGMA journal_mode = OFF");
    database.transaction([&] {
      store_format::create_tables(database);
      store_format::write_campaign(database, campaign);
    });
  }
  fs::rename(draft, file);
}

/// Leaves the old file to those who are reading it.
void replace_by_copy(const fs::path& file) {
  const fs::path draft = file.string() + ".new";
  fs::copy_file(file, draft, fs::copy_options::overwrite_existing);
  checked(fsync(Descriptor(open(draft.c_str(), O_WRONLY | O_CLOEXEC)).get()),
          "cannot write " + draft.string());
  fs::rename(draft, file);
}

std::unique_ptr<Database> begin_reading(const fs::path& file, Database::Sharing sharing,
                                        Store::Damage damage) {
  auto database = std::make_unique<Database>(file, Database::Access::read, sharing);
  // This lets SQLite read a file that has lost its end.
  if (damage == Store::Damage::pass_over) database->execute("PRAGMA writable_schema = ON");
  database->execute("BEGIN");
  store_format::verify_version(*database, file);
  return database;
}

}  // namespace

Store::Store(const fs::path& path, Damage damage) : damage_(damage) {
  const fs::path file = locate_file(path);
  folder_ = file.has_parent_path() ? file.parent_path() : ".";
  try {
    if (!is_on_network(file)) database_ = begin_reading(file, Database::Sharing::by_locks, damage);
  } catch (const std::runtime_error&) {
    database_ = nullptr;  // A cause other than sharing will show again.
  }
  if (!database_) database_ = begin_reading(file, Database::Sharing::none, damage);
  if (damage == Damage::refuse) store_format::verify_structure(*database_);
  campaign_ = store_format::read_campaign(*database_);
}

std::vector<Provenance> Store::provenance() const {
  try {
    return store_format::read_provenance(*database_);
  } catch (const std::invalid_argument&) {
    if (damage_ == Damage::refuse) throw;
    return {};
  }
}

std::vector<SourceFile> Store::sources() const { return store_format::read_sources(*database_); }

std::set<int> Store::solvers_with_runs() const { return store_format::read_solvers_with_runs(*database_); }

std::int64_t Store::missing_runs() const {
  return campaign_.run_count() - store_format::count_runs(*database_);
}

void Store::for_each_run_of(int problem, const RunVisitor& visit) const {
  store_format::read_runs(*database_, campaign_, problem, visit);
}

void Store::for_each_sound_run(const RunVisitor& visit) const {
  if (damage_ == Damage::refuse) return for_each_run(visit);
  store_format::read_sound_runs(*database_, campaign_, visit);
}

fs::path Store::shard_folder(const fs::path& folder, Shard shard) {
  return shard.count == 0 ? folder : folder / fmt::format("shard-{}-of-{}", shard.index, shard.count);
}

std::vector<fs::path> Store::shards_in(const fs::path& folder) {
  std::vector<fs::path> shards;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    if (entry.path().filename().string().starts_with("shard-") && exists_in(entry.path())) {
      shards.push_back(entry.path());
    }
  }
  std::sort(shards.begin(), shards.end());
  return shards;
}

StoreWriter::StoreWriter(fs::path folder) : folder_(std::move(folder)), lock_(folder_) {}

StoreWriter::~StoreWriter() {
  if (!database_) return;
  try {
    // At rest the store is one file, which also opens where nothing may be written.
    database_->execute("PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY");
  } catch (const std::exception&) {
    return;  // A reader or a full disk keeps the log in place, and it opens that way too.
  }
}

void StoreWriter::open(Database::Sharing sharing) {
  const fs::path file = Store::file_in(folder_);
  database_ = nullptr;
  database_ = std::make_unique<Database>(file, Database::Access::write, sharing);
  if (database_->value_of("PRAGMA journal_mode") != "wal") {
    database_->execute("PRAGMA journal_mode = OFF");
    // An export may be waiting for its pager.
    if (database_->is_held_by_reader()) {
      database_ = nullptr;
      replace_by_copy(file);
      database_ = std::make_unique<Database>(file, Database::Access::write, sharing);
    }
    // The write-ahead log commits without waiting for the disk. Changing to it alters only the header, and
    // must leave no journal file: a reader could not roll that back.
    database_->execute("PRAGMA journal_mode = OFF; PRAGMA journal_mode = WAL");
  }
  if (database_->value_of("PRAGMA journal_mode") != "wal") database_->execute("PRAGMA journal_mode = DELETE");
  // Each copying of the log into the file breaks off the readers that have no locks.
  if (sharing == Database::Sharing::none) database_->execute("PRAGMA wal_autocheckpoint = 10000");
  // Only a first access shows whether the file system can share the log's index.
  database_->execute("PRAGMA synchronous = NORMAL; BEGIN IMMEDIATE; COMMIT");
}

void StoreWriter::save(const CampaignRecord& campaign, const std::vector<RunKey>& removed) {
  if (!Store::exists_in(folder_)) create_file(Store::file_in(folder_), campaign);
  try {
    const bool can_share = lock_.is_kernel_lock() && !is_on_network(folder_);
    if (!database_) open(can_share ? Database::Sharing::by_locks : Database::Sharing::none);
  } catch (const Database::Unshareable&) {
    open(Database::Sharing::none);
  }
  database_->transaction([&] {
    store_format::migrate(*database_);
    store_format::write_campaign(*database_, campaign);
    for (const RunKey key : removed) store_format::delete_run(*database_, key);
  });
}

std::int64_t StoreWriter::add(const Provenance& provenance) {
  std::int64_t origin = 0;
  database_->transaction([&] { origin = store_format::write_provenance(*database_, provenance); });
  return origin;
}

void StoreWriter::add(const RunRecord& run) { store_format::write_run(*database_, run); }

void StoreWriter::add(const SourceFile& file) { store_format::write_source(*database_, file); }

void StoreWriter::flush() { database_->execute("PRAGMA wal_checkpoint(FULL)"); }

}  // namespace optbench
