#ifndef PROTEAN_ENGINE_CONFIGURATION_ENCODING_CONSTRAINTS_H_
#define PROTEAN_ENGINE_CONFIGURATION_ENCODING_CONSTRAINTS_H_

#include "absl/status/status.h"
#include "engine/configuration/encoding/family.h"

namespace protean::engine::configuration {

// Adds the derived values, rules, tables, relationships and procedures of a laid-out family.
absl::Status AddConstraints(Family& family);

// The part of it that deals with one site's groups, classifications and relationships.
void AddRelationships(Family& family, const ComponentSite& site);

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_ENCODING_CONSTRAINTS_H_
