#ifndef PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_H_

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "engine/binding.h"
#include "model/service_record.h"
#include "versioning/change_set.h"
#include "versioning/writes/units/blueprint.h"

namespace protean {

// What was done to a unit on one visit. Paths and names are as typed on a command line.
struct Service {
  using Pairs = std::vector<std::pair<std::string, std::string>>;

  std::string unit;
  std::optional<Instant> at;  // Without it, the change's date.
  std::vector<std::string> removed;
  Pairs installed;  // A path, and the existing individual that goes there.
  Pairs replaced;   // A path, and the type of the new individual that goes there.
  Pairs swapped;    // The part of plain lines at any depth, and the one that takes its place.
  Serials serials;  // Of new individuals.
  // Those under a replaced path are the new individual's first values.
  std::vector<engine::Edit> values;
  Pairs lots;         // The part of plain lines, and the lot from which it was renewed.
  std::string place;  // Limits swaps and lots to a position, a sub-assembly or an item.
  std::string event;  // What kind of visit it was. With nothing else, it changes nothing.
  // Who did it and why, where that is not what the commit says.
  std::string author;
  std::string message;
  // It stands in place of what is recorded for that instant. With nothing else, it withdraws that.
  bool correct = false;

  // Whether it says that anything was done.
  bool has_work() const {
    return !removed.empty() || !installed.empty() || !replaced.empty() || !swapped.empty() ||
           !lots.empty() || !values.empty() || !event.empty();
  }
};

// Lets the services of one commit at one instant share the spare parts that they have drawn.
struct Spares {
  Instant at;
  std::map<std::string, Blueprint> drawn;
};

// Gives a new version only to the individuals that directly hold what changes. What comes out keeps
// its history. Refused at the very start of a version, which it would otherwise rewrite.
// Its paths mean whatever is at those positions then, even if that is recorded later.
absl::Status RecordService(ChangeSet& change, const Service& service, Spares* spares = nullptr);

// Does an edit or a migration of `unit` at the change's date, and records it as a service is. Gives
// the individuals that it patches.
absl::StatusOr<std::vector<std::string>> RecordTasks(ChangeSet& change, const std::string& unit,
                                                     std::vector<ServiceTask> tasks);
std::vector<ServiceTask> ToTasks(absl::Span<const engine::Edit> edits);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_H_
