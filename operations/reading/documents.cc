#include "versioning/documents.h"

#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "operations/answers/documents.h"
#include "operations/reading.h"

namespace protean::operations {
namespace {

// The one that --get, and --sha256 if it is given, mean.
absl::StatusOr<Document> ChooseDocument(const std::vector<HeldDocument>& all,
                                        const Reading& reading, const Request& request) {
  const std::string name = request.Get("get");
  const HeldDocument* chosen = nullptr;
  Suggestion suggestion(name);
  for (const HeldDocument& held : all) {
    suggestion.Consider(held.document.name);
    if (held.document.name != name || !held.document.sha256.starts_with(request.Get("sha256"))) {
      continue;
    }
    if (chosen != nullptr && chosen->document != held.document) {
      return BadInput(chosen->object, " and ", held.object, " each have a document ", name,
                      "\nhint: say which, as with ",
                      Remedy::Flag("sha256", held.document.sha256.substr(0, 12)), " for that of ",
                      held.object);
    }
    chosen = &held;
  }
  if (chosen != nullptr) return chosen->document;
  return UnknownName(reading.reference.name, " has no document ", name,
                     request.Has("sha256") ? " with that hash" : "", " on ", ToText(reading.at),
                     request.Has("sha256") ? "" : suggestion.HintLine());
}

absl::StatusOr<Reply> RunDocuments(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(
      const std::vector<HeldDocument> all,
      FindDocuments(reading.view, reading.reference, reading.at, request.Has("deep")));
  if (!request.Has("get")) {
    if (request.Has("sha256"))
      return BadInput(Remedy::Flag("sha256"), " needs ", Remedy::Flag("get"));
    return ReplyWithPage(request, all, [](const HeldDocument& held) {
      return answers::DocumentRecord{held.object, held.document.name, held.document.size,
                                     held.document.sha256};
    });
  }
  PROTEAN_ASSIGN_OR_RETURN(const Document document, ChooseDocument(all, reading, request));
  PROTEAN_RETURN_IF_ERROR(StoredContentOf(repository, document).bytes(request.stream));
  // Whatever it is, a browser must save it and never show it as one of our pages.
  return Reply{.streamed_type = "application/octet-stream", .file_name = document.name};
}

}  // namespace

Operation DocumentsOperation() {
  return {.name = "documents",
          .summary = "List the documents of an object, or get one",
          .route = "GET /objects/{object}/documents",
          .parameters = WithReadParameters(WithPageParameters({
              ObjectParameter("A type, an order or a unit; NAME@N is one version of it"),
              {"deep", Kind::kFlag, "", "Also those of its parts, at all levels"},
              {"get", Kind::kOption, "NAME", "Give the bytes of this document"},
              {"sha256", Kind::kOption, "HASH",
               "Of several with that name, the one whose hash starts so"},
          })),
          .run = RunDocuments,
          .columns = {"object", "name", "size", "sha256"},
          .answers = {TypeOf<std::vector<answers::DocumentRecord>>()}};
}

}  // namespace protean::operations
