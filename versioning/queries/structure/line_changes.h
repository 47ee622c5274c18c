#ifndef PROTEAN_VERSIONING_QUERIES_STRUCTURE_LINE_CHANGES_H_
#define PROTEAN_VERSIONING_QUERIES_STRUCTURE_LINE_CHANGES_H_

// What services did to an individual's plain lines, worked out on the way down its structure.
//
// An individual does not copy its lines: it holds swaps, which are applied oldest first to each
// line that is met. Take a pump with `uses 1 Head` and `uses 1 Seal`, where a Head has `uses 2
// Seal`:
//
//   2021  lot Seal = "L7"                 all three seals are of lot L7
//   2022  swap Seal = BetterSeal in Head  those in the head are BetterSeals, of no known lot
//   2023  swap Head = Head2               Head2 is as it came: neither of the above reaches into it

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "model/object.h"

namespace protean {

// How far the way down has followed a place such as `motor, Head, 20`. A sub-assembly is found at
// any depth; a position or an item only directly in what the step before it named.
struct PlaceCursor {
  uint32_t matched = 0;
  bool adjacent = true;

  bool HasReached(absl::Span<const std::string> place) const { return matched == place.size(); }
  // After a line or a position that holds `part`. `label` is the line's item, or the position.
  PlaceCursor Past(absl::Span<const std::string> place, absl::string_view part,
                   absl::string_view label) const;
  friend auto operator<=>(const PlaceCursor&, const PlaceCursor&) = default;
};

struct ChangedLine;

// The swaps that may still apply below some point. They point into the individual.
class LineChanges {
 public:
  static LineChanges Of(const Object& individual);

  bool empty() const { return pending_.empty(); }
  // What a line of `part` at this point holds.
  ChangedLine OnLine(absl::string_view part, absl::string_view item) const;
  // Those that apply within a component that has no serial, and so no swaps of its own.
  LineChanges InPosition(absl::string_view type, absl::string_view position) const;

  friend auto operator<=>(const LineChanges&, const LineChanges&) = default;

 private:
  struct Pending {
    const Swap* swap;
    PlaceCursor cursor;
    friend auto operator<=>(const Pending&, const Pending&) = default;
  };

  std::vector<Pending> pending_;  // Oldest first.
};

struct ChangedLine {
  const Swap* swap = nullptr;  // The one that gave it its part; null if it has its own.
  absl::string_view lot;
  LineChanges below;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_STRUCTURE_LINE_CHANGES_H_
