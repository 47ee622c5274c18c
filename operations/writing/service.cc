#include "versioning/writes/units/service.h"
#include "model/errors/status.h"
#include "operations/pairs.h"
#include "operations/reading.h"
#include "operations/writing.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunService(const Repository& repository, const Request& request) {
  Service service{.unit = request.Get("object"), .removed = request.GetAll("remove")};
  PROTEAN_ASSIGN_OR_RETURN(service.installed, GetPairs(request, "install", "PATH=INDIVIDUAL"));
  PROTEAN_ASSIGN_OR_RETURN(service.replaced, GetPairs(request, "replace", "PATH=TYPE"));
  PROTEAN_ASSIGN_OR_RETURN(service.swapped, GetPairs(request, "swap", "OLD=NEW"));
  PROTEAN_ASSIGN_OR_RETURN(service.serials, GetSerials(request));
  PROTEAN_ASSIGN_OR_RETURN(service.values, GetValues(request));
  if (service.removed.empty() && service.installed.empty() && service.replaced.empty() &&
      service.swapped.empty() && service.values.empty()) {
    return BadInput("say what was done: --replace, --remove, --install, --swap or PATH=VALUE");
  }
  return Write(repository, request, "service",
               [&](ChangeSet& change) { return RecordService(change, service); });
}

}  // namespace

Operation ServiceOperation() {
  return {
      .name = "service",
      .summary = "Record what was replaced, removed or installed in a unit",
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
           {"swap", Kind::kOptions, "OLD=NEW", "Change the part of plain lines, at any depth"}}),
      .run = RunService};
}

}  // namespace protean::operations
