#ifndef PROTEAN_MODEL_COMMIT_H_
#define PROTEAN_MODEL_COMMIT_H_

// Versions, and the commits that record them.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/object.h"
#include "model/policy.h"
#include "model/runtime/bytes.h"
#include "model/statement.h"
#include "model/time.h"

namespace protean {

// Why a version was made.
struct Cause {
  // Stored by number: append only.
  enum class Kind {
    kStated,          // A statement at its start.
    kCarriedForward,  // A back-dated statement before its start.
    kIsA,             // Strong is-a: a change to `object`, an ancestor.
    kHasPart,         // Strong has-part: a change to `object`, a part at some level.
    kConformance,     // Strong conformance: a change to `object`, a type that it reads.
    kReverted,        // A statement was withdrawn.
  };

  Kind kind = Kind::kStated;
  std::string object;
  friend bool operator==(const Cause&, const Cause&) = default;
};

// One version of a generic object, as known at some commit.
struct Version {
  VersionNumber number = 0;
  // For a superseded version, as last known before it was superseded.
  Interval effectivity;
  CommitId commit;
  std::optional<CommitId> superseded;
  Cause cause;
  ObjectPtr object;
};

// A point on a timeline: from here to the next boundary the object is this version, or retired.
struct Boundary {
  Instant from;
  VersionNumber number = 0;  // 0 for a retirement.
  ObjectPtr object;          // Null for a retirement.
  Cause cause;
};

// All of an object's statements at one instant in one commit.
struct StatementId {
  Instant at;
  CommitId commit;
  friend auto operator<=>(StatementId, StatementId) = default;
};

// What one commit does to one generic object. Each list is in effective order.
struct ObjectChange {
  std::string name;
  std::vector<Statement> stated;
  std::vector<StatementId> withdrawn;
  // A boundary added where there is one supersedes it.
  std::vector<Boundary> added;
  // Boundaries that go with no successor; the version before each then lasts longer.
  std::vector<Instant> removed;
};

// What lets a write be sent again without being made twice. Both are empty if it had no key.
struct RequestKey {
  std::string key;     // Chosen by the writer. It holds no zero byte.
  std::string digest;  // Of what was asked, so that a key which is reused for more is noticed.
};

struct CommitHeader {
  CommitId id;
  Instant recorded;  // Strictly later than the commit before.
  std::string author;
  std::string message;
  std::string action;  // What kind of write it was, such as `edit`.
  Policy policy;       // In force from this commit on.
  std::optional<CommitId> reverts;
  ReviewPolicy review;  // In force from this commit on.
  std::string change;   // The change that this commit is a step of, or releases.
  RequestKey request;
};

// The bytes that a Document element names.
struct DocumentContent {
  std::string sha256;
  uint64_t size = 0;
  ByteSource bytes;
};

struct Commit {
  CommitHeader header;
  std::vector<ObjectChange> changes;       // By name.
  std::vector<DocumentContent> documents;  // To be stored with it, unless they are already.
};

}  // namespace protean

#endif  // PROTEAN_MODEL_COMMIT_H_
