#ifndef PROTEAN_VERSIONING_RIGHTS_H_
#define PROTEAN_VERSIONING_RIGHTS_H_

// What an editor may write. A write is judged by what it states, not by the command that made it,
// and not by the versions that follow from it: whoever may revise a type may let units follow.

#include <optional>
#include <set>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace protean {

enum class Right { kProducts, kOrders, kUnits, kBackDate };

// By Right.
inline constexpr absl::string_view kRightNames[] = {"products", "orders", "units", "back-date"};

std::optional<Right> ParseRight(absl::string_view name);

struct Rights {
  std::string holder;
  // Absent means all.
  std::optional<std::set<Right>> granted;
  // Those that the holder's token may sign for. Absent for someone who needs no token.
  std::optional<std::set<std::string>> parties;

  bool Include(Right right) const { return !granted || granted->contains(right); }
  // PermissionDenied, naming the right, unless it is included. `deed` reads like "changing Pump".
  absl::Status Require(Right right, absl::string_view deed) const;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_RIGHTS_H_
