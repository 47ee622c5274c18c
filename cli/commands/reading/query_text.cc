#include "cli/commands/reading/query_text.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "operations/schema/answer.h"

namespace protean::cli {

std::string WithUnit(const Json& value, const Json& unit) {
  if (value.is_null()) return "";
  const std::string text = value.is_number() ? value.number().ToText() : value.text();
  return unit.is_null() ? text : absl::StrCat(text, " ", unit.text());
}

std::string FirstFew(const Json& items, size_t most, size_t count, const char* separator) {
  const size_t shown = std::min(items.items().size(), count > most + 1 ? most : count);
  std::string text;
  for (size_t i = 0; i < shown; ++i) {
    absl::StrAppend(&text, i == 0 ? "" : separator, items.items()[i].text());
  }
  if (shown < count) absl::StrAppend(&text, " and ", count - shown, " more");
  return text;
}

std::string FirstFew(const std::vector<std::string>& items, size_t most, size_t count,
                     const char* separator) {
  return FirstFew(Json(items), most, count, separator);
}

std::string WhatChanged(const std::vector<std::string>& changes,
                        const answers::VersionCause& cause) {
  return WhatChanged(answers::JsonOf(cause).Add("changes", changes));
}

std::string WhatChanged(const Json& record) {
  constexpr size_t kMostChanges = 3;
  const Json& changes = record["changes"];
  const std::string text = FirstFew(changes, kMostChanges, changes.items().size(), "; ");
  std::string cause = record["cause"].text();
  if (cause == "stated") return text;
  if (cause == "carried-forward") cause = "carried forward";
  if (!record["caused_by"].is_null()) {
    cause = absl::StrCat(cause, ": ", record["caused_by"].text(), " changed");
  }
  return absl::StrCat(text, text.empty() ? "(" : " (", cause, ")");
}

}  // namespace protean::cli
