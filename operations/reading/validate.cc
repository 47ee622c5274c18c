#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/finding_json.h"
#include "operations/reading.h"
#include "versioning/queries/validation.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunValidate(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const View latest, repository.Read());
  PROTEAN_ASSIGN_OR_RETURN(const Address address, ParseAddress(latest, request.Get("object")));
  const std::string& name = address.object.name;
  PROTEAN_ASSIGN_OR_RETURN(const View view, latest.AsKnownAt(request.Get("known"), name));
  PROTEAN_ASSIGN_OR_RETURN(const Instant at, view.When(request.Get("at"), name));
  std::optional<Instant> against;
  if (request.Has("against")) {
    PROTEAN_ASSIGN_OR_RETURN(against, view.When(request.Get("against"), name));
  }
  PROTEAN_ASSIGN_OR_RETURN(const Judgement judgement, Validate(view, address, at, against));
  const engine::Validation& validation = judgement.validation;
  Reply reply{
      .answer = answers::Validation{.name = request.Get("object"),
                                    .role = judgement.role,
                                    .version = judgement.version,
                                    .basis = RecordOf(judgement.basis),
                                    .against = against,
                                    .whole = judgement.whole,
                                    .position = judgement.position,
                                    .verdict = std::string(engine::ToText(validation.verdict)),
                                    .violated = ListOf(validation.violated, FindingOf),
                                    .undecided = ListOf(validation.undecided, FindingOf),
                                    .missing = validation.missing},
      .negative = validation.verdict != engine::Verdict::kValid};
  if (!reply.negative && !judgement.abstract_type.empty()) {
    reply.notes.push_back(absl::StrCat(judgement.abstract_type, " is abstract: to be built, ", name,
                                       " needs one of its subtypes, which may add rules"));
  }
  return reply;
}

Json Rows(const Json& body) {
  Json::Items rows;
  for (const char* state : {"violated", "undecided"}) {
    for (Json finding : body[state].items()) rows.push_back(std::move(finding.Add("state", state)));
  }
  for (const Json& path : body["missing"].items()) {
    rows.push_back(Json::Object({{"state", "missing"}, {"path", path}}));
  }
  return rows;
}

}  // namespace

Operation ValidateOperation() {
  return {.name = "validate",
          .summary = "Say whether an object obeys its rules, and why not",
          .access = Access::kReader,
          .route = "GET /objects/{object}/validation",
          .parameters = WithReadParameters(
              {ObjectParameter("A type, an order, a unit, or a component such as order_1.door"),
               {"against", Kind::kOption, "WHEN",
                "Judge an order or a unit by its type as of this date, not by its own rules"}}),
          .run = RunValidate,
          .rows = Rows,
          .columns = {"state", "path", "rule", "origin", "message", "source", "read"},
          .answers = {TypeOf<answers::Validation>()}};
}

}  // namespace protean::operations
