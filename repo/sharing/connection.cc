#include "repo/sharing/connection.h"

#include <libpq-fe.h>
#include <poll.h>

#include <cerrno>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "model/runtime/shared_library.h"

namespace protean::repo {
namespace {

struct Libpq : SharedLibrary {
  Libpq() : SharedLibrary("libpq.so.5", "libpq5") {}

  PROTEAN_LIBRARY_FUNCTION(PQclear);
  PROTEAN_LIBRARY_FUNCTION(PQconnectdbParams);
  PROTEAN_LIBRARY_FUNCTION(PQconninfoFree);
  PROTEAN_LIBRARY_FUNCTION(PQconninfoParse);
  PROTEAN_LIBRARY_FUNCTION(PQconsumeInput);
  PROTEAN_LIBRARY_FUNCTION(PQerrorMessage);
  PROTEAN_LIBRARY_FUNCTION(PQfinish);
  PROTEAN_LIBRARY_FUNCTION(PQflush);
  PROTEAN_LIBRARY_FUNCTION(PQgetResult);
  PROTEAN_LIBRARY_FUNCTION(PQgetlength);
  PROTEAN_LIBRARY_FUNCTION(PQgetvalue);
  PROTEAN_LIBRARY_FUNCTION(PQisBusy);
  PROTEAN_LIBRARY_FUNCTION(PQnfields);
  PROTEAN_LIBRARY_FUNCTION(PQntuples);
  PROTEAN_LIBRARY_FUNCTION(PQresultErrorField);
  PROTEAN_LIBRARY_FUNCTION(PQresultStatus);
  PROTEAN_LIBRARY_FUNCTION(PQsendQueryParams);
  PROTEAN_LIBRARY_FUNCTION(PQsetNoticeReceiver);
  PROTEAN_LIBRARY_FUNCTION(PQsetnonblocking);
  PROTEAN_LIBRARY_FUNCTION(PQsocket);
  PROTEAN_LIBRARY_FUNCTION(PQstatus);
};

const Libpq& Pq() {
  static const auto& library = *new Libpq;
  return library;
}

constexpr int kBinary = 1;

absl::string_view FieldOf(const PGresult* result, int code) {
  return absl::NullSafeStringView(Pq().PQresultErrorField(result, code));
}

void KeepFirstWarning(void* text, const PGresult* notice) {
  std::string& warning = *static_cast<std::string*>(text);
  if (warning.empty() && FieldOf(notice, PG_DIAG_SEVERITY_NONLOCALIZED) == "WARNING") {
    warning = std::string(FieldOf(notice, PG_DIAG_MESSAGE_PRIMARY));
  }
}

absl::Status ToStatus(const PGresult* result) {
  const absl::string_view state = FieldOf(result, PG_DIAG_SQLSTATE);
  const absl::string_view message = FieldOf(result, PG_DIAG_MESSAGE_PRIMARY);
  if (state == "23505") return absl::AlreadyExistsError(message);
  if (state == "42P01") return absl::NotFoundError(message);
  if (state == "55P03") return absl::DeadlineExceededError(message);
  if (state.empty()) return absl::UnavailableError("the connection was lost");
  // Connection faults, rollbacks, shutdowns, a standby, and a transaction left idle.
  for (const char* passing : {"08", "40", "57", "25006", "25P03"}) {
    if (absl::StartsWith(state, passing)) return absl::UnavailableError(message);
  }
  return RepositoryFailed(message);
}

std::vector<Connection::Row> RowsOf(const PGresult* result) {
  std::vector<Connection::Row> rows(Pq().PQntuples(result));
  for (size_t row = 0; row < rows.size(); ++row) {
    for (int column = 0; column < Pq().PQnfields(result); ++column) {
      rows[row].emplace_back(Pq().PQgetvalue(result, row, column),
                             Pq().PQgetlength(result, row, column));
    }
  }
  return rows;
}

}  // namespace

Connection::Connection(pg_conn* handle) : handle_(handle, Pq().PQfinish) {}

absl::StatusOr<Connection> Connection::Open(const LogAddress& address) {
  PROTEAN_RETURN_IF_ERROR(Pq().status());
  // libpq's own complaint would quote the password.
  PQconninfoOption* parsed = Pq().PQconninfoParse(address.secret().c_str(), nullptr);
  if (parsed == nullptr) return BadInput("its address has an unknown parameter or a bad % escape");
  Pq().PQconninfoFree(parsed);

  // The address comes last, and so overrides these. A standby's head may be behind ours.
  // libpq allows the timeout to each host in turn.
  const char* const keys[] = {"connect_timeout", "target_session_attrs",
                              "fallback_application_name", "dbname", nullptr};
  const char* const values[] = {"3", "read-write", "protean", address.secret().c_str(), nullptr};
  Connection connection(Pq().PQconnectdbParams(keys, values, /*expand_dbname=*/1));
  PGconn* handle = connection.handle_.get();
  if (Pq().PQstatus(handle) != CONNECTION_OK || Pq().PQsetnonblocking(handle, 1) != 0) {
    return connection.Lost();
  }
  Pq().PQsetNoticeReceiver(handle, KeepFirstWarning, connection.warning_.get());
  return connection;
}

absl::Status Connection::Lost() const {
  const absl::string_view message = Pq().PQerrorMessage(handle_.get());
  return absl::UnavailableError(absl::StripAsciiWhitespace(message.substr(0, message.find('\n'))));
}

absl::Status Connection::Await(std::chrono::seconds patience) {
  PGconn* handle = handle_.get();
  while (true) {
    const int unsent = Pq().PQflush(handle);
    if (unsent < 0) return Lost();
    if (unsent == 0 && Pq().PQisBusy(handle) == 0) return absl::OkStatus();
    pollfd socket{Pq().PQsocket(handle), static_cast<int16_t>(unsent ? POLLIN | POLLOUT : POLLIN)};
    const int ready = poll(&socket, 1, std::chrono::milliseconds(patience).count());
    if (ready == 0 || (ready < 0 && errno != EINTR)) {
      return absl::UnavailableError(absl::StrCat("no answer in ", patience.count(), " seconds"));
    }
    if (Pq().PQconsumeInput(handle) == 0) return Lost();
  }
}

absl::StatusOr<std::vector<Connection::Row>> Connection::Run(const char* sql, const Row& arguments,
                                                             std::chrono::seconds patience) {
  warning_->clear();
  std::vector<const char*> values;
  std::vector<int> lengths;
  for (const std::string& argument : arguments) {
    values.push_back(argument.data());
    lengths.push_back(static_cast<int>(argument.size()));
  }
  const std::vector<int> formats(arguments.size(), kBinary);
  if (Pq().PQsendQueryParams(handle_.get(), sql, static_cast<int>(arguments.size()), nullptr,
                             values.data(), lengths.data(), formats.data(), kBinary) == 0) {
    return Lost();
  }
  absl::StatusOr<std::vector<Row>> answer = absl::UnavailableError("the connection was lost");
  while (true) {
    PROTEAN_RETURN_IF_ERROR(Await(patience));
    const std::unique_ptr<PGresult, void (*)(PGresult*)> result(Pq().PQgetResult(handle_.get()),
                                                                Pq().PQclear);
    if (!result) return answer;
    const ExecStatusType kind = Pq().PQresultStatus(result.get());
    if (kind == PGRES_COMMAND_OK || kind == PGRES_TUPLES_OK) {
      answer = RowsOf(result.get());
    } else {
      answer = ToStatus(result.get());
    }
  }
}

}  // namespace protean::repo
