// approve and instantiate.

#include "model/errors/status.h"
#include "operations/pairs.h"
#include "operations/reading.h"
#include "operations/writing.h"
#include "versioning/approvals.h"
#include "versioning/writes/units/instantiate.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunApprove(const Repository& repository, const Request& request) {
  return Write(repository, request, "approve", [&](ChangeSet& change) {
    return Approve(change, request.Get("object"), request.Get("party"));
  });
}

absl::StatusOr<Reply> RunInstantiate(const Repository& repository, const Request& request) {
  Instantiation unit{.serial = request.Get("as"), .keep_parent = request.Has("keep-parent")};
  PROTEAN_ASSIGN_OR_RETURN(unit.serials, GetSerials(request));
  PROTEAN_ASSIGN_OR_RETURN(unit.values, GetValues(request));
  PROTEAN_ASSIGN_OR_RETURN(unit.swapped, GetPairs(request, "swap", "OLD=NEW"));
  PROTEAN_ASSIGN_OR_RETURN(unit.lots, GetPairs(request, "lot", "PART=LOT"));
  return Write(repository, request, "instantiate", [&](ChangeSet& change) -> absl::Status {
    PROTEAN_ASSIGN_OR_RETURN(unit.source, change.view().Identify(request.Get("object")));
    return Instantiate(change, unit);
  });
}

}  // namespace

Operation ApproveOperation() {
  return {.name = "approve",
          .summary = "Record a partner's sign-off on the present version of an order",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/approve",
          .parameters = WithWriteParameters(
              {ObjectParameter("The order", "CONFIG"),
               {"party", Kind::kRequiredOption, "PARTY", "One of those that its type names"}}),
          .run = RunApprove};
}

Operation InstantiateOperation() {
  return {
      .name = "instantiate",
      .summary = "Make a serial-numbered unit of a valid configuration",
      .access = Access::kEditor,
      .route = "POST /objects/{object}/instantiate",
      .parameters = WithWriteParameters(
          {ObjectParameter("The order, or a type that leaves nothing to choose", "CONFIG"),
           {"values", Kind::kOperands, "PATH=VALUE",
            "Values of the day, such as a batch or a site"},
           {"as", Kind::kRequiredOption, "SERIAL", "The name of the unit"},
           {"serial", Kind::kOptions, "PATH=SERIAL", "Name one of its components"},
           {"lot", Kind::kOptions, "PART=LOT", "The lot of a part on plain lines"},
           {"swap", Kind::kOptions, "OLD=NEW", "A deviation: another part on plain lines"},
           {"keep-parent", Kind::kFlag, "", "Let its type's rules keep applying as they evolve"}}),
      .run = RunInstantiate};
}

}  // namespace protean::operations
