#include "versioning/writes/units/service.h"
#include "model/errors/status.h"
#include "operations/pairs.h"
#include "operations/reading.h"
#include "operations/writing.h"
#include "versioning/writes/units/service_verdict.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunService(const Repository& repository, const Request& request) {
  Service service{.unit = request.Get("object"), .removed = request.GetAll("remove")};
  PROTEAN_ASSIGN_OR_RETURN(service.installed, GetPairs(request, "install", "PATH=INDIVIDUAL"));
  PROTEAN_ASSIGN_OR_RETURN(service.replaced, GetPairs(request, "replace", "PATH=TYPE"));
  PROTEAN_ASSIGN_OR_RETURN(service.swapped, GetPairs(request, "swap", "OLD=NEW"));
  PROTEAN_ASSIGN_OR_RETURN(service.serials, GetSerials(request));
  PROTEAN_ASSIGN_OR_RETURN(service.values, GetValues(request));
  PROTEAN_ASSIGN_OR_RETURN(service.lots, GetPairs(request, "lot", "PART=LOT"));
  service.place = request.Get("in");
  service.event = request.Get("event");
  service.correct = request.Has("correct");
  if (!service.has_work() && (!service.correct || !service.serials.empty())) {
    return BadInput(
        "say what was done: --replace, --remove, --install, --swap, --lot, --event or PATH=VALUE");
  }
  return Write(repository, request, "service", [&](ChangeSet& change) -> absl::Status {
    PROTEAN_RETURN_IF_ERROR(RecordService(change, service));
    return NoteIfInvalid(change, service.unit);
  });
}

}  // namespace

Operation ServiceOperation() {
  return {.name = "service",
          .summary = "Record what was replaced, renewed or inspected in a unit",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/service",
          .parameters = WithWriteParameters(
              {ObjectParameter("The unit, or one of its components", "UNIT"),
               {"values", Kind::kOperands, "PATH=VALUE", "Values of a new part, or of the unit"},
               {"replace", Kind::kOptions, "PATH=TYPE", "Fit a new part of that type"},
               {"serial", Kind::kOptions, "PATH=SERIAL", "Name the new part, or one inside it"},
               {"remove", Kind::kOptions, "PATH", "Take a part out"},
               {"install", Kind::kOptions, "PATH=INDIVIDUAL",
                "Fit an existing part; whatever was there comes out"},
               {"swap", Kind::kOptions, "OLD=NEW", "Change the part of plain lines, at any depth"},
               {"lot", Kind::kOptions, "PART=LOT", "Renew the part of plain lines from that lot"},
               {"in", Kind::kOption, "PATH",
                "Swap or renew only in this position, sub-assembly or item"},
               {"event", Kind::kOption, "KIND", "An inspection or the like, which changes nothing"},
               {"correct", Kind::kFlag, "",
                "Stand in place of the service at --at; with nothing more, withdraw it"}}),
          .run = RunService};
}

}  // namespace protean::operations
