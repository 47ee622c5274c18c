#include <string>
#include <utility>
#include <vector>

#include "versioning/writes/transformations/move.h"

#include "model/errors/status.h"
#include "operations/filters.h"
#include "operations/parameters.h"
#include "operations/reading.h"
#include "operations/writing.h"

namespace protean::operations {
namespace {

absl::StatusOr<Destination> GetDestination(const Request& request) {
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
  return destination;
}

absl::StatusOr<Reply> RunMove(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Destination destination, GetDestination(request));
  if (request.Has("others") && request.Has("as")) {
    return BadInput(Remedy::Flag("as"),
                    " names one component, so it cannot go with several objects");
  }
  return Write(repository, request, "move", [&](ChangeSet& change) -> absl::Status {
    std::vector<std::string> names = request.GetAll("others");
    names.insert(names.begin(), request.Get("object"));
    if (names.size() > 1) return MoveAll(change, names, destination);
    PROTEAN_ASSIGN_OR_RETURN(const Address address, ParseAddress(change.view(), names.front()));
    return Move(change, address, destination);
  });
}

absl::StatusOr<Reply> RunMoveWhere(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Destination destination, GetDestination(request));
  return Write(repository, request, "move", [&](ChangeSet& change) -> absl::Status {
    PROTEAN_ASSIGN_OR_RETURN(const Expression condition, GetWhere(change.view(), request));
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names,
                             TypesToMove(change, condition, destination));
    if (names.empty()) change.Note("no type that is not there yet makes the condition true");
    return MoveAll(change, names, destination);
  });
}

std::vector<Parameter> DestinationParameters() {
  return {{"under", Kind::kOption, "PARENT", "The new parent"},
          {"to-root", Kind::kFlag, "", "Leave it with no parent"},
          {"with", Kind::kOptions, "MIXIN", "Add a mixin"}};
}

}  // namespace

Operation MoveOperation() {
  std::vector<Parameter> parameters =
      Merged({ObjectParameter("An object, or a component such as order_1.door"),
              {"others", Kind::kOperands, "OTHER", "More objects to move with it"}},
             DestinationParameters());
  parameters.push_back({"as", Kind::kOption, "NAME",
                        "Make a component an object of this name, which can then be a parent"});
  return {.name = "move",
          .summary = "Give objects another parent, losing nothing",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/move",
          .parameters = WithWriteParameters(std::move(parameters)),
          .run = RunMove};
}

Operation MoveWhereOperation() {
  return {.name = "move-where",
          .summary = "Give another parent to all types whose values meet a condition",
          .access = Access::kEditor,
          .route = "POST /move",
          .parameters = WithWriteParameters(Merged({{"where", Kind::kRequiredOption, "EXPR",
                                                     "Move all types whose values make this true"}},
                                                   DestinationParameters())),
          .run = RunMoveWhere};
}

}  // namespace protean::operations
