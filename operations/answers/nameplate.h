#ifndef PROTEAN_OPERATIONS_ANSWERS_NAMEPLATE_H_
#define PROTEAN_OPERATIONS_ANSWERS_NAMEPLATE_H_

// What stands beside a part's name, and what a line says beside its part and quantity.

#include <string>
#include <vector>

#include "model/line.h"
#include "model/nameplate.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct NameplateRecord {
  static NameplateRecord Of(const Nameplate& nameplate) {
    return {nameplate.description, nameplate.revision};
  }

  std::string description;
  std::string revision;

  void Describe(Keys& keys) const {
    keys.Of("Nameplate", "What stands beside a part's name");
    keys.AddOrNull("description", description, "Its attribute description, or else name");
    keys.AddOrNull("revision", revision, "Such as B");
  }
};

struct LineDetailsRecord {
  static LineDetailsRecord Of(const LineDetails& details) {
    LineDetailsRecord record{details.item, details.designators};
    for (const Reference& alternate : details.alternates)
      record.alternates.push_back(alternate.name);
    for (const auto& [name, value] : details.notes)
      record.notes.emplace_back(name, Json::Of(value));
    return record;
  }

  std::string item;
  std::vector<std::string> designators;
  std::vector<std::string> alternates;
  ByName<PlainValue> notes;

  void Describe(Keys& keys) const {
    keys.Of("LineDetails", "What a line says beside its part and its quantity");
    keys.AddOrNull("item", item, "Its find number");
    keys.Add("designators", designators, "Such as R1 and R2");
    keys.Add("alternates", alternates, "The parts that may be fitted instead, in order");
    keys.Add("notes", notes, "By name");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_NAMEPLATE_H_
