#ifndef PROTEAN_OPERATIONS_ANSWERS_IMPACT_H_
#define PROTEAN_OPERATIONS_ANSWERS_IMPACT_H_

// What a write answers.

#include <optional>
#include <string>
#include <vector>

#include "operations/answers/shared.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct VersionChange {
  std::string change;
  std::string kind;
  std::string name;
  std::optional<std::string> before;
  std::optional<std::string> after;
  std::string text;

  void Describe(Keys& keys) const {
    keys.Of("VersionChange", "A line, a value or another element that a write changes");
    keys.AddChoice("change", change, {"removed", "changed", "added"}, "What happens to it");
    keys.AddChoice("kind", kind, {"line", "value", "other"}, "What it is");
    keys.Add("name", name, "A line's part, a value's path, or what else it is about");
    keys.Add("before", before, "Its quantity, value or text; null if it is added");
    keys.Add("after", after, "The same; null if it is removed");
    keys.Add("text", text, "All of this in words");
  }
};

struct VersionMade {
  std::string object;
  Role role = Role::kType;
  VersionNumber version = 0;
  Instant from;
  Instant until = kForever;
  Cause::Kind cause = Cause::Kind::kStated;
  std::string because_of;
  VersionNumber supersedes = 0;
  bool first = false;
  size_t change_count = 0;
  std::vector<VersionChange> changes;

  void Describe(Keys& keys) const {
    keys.Of("VersionMade", "A version that a write makes, or a retirement");
    keys.Add("object", object, "Whose it is");
    keys.AddChoice("role", role, kRoles, "The object's role");
    keys.AddOrNull("version", version, "Null for a retirement");
    keys.Add("from", from, "When it takes effect");
    keys.AddOrNull("until", until, "When it ends; null if it lasts");
    keys.AddChoice("cause", cause, kCauses, "Someone stated it, or it follows from another change");
    keys.AddOrNull("because_of", because_of, "The object whose change it follows from");
    keys.AddOrNull("supersedes", supersedes, "The version that it corrects");
    keys.Add("first", first, "Nothing was effective then, so all that it holds is added");
    keys.Add("change_count", change_count, "How many elements differ from what was effective then");
    keys.Add("changes", changes, "Those, removals first; one write lists at most 10,000");
  }
};

struct Reached {
  std::string object;
  std::string as;
  bool affected = false;

  void Describe(Keys& keys) const {
    keys.Of("Reached", "An object that depends on a change, but gets no new version");
    keys.Add("object", object, "Its name");
    keys.AddChoice("as", as, {"subtype", "whole", "order", "unit"}, "How it depends on it");
    keys.Add("affected", affected,
             "False for an order or a unit that keeps its basis, and so its answers");
  }
};

struct Impact {
  std::optional<CommitId> commit;
  bool dry_run = false;
  size_t object_count = 0;
  size_t version_count = 0;
  std::vector<VersionMade> versions;
  std::vector<Reached> reached;
  std::vector<std::string> notes;
  std::string change;
  std::vector<std::string> edits;
  bool replayed = false;

  void Describe(Keys& keys) const {
    keys.Of("Impact", "What a write did, or in a dry run would do");
    keys.Add("commit", commit, "Null if nothing changed");
    keys.Add("dry_run", dry_run, "Nothing was stored");
    keys.Add("object_count", object_count, "How many objects get a version");
    keys.Add("version_count", version_count, "How many versions are made");
    keys.Add("versions", versions, "The first 10,000 of them");
    keys.Add("reached", reached, "Only in a dry run");
    keys.Add("notes", notes, "What the user should know about this write");
    keys.AddIfSet("replayed", replayed,
                  "It was stored before, under this idempotency key; an operation's further keys "
                  "are then left out");
    keys.AddIfSet("change", change, "The change that it went to, or is a step of");
    keys.AddIfSet("edits", edits, "What it added to that change or took out of it, in words");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_IMPACT_H_
