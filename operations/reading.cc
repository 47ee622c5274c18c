#include "operations/reading.h"

#include <utility>

#include "model/errors/status.h"
#include "operations/parameters.h"
#include "versioning/queries/history/revisions.h"

namespace protean::operations {

Parameter ObjectParameter(std::string help, std::string placeholder) {
  return {"object", Kind::kOperand, std::move(placeholder), std::move(help)};
}

std::vector<Parameter> WithReadParameters(std::vector<Parameter> own) {
  if (FindParameter(own, "object") != nullptr) {
    own.push_back(
        {"revision", Kind::kOption, "REVISION", "As at the start of this revision of the object"});
  }
  return Merged(std::move(own),
                {{"at", Kind::kOption, "WHEN",
                  "As effective at this date, time or label, such as as-built (default: now)"},
                 {"known", Kind::kOption, "WHEN|cN",
                  "As it was known at this time or commit (default: the latest commit)"},
                 {"change", Kind::kOption, "NAME",
                  "As if this change were released, by default on its date"}});
}

absl::StatusOr<Reading> StartReading(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const View latest, repository.Read());
  Reference reference;
  if (request.Has("object")) {
    PROTEAN_ASSIGN_OR_RETURN(reference, latest.Identify(request.Get("object")));
  }
  PROTEAN_ASSIGN_OR_RETURN(View view, latest.AsKnownAt(request.Get("known"), reference.name));
  reference.name = std::string(view.CurrentName(reference.name));
  if (request.Has("revision")) {
    if (request.Has("at")) {
      return BadInput("give either ", Remedy::Flag("at"), " or ", Remedy::Flag("revision"),
                      ", not both");
    }
    PROTEAN_ASSIGN_OR_RETURN(const Instant start,
                             StartOfRevision(view, reference.name, request.Get("revision")));
    return Reading{std::move(view), start, std::move(reference)};
  }
  PROTEAN_ASSIGN_OR_RETURN(const Instant at, view.When(request.Get("at"), reference.name));
  return Reading{std::move(view), at, std::move(reference)};
}

std::vector<Parameter> WithPageParameters(std::vector<Parameter> own) {
  return Merged(std::move(own), {{"limit", Kind::kCount, "N", "List at most N items"},
                                 {"offset", Kind::kCount, "N", "Skip the first N items"}});
}

absl::StatusOr<Page> GetPage(const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<size_t> offset, request.GetCount("offset"));
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<size_t> limit, request.GetCount("limit"));
  return Page{offset.value_or(0), limit.value_or(Page().limit)};
}

}  // namespace protean::operations
