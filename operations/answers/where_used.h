#ifndef PROTEAN_OPERATIONS_ANSWERS_WHERE_USED_H_
#define PROTEAN_OPERATIONS_ANSWERS_WHERE_USED_H_

// What `where-used` answers.

#include <optional>
#include <string>
#include <vector>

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

  void Describe(Keys& keys) const {
    keys.Of("Occurrence", "One way in which a whole or a unit holds the part");
    keys.Add("path", path,
             "The position of the component that is or holds it; empty for the whole itself");
    keys.AddOrNull("serial", serial, "That component's serial");
    keys.Add("through", through, "The plain lines from there down to the part");
    keys.Add("part", part, "The type that is held, which may be a subtype");
    keys.AddOrNull("version", version, "Of the part, where one is meant");
    keys.Add("quantity", quantity, "Null if it varies");
    keys.AddOrNull("unit", unit, "Of the quantity; null for pieces");
    keys.AddOrNull("from", from, "Since when it is held so");
    keys.AddOrNull("until", until, "Null if it still is");
  }
};

struct Holder {
  std::string name;
  bool loose = false;
  std::string path;
  Instant from = kBeginning;
  Instant until = kForever;
  std::vector<Occurrence> occurrences;

  void Describe(Keys& keys) const {
    keys.Of("Holder", "A whole or a unit that holds the part");
    keys.Add("name", name, "Its name");
    keys.Add("loose", loose, "It is fitted in no unit");
    keys.Add("path", path, "That of its first occurrence");
    keys.AddOrNull("from", from, "When its first occurrence starts");
    keys.AddOrNull("until", until, "When its last one ends");
    keys.Add("occurrences", occurrences, "At least one");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_WHERE_USED_H_
