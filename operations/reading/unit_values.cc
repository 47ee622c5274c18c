#include "operations/reading/unit_values.h"

#include <algorithm>

#include "model/errors/status.h"
#include "versioning/resolving/clamping.h"

namespace protean::operations {

Parameter UnitValuesParameter() {
  return {"values", Kind::kFlag, "", "Add each unit's own attributes, as CSV and xlsx always do"};
}

bool WantsUnitValues(const Request& request) {
  return request.Has("values") || request.format == "csv" || request.format == "xlsx";
}

absl::StatusOr<answers::ByName<answers::PlainValue>> OwnValuesOf(const View& view,
                                                                 const std::string& unit,
                                                                 Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(unit));
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get({unit}, ClampInto(lifetime, at)));
  answers::ByName<answers::PlainValue> values;
  for (const SharedElement& element : version.object->elements()) {
    const auto* assignment = element->As<Assignment>();
    if (assignment == nullptr) continue;
    const Value& value = assignment->value;
    // An option goes by its name alone, and is no attribute.
    if (assignment->target.origin.empty() || IsUnknown(value) ||
        std::holds_alternative<None>(value) || std::holds_alternative<Fitted>(value)) {
      continue;
    }
    values.emplace_back(assignment->target.name, Json::Of(value));
  }
  return values;
}

void AddValueColumns(const Json& values, Json& row) {
  for (const auto& [name, value] : values.members()) {
    const bool clashes = std::ranges::any_of(
        row.members(), [&key = name](const auto& member) { return member.first == key; });
    row.Add(clashes ? "unit " + name : name, value);
  }
}

}  // namespace protean::operations
