#ifndef PROTEAN_VERSIONING_QUERIES_STRUCTURE_BILL_OF_MATERIALS_H_
#define PROTEAN_VERSIONING_QUERIES_STRUCTURE_BILL_OF_MATERIALS_H_

// An explosion as a tree and as totals. All results point into the explosion.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "versioning/queries/structure/explosion.h"

namespace protean {

inline constexpr size_t kAllLevels = std::numeric_limits<size_t>::max();

struct BomRow {
  size_t level;  // From 1.
  const Use& use;
  // Its quantity times all those above it; null if it or anything above it is undecided.
  const Number* total;
  bool last;  // Of the rows directly under its whole.
};

// Visits the tree under `top` depth first, in memory that follows the number of distinct parts,
// until `visit` returns false.
absl::Status Unfold(Explosion& explosion, const Item& top, size_t depth,
                    absl::FunctionRef<bool(const BomRow&)> visit);

// How many rows Unfold would visit, without visiting them; at most 2^62.
absl::StatusOr<uint64_t> CountRows(Explosion& explosion, const Item& top, size_t depth);

// The item that `steps` lead to from the root. Each names a position or a part.
absl::StatusOr<Use> Descend(Explosion& explosion, absl::Span<const std::string> steps);

// One part in one unit. Millimetres and metres of it are added up, but metres and pieces never are.
struct PartTotal {
  absl::string_view part;
  absl::string_view unit;
  Number quantity;
  // What makes up the quantity, in that unit: several versions, or components with values of their
  // own.
  std::vector<std::pair<const Item*, Number>> items;
};

struct FlatBom {
  std::vector<PartTotal> totals;  // By part, then unit.
  // What the totals leave out, each as `part in whole`: positions that have no component yet, and
  // lines whose condition or formula is unknown.
  std::vector<std::string> open;
  std::vector<std::string> undecided;
};

// Takes time in proportion to the distinct lines, however large the unfolded tree would be.
absl::StatusOr<FlatBom> Flatten(Explosion& explosion, const Use& top, size_t depth);
absl::StatusOr<FlatBom> Flatten(Explosion& explosion);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_STRUCTURE_BILL_OF_MATERIALS_H_
