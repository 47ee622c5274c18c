#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_STAYS_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_STAYS_H_

// Which individual was fitted in which, and when.

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "model/commit.h"
#include "versioning/view.h"

namespace protean {

// One unbroken stay of an individual in one position.
struct Stay {
  std::string whole;
  std::string position;
  std::string serial;
  Interval interval;
  CommitId commit;  // Of the whole's version with which it starts.
  Step step;        // The position, as it is bound.
};

// The stays directly in `whole`, given its consecutive versions, in order of their start.
std::vector<Stay> StaysIn(const std::string& whole, absl::Span<const Version> versions);

// Remembers the wholes that it read lately, as their other components tend to be asked for next.
class StayFinder {
 public:
  explicit StayFinder(View view) : view_(std::move(view)) {}

  // The stays of `serial` directly in another individual that overlap `within`, in effective order.
  // They may be cut to those versions of the whole that do.
  absl::StatusOr<std::vector<Stay>> StaysOf(const std::string& serial, Interval within = {});

 private:
  struct Whole {
    Interval read{kForever, kForever};
    std::vector<Stay> inside;  // During `read`, by serial.
    bool never_fitted = false;
  };

  absl::StatusOr<const std::vector<Stay>*> StaysInside(const std::string& whole, Interval within);

  View view_;
  absl::flat_hash_map<std::string, Whole> wholes_;
  size_t remembered_ = 0;  // Stays.
};

// The wholes around `serial` at `at`, from the nearest outwards.
absl::StatusOr<std::vector<Stay>> WholesAround(const View& view, const std::string& serial,
                                               Instant at);

// The individuals that are fitted directly in this version of one.
std::vector<std::string> SerialsIn(const Object& whole);
// `unit`, then all that is fitted in it at `at`, at any depth. None if it is not effective then.
absl::StatusOr<std::vector<std::string>> MembersOf(const View& view, const std::string& unit,
                                                   Instant at);

// `outer.inner`; either may be empty.
std::string JoinPositions(absl::string_view outer, absl::string_view inner);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_STAYS_H_
