#ifndef PROTEAN_REPO_SHARING_CONNECTION_H_
#define PROTEAN_REPO_SHARING_CONNECTION_H_

#include <chrono>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "repo/sharing/link.h"

struct pg_conn;

namespace protean::repo {

// A session with PostgreSQL, through a libpq that is loaded on first use. One thread at a time.
//
// Errors are Unavailable if trying again on a new connection may help, AlreadyExists for a
// duplicate key, NotFound for a missing table, DeadlineExceeded for a lock that was not had in
// time, and otherwise RepositoryFailed.
class Connection {
 public:
  using Row = std::vector<std::string>;

  static absl::StatusOr<Connection> Open(const LogAddress& address);

  // Arguments and results are in PostgreSQL's binary form, which for text and bytea is the bytes
  // themselves; null is empty. Gives up once the server has been silent for `patience`.
  absl::StatusOr<std::vector<Row>> Run(const char* sql, const Row& arguments,
                                       std::chrono::seconds patience);
  // The first warning that came with the last statement; empty if none did.
  const std::string& warning() const { return *warning_; }

 private:
  explicit Connection(pg_conn* handle);
  absl::Status Await(std::chrono::seconds patience);
  absl::Status Lost() const;

  std::unique_ptr<std::string> warning_ = std::make_unique<std::string>();  // libpq points to it.
  std::unique_ptr<pg_conn, void (*)(pg_conn*)> handle_;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_SHARING_CONNECTION_H_
