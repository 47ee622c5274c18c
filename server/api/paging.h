#ifndef PROTEAN_SERVER_API_PAGING_H_
#define PROTEAN_SERVER_API_PAGING_H_

// The pages of a long list.
//
// The address of the next page repeats all the arguments, whether they came in the query or in a
// body, and names the commit that the first page was read at, so that no item is skipped or given
// twice when someone writes meanwhile. Arguments that are too long for a header stay on the server,
// and the address names them with a cursor.

#include <cstddef>
#include <deque>
#include <mutex>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "server/api/operation_types.h"
#include "server/api/routes.h"
#include "server/http/message.h"

namespace protean::server {

// Makes a request for a page say which commit it reads, unless it does.
absl::Status PinCommit(const Operation& operation, const Repository& repository, Request& request);

// Safe to use from many threads.
class Cursors {
 public:
  // The query of `target`, with the arguments that its cursor stands for.
  absl::StatusOr<Fields> QueryOf(absl::string_view target);
  // The address of the page of `request` that starts at `offset`. It is relative, so that it holds
  // behind a proxy too.
  std::string AddressOfPage(const RouteMatch& route, const Request& request, size_t offset);

 private:
  struct Cursor {
    std::string name;
    std::string query;
  };

  std::string Keep(std::string query);

  std::mutex mutex_;
  std::deque<Cursor> cursors_;  // The oldest first.
  size_t bytes_ = 0;
};

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_PAGING_H_
