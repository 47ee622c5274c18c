#ifndef PROTEAN_OPERATIONS_SCHEMA_DECLARATIONS_H_
#define PROTEAN_OPERATIONS_SCHEMA_DECLARATIONS_H_

// The types of answers, declared for other programs: as JSON Schema and as TypeScript.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "operations/schema/type.h"

namespace protean::answers {

using Types = absl::Span<const Type* const>;

// The records that these are or hold, each once, by name. Fails if two share a name.
absl::StatusOr<std::vector<const Type*>> RecordsIn(Types types);

// For a value of any one of these. A record is a reference into `#/components/schemas`.
Json SchemaOf(Types alternatives);
// What such a reference leads to. It allows further keys, since answers may gain some.
Json DefinitionOf(const Type& record);

// `BomLine[] | PartTotal[]`
std::string TypeScriptOf(Types alternatives);
// An exported interface for each, after the few aliases that they use.
std::string DeclareInTypeScript(Types records);

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_SCHEMA_DECLARATIONS_H_
