#ifndef PROTEAN_ENGINE_CONFIGURATION_ENCODING_LAYOUT_H_
#define PROTEAN_ENGINE_CONFIGURATION_ENCODING_LAYOUT_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "engine/configuration/encoding/family.h"

namespace protean::engine::configuration {

// Gives `family` its sites and properties, with their variables and axioms.
absl::Status LayOut(Family& family);

// The parts of LayOut that deal with one site's own options and attributes: values.cc.
void AddOptions(Family& family, ComponentSite& site);
void AddAttributes(Family& family, ComponentSite& site);

Property& AddProperty(Family& family, Property property);
// Gives each case a literal. Exactly one holds where the property exists, and none elsewhere.
// With `spare`, there is one more that can never hold.
void AddVariables(Family& family, Property& property, bool spare = false);
// Takes in what `variants` say of a decidable property: a default, or a choice that binds.
void AddDefault(Family& family, Property& property, const std::vector<uint32_t>& variants,
                const Possessed* assignment, const Value& implied = {});
// `type` and its subtypes, as far as they are concrete, by name.
std::vector<const Prototype*> ConcreteTypes(const Prototype& type);

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_ENCODING_LAYOUT_H_
