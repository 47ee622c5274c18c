#include "operations/reading/query_json.h"

#include <array>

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

Json ObjectRecord(absl::string_view name, const Version& version) {
  return answers::JsonOf(RecordOf(name, version));
}

void AddCommit(const CommitHeader& header, Json& record) {
  record.Add("commit", header.id);
  record.Add("recorded", header.recorded);
  record.Add("author", header.author);
  record.Add("action", header.action);
  record.Add("message", header.message);
}

void AddCause(const Cause& cause, Json& record) {
  static constexpr std::array kKinds = {"stated",   "carried-forward", "is-a",
                                        "has-part", "conformance",     "reverted"};
  record.Add("cause", kKinds.at(static_cast<size_t>(cause.kind)));
  record.Add("caused_by", Json::TextOrNull(cause.object));
}

Json VersionOrNull(VersionNumber number) { return number == 0 ? Json() : Json(number); }

}  // namespace protean::operations
