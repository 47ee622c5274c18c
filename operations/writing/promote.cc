#include "versioning/writes/transformations/promote.h"

#include "operations/reading.h"
#include "operations/writing.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunPromote(const Repository& repository, const Request& request) {
  return Write(repository, request, "promote", [&](ChangeSet& change) {
    return Promote(change, request.Get("object"), request.Has("abstract"));
  });
}

}  // namespace

Operation PromoteOperation() {
  return {.name = "promote",
          .summary = "Make an order a type",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/promote",
          .parameters = WithWriteParameters(
              {ObjectParameter("The order", "ORDER"),
               {"abstract", Kind::kFlag, "", "Make it an abstract type, never built itself"}}),
          .run = RunPromote};
}

}  // namespace protean::operations
