#include "server/api/paging.h"

#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "model/runtime/random_name.h"
#include "server/http/url.h"

namespace protean::server {
namespace {

// Proxies commonly allow four kilobytes for all headers together.
constexpr size_t kLongestLinkedQuery = 750;
constexpr size_t kMostCursors = 1000;
constexpr size_t kMostCursorBytes = 64 << 20;

}  // namespace

absl::Status PinCommit(const Operation& operation, const Repository& repository, Request& request) {
  const bool follows_head = !request.Has("known") || request.Get("known") == "now";
  if (!IsPaged(operation) || !request.Has("limit") || !follows_head ||
      FindParameter(operation.parameters, "known") == nullptr) {
    return absl::OkStatus();
  }
  PROTEAN_ASSIGN_OR_RETURN(const View view, repository.Read());
  std::erase(request.arguments, Fields::value_type("known", "now"));
  request.arguments.emplace_back("known", ToText(view.known()));
  return absl::OkStatus();
}

absl::StatusOr<Fields> Cursors::QueryOf(absl::string_view target) {
  const size_t mark = target.find('?');
  if (mark == target.npos) return Fields();
  PROTEAN_ASSIGN_OR_RETURN(Fields query, ParseQuery(target.substr(mark + 1)));
  const auto given = std::find_if(query.begin(), query.end(),
                                  [](const auto& field) { return field.first == "cursor"; });
  if (given == query.end()) return query;

  const std::lock_guard lock(mutex_);
  const auto cursor = std::find_if(cursors_.begin(), cursors_.end(),
                                   [&](const Cursor& each) { return each.name == given->second; });
  if (cursor == cursors_.end()) {
    return UnknownName("the server no longer has the cursor ", given->second,
                       "\nhint: send the arguments again, with this offset and `known`");
  }
  PROTEAN_ASSIGN_OR_RETURN(const Fields kept, ParseQuery(cursor->query));
  query.insert(query.erase(given), kept.begin(), kept.end());
  return query;
}

std::string Cursors::AddressOfPage(const RouteMatch& route, const Request& request, size_t offset) {
  Fields repeated;
  Fields own;
  for (const auto& argument : request.arguments) {
    const bool in_path = argument.second != kGivenByName &&
                         std::count(route.arguments.begin(), route.arguments.end(), argument) > 0;
    if (in_path || argument.first == "offset") continue;
    (argument.first == "known" ? own : repeated).push_back(argument);
  }
  if (request.format != "json") repeated.emplace_back("format", request.format);
  own.emplace_back("offset", std::to_string(offset));
  std::string query = WriteQuery(repeated);
  if (query.size() > kLongestLinkedQuery) query = "cursor=" + Keep(std::move(query));
  return absl::StrCat("?", query, "&", WriteQuery(own));
}

std::string Cursors::Keep(std::string query) {
  const std::lock_guard lock(mutex_);
  Cursor cursor{RandomName(), std::move(query)};
  const auto same = std::find_if(cursors_.begin(), cursors_.end(),
                                 [&](const Cursor& each) { return each.query == cursor.query; });
  if (same == cursors_.end()) {
    bytes_ += cursor.query.size();
  } else {
    cursor.name = same->name;
    cursors_.erase(same);
  }
  cursors_.push_back(std::move(cursor));
  while (cursors_.size() > 1 && (cursors_.size() > kMostCursors || bytes_ > kMostCursorBytes)) {
    bytes_ -= cursors_.front().query.size();
    cursors_.pop_front();
  }
  return cursors_.back().name;
}

}  // namespace protean::server
