#include "model/type_facts.h"

#include <algorithm>
#include <string>

namespace protean {

bool IsListOfNumbers(const Attribute& attribute) {
  return attribute.kind == Attribute::Kind::kEnumeration &&
         std::all_of(attribute.symbols.begin(), attribute.symbols.end(),
                     [](const std::string& symbol) { return Number::Parse(symbol).has_value(); });
}

bool HoldsNumbers(const Attribute& attribute) {
  return attribute.kind == Attribute::Kind::kNumber ||
         attribute.kind == Attribute::Kind::kInteger || IsListOfNumbers(attribute);
}

const Prototype* AbstractTypeOf(const Prototype& prototype) {
  for (const Prototype* layer = &prototype; layer != nullptr; layer = layer->parent) {
    if (layer->heading().role == Role::kType) return layer->concrete() ? nullptr : layer;
    if (!layer->heading().lineage.empty()) break;
  }
  return nullptr;
}

}  // namespace protean
