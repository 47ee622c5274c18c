#include "cli/commands/reading/query_text.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace protean::cli {

absl::string_view RoleInWords(const answers::ObjectRecord& object) {
  if (object.abstract) return object.mixin ? "mixin" : "abstract type";
  return ToText(object.role);
}

std::string FirstFew(const std::vector<std::string>& items, size_t most, size_t count,
                     const char* separator) {
  const size_t shown = std::min(items.size(), count > most + 1 ? most : count);
  std::string text = absl::StrJoin(items.begin(), items.begin() + shown, separator);
  if (shown < count) absl::StrAppend(&text, " and ", count - shown, " more");
  return text;
}

std::string WhatChanged(const std::vector<std::string>& changes,
                        const answers::VersionCause& cause) {
  constexpr size_t kMostChanges = 3;
  std::string text = FirstFew(changes, kMostChanges, changes.size(), "; ");
  if (cause.cause == Cause::Kind::kStated) return text;
  std::string why(answers::kCauses[static_cast<size_t>(cause.cause)]);
  if (cause.cause == Cause::Kind::kCarriedForward) why = "carried forward";
  if (!cause.caused_by.empty()) absl::StrAppend(&why, ": ", cause.caused_by, " changed");
  return absl::StrCat(text, text.empty() ? "(" : " (", why, ")");
}

std::string ByWhom(const answers::StatedBy& by) {
  return absl::StrCat(ToText(by.commit), " by ", by.author, by.message.empty() ? "" : ": ",
                      by.message);
}

}  // namespace protean::cli
