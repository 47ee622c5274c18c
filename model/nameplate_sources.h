#ifndef PROTEAN_MODEL_NAMEPLATE_SOURCES_H_
#define PROTEAN_MODEL_NAMEPLATE_SOURCES_H_

// Where a Nameplate comes from, for those who read many parts that differ only in their values.

#include <string>
#include <vector>

#include "model/prototype_tree.h"

namespace protean {

// Of each list, the first whose value has a text gives that field. They point into the objects.
struct NameplateSources {
  std::vector<const Assignment*> description;
  std::vector<const Assignment*> unit;
  std::string revision;
};

NameplateSources NameplateSourcesOf(const Prototype& prototype);
// Empty for a value that says nothing.
std::string NameplateTextOf(Value value);

}  // namespace protean

#endif  // PROTEAN_MODEL_NAMEPLATE_SOURCES_H_
