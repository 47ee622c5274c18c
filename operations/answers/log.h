#ifndef PROTEAN_OPERATIONS_ANSWERS_LOG_H_
#define PROTEAN_OPERATIONS_ANSWERS_LOG_H_

// What `log` and `timeline` answer.

#include <optional>
#include <string>
#include <vector>

#include "operations/answers/shared.h"
#include "operations/schema/type.h"

namespace protean::answers {

// In the order of protean::Effect::Kind.
inline constexpr absl::string_view kEffects[] = {"created",   "revised",  "corrected", "retired",
                                                 "withdrawn", "labelled", "approved",  "restated"};

struct LogEntry {
  CommitRecord header;
  std::optional<CommitId> reverts;
  size_t object_count = 0;
  std::vector<std::string> objects;
  std::optional<CommitId> reverted_by;
  std::string adopted;
  std::string change;

  void Describe(Keys& keys) const {
    keys.Of("Commit", "One commit");
    keys.Embed(header);
    keys.Add("reverts", reverts, "The commit that it undoes");
    keys.Add("object_count", object_count, "How many objects it touched");
    keys.Add("objects", objects, "The first 20 of them");
    keys.Add("reverted_by", reverted_by, "The commit that undoes it, unless that is undone too");
    keys.AddOrNull("adopted", adopted, "The policy that it adopted, in words");
    keys.AddOrNull("change", change, "The change that it is a step of, or releases");
  }
};

struct Effect {
  std::string object;
  std::string effect;
  VersionNumber version = 0;
  Instant from = kBeginning;
  VersionCause cause;
  std::vector<std::string> changes;

  void Describe(Keys& keys) const {
    keys.Of("Effect", "What a commit did to one object");
    keys.Add("object", object, "Its name");
    keys.AddChoice("effect", effect, kEffects, "What happened to it");
    keys.AddOrNull("version", version, "The version concerned");
    keys.AddOrNull("from", from, "When that takes effect");
    keys.Embed(cause);
    keys.Add("changes", changes, "What differs from before, in words");
  }
};

struct CommitDetail {
  LogEntry entry;
  std::string policy;
  std::vector<Effect> effects;

  void Describe(Keys& keys) const {
    keys.Of("CommitDetail", "One commit, with what it did");
    keys.Embed(entry);
    keys.Add("policy", policy, "The policy from then on, in words");
    keys.Add("effects", effects, "Those on the objects of this page");
  }
};

struct Milestone {
  Instant at;
  std::vector<std::string> objects;
  size_t count = 0;
  bool own = false;

  void Describe(Keys& keys) const {
    keys.Of("Milestone", "A time at which something changes");
    keys.Add("at", at, "When");
    keys.Add("objects", objects, "The first few objects that change then");
    keys.Add("count", count, "How many do");
    keys.Add("own", own, "The object that was asked about is among them");
  }
};

struct Timeline {
  std::vector<Milestone> changes;
  bool complete = false;

  void Describe(Keys& keys) const {
    keys.Of("Timeline", "The times at which an object, its ancestors or its parts change");
    keys.Add("changes", changes, "Oldest first");
    keys.Add("complete", complete, "False if the search was cut short");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_LOG_H_
