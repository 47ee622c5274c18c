#include "versioning/rights.h"

#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace protean {

std::optional<Right> ParseRight(absl::string_view name) {
  for (size_t number = 0; number < std::size(kRightNames); ++number) {
    if (kRightNames[number] == name) return static_cast<Right>(number);
  }
  return std::nullopt;
}

absl::Status Rights::Require(Right right, absl::string_view deed) const {
  if (Include(right)) return absl::OkStatus();
  std::vector<absl::string_view> names;
  for (const Right each : *granted) names.push_back(kRightNames[static_cast<size_t>(each)]);
  return absl::PermissionDeniedError(absl::StrCat(
      deed, " needs the right ", kRightNames[static_cast<size_t>(right)], ", and ", holder,
      "'s token has ", names.empty() ? "none" : "only ", absl::StrJoin(names, ", "),
      "\nhint: an administrator can make a token that has it"));
}

}  // namespace protean
