#ifndef PROTEAN_VERSIONING_QUERIES_HISTORY_FEED_H_
#define PROTEAN_VERSIONING_QUERIES_HISTORY_FEED_H_

// What changed after some commit, for another system that keeps a copy.
//
// The reader applies the entries in order, and each says "from this date on, this is so", in place
// of whatever the reader has from that date on. So an entry for an earlier date is followed by the
// later changes again. Suppose that a skid has 4 bolts from 2020 and 8 from 2022, and that a commit
// says 6 from 2021. Its entries are
//
//   from 2021: 4 -> 6
//   from 2022: 6 -> 8
//
// A type's entries cover what it inherits too, so the reader needs to know nothing of inheritance.
// Every entry uses the present names, and the renamings come before all others.

#include <cstddef>
#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "versioning/view.h"

namespace protean {

// Where an entry stands in the feed that ends with the commit `known`.
struct FeedCursor {
  CommitId known;
  CommitId commit;     // c0 among the renamings.
  std::string source;  // The object whose change gave the entry.
  size_t ordinal = 0;  // Among the entries of that change, from 1.
};

// `c9.c5.2.Skid`
std::string ToText(const FeedCursor& cursor);
std::optional<FeedCursor> ParseFeedCursor(absl::string_view text);

// One thing that is so of an object.
struct Fact {
  // The first four are about the object itself, and the others are elements.
  enum class Kind {
    kRename,
    kObject,
    kParent,
    kBasis,
    kRevision,
    kSuccessor,
    kValue,
    kLine,
    kElement
  };

  Kind kind = Kind::kObject;
  std::string text;  // Its name, its role, its parent or its basis.
  std::optional<SharedElement> element;
  std::string unit;  // Of a value.

  friend bool operator==(const Fact& a, const Fact& b);
};

struct FeedEntry {
  CommitId commit;
  std::string object;
  Instant from;  // kBeginning for a renaming.
  // Absent where it is not there. Both are of one kind.
  std::optional<Fact> before;
  std::optional<Fact> after;
  FeedCursor cursor;
};

// Visits the entries of the commits after `since`, up to that of `view`, until `visit` returns
// false. With `after`, it goes on behind that entry, and reads nothing of the commits before it.
absl::Status ForEachFeedEntry(const View& view, CommitId since,
                              const std::optional<FeedCursor>& after,
                              absl::FunctionRef<bool(const FeedEntry&)> visit);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_HISTORY_FEED_H_
