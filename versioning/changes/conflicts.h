#ifndef PROTEAN_VERSIONING_CHANGES_CONFLICTS_H_
#define PROTEAN_VERSIONING_CHANGES_CONFLICTS_H_

// An element is in conflict if someone else has changed it since the change stated it.
//
// That is so if, on the change's date, it is no longer what the author saw. It is also so if a
// commit since then has changed it for a later date: otherwise, of two changes to one element, the
// order of release would decide whether anybody noticed. A part's assignment and the elements of
// its component count as one, since assigning the part anew takes the component away.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/changes/change_order.h"

namespace protean {

// The three texts are empty where the element is absent.
struct EditConflict {
  std::string object;
  std::string element;  // Its label.
  std::string key;      // Empty for the heading.
  std::string was;      // When it was stated here.
  std::string ours;
  std::string theirs;
  Instant from;  // When theirs takes effect.
};

// `view` does not show the change, which is to take effect at `date`.
absl::StatusOr<std::vector<EditConflict>> ConflictsOf(const View& view, const std::string& object,
                                                      const PendingObject& pending, Instant date);
absl::StatusOr<std::vector<EditConflict>> ConflictsOf(const View& view, const ChangeOrder& order,
                                                      Instant date);

// With both sides, on one line.
std::string ToText(const EditConflict& conflict);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_CONFLICTS_H_
