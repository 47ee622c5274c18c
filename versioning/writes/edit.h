#ifndef PROTEAN_VERSIONING_WRITES_EDIT_H_
#define PROTEAN_VERSIONING_WRITES_EDIT_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "engine/binding.h"
#include "versioning/change_set.h"
#include "versioning/resolution.h"

namespace protean {

// States single elements of an object at the change's date. An edit that leads into a fitted
// individual is stated of whichever is at that position then, as a service is.
absl::Status EditObject(ChangeSet& change, const std::string& name,
                        absl::Span<const engine::Edit> edits);

struct NamedPatch {
  std::string name;
  Statement::Patch patch;
};

// What EditObject would state at `at`.
absl::StatusOr<std::vector<NamedPatch>> PlanEdits(const View& view, const std::string& name,
                                                  Instant at, absl::Span<const engine::Edit> edits);
absl::StatusOr<std::vector<NamedPatch>> PlanEdits(Resolved& resolved,
                                                  absl::Span<const engine::Edit> edits);

// Names the change's date on the object's history, to be used wherever a time is asked for.
absl::Status LabelObject(ChangeSet& change, const std::string& name, const std::string& label);

// Ends the object's effectivity at the change's date. Refused if it was changed for a later date.
absl::Status Retire(ChangeSet& change, const std::string& name);
absl::Status Retire(ChangeSet& change, const std::string& name, std::optional<Instant> date);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_EDIT_H_
