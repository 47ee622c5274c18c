#ifndef PROTEAN_REPO_INDEX_ENTRIES_H_
#define PROTEAN_REPO_INDEX_ENTRIES_H_

// The entries of the index. Each follows from one commit alone, and none is ever overwritten.
// But for the sheets of types, they hold no content, only where it lies in the log.

#include <cstdint>
#include <string>

#include "absl/strings/string_view.h"
#include "repo/index/packing.h"
#include "repo/index/tables.h"
#include "repo/log/head.h"
#include "repo/records/piece.h"

namespace protean::repo {

// Change this name whenever the entries change: an index that is missing is rebuilt.
inline constexpr absl::string_view kIndexFolder = "index-5";

// The first byte of a key, and what follows it.
enum class Space : uint8_t {
  kAppearance = 'a',  // Name, a commit in which it may be new: nothing.
  kChange = 'c',      // Name, commit, ordinal of the piece: a ChangeEntry.
  kDocument = 'd',  // Hash, commit, offset of the heading: where its bytes start, and their number.
  kEnclosing = 'e',  // Commit: the types that its lines name after `enclosing`.
  kCommit = 'h',     // Commit: a CommitEntry.
  kNames = 'm',      // Commit, ordinal: some of the names that it changed.
  kNumber = 'n',     // Name, the last of some consecutive version numbers: a NumberEntry.
  kRequest = 'q',    // RequestKey::key, commit: nothing.
  kReferrers = 'r',  // LinkKind, name, commit, ordinal: some of the names that link to it.
  kSheets = 's',     // Bucket, commit: see sheet_entries.h.
  kMoment = 't',     // Name, instant, commit: a Moment.
  kShapes = 'u',     // Commit, the number of the first: see sheet_entries.h.
};

Packer KeyIn(Space space);
Packer KeyIn(Space space, absl::string_view name);
// What the keys of the referrers of `name` start with. The kind comes first, so that the many names
// that have no referrers of one kind lie in a few gaps between keys.
Packer ReferrersKey(LinkKind kind, absl::string_view name);
// The fields of a key that follow the name, if that follows the Space.
Unpacker AfterName(absl::string_view key);
// All keys that start with `prefix`, which starts with a Space.
KeyRange Under(std::string prefix);

// Where a piece lies: its block's offset in the log, and its own in that block's content.
struct Location {
  uint64_t block = 0;
  uint64_t offset = 0;

  friend bool operator==(Location, Location) = default;
};

struct CommitEntry {
  Position position;
  uint64_t start = 0;  // Of its first block.
  uint64_t seal = 0;

  void Pack(Packer& key, Packer& value) const;
  static CommitEntry Unpack(absl::string_view key, absl::string_view value);
};

struct ChangeEntry {
  CommitId commit;
  uint32_t ordinal = 0;
  Location piece;
  Extent extent;

  void Pack(absl::string_view name, Packer& key, Packer& value) const;
  static ChangeEntry Unpack(absl::string_view key, absl::string_view value);
};

struct NumberEntry {
  VersionNumber first = 0;
  VersionNumber last = 0;
  CommitId commit;
  Location piece;

  void Pack(absl::string_view name, Packer& key, Packer& value) const;
  static NumberEntry Unpack(absl::string_view key, absl::string_view value);
};

// What one commit did at one instant of an object's timeline.
struct Moment {
  enum Deed : uint8_t { kStates = 1, kWithdraws = 2, kAdds = 4, kRemoves = 8, kRetires = 16 };

  Instant at;
  CommitId commit;
  uint8_t deeds = 0;
  Location piece;

  bool Does(uint8_t any_of) const { return (deeds & any_of) != 0; }
  bool MovesBoundary() const { return Does(kAdds | kRemoves); }
  bool StartsVersion() const { return Does(kAdds) && !Does(kRetires); }

  void Pack(absl::string_view name, Packer& key, Packer& value) const;
  static Moment Unpack(absl::string_view key, absl::string_view value);
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_ENTRIES_H_
