#include "versioning/writes/units/instantiate.h"

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "versioning/approvals.h"
#include "versioning/queries/retired_parts.h"
#include "versioning/resolution.h"
#include "versioning/violation.h"

namespace protean {
namespace {

// Only an order can be approved, so building straight from its type would go round the parties.
absl::Status CheckNeedsNoOrder(const View& view, const Reference& source, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(view, source, at));
  if (resolved.prototype->heading().role != Role::kType) return absl::OkStatus();
  const Possessions possessions(*resolved.prototype);
  for (const Possessed& possessed : possessions.elements()) {
    const auto* party = possessed.As<Party>();
    if (party == nullptr) continue;
    return Refused(source.name, " is built only to an order that ", party->name, " has approved",
                   "\nhint: make one with `protean new ORDER --of ", source.name, "`");
  }
  return absl::OkStatus();
}

// An order reads the model at its basis, so it can outlive a part. A type cannot.
absl::Status NoteRetiredParts(ChangeSet& change, const Instantiation& instantiation, Instant at) {
  const Reference& source = instantiation.source;
  PROTEAN_ASSIGN_OR_RETURN(const Version version, change.view().Get(source, at));
  if (version.object->heading.role == Role::kType && !source.is_static()) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const auto retired,
                           RetiredPartsIn(change.view(), instantiation.serial, at));
  if (retired.empty()) return absl::OkStatus();
  change.Note(absl::StrCat(instantiation.serial, " is built with ", ToText(retired), ", since ",
                           ToText(source),
                           " reads an older model; migrate the order first, or "
                           "record what was fitted with --swap"));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Blueprint> PlanUnit(const View& view, const Instantiation& instantiation,
                                   Instant at) {
  const Reference& source = instantiation.source;
  PROTEAN_ASSIGN_OR_RETURN(
      Blueprint blueprint,
      DrawBlueprint(view, source, at, instantiation.values, !instantiation.keep_parent));
  if (blueprint.validation.verdict != engine::Verdict::kValid) {
    return ToStatus({{Violation::Invariant::kConformance,
                      instantiation.serial,
                      {source.name},
                      {at},
                      absl::StrCat(instantiation.serial, " cannot be built from ", ToText(source),
                                   ", which is not valid: ", Shortcomings(blueprint.validation)),
                      absl::StrCat("mend it with `protean edit` or `protean configure ",
                                   source.name, " --complete`")}});
  }
  PROTEAN_ASSIGN_OR_RETURN(const Resolved order, Resolve(view, source, at));
  PROTEAN_RETURN_IF_ERROR(CheckSignedOff(view, order, at));
  return blueprint;
}

absl::Status Instantiate(ChangeSet& change, const Instantiation& instantiation) {
  const std::optional<Instant> date = instantiation.at ? instantiation.at : change.date();
  PROTEAN_ASSIGN_OR_RETURN(const Blueprint blueprint,
                           PlanUnit(change.view(), instantiation, date.value_or(change.at())));
  PROTEAN_RETURN_IF_ERROR(
      CheckNeedsNoOrder(change.view(), instantiation.source, date.value_or(change.at())));
  const std::string& serial = instantiation.serial;
  PROTEAN_RETURN_IF_ERROR(Build(change, blueprint, serial, instantiation.serials, date));
  PROTEAN_RETURN_IF_ERROR(
      RecordAsBuilt(change, serial, date, instantiation.swapped, instantiation.lots));
  return NoteRetiredParts(change, instantiation, date.value_or(change.at()));
}

}  // namespace protean
