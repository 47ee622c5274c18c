#include "versioning/configuring/spares.h"

#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/answers/configuration.h"
#include "operations/finding_json.h"
#include "operations/reading.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunSpares(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(
      const engine::Spares found,
      FindSpares(reading.view, reading.reference, reading.at, request.Get("spares")));
  answers::Spares answer{.name = reading.reference.name,
                         .path = request.Get("spares"),
                         .already_broken = ListOf(found.already_broken, ReasonOf)};
  for (const engine::Spare& spare : found.spares) {
    if (spare.state == engine::OptionState::kNotSelectable) {
      answer.unfit.push_back({spare.type, ListOf(spare.rules, ReasonOf)});
    } else {
      const bool undecided = spare.state == engine::OptionState::kUndecided;
      (undecided ? answer.undecided : answer.spares).push_back(spare.type);
    }
  }
  const bool none_fits = answer.spares.empty();
  return Reply{.answer = std::move(answer), .negative = none_fits};
}

Json Rows(const Json& body) {
  return Json::ArrayOf(body["spares"].items(), [](const Json& type) {
    return Json::Object({{"type", type}});
  });
}

}  // namespace

Operation SparesOperation() {
  return {.name = "spares",
          .summary = "List the parts available today that would keep a unit valid at one position",
          .route = "GET /objects/{object}/spares",
          .parameters = WithReadParameters(
              {ObjectParameter("A unit"),
               {"spares", Kind::kRequiredOption, "PATH",
                "List the parts available today that would keep a unit valid there"}}),
          .run = RunSpares,
          .rows = Rows,
          .columns = {"type"},
          .answers = {TypeOf<answers::Spares>()}};
}

}  // namespace protean::operations
