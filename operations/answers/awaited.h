#ifndef PROTEAN_OPERATIONS_ANSWERS_AWAITED_H_
#define PROTEAN_OPERATIONS_ANSWERS_AWAITED_H_

// What `awaited` answers.

#include <string>
#include <vector>

#include "operations/schema/type.h"

namespace protean::answers {

struct WaitingOrder {
  std::string name;
  std::string parent;
  std::vector<std::string> awaited;

  void Describe(Keys& keys) const {
    keys.Of("WaitingOrder", "An order that cannot be built before it is approved");
    keys.Add("name", name, "The order");
    keys.Add("parent", parent, "What it is an order of");
    keys.Add("awaited", awaited, "The parties that have not approved its present version");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_AWAITED_H_
