#ifndef PROTEAN_OPERATIONS_ANSWERS_WHERE_USED_H_
#define PROTEAN_OPERATIONS_ANSWERS_WHERE_USED_H_

// What `where-used` answers.

#include <optional>
#include <string>
#include <vector>

#include "operations/answers/nameplate.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct Occurrence {
  std::string path;
  std::string serial;
  std::vector<std::string> through;
  std::string part;
  VersionNumber version = 0;
  std::optional<Number> quantity;
  std::string unit;
  Instant from = kBeginning;
  Instant until = kForever;
  std::string lot;
  bool alternate = false;

  void Describe(Keys& keys) const {
    keys.Of("Occurrence", "One part in one direct assembly of a whole or a unit");
    keys.Add("path", path,
             "The position of the component that is or holds it; empty for the whole itself");
    keys.AddOrNull("serial", serial, "That component's serial");
    keys.Add("through", through, "The shortest way by plain lines from there down to the part");
    keys.Add("part", part, "The type that is held, which may be a subtype");
    keys.AddOrNull("version", version, "Of the part, where one is meant");
    keys.Add("quantity", quantity, "In that assembly, over all ways to it; null if it varies");
    keys.AddOrNull("unit", unit, "Of the quantity; null for pieces");
    keys.AddOrNull("from", from, "Since when it is held there");
    keys.AddOrNull("until", until, "Null if it still is");
    keys.AddOrNull("lot", lot, "Of a unit's plain part, if it is recorded");
    keys.Add("alternate", alternate, "It may only stand in for another part");
  }
};

struct Holder {
  std::string name;
  bool loose = false;
  std::string path;
  Instant from = kBeginning;
  Instant until = kForever;
  std::vector<Occurrence> occurrences;
  bool alternate = false;
  ByName<PlainValue> values;
  NameplateRecord nameplate;

  void Describe(Keys& keys) const {
    keys.Of("Holder", "A whole or a unit that holds the part");
    keys.Add("name", name, "Its name");
    keys.Add("loose", loose, "It is fitted in no unit");
    keys.Add("path", path, "That of its first occurrence");
    keys.AddOrNull("from", from, "When its first occurrence starts");
    keys.AddOrNull("until", until, "When its last one ends");
    keys.Add("occurrences", occurrences, "At least one");
    keys.Add("alternate", alternate, "All its occurrences are alternates");
    keys.AddIfSet("values", values, "A unit's own attributes, in a table or if they are asked for");
    keys.Embed(nameplate);
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_WHERE_USED_H_
