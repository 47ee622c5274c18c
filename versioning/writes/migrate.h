#ifndef PROTEAN_VERSIONING_WRITES_MIGRATE_H_
#define PROTEAN_VERSIONING_WRITES_MIGRATE_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "engine/binding.h"
#include "engine/evaluation.h"
#include "engine/reconfiguring.h"
#include "versioning/change_set.h"

namespace protean {

// What a newer model means for an order or a unit.
struct Migration {
  // A default, catalogue or derived value that is different now.
  struct ValueChange {
    std::string path;
    Value before;
    Value after;
  };
  // A part whose total in the bill of materials is different now.
  struct PartChange {
    std::string part;
    std::string unit;
    Number before;
    Number after;
  };
  enum class Parts {
    kFollow,  // Plain lines are those of the newer model.
    kKeep,    // A unit takes only the newer rules and declarations.
  };

  Basis from;
  Basis to;
  engine::Verdict verdict_before = engine::Verdict::kValid;
  engine::Validation validation;
  std::vector<ValueChange> values;
  std::vector<PartChange> parts;
  // Its elements that the newer model has no declaration for. They stay stored.
  std::vector<engine::Orphan> orphans;
  // Absent if it is valid as it stands.
  std::optional<engine::Misfit> misfit;
};

// From the change's date on, the object reads the model as it is at `to`; so do the individuals
// fitted in a unit. Only `edits` change its own values: none is dropped, even if it no longer fits.
absl::StatusOr<Migration> Migrate(ChangeSet& change, const std::string& name, Instant to,
                                  absl::Span<const engine::Edit> edits = {},
                                  Migration::Parts parts = Migration::Parts::kFollow);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_MIGRATE_H_
