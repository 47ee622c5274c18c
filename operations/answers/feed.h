#ifndef PROTEAN_OPERATIONS_ANSWERS_FEED_H_
#define PROTEAN_OPERATIONS_ANSWERS_FEED_H_

// What `feed` answers.

#include <string>

#include "operations/answers/nameplate.h"
#include "operations/schema/type.h"

namespace protean::answers {

inline constexpr absl::string_view kFeedKinds[] = {
    "rename", "object", "parent", "basis", "revision", "successor", "value", "line", "element"};

struct FeedEntry {
  CommitId commit;
  std::string object;
  Instant from = kBeginning;
  std::string kind;
  std::string part;
  std::string attribute;
  PlainValue old_value;
  PlainValue new_value;
  std::string unit;
  std::string old_unit;
  VersionNumber version = 0;
  std::string condition;
  LineDetailsRecord details;
  std::string cursor;

  void Describe(Keys& keys) const {
    keys.Of("FeedEntry",
            "One thing that is so from a date on, in place of what was known from then on");
    keys.Add("commit", commit, "The commit that says so");
    keys.Add("object", object, "The object that it is about, by its present name");
    keys.AddOrNull("from", from,
                   "When it takes effect; null for a renaming, which holds for all time");
    keys.AddChoice("kind", kind, kFeedKinds, "What changes; an object's own entry gives its role");
    keys.AddIfSet("part", part,
                  "Of a line. With item, condition and version it identifies the line");
    keys.AddIfSet("attribute", attribute, "The path of a value");
    keys.Add("old", old_value, "As the entries before left it; null if it was absent");
    keys.Add("new", new_value,
             "Null if it is absent. For a line its quantity, or its formula as text");
    keys.AddIfSet("unit", unit, "Of the new quantity or value, or else of the old");
    keys.AddIfSet("old_unit", old_unit, "Of the old one, if that was another");
    keys.AddIfSet("version", version, "The version of the part that a line names");
    keys.AddIfSet("condition", condition, "When a line applies");
    keys.Embed(details);
    keys.Add("cursor", cursor, "Give it as after, to go on behind this entry");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_FEED_H_
