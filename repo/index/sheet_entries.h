#ifndef PROTEAN_REPO_INDEX_SHEET_ENTRIES_H_
#define PROTEAN_REPO_INDEX_SHEET_ENTRIES_H_

// The entries behind repo/sheets.h. Numbers are varints, and a `sized` field starts with its size.
//
// A seek in the index costs as much as unpacking fifty sheets, so types are spread over buckets by
// a fingerprint of their names, and an entry of Space::kSheets holds what one commit did to all the
// types of one bucket. It is a list of the name and the sized record of each piece:
//
//   record    sized pool, then boundaries
//   pool      each value and line of the piece's versions, once
//   value     a tag, and what PackValue writes after it
//   line      the part's fingerprint in four bytes, and the number of a shape
//   boundary  its kind and instant; for a sheet also its version's number, the number of its form,
//             and two sized lists of offsets into the pool: its values and its lines
//
// Shapes and forms repeat throughout a commit, so they are numbered within it and stand in
// Space::kShapes. A shape is the record of a line without its part's name; a form is a FormId.

#include <cstdint>

#include "absl/strings/string_view.h"
#include "model/time.h"
#include "model/value.h"
#include "repo/index/packing.h"

namespace protean::repo {

inline constexpr size_t kSheetBuckets = 2048;
inline constexpr size_t kShapesPerEntry = 64;

// Two names may share one. Their sheets, and the lines of sheets that name them, are then not used.
inline uint32_t FingerprintOf(absl::string_view name) {
  uint64_t hash = 0xcbf29ce484222325;  // FNV-1a, and one more round to mix its last byte.
  for (const char byte : name) hash = (hash ^ static_cast<uint8_t>(byte)) * 0x100000001b3;
  return (hash ^ (hash >> 29)) * 0xbf58476d1ce4e5b9 >> 32;
}

inline size_t BucketOf(uint32_t fingerprint) { return fingerprint % kSheetBuckets; }

struct SheetBoundary {
  // A retirement, an order and a version that is stored as a delta have no sheet.
  enum class Kind : uint8_t { kRemoved, kNoSheet, kSheet };

  Instant at;
  Kind kind = Kind::kNoSheet;
  VersionNumber number = 0;
  uint32_t form = 0;
  absl::string_view values;
  absl::string_view lines;
};

// `previous` is the instant of the boundary before; for the first, Instant().
void PackBoundary(const SheetBoundary& boundary, Instant previous, Packer& record);
SheetBoundary UnpackBoundary(Unpacker& record, Instant previous);

// `value` is of an element for which IsSheetValue holds.
void PackValue(const Value& value, Packer& pool);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_SHEET_ENTRIES_H_
