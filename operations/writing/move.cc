#include "versioning/writes/transformations/move.h"

#include "model/errors/status.h"
#include "operations/reading.h"
#include "operations/writing.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunMove(const Repository& repository, const Request& request) {
  Destination destination{.mixins = request.GetAll("with"), .name = request.Get("as")};
  if (request.Has("under") && request.Has("to-root")) {
    return BadInput("give either --under or --to-root, not both");
  }
  if (request.Has("to-root") || !request.Get("under").empty()) {
    destination.parent = request.Get("under");
  }
  if (!destination.parent && destination.mixins.empty() && destination.name.empty()) {
    return BadInput("say where to move it\nhint: protean move ", request.Get("object"),
                    " --under PARENT");
  }
  return Write(repository, request, "move", [&](ChangeSet& change) -> absl::Status {
    PROTEAN_ASSIGN_OR_RETURN(const Address address,
                             ParseAddress(change.view(), request.Get("object")));
    return Move(change, address, destination);
  });
}

}  // namespace

Operation MoveOperation() {
  return {.name = "move",
          .summary = "Give an object another parent, losing nothing",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/move",
          .parameters = WithWriteParameters(
              {ObjectParameter("An object, or a component such as order_1.door"),
               {"under", Kind::kOption, "PARENT", "The new parent"},
               {"to-root", Kind::kFlag, "", "Leave it with no parent"},
               {"with", Kind::kOptions, "MIXIN", "Add a mixin"},
               {"as", Kind::kOption, "NAME",
                "Make a component an object of this name, which can then be a parent"}}),
          .run = RunMove};
}

}  // namespace protean::operations
