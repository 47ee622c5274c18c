#ifndef PROTEAN_OPERATIONS_ANSWERS_OPTIONS_H_
#define PROTEAN_OPERATIONS_ANSWERS_OPTIONS_H_

// What a change to the options of a type answers.

#include <string>
#include <vector>

#include "operations/answers/impact.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct Casualty {
  std::string object;
  bool is_void = false;
  std::vector<std::string> options;
  std::vector<std::string> undecided;
  Instant from = kBeginning;

  void Describe(Keys& keys) const {
    keys.Of("Casualty", "What a change takes away from one product");
    keys.Add("object", object, "The product");
    keys.Add("void", is_void, "It has no valid configuration any more");
    keys.Add("options", options, "Those that are in none any more");
    keys.Add("undecided", undecided, "Those for which time ran out");
    keys.AddOrNull("from", from, "From when");
  }
};

struct Withdrawal {
  std::string object;
  std::vector<std::string> options;

  void Describe(Keys& keys) const {
    keys.Of("Withdrawal", "The options that one product no longer offers");
    keys.Add("object", object, "The product");
    keys.Add("options", options, "Their names");
  }
};

struct OptionsImpact {
  Impact impact;
  std::vector<Casualty> newly_dead;
  std::vector<Withdrawal> withdrawn;
  std::vector<std::string> not_offered;

  void Describe(Keys& keys) const {
    keys.Of("OptionsImpact", "What a change to options did, and what dies of it");
    keys.Embed(impact);
    keys.Add("newly_dead", newly_dead, "By product");
    keys.Add("withdrawn", withdrawn, "By product");
    keys.Add("not_offered", not_offered, "New options that no product offers");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_OPTIONS_H_
