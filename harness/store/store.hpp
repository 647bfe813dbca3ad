#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <set>

#include "harness/store/campaign_record.hpp"
#include "harness/store/database.hpp"
#include "harness/store/file_system.hpp"
#include "harness/store/provenance.hpp"
#include "harness/store/run_set.hpp"
#include "harness/store/run_source.hpp"
#include "harness/store/source_file.hpp"

namespace optbench {

/// The results of one folder, as they were when it was opened. It never changes the file.
class Store : public RunSource {
 public:
  enum class Damage { refuse, pass_over };

  /// Also takes the results file itself, or a folder whose only results are one shard. Throws
  /// std::invalid_argument if there are none, or they are damaged or of a newer format.
  explicit Store(const std::filesystem::path& path, Damage damage = Damage::refuse);

  const std::filesystem::path& folder() const { return folder_; }
  const CampaignRecord& campaign() const override { return campaign_; }
  std::vector<Provenance> provenance() const override;
  /// Each version of each, the earliest first. Formats 1 and 2 have none.
  std::vector<SourceFile> sources() const;
  std::set<int> solvers_with_runs() const override;
  std::int64_t missing_runs() const override;
  void for_each_run_of(int problem, const RunVisitor& visit) const override;
  /// The only way to the runs that passes over damage, if the store was opened so. Their order is not fixed.
  void for_each_sound_run(const RunVisitor& visit) const;

  static std::filesystem::path file_in(const std::filesystem::path& folder) {
    return folder / "results.sqlite";
  }
  static bool exists_in(const std::filesystem::path& folder) {
    return std::filesystem::exists(file_in(folder));
  }
  static std::filesystem::path shard_folder(const std::filesystem::path& folder, Shard shard);
  /// The shards' folders within `folder` that hold results, by name.
  static std::vector<std::filesystem::path> shards_in(const std::filesystem::path& folder);

 private:
  std::filesystem::path folder_;
  Damage damage_;
  std::unique_ptr<Database> database_;
  CampaignRecord campaign_;
};

/// What made each of a store's runs.
class Origins {
 public:
  explicit Origins(const Store& store) : list_(store.provenance()) {}

  /// Blank if damage has taken it.
  const Provenance& of(const RunRecord& run) const {
    return run.origin >= 0 && run.origin < std::ssize(list_) ? list_[run.origin] : blank_;
  }

 private:
  std::vector<Provenance> list_;
  Provenance blank_;
};

/// The one writer of a results folder. Each change is a transaction, so no kill and no full disk can leave
/// half of one.
class StoreWriter {
 public:
  /// Creates the folder and takes its lock. Throws std::invalid_argument if another process has that.
  explicit StoreWriter(std::filesystem::path folder);
  StoreWriter(const StoreWriter&) = delete;
  StoreWriter& operator=(const StoreWriter&) = delete;
  ~StoreWriter();

  const std::filesystem::path& folder() const { return folder_; }

  /// Creates the file, or saves what the campaign has gained and removes those runs, all at once. It comes
  /// before the other changes.
  void save(const CampaignRecord& campaign, const std::vector<RunKey>& removed = {});
  /// Returns the value for RunRecord::origin.
  std::int64_t add(const Provenance& provenance);
  void add(const RunRecord& run);
  /// A version that the store has already is not added again.
  void add(const SourceFile& file);
  /// Returns when all is on the disk, where not even a power cut takes it.
  void flush();

 private:
  void open(Database::Sharing sharing);

  std::filesystem::path folder_;
  FolderLock lock_;
  std::unique_ptr<Database> database_;
};

}  // namespace optbench
