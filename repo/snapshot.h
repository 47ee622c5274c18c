#ifndef PROTEAN_REPO_SNAPSHOT_H_
#define PROTEAN_REPO_SNAPSHOT_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/commit.h"
#include "model/links.h"

namespace protean {
class Naming;
}

namespace protean::repo {

class SheetReader;

// A generic object as a whole.
struct Summary {
  // From its first version to its retirement. Empty if every version was reverted.
  Interval lifetime;
  VersionNumber last_number = 0;
};

struct Referrer {
  std::string name;
  LinkKind kind;
  friend auto operator<=>(const Referrer&, const Referrer&) = default;
};

// Everything stored up to one commit. It never changes, and is safe to read from many threads.
// Every `known` is at most head(). A name that is not known gives an empty answer; an error means
// that the store failed.
class Snapshot {
 public:
  virtual ~Snapshot() = default;

  virtual CommitId head() const = 0;

  virtual absl::StatusOr<std::optional<Summary>> Summarize(absl::string_view name,
                                                           CommitId known) const = 0;
  // Takes the same time however long the history is.
  virtual absl::StatusOr<std::optional<Version>> VersionAt(absl::string_view name,
                                                           Basis when) const = 0;
  // The versions in force that overlap `within`, in effective order.
  virtual absl::StatusOr<std::vector<Version>> Versions(absl::string_view name, Interval within,
                                                        CommitId known) const = 0;
  // These two include superseded versions. The list is by number.
  virtual absl::StatusOr<std::optional<Version>> VersionNumbered(absl::string_view name,
                                                                 VersionNumber number,
                                                                 CommitId known) const = 0;
  virtual absl::StatusOr<std::vector<Version>> RecordedVersions(absl::string_view name,
                                                                CommitId known) const = 0;
  // The statements dated `within` that are not withdrawn, in replay order: by date, by commit,
  // then as listed in that commit.
  virtual absl::StatusOr<std::vector<Statement>> Statements(absl::string_view name, Interval within,
                                                            CommitId known) const = 0;

  // The objects of which any recorded version links to `name`, sorted and distinct. Callers read
  // those objects' versions to learn when.
  virtual absl::StatusOr<std::vector<Referrer>> Referrers(absl::string_view name) const = 0;
  // The names of those with one kind of link, in time proportional to their number.
  virtual absl::StatusOr<std::vector<std::string>> Referrers(absl::string_view name,
                                                             LinkKind kind) const = 0;
  // The types that any recorded line names after `enclosing`, sorted and distinct.
  virtual absl::StatusOr<std::vector<std::string>> WholesReadByLines() const = 0;
  // Visits every name ever recorded that starts with `prefix`, in byte order, until `visit`
  // returns false. `visit` may read from this snapshot.
  virtual absl::Status ForEachName(absl::string_view prefix,
                                   absl::FunctionRef<bool(absl::string_view)> visit) const = 0;

  // These need a commit from 1 to head().
  virtual absl::StatusOr<CommitHeader> Header(CommitId commit) const = 0;
  virtual absl::StatusOr<std::vector<std::string>> NamesChangedBy(CommitId commit) const = 0;
  // Empty but for the name if `commit` did not touch the object.
  virtual absl::StatusOr<ObjectChange> ChangeOf(absl::string_view name, CommitId commit) const = 0;
  // The commits that touched the object, oldest first.
  virtual absl::StatusOr<std::vector<CommitId>> CommitsOf(absl::string_view name) const = 0;

  // See model/naming.h. Null if its objects go by the names that they are stored under.
  virtual const Naming* naming() const { return nullptr; }
  // See sheets.h. Null if this kind of snapshot has none.
  virtual std::shared_ptr<SheetReader> ReadSheets() const { return nullptr; }
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_SNAPSHOT_H_
