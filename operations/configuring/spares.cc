#include "versioning/configuring/spares.h"

#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/configuring/answers.h"
#include "operations/reading.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunSpares(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(
      const engine::Spares found,
      FindSpares(reading.view, reading.reference, reading.at, request.Get("spares")));
  std::vector<std::string> fitting;
  std::vector<std::string> undecided;
  Json::Items unfit;
  for (const engine::Spare& spare : found.spares) {
    if (spare.state == engine::OptionState::kNotSelectable) {
      unfit.push_back(
          Json::Object({{"type", spare.type}, {"reasons", ReasonsToJson(spare.rules)}}));
    } else {
      (spare.state == engine::OptionState::kUndecided ? undecided : fitting).push_back(spare.type);
    }
  }
  return Reply{.body = Json::Object({{"name", reading.reference.name},
                                     {"path", request.Get("spares")},
                                     {"spares", fitting},
                                     {"unfit", std::move(unfit)},
                                     {"undecided", undecided},
                                     {"already_broken", ReasonsToJson(found.already_broken)}}),
               .negative = fitting.empty()};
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
          .columns = {"type"}};
}

}  // namespace protean::operations
