#include "versioning/writes/transformations/clone.h"

#include "model/errors/status.h"
#include "operations/reading.h"
#include "operations/writing.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunClone(const Repository& repository, const Request& request) {
  return Write(repository, request, "clone", [&](ChangeSet& change) -> absl::Status {
    PROTEAN_ASSIGN_OR_RETURN(const Reference original,
                             change.view().Identify(request.Get("object")));
    return Clone(change, original, request.Get("name"));
  });
}

}  // namespace

Operation CloneOperation() {
  return {.name = "clone",
          .summary = "Copy an object with all its components",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/clone",
          .parameters = WithWriteParameters(
              {ObjectParameter("The object to copy, or one version of it, such as order_1@2"),
               {"name", Kind::kOperand, "NEW", "The name of the copy"}}),
          .run = RunClone};
}

}  // namespace protean::operations
