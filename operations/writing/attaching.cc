#include <map>
#include <string>

#include "model/errors/status.h"
#include "operations/reading.h"
#include "operations/writing.h"
#include "versioning/documents.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunAttach(const Repository& repository, const Request& request) {
  if (request.files.size() > 1 && request.Has("as")) {
    return BadInput(Remedy::Flag("as"), " names one file, and ", request.files.size(),
                    " are given");
  }
  std::map<std::string, DocumentContent> documents;
  for (const formats::InputFile& file : request.files) {
    const std::string name =
        request.Has("as") ? request.Get("as") : file.name().substr(file.name().rfind('/') + 1);
    if (documents.contains(name)) {
      return BadInput("two of the files are called ", name,
                      "\nhint: attach one of them alone, with ", Remedy::Flag("as"));
    }
    // Before the file is read.
    PROTEAN_RETURN_IF_ERROR(CheckDocumentName(name));
    PROTEAN_RETURN_IF_ERROR(CheckDocumentSize(name, file.bytes().size()));
    PROTEAN_ASSIGN_OR_RETURN(documents[name],
                             ContentOf([file](const ByteSink& sink) { return file.CopyTo(sink); }));
  }
  return Write(repository, request, "attach", [&](ChangeSet& change) {
    for (const auto& [name, content] : documents) {
      PROTEAN_RETURN_IF_ERROR(Attach(change, request.Get("object"), name, content));
    }
    return absl::OkStatus();
  });
}

absl::StatusOr<Reply> RunDetach(const Repository& repository, const Request& request) {
  return Write(repository, request, "detach", [&](ChangeSet& change) {
    return Detach(change, request.Get("object"), request.Get("name"));
  });
}

}  // namespace

Operation AttachOperation() {
  return {.name = "attach",
          .summary = "Attach a drawing, a certificate or any other file to an object",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/attach",
          .parameters = WithWriteParameters(
              {ObjectParameter("A type, an order or a unit"),
               {"files", Kind::kFiles, "FILE", "Each of at most 2 GiB"},
               {"as", Kind::kOption, "NAME", "The document's name (default: the file's)"}}),
          .run = RunAttach};
}

Operation DetachOperation() {
  return {.name = "detach",
          .summary = "End a document, which earlier dates and built units still show",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/detach",
          .parameters = WithWriteParameters({ObjectParameter("The object that it is attached to"),
                                             {"name", Kind::kOperand, "NAME", "The document"}}),
          .run = RunDetach};
}

}  // namespace protean::operations
