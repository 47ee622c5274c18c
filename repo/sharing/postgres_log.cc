// The shared log as one table in PostgreSQL.
//
// Durability. A commit counts only if COMMIT succeeds without a warning: when the wait for a
// synchronous standby is cancelled, PostgreSQL warns and reports success. Nor does a row's being
// visible show that it was replicated, since a restart ends that wait too. But the standby receives
// the write-ahead log in order, so Confirm commits an empty message after the row and waits for it.
//
// Fairness. Appends race, and the one that took longest to prepare would always lose. So each holds
// an advisory lock in shared mode, and a site that has lost takes it exclusively while it prepares
// again. That reservation lives in a transaction of its own, which never commits and so never waits
// for a standby: whoever waits for it waits for a site that is alive and working.
//
// All settings and locks are those of one transaction, since a pooler may give each another
// session.

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "absl/strings/numbers.h"
#include "model/errors/status.h"
#include "repo/sharing/connection.h"
#include "repo/sharing/shared_log.h"

namespace protean::repo {
namespace {

using Rows = std::vector<Connection::Row>;

// A read waits for the first before it answers from its own copy.
constexpr std::chrono::seconds kLookPatience(3);
constexpr std::chrono::seconds kPatience(30);

constexpr std::chrono::seconds kHeartbeat(5);

constexpr char kBegin[] = "begin isolation level read committed";

// A commit must be on all disks before it is acknowledged, and a site that dies in the middle of
// one must not hold up the others. $1 says how to take the lock.
constexpr char kSetUp[] = R"(
  select set_config('idle_in_transaction_session_timeout', '20s', true),
         set_config('client_min_messages', 'warning', true),
         case when current_setting('synchronous_commit') <> 'remote_apply'
           then set_config('synchronous_commit', 'on', true) end,
         set_config('lock_timeout', '5s', true),
         case $1::text
           when 'shared' then pg_advisory_xact_lock_shared('protean_log'::regclass::oid::bigint)::text
           when 'alone' then pg_advisory_xact_lock('protean_log'::regclass::oid::bigint)::text end,
         set_config('lock_timeout', '0', true))";

constexpr char kIsUnreserved[] = R"(
  select 1 where pg_try_advisory_xact_lock_shared('protean_log'::regclass::oid::bigint))";

constexpr char kMarkAfter[] = R"(
  select pg_logical_emit_message(true, 'protean', ''::text) from protean_log
  where commit = $1::text::bigint and part = 0 and hash = $2::bytea)";

constexpr char kCreate[] = R"(
  do $$ begin
    perform pg_advisory_xact_lock(hashtext('protean_log'));
    if to_regclass('protean_log') is null then
      create table protean_log (
        commit bigint not null,
        part integer not null,
        format integer not null,
        hash bytea not null,
        blocks bytea not null,
        primary key (commit, part));
      alter table protean_log alter blocks set storage external;
    end if;
  end $$)";

constexpr char kLook[] = R"(
  select commit::text, format::text,
         (select hash from protean_log where commit = least(head.commit, $1::text::bigint) and part = 0)
  from protean_log head order by head.commit desc, part desc limit 1)";

constexpr char kRead[] = R"(
  select commit::text, part::text, hash, blocks, format::text from protean_log
  where (commit, part) >= ($1::text::bigint, $2::text::integer) and commit <= $3::text::bigint
  order by protean_log.commit, protean_log.part limit 64)";

// The primary key lets only one site append after a commit, and the condition leaves no gap.
constexpr char kInsert[] = R"(
  insert into protean_log
  select $1::text::bigint, $2::text::integer, $3::text::integer, $4::bytea, $5::bytea
  where $6::text = '0' or exists (
    select from protean_log where commit = $6::text::bigint and part = 0 and hash = $7::bytea)
  returning 1)";

uint64_t NumberIn(absl::string_view text) {
  uint64_t number = 0;
  return absl::SimpleAtoi(text, &number) ? number : 0;
}

// Keeps the transaction that holds the lock from being ended as idle.
class HeldLock final : public SharedLog::Reservation {
 public:
  // `release` gets the connection if it is still sound.
  HeldLock(Connection connection, std::function<void(std::optional<Connection>)> release)
      : connection_(std::move(connection)),
        release_(std::move(release)),
        heart_([this] { Beat(); }) {}

  ~HeldLock() override {
    {
      const std::lock_guard lock(mutex_);
      ended_ = true;
    }
    wake_.notify_one();
    heart_.join();
    if (connection_ && !connection_->Run("rollback", {}, kLookPatience).ok()) connection_.reset();
    release_(std::move(connection_));
  }

 private:
  void Beat() {
    std::unique_lock lock(mutex_);
    while (connection_ && !wake_.wait_for(lock, kHeartbeat, [this] { return ended_; })) {
      if (!connection_->Run("select", {}, kHeartbeat).ok()) connection_.reset();
    }
  }

  std::optional<Connection> connection_;
  const std::function<void(std::optional<Connection>)> release_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool ended_ = false;
  std::thread heart_;
};

class PostgresLog final : public SharedLog {
 public:
  explicit PostgresLog(LogAddress address) : address_(std::move(address)) {}

  absl::Status Create() override { return Query(kCreate, {}, kPatience).status(); }

  absl::StatusOr<Outlook> Look(CommitId commit) override {
    const absl::StatusOr<Rows> rows = Query(kLook, {absl::StrCat(commit.number)}, kLookPatience);
    if (absl::IsNotFound(rows.status()) || (rows.ok() && rows->empty())) return Outlook();
    PROTEAN_RETURN_IF_ERROR(rows.status());
    const Connection::Row& row = rows->front();
    if (NumberIn(row[1]) > static_cast<uint64_t>(kNewestFormat)) {
      return RepositoryFailed("it is of format ", row[1], ", which needs a newer Protean");
    }
    return Outlook{{NumberIn(row[0])}, Hash::FromBytes(row[2])};
  }

  absl::Status Read(CommitId after, CommitId last, PartSink take) override {
    Connection::Row range = {absl::StrCat(after.Next().number), "0", absl::StrCat(last.number)};
    while (true) {
      PROTEAN_ASSIGN_OR_RETURN(Rows rows, Query(kRead, range, kPatience));
      if (rows.empty()) return absl::OkStatus();
      for (Connection::Row& row : rows) {
        PROTEAN_RETURN_IF_ERROR(take({{NumberIn(row[0])},
                                      static_cast<uint32_t>(NumberIn(row[1])),
                                      Hash::FromBytes(row[2]),
                                      std::move(row[3]),
                                      static_cast<Format>(NumberIn(row[4]))}));
      }
      range[0] = rows.back()[0];
      range[1] = absl::StrCat(NumberIn(rows.back()[1]) + 1);
    }
  }

  absl::Status Append(CommitId after, const Hash& hash, const Progress& progress,
                      absl::FunctionRef<absl::Status(PartSink)> source) override {
    absl::StatusOr<Connection> begun;
    while (absl::IsDeadlineExceeded((begun = Begin(reserved_ ? "" : "shared")).status())) {
      progress.Report("waiting for another site", 0, 0);
    }
    PROTEAN_ASSIGN_OR_RETURN(Connection connection, std::move(begun));
    const absl::Status sent = source([&](const Part& part) {
      const absl::StatusOr<Rows> inserted =
          connection.Run(kInsert,
                         {absl::StrCat(part.commit.number), absl::StrCat(part.ordinal),
                          absl::StrCat(ToNumber(part.format)), std::string(part.hash.view()),
                          part.bytes, absl::StrCat(after.number), std::string(hash.view())},
                         kPatience);
      const bool moved =
          inserted.ok() ? inserted->empty() : absl::IsAlreadyExists(inserted.status());
      return moved ? absl::AbortedError("another site committed first") : inserted.status();
    });
    return Finish(std::move(connection), sent);
  }

  absl::Status Confirm(CommitId commit, const Hash& hash) override {
    PROTEAN_ASSIGN_OR_RETURN(Connection connection, Begin(""));
    PROTEAN_ASSIGN_OR_RETURN(
        const Rows marks,
        connection.Run(kMarkAfter, {absl::StrCat(commit.number), std::string(hash.view())},
                       kPatience));
    return Finish(std::move(connection), marks.empty()
                                             ? absl::AbortedError("another site committed first")
                                             : absl::OkStatus());
  }

  std::unique_ptr<Reservation> Reserve(const Progress& progress) override {
    absl::StatusOr<Connection> locked;
    while (absl::IsDeadlineExceeded((locked = Begin("alone")).status())) {
      // Then what is in the way is an append that hangs, and that may never end.
      const absl::StatusOr<Rows> unreserved = Query(kIsUnreserved, {}, kLookPatience);
      if (!unreserved.ok() || !unreserved->empty()) return nullptr;
      progress.Report("waiting for another site", 0, 0);
    }
    if (!locked.ok()) return nullptr;
    auto held =
        std::make_unique<HeldLock>(*std::move(locked), [this](std::optional<Connection> sound) {
          reserved_ = false;
          if (sound) Keep(*std::move(sound));
        });
    reserved_ = true;
    return held;
  }

 private:
  // `lock` is `shared`, `alone` or empty. DeadlineExceeded if it was not had in a few seconds.
  absl::StatusOr<Connection> Begin(const std::string& lock) {
    PROTEAN_ASSIGN_OR_RETURN(Connection connection, Start(kBegin, {}, kPatience, nullptr));
    PROTEAN_RETURN_IF_ERROR(connection.Run(kSetUp, {lock}, kPatience).status());
    return connection;
  }

  // Commits if `outcome` is OK.
  absl::Status Finish(Connection connection, const absl::Status& outcome) {
    // After any other failure the connection is closed, which rolls back too.
    if (absl::IsAborted(outcome) && connection.Run("rollback", {}, kPatience).ok()) {
      Keep(std::move(connection));
      return outcome;
    }
    PROTEAN_RETURN_IF_ERROR(outcome);
    const absl::Status committed = connection.Run("commit", {}, kPatience).status();
    if (!connection.warning().empty()) return absl::UnknownError(connection.warning());
    if (committed.ok()) Keep(std::move(connection));
    return absl::IsUnavailable(committed) ? absl::UnknownError(committed.message()) : committed;
  }

  // Runs a statement that is safe to repeat, and returns the connection on which it ran.
  absl::StatusOr<Connection> Start(const char* sql, const Connection::Row& arguments,
                                   std::chrono::seconds patience, Rows* rows) {
    while (true) {
      std::optional<Connection> connection = TakeIdle();
      const bool fresh = !connection;
      if (fresh) {
        PROTEAN_ASSIGN_OR_RETURN(connection, Connection::Open(address_));
      }
      absl::StatusOr<Rows> answer = connection->Run(sql, arguments, patience);
      if (answer.ok()) {
        if (rows != nullptr) *rows = *std::move(answer);
        return *std::move(connection);
      }
      if (fresh || !absl::IsUnavailable(answer.status())) return answer.status();
      // The server has restarted or gone, so the other idle connections are dead too.
      const std::lock_guard lock(mutex_);
      idle_.clear();
    }
  }

  absl::StatusOr<Rows> Query(const char* sql, const Connection::Row& arguments,
                             std::chrono::seconds patience) {
    Rows rows;
    PROTEAN_ASSIGN_OR_RETURN(Connection connection, Start(sql, arguments, patience, &rows));
    Keep(std::move(connection));
    return rows;
  }

  std::optional<Connection> TakeIdle() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) return std::nullopt;
    std::optional<Connection> connection = std::move(idle_.back());
    idle_.pop_back();
    return connection;
  }

  void Keep(Connection connection) {
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(connection));
  }

  const LogAddress address_;
  std::atomic<bool> reserved_ = false;
  std::mutex mutex_;
  std::vector<Connection> idle_;
};

}  // namespace

std::unique_ptr<SharedLog> OpenPostgresLog(LogAddress address) {
  return std::make_unique<PostgresLog>(std::move(address));
}

}  // namespace protean::repo
