#include "repo/index/tables.h"

#include <rocksdb/cache.h>
#include <rocksdb/db.h>
#include <rocksdb/listener.h>
#include <rocksdb/sst_file_writer.h>
#include <rocksdb/table.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "absl/strings/match.h"
#include "model/errors/status.h"

namespace protean::repo {
namespace {

constexpr size_t kBlockCacheBytes = 64 << 20;
constexpr int kLevels = 12;
// A level is merged with those above it unless it is this many times their size.
constexpr uint64_t kLevelRatio = 4;
constexpr uint64_t kSmallestLevelBytes = 64 << 10;
constexpr uint64_t kTableBytes = 1 << 30;
// Bulk work goes through about this many kinds of entry side by side.
constexpr size_t kCursorsKeptInPlace = 6;

// Keeps RocksDB from writing LOG files.
class SilentLogger : public rocksdb::Logger {
 public:
  using Logger::Logv;
  void Logv(const char* /*format*/, va_list /*arguments*/) override {}
  void Logv(rocksdb::InfoLogLevel /*level*/, const char* /*format*/,
            va_list /*arguments*/) override {}
};

// On a full disk RocksDB would wait for room in a thread of its own, and closing the database at
// that moment can hang for ever.
class NoRecovery : public rocksdb::EventListener {
 public:
  void OnErrorRecoveryBegin(rocksdb::BackgroundErrorReason /*reason*/, rocksdb::Status /*error*/,
                            bool* auto_recovery) override {
    *auto_recovery = false;
  }
};

rocksdb::Options MakeOptions() {
  rocksdb::BlockBasedTableOptions table;
  // Not shared between openings, so that verify reads what is on the disk.
  table.block_cache = rocksdb::NewLRUCache(kBlockCacheBytes, 2);
  // In partitions, so that opening takes the same time whatever the size.
  table.index_type = rocksdb::BlockBasedTableOptions::kTwoLevelIndexSearch;

  rocksdb::Options options;
  options.table_factory.reset(rocksdb::NewBlockBasedTableFactory(table));
  options.compression = rocksdb::kLZ4Compression;
  options.info_log = std::make_shared<SilentLogger>();
  options.num_levels = kLevels;
  options.max_open_files = -1;
  // Processes are short-lived, so nothing is left to background threads.
  options.max_file_opening_threads = 1;
  options.disable_auto_compactions = true;
  options.listeners.push_back(std::make_shared<NoRecovery>());
  options.max_bgerror_resume_count = 0;
  options.stats_dump_period_sec = 0;
  options.stats_persist_period_sec = 0;
  options.skip_stats_update_on_db_open = true;
  options.allow_fallocate = false;
  options.db_host_id.clear();
  return options;
}

rocksdb::Slice AsSlice(absl::string_view bytes) { return {bytes.data(), bytes.size()}; }
absl::string_view AsView(const rocksdb::Slice& slice) { return {slice.data(), slice.size()}; }

absl::Status Checked(const std::string& folder, const rocksdb::Status& status) {
  if (status.ok()) return absl::OkStatus();
  if (status.IsIOError() && !status.IsPathNotFound()) {
    return RepositoryFailed(
        "cannot use ", folder, ": ", status.ToString(),
        "\nhint: if it is damaged, `protean verify --rebuild-indexes` mends it");
  }
  return IndexDamaged(folder, status.ToString());
}

rocksdb::Status WriteTable(const rocksdb::Options& options, const std::string& path,
                           const Run& run) {
  rocksdb::SstFileWriter writer(rocksdb::EnvOptions(), options, nullptr,
                                /*invalidate_page_cache=*/false);
  rocksdb::Status status = writer.Open(path);
  for (size_t i = 0; status.ok() && i < run.size(); ++i) {
    status = writer.Put(AsSlice(run.key(i)), AsSlice(run.value(i)));
  }
  return status.ok() ? writer.Finish() : status;
}

// A new table lands just above the topmost level in use, so levels are ordered by age.
rocksdb::Status MergeSmallLevels(rocksdb::DB& database) {
  rocksdb::ColumnFamilyMetaData layout;
  database.GetColumnFamilyMetaData(&layout);
  std::vector<std::string> files;
  uint64_t size = 0;
  int levels = 0;
  int lowest = 0;
  for (const rocksdb::LevelMetaData& level : layout.levels) {
    if (level.files.empty()) continue;
    if (lowest > 0 && level.size > kLevelRatio * std::max(size, kSmallestLevelBytes)) break;
    for (const rocksdb::SstFileMetaData& file : level.files) files.push_back(file.name);
    size += level.size;
    lowest = level.level;
    ++levels;
  }
  if (levels < 2) return rocksdb::Status::OK();
  rocksdb::CompactionOptions options;
  options.compression = rocksdb::kLZ4Compression;
  options.output_file_size_limit = kTableBytes;
  return database.CompactFiles(options, files, lowest);
}

// Each opening starts a write-ahead log, which stays empty since tables are added whole. And
// RocksDB never deletes the draft of its options that a killed process leaves.
void RemoveLeftovers(const std::string& folder) {
  std::vector<std::string> names;
  rocksdb::Env::Default()->GetChildren(folder, &names).PermitUncheckedError();
  for (const std::string& name : names) {
    if (!absl::EndsWith(name, ".log") && !absl::EndsWith(name, ".dbtmp")) continue;
    Remove(folder + "/" + name).IgnoreError();
  }
}

}  // namespace

absl::Status IndexDamaged(absl::string_view folder, absl::string_view how) {
  return RepositoryFailed(folder, " is damaged: ", how,
                          "\nhint: `protean verify --rebuild-indexes` mends it from the log");
}

// An iterator that is kept between scans. Seeking is most of what a short scan costs, and bulk work
// mostly asks for the next name, or for one that has no entries. Then the iterator is there
// already.
struct Tables::Cursor {
  bool StandsAt(absl::string_view from) const {
    return !empty_from.empty() && empty_from <= from &&
           (!entry->Valid() || from <= AsView(entry->key()));
  }

  void ScanForward(const KeyRange& range, EntryVisitor visit) {
    if (!StandsAt(range.from)) {
      entry->Seek(AsSlice(range.from));
      empty_from = range.from;
    }
    for (; entry->Valid() && AsView(entry->key()) < range.until; entry->Next()) {
      empty_from = range.until;
      if (!visit(AsView(entry->key()), AsView(entry->value()))) return empty_from.clear();
    }
  }

  void ScanBackward(const KeyRange& range, EntryVisitor visit) {
    empty_from.clear();
    entry->SeekForPrev(AsSlice(range.until));
    if (entry->Valid() && entry->key() == AsSlice(range.until)) entry->Prev();
    for (; entry->Valid() && AsView(entry->key()) >= range.from; entry->Prev()) {
      if (!visit(AsView(entry->key()), AsView(entry->value()))) return;
    }
  }

  std::unique_ptr<rocksdb::Iterator> entry;
  // No key lies between this and where `entry` stands. Empty if that is not known.
  std::string empty_from;
};

Tables::Tables(std::string folder, std::unique_ptr<rocksdb::DB> database)
    : folder_(std::move(folder)), database_(std::move(database)) {}

Tables::~Tables() = default;

absl::StatusOr<std::shared_ptr<const Tables>> Tables::Open(const std::string& folder) {
  if (!Exists(folder + "/CURRENT")) return nullptr;
  rocksdb::DB* database = nullptr;
  PROTEAN_RETURN_IF_ERROR(
      Checked(folder, rocksdb::DB::OpenForReadOnly(MakeOptions(), folder, &database)));
  return std::make_shared<const Tables>(folder, std::unique_ptr<rocksdb::DB>(database));
}

absl::Status Tables::Add(const std::string& folder, const Run& run, Gate gate) {
  rocksdb::Options options = MakeOptions();
  options.create_if_missing = true;
  // Without CURRENT, whatever is there is left from a first attempt that was cut short.
  if (!Exists(folder + "/CURRENT")) PROTEAN_RETURN_IF_ERROR(Remove(folder));
  PROTEAN_RETURN_IF_ERROR(Checked(folder, options.env->CreateDirIfMissing(folder)));
  const std::string incoming = folder + "/incoming";
  // One that is left over may be a second name of a live table.
  PROTEAN_RETURN_IF_ERROR(Remove(incoming));
  PROTEAN_RETURN_IF_ERROR(Checked(folder, WriteTable(options, incoming, run)));

  PROTEAN_ASSIGN_OR_RETURN(std::optional<File> lock, gate());
  rocksdb::DB* opened = nullptr;
  PROTEAN_RETURN_IF_ERROR(Checked(folder, rocksdb::DB::Open(options, folder, &opened)));
  const std::unique_ptr<rocksdb::DB> database(opened);
  rocksdb::IngestExternalFileOptions ingestion;
  ingestion.move_files = true;
  ingestion.write_global_seqno = false;
  if (const rocksdb::Status added = database->IngestExternalFile({incoming}, ingestion);
      !added.ok()) {
    // After a failed sync RocksDB deletes the table, though its manifest may name it. No index is
    // better than that: the next process makes one from the log.
    if (!Open(folder).ok()) Remove(folder + "/CURRENT").IgnoreError();
    return Checked(folder, added);
  }

  // Merging can take long. Others may open the folder meanwhile, as long as no file goes away.
  PROTEAN_RETURN_IF_ERROR(Checked(folder, database->DisableFileDeletions()));
  lock.reset();
  const rocksdb::Status merged = MergeSmallLevels(*database);
  PROTEAN_ASSIGN_OR_RETURN(lock, gate());
  PROTEAN_RETURN_IF_ERROR(Checked(folder, merged));
  PROTEAN_RETURN_IF_ERROR(Checked(folder, database->EnableFileDeletions(/*force=*/true)));
  PROTEAN_RETURN_IF_ERROR(Checked(folder, database->Close()));
  RemoveLeftovers(folder);
  return absl::OkStatus();
}

std::unique_ptr<Tables::Cursor> Tables::TakeCursor(absl::string_view from) const {
  const std::lock_guard lock(idle_mutex_);
  auto taken = std::find_if(idle_.begin(), idle_.end(),
                            [&](const auto& cursor) { return cursor->StandsAt(from); });
  if (taken == idle_.end() && idle_.size() < kCursorsKeptInPlace) {
    return std::make_unique<Cursor>(
        Cursor{std::unique_ptr<rocksdb::Iterator>(database_->NewIterator({}))});
  }
  if (taken == idle_.end()) taken = idle_.begin();
  std::unique_ptr<Cursor> cursor = std::move(*taken);
  idle_.erase(taken);
  return cursor;
}

absl::Status Tables::Scan(const KeyRange& range, Direction direction, EntryVisitor visit) const {
  std::unique_ptr<Cursor> cursor = TakeCursor(range.from);
  if (direction == Direction::kForward) {
    cursor->ScanForward(range, visit);
  } else {
    cursor->ScanBackward(range, visit);
  }
  if (!cursor->entry->status().ok()) {
    failed_ = true;
    return Checked(folder_, cursor->entry->status());
  }
  const std::lock_guard lock(idle_mutex_);
  idle_.push_back(std::move(cursor));
  return absl::OkStatus();
}

}  // namespace protean::repo
