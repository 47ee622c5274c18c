#include "operations/reading/query_json.h"

#include <string>

namespace protean::operations {

answers::ObjectRecord RecordOf(absl::string_view name, const Version& version) {
  const Heading& heading = version.object->heading;
  return {.name = std::string(name),
          .role = heading.role,
          .abstract = heading.abstract || heading.mixin,
          .mixin = heading.mixin,
          .parent = heading.self_contained ? "" : heading.parent,
          .instance_of = heading.role == Role::kIndividual ? heading.parent : "",
          .version = version.number,
          .from = version.effectivity.from,
          .until = version.effectivity.until};
}

answers::CommitRecord RecordOf(const CommitHeader& header) {
  return {header.id, header.recorded, header.author, header.action, header.message};
}

answers::VersionCause RecordOf(const Cause& cause) { return {cause.kind, cause.object}; }

answers::StatedBy StatedByAnswer(const Attribution& by) {
  return {by.commit, by.recorded, by.author, by.message};
}

}  // namespace protean::operations
