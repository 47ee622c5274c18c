#ifndef PROTEAN_OPERATIONS_ANSWERS_LISTING_H_
#define PROTEAN_OPERATIONS_ANSWERS_LISTING_H_

// What `list` answers.

#include <string>

#include "operations/answers/nameplate.h"
#include "operations/answers/shared.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct ListedObject {
  ObjectRecord object;
  NameplateRecord nameplate;
  ByName<PlainValue> values;
  ByName<PlainValue> units;

  void Describe(Keys& keys) const {
    keys.Of("ListedObject", "One object in a list");
    keys.Embed(object);
    keys.Embed(nameplate);
    keys.AddIfSet("values", values, "The attributes that were asked for");
    keys.AddIfSet("units", units, "The unit of each, or null");
  }
};

struct ValueCount {
  PlainValue value;
  size_t count = 0;
  std::string unit;

  void Describe(Keys& keys) const {
    keys.Of("ValueCount", "How many objects have one value");
    keys.Add("value", value, "Null for those that have none");
    keys.Add("count", count, "Of objects");
    keys.AddIfSet("unit", unit, "Of a number");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_LISTING_H_
