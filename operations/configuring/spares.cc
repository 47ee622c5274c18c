#include "versioning/configuring/spares.h"

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/answers/configuration.h"
#include "operations/finding_json.h"
#include "operations/reading.h"
#include "versioning/queries/columns.h"
#include "versioning/queries/layers.h"
#include "versioning/resolving/clamping.h"

namespace protean::operations {
namespace {

// For the types on offer, and for the one that is fitted, which may well be retired by now.
absl::Status AddDescriptionsAndSuccessors(const Reading& reading, const engine::Spares& found,
                                          answers::Spares& answer) {
  const View& view = reading.view;
  std::set<std::string> types;
  for (const engine::Spare& spare : found.spares) types.insert(spare.type);
  PROTEAN_ASSIGN_OR_RETURN(const auto there,
                           ColumnReader(view, {answer.path}).Read(answer.name, reading.at));
  if (const auto* fitted = std::get_if<Fitted>(&there.front().value)) types.insert(fitted->of.name);
  for (const std::string& type : types) {
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(type));
    const Instant at = ClampInto(lifetime, reading.at);
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get({type}, at));
    PROTEAN_ASSIGN_OR_RETURN(const Nameplate nameplate, NameplateOf(view, version, at));
    if (!nameplate.description.empty())
      answer.descriptions.emplace_back(type, nameplate.description);
    if (const Successor* successor = SuccessorOf(*version.object))
      answer.successors.emplace_back(type, successor->part);
  }
  return absl::OkStatus();
}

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
  PROTEAN_RETURN_IF_ERROR(AddDescriptionsAndSuccessors(reading, found, answer));
  const bool none_fits = answer.spares.empty();
  return Reply{.answer = std::move(answer), .negative = none_fits};
}

Json Rows(const Json& body) {
  return Json::ArrayOf(body["spares"].items(), [&](const Json& type) {
    return Json::Object({{"type", type},
                         {"description", body["descriptions"][type.text()]},
                         {"successor", body["successors"][type.text()]}});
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
          .columns = {"type", "description", "successor"},
          .answers = {TypeOf<answers::Spares>()}};
}

}  // namespace protean::operations
