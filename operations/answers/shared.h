#ifndef PROTEAN_OPERATIONS_ANSWERS_SHARED_H_
#define PROTEAN_OPERATIONS_ANSWERS_SHARED_H_

// What the answers of several operations share.

#include <string>

#include "model/commit.h"
#include "model/object.h"
#include "operations/schema/type.h"

namespace protean::answers {

inline constexpr absl::string_view kRoles[] = {"type", "configuration", "individual"};
inline constexpr absl::string_view kCauses[] = {"stated",   "carried-forward", "is-a",
                                                "has-part", "conformance",     "reverted"};

struct ObjectRecord {
  std::string name;
  Role role = Role::kType;
  bool abstract = false;
  bool mixin = false;
  std::string parent;
  std::string instance_of;
  VersionNumber version = 0;
  Instant from;
  Instant until = kForever;

  void Describe(Keys& keys) const {
    keys.Of("ObjectRecord", "One version of an object");
    keys.Add("name", name, "The object's name");
    keys.AddChoice("role", role, kRoles,
                   "A configuration is an order, and an individual a unit or a part with a serial");
    keys.Add("abstract", abstract, "It cannot be built as it is");
    keys.Add("mixin", mixin, "It only adds elements to other objects");
    keys.AddOrNull("parent", parent, "What it inherits from");
    keys.AddOrNull("instance_of", instance_of, "What an individual was built from");
    keys.Add("version", version, "Counted from 1, in the order recorded");
    keys.Add("from", from, "When the version takes effect");
    keys.AddOrNull("until", until, "When it ends; null if it lasts");
  }
};

struct CommitRecord {
  CommitId commit;
  Instant recorded;
  std::string author;
  std::string action;
  std::string message;

  void Describe(Keys& keys) const {
    keys.Of("CommitHeader", "Who recorded something, when and why");
    keys.Add("commit", commit, "The commit");
    keys.Add("recorded", recorded, "When it was made");
    keys.Add("author", author, "Who made it");
    keys.Add("action", action, "The command that made it");
    keys.Add("message", message, "The author's reason");
  }
};

struct VersionCause {
  Cause::Kind cause = Cause::Kind::kStated;
  std::string caused_by;

  void Describe(Keys& keys) const {
    keys.Of("VersionCause", "Why a version was made");
    keys.AddChoice("cause", cause, kCauses, "Someone stated it, or it follows from another change");
    keys.AddOrNull("caused_by", caused_by, "The object whose change it follows from");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_SHARED_H_
