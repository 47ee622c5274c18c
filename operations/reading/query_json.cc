#include "operations/reading/query_json.h"

#include <array>

namespace protean::operations {

Json ObjectRecord(absl::string_view name, const Version& version) {
  const Heading& heading = version.object->heading;
  const Json parent = Json::TextOrNull(heading.parent);
  return Json::Object({{"name", name},
                       {"role", ToText(heading.role)},
                       {"abstract", heading.abstract || heading.mixin},
                       {"mixin", heading.mixin},
                       {"parent", heading.self_contained ? Json() : parent},
                       {"instance_of", heading.role == Role::kIndividual ? parent : Json()},
                       {"version", version.number},
                       {"from", version.effectivity.from},
                       {"until", version.effectivity.until}});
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
