#include "operations/former_names.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "model/errors/status.h"
#include "operations/pairs.h"

namespace protean::operations {
namespace {

// The parameters whose value is an object, and those whose `A=B` has one on the left or the right.
constexpr absl::string_view kObjects[] = {"object", "others", "of",   "under",
                                          "with",   "in",     "part", "unit"};
constexpr absl::string_view kObjectsOnLeft[] = {"swap", "lot"};
constexpr absl::string_view kObjectsOnRight[] = {"swap", "install", "replace"};

bool IsAmong(absl::Span<const absl::string_view> names, absl::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string Present(const View& view, const std::string& parameter, const std::string& value) {
  if (IsAmong(kObjects, parameter)) return std::string(view.CurrentName(value));
  const absl::StatusOr<Pair> pair = SplitPair(value, "");
  if (!pair.ok()) return value;
  absl::string_view left = pair->first;
  absl::string_view right = pair->second;
  if (IsAmong(kObjectsOnLeft, parameter)) left = view.CurrentName(left);
  if (IsAmong(kObjectsOnRight, parameter)) right = view.CurrentName(right);
  return left == pair->first && right == pair->second ? value : absl::StrCat(left, "=", right);
}

}  // namespace

absl::StatusOr<std::optional<Request>> WithPresentNames(const Repository& repository,
                                                        const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const View view, repository.Read());
  std::optional<Request> changed;
  for (size_t i = 0; i < request.arguments.size(); ++i) {
    const auto& [parameter, value] = request.arguments[i];
    std::string present = Present(view, parameter, value);
    if (present == value) continue;
    if (!changed) changed = request;
    changed->arguments[i].second = std::move(present);
  }
  return changed;
}

}  // namespace protean::operations
