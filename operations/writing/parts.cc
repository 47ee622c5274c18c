// replace and rename.

#include <string>

#include "model/errors/status.h"
#include "operations/reading.h"
#include "operations/writing.h"
#include "versioning/writes/parts/rename.h"
#include "versioning/writes/parts/replace.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunReplace(const Repository& repository, const Request& request) {
  const Replacement replacement{request.Get("object"), request.Get("with"), request.GetAll("in")};
  return Write(repository, request, "replace",
               [&](ChangeSet& change) { return Replace(change, replacement); });
}

absl::StatusOr<Reply> RunRename(const Repository& repository, const Request& request) {
  const std::string object = request.Get("object");
  const std::string name = request.Get("name");
  const std::string news = absl::StrCat(object, " is now called ", name);
  PROTEAN_ASSIGN_OR_RETURN(WriteOptions options, GetWriteOptions(request, "rename"));
  // A renaming makes no version, so without a message the log would not say what it was.
  options.message = options.message.empty() ? news : absl::StrCat(news, ": ", options.message);
  PROTEAN_ASSIGN_OR_RETURN(const Impact impact,
                           repository.Write(options, [&](ChangeSet& change) -> absl::Status {
                             PROTEAN_RETURN_IF_ERROR(Rename(change, object, name));
                             if (object != name && !options.dry_run)
                               change.Note(news + "; the former name still finds it");
                             return absl::OkStatus();
                           }));
  return ToReply(impact);
}

}  // namespace

Operation ReplaceOperation() {
  return {.name = "replace",
          .summary = "Put another part in the place of one, in all lines or in some assemblies",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/replace",
          .parameters = WithWriteParameters(
              {ObjectParameter("The part that goes", "OLD"),
               {"with", Kind::kRequiredOption, "NEW", "The part that takes its place"},
               {"in", Kind::kOptions, "WHOLE", "Only in this assembly (default: in all)"}}),
          .run = RunReplace};
}

Operation RenameOperation() {
  Operation operation{.name = "rename",
                      .summary = "Correct the name of a part, an order or a serial, for all time",
                      .access = Access::kEditor,
                      .route = "POST /objects/{object}/rename",
                      .parameters = WithWriteParameters(
                          {ObjectParameter("A type, an order or a unit", "OLD"),
                           {"name", Kind::kOperand, "NEW", "A name that nothing else has or had"}}),
                      .run = RunRename};
  std::erase_if(operation.parameters, [](const Parameter& parameter) {
    return parameter.name == "at" || parameter.name == "change";
  });
  return operation;
}

}  // namespace protean::operations
