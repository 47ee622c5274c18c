#ifndef PROTEAN_OPERATIONS_ANSWERS_DESCRIPTIONS_H_
#define PROTEAN_OPERATIONS_ANSWERS_DESCRIPTIONS_H_

// What `descriptions` answers.

#include <string>

#include "operations/schema/type.h"

namespace protean::answers {

struct Descriptions {
  ByName<std::string> types;
  ByName<std::string> options;

  void Describe(Keys& keys) const {
    keys.Of("Descriptions", "What people call the things that can be chosen in a product");
    keys.Add("types", types, "Of its types and parts. One that several share ends with the name");
    keys.Add("options", options,
             "Of its options and those of its parts: the note `description`, or else `name`");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_DESCRIPTIONS_H_
