#ifndef PROTEAN_VERSIONING_QUERIES_HISTORY_HISTORY_H_
#define PROTEAN_VERSIONING_QUERIES_HISTORY_HISTORY_H_

// The versions of one object, with who made them and why.

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/commit.h"
#include "versioning/queries/history/attribution.h"
#include "versioning/view.h"

namespace protean {

struct HistoryEntry {
  std::string object;
  // A component's effectivity is cut to its stay in the unit.
  Version version;
  // The commit that made the version or, for the first of a stay, fitted the component.
  CommitHeader commit;
  std::vector<std::string> labels;
  // How its own elements differ from those of the version before it.
  std::vector<std::string> changes;
  bool retired = false;  // The object's effectivity ends with this version.

  // For a component: where it is in the unit, what it is, and its whole stay there.
  std::string path;
  Reference type;
  Interval fitted;

  // Who stated what starts here, and why. `commit` may only have carried that forward. Empty for a
  // version that only follows another object's.
  std::vector<Attribution> stated;
  std::optional<Attribution> retirement;  // If `retired`.
  // The kind of visit, such as `inspection`. One that changed nothing has an entry of its own in a
  // deep history: its version is the one in force, and its effectivity is empty.
  std::string event;
  bool corrected = false;  // Its service stands in place of one that was recorded before.
  std::string change;      // The change whose release stated it, if any.
};

struct HistoryOptions {
  bool superseded = false;  // Also the versions that were corrected or withdrawn.
  bool deep = false;        // Also those of the individuals fitted in it, while they were.
};

// In effective order; at one instant, wholes come before their components.
absl::StatusOr<std::vector<HistoryEntry>> HistoryOf(const View& view, const std::string& name,
                                                    HistoryOptions options = {});

// The labels on the history of `name` that lie `within`.
absl::StatusOr<std::vector<std::string>> LabelsOf(const View& view, const std::string& name,
                                                  Interval within);

// A phrase for each difference between two versions of an object: `colour: black → red`.
std::vector<std::string> DescribeChanges(const Object& before, const Object& after);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_HISTORY_HISTORY_H_
