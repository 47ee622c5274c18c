#include <mutex>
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

// A commit must be on the server's disk before it is acknowledged, and a site that dies in the
// middle of one must not hold up the others.
constexpr char kSettings[] = R"(
  select set_config('idle_in_transaction_session_timeout', '20s', false),
         case current_setting('synchronous_commit')
           when 'off' then set_config('synchronous_commit', 'on', false) end)";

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

  absl::Status Append(CommitId after, const Hash& hash,
                      absl::FunctionRef<absl::Status(PartSink)> source) override {
    PROTEAN_ASSIGN_OR_RETURN(Connection connection, Start("begin", {}, kPatience, nullptr));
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
    // After any other failure the connection is closed, which rolls back too.
    if (absl::IsAborted(sent) && connection.Run("rollback", {}, kPatience).ok()) {
      Keep(std::move(connection));
      return sent;
    }
    PROTEAN_RETURN_IF_ERROR(sent);
    const absl::Status committed = connection.Run("commit", {}, kPatience).status();
    if (committed.ok()) Keep(std::move(connection));
    return absl::IsUnavailable(committed) ? absl::UnknownError(committed.message()) : committed;
  }

 private:
  // Runs a statement that is safe to repeat, and returns the connection on which it ran.
  absl::StatusOr<Connection> Start(const char* sql, const Connection::Row& arguments,
                                   std::chrono::seconds patience, Rows* rows) {
    while (true) {
      std::optional<Connection> connection = TakeIdle();
      const bool fresh = !connection;
      if (fresh) {
        PROTEAN_ASSIGN_OR_RETURN(connection, Connection::Open(address_));
        PROTEAN_RETURN_IF_ERROR(connection->Run(kSettings, {}, patience).status());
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
  std::mutex mutex_;
  std::vector<Connection> idle_;
};

}  // namespace

std::unique_ptr<SharedLog> OpenPostgresLog(LogAddress address) {
  return std::make_unique<PostgresLog>(std::move(address));
}

}  // namespace protean::repo
