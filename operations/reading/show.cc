#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/language/language.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/finding_json.h"
#include "operations/reading.h"
#include "operations/reading/elements.h"
#include "operations/reading/query_json.h"
#include "versioning/naming/former_names.h"
#include "versioning/queries/description.h"
#include "versioning/queries/layers.h"

namespace protean::operations {
namespace {

answers::Detail DetailOf(const engine::PathValue& value) {
  return {.path = value.path,
          .value = Json::Of(value.value),
          .text = ToText(value.value),
          .unit = value.unit,
          .serial = value.serial,
          .origin = value.origin,
          .source = std::string(answers::kValueSources[static_cast<size_t>(value.source)]),
          .fixed = value.fixed};
}

std::optional<answers::Fitting> FittedIn(const std::vector<Stay>& wholes) {
  if (wholes.empty()) return std::nullopt;
  std::string path;
  Interval interval;
  for (const Stay& stay : wholes) {
    path = JoinPositions(stay.position, path);
    interval = interval.Intersect(stay.interval);
  }
  return answers::Fitting{.unit = wholes.back().whole,
                          .whole = wholes.front().whole,
                          .path = path,
                          .from = interval.from,
                          .until = interval.until};
}

void AddSignOffs(const std::vector<SignOff>& sign_offs, answers::Description& answer) {
  for (const SignOff& sign_off : sign_offs) {
    if (sign_off.given) {
      answer.approvals.push_back(
          {sign_off.party, sign_off.given->at, sign_off.given->commit, sign_off.given->author});
    } else {
      answer.awaited.push_back(sign_off.party);
    }
  }
}

// Those of each component, which stand together. Lines without an item come last, as they were.
void PutInOrderOfItems(std::vector<answers::LineElement>& lines) {
  for (auto first = lines.begin(); first != lines.end();) {
    const auto last = std::find_if(first, lines.end(), [&](const answers::LineElement& line) {
      return line.element.path != first->element.path;
    });
    std::stable_sort(first, last, [](const answers::LineElement& a, const answers::LineElement& b) {
      const std::string& item = a.details.item;
      return !item.empty() && (b.details.item.empty() || PrecedesNaturally(item, b.details.item));
    });
    first = last;
  }
}

answers::Description DescriptionAnswer(const Resolved& resolved, const Description& description) {
  const Heading& heading = resolved.prototype->heading();
  answers::Description answer{
      .object = RecordOf(resolved.prototype->name, resolved.version),
      .superseded = resolved.version.superseded,
      .latest_version = description.latest_version,
      .commit = RecordOf(description.commit),
      .stated = ListOf(description.stated, StatedByAnswer),
      .retirement = description.retirement ? std::optional(StatedByAnswer(*description.retirement))
                                           : std::nullopt,
      .labels = description.labels,
      .mixins = heading.mixins,
      .lineage = heading.lineage,
      .self_contained = heading.self_contained,
      .basis = RecordOf(description.basis),
      .fitted_in = FittedIn(description.wholes),
      .details = ListOf(description.values, DetailOf)};
  for (const Reference& ancestor : description.ancestors)
    answer.ancestors.push_back({ancestor.name, ancestor.version});
  AddSignOffs(description.sign_offs, answer);
  for (const answers::Detail& detail : answer.details) {
    answer.values.emplace_back(detail.path, detail.value);
    if (!detail.serial.empty()) answer.serials.emplace_back(detail.path, detail.serial);
  }
  for (const PossessedElement& possessed : description.elements) AddElement(possessed, answer);
  PutInOrderOfItems(answer.lines);
  return answer;
}

// Of the object, and of the parts in its lines.
absl::Status AddNameplates(const Reading& reading, const Resolved& resolved,
                           answers::Description& answer) {
  const Prototype& prototype = *resolved.prototype;
  answer.nameplate = answers::NameplateRecord::Of(NameplateOf(prototype));
  answer.former_names = FormerNamesOf(reading.view, prototype.name);
  if (const Successor* successor = SuccessorOf(*prototype.object)) {
    answer.successor = successor->part;
    answer.successor_in = successor->wholes;
  }
  const Basis basis = resolved.resolver.BasisOf(prototype);
  const View view = reading.view.AsKnownAt(basis.known);
  for (answers::LineElement& line : answer.lines) {
    Instant at = basis.at;
    if (line.version != 0) {
      at = view.Get({line.part, line.version}, at)
               .value_or(Version{.effectivity = {at}})
               .effectivity.from;
    }
    PROTEAN_ASSIGN_OR_RETURN(const Nameplate nameplate, NameplateOf(view, line.part, at));
    line.nameplate = answers::NameplateRecord::Of(nameplate);
  }
  return absl::OkStatus();
}

absl::StatusOr<Reply> RunShow(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved,
                           Resolve(reading.view, reading.reference, reading.at));
  if (request.Has("source")) {
    return Reply{.answer =
                     answers::Source{RecordOf(reading.reference.name, resolved.version),
                                     formats::WriteObject(resolved.tree(), *resolved.prototype)}};
  }
  PROTEAN_ASSIGN_OR_RETURN(const Description description,
                           Describe(reading.view, resolved, reading.at));
  answers::Description answer = DescriptionAnswer(resolved, description);
  PROTEAN_RETURN_IF_ERROR(AddNameplates(reading, resolved, answer));
  Reply reply{.answer = std::move(answer)};
  if (!description.problem.empty()) {
    reply.negative = true;
    reply.notes.push_back("the values cannot be worked out: " + description.problem);
  }
  return reply;
}

Json Rows(const Json& body) {
  return body["source"].is_null() ? body["details"] : Json::Items{body};
}

}  // namespace

Operation ShowOperation() {
  return {.name = "show",
          .summary = "Show an object's values and rules, and where each came from",
          .route = "GET /objects/{object}",
          .parameters = WithReadParameters({
              ObjectParameter("A type, an order or a unit; NAME@N is one version of it"),
              {"source", Kind::kFlag, "", "Its own elements, in the modelling language"},
          }),
          .run = RunShow,
          .rows = Rows,
          .answers = {TypeOf<answers::Description>(), TypeOf<answers::Source>()}};
}

}  // namespace protean::operations
