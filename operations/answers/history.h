#ifndef PROTEAN_OPERATIONS_ANSWERS_HISTORY_H_
#define PROTEAN_OPERATIONS_ANSWERS_HISTORY_H_

// What `history` answers.

#include <optional>
#include <string>
#include <vector>

#include "operations/answers/attribution.h"
#include "operations/answers/shared.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct HistoryEntry {
  VersionNumber version = 0;
  Instant from;
  Instant until = kForever;
  CommitRecord commit;
  VersionCause cause;
  std::vector<std::string> labels;
  std::vector<std::string> changes;
  std::optional<CommitId> superseded;
  bool retired = false;
  std::vector<StatedBy> stated;
  std::optional<StatedBy> retirement;
  std::string event;
  bool corrected = false;
  std::string change;

  void Describe(Keys& keys) const {
    keys.Of("HistoryEntry", "One version of an object, with what changed, who and why");
    keys.Add("version", version, "Counted from 1, in the order recorded");
    keys.Add("from", from, "When it takes effect");
    keys.AddOrNull("until", until, "When it ends; null if it lasts");
    keys.Embed(commit);
    keys.Embed(cause);
    keys.Add("labels", labels, "Such as as-built");
    keys.Add("changes", changes, "What differs from the version before, in words");
    keys.Add("superseded", superseded, "The commit that corrected it");
    keys.Add("retired", retired, "The object is retired at its end");
    keys.Add("stated", stated,
             "Who stated what starts here; the commit may only have carried it forward");
    keys.Add("retirement", retirement, "Who retired it, if it is retired at its end");
    keys.AddOrNull(
        "event", event,
        "The kind of visit. One that changed nothing has an entry that ends as it starts");
    keys.Add("corrected", corrected, "Its service stands in place of one that was recorded before");
    keys.AddOrNull("change", change, "The change whose release made it");
  }
};

struct DeepHistoryEntry {
  std::string object;
  std::string path;
  std::string type;
  Instant fitted = kBeginning;
  Instant removed = kForever;
  HistoryEntry entry;

  void Describe(Keys& keys) const {
    keys.Of("DeepHistoryEntry",
            "One version of a unit, or of a component while it was fitted there");
    keys.Add("object", object, "The unit, or the component's serial");
    keys.Add("path", path, "The component's position; empty for the unit");
    keys.AddOrNull("type", type, "The component's type");
    keys.AddOrNull("fitted", fitted, "When it went in");
    keys.AddOrNull("removed", removed, "When it came out");
    keys.Embed(entry);
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_HISTORY_H_
