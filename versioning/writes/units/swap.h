#ifndef PROTEAN_VERSIONING_WRITES_UNITS_SWAP_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_SWAP_H_

// Swaps and lots: which individuals of a unit get them.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "model/service_record.h"
#include "versioning/resolution.h"
#include "versioning/writes/edit.h"

namespace protean {

using NamePairs = std::vector<std::pair<std::string, std::string>>;

// The tasks for pairs of an old and a new part, and of a part and its lot, as they are typed.
absl::StatusOr<std::vector<ServiceTask>> LineTasks(const View& view, Instant at,
                                                   const NamePairs& swapped, const NamePairs& lots);

// The steps of `motor.Head` or `Head > 20`. The name of an object is one step, dots or not.
absl::StatusOr<std::vector<std::string>> ParsePlace(const View& view, absl::string_view text);

// The same tasks as elements, each with its place from the unit.
struct LineWork {
  std::vector<Swap> swaps;
  std::vector<Swap> lots;  // But for those of the new parts, which their swaps carry.
};

absl::StatusOr<LineWork> LineWorkOf(const View& view, Instant at,
                                    absl::Span<const ServiceTask> tasks,
                                    absl::Span<const std::string> place);

// Gives each of `swaps` to every individual of the unit whose plain lines hold its old part at any
// depth, so that it stays with a component when that moves. Refused if none does.
absl::StatusOr<std::vector<NamedPatch>> PlanSwaps(const View& view, const Resolved& unit,
                                                  const std::vector<Swap>& swaps);

// Lets units that are built from one blueprint, with the same swaps, share the search for their
// lines. Give each blueprint its own.
struct AsBuiltLines {
  struct Holder {
    Path path;
    std::string part;
  };
  NamePairs swapped;
  std::vector<std::string> parts;  // Those with a lot.
  std::optional<std::vector<Holder>> of_swaps;
  std::optional<std::vector<Holder>> of_lots;
};

// Adds the deviations and lots of the day to the first version of a unit that has just been built.
absl::Status RecordAsBuilt(ChangeSet& change, const std::string& unit, std::optional<Instant> date,
                           const NamePairs& swapped, const NamePairs& lots,
                           AsBuiltLines* shared = nullptr);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_SWAP_H_
