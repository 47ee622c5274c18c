#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/answers/difference.h"
#include "operations/reading.h"
#include "operations/reading/bom_text.h"
#include "versioning/queries/history/revisions.h"
#include "versioning/queries/structure/difference.h"

namespace protean::operations {
namespace {

// `end` is `from` or `to`. A commit given as its time means a record time.
absl::StatusOr<Side> GetSide(const View& latest, const Request& request, const std::string& object,
                             const std::string& end) {
  std::string at = request.Get(request.Has(end) ? end : "at");
  std::string known = request.Get(request.Has(end + "-known") ? end + "-known" : "known");
  if (request.Has(end) && ParseCommitId(at)) known = std::exchange(at, request.Get("at"));
  PROTEAN_ASSIGN_OR_RETURN(const View view, latest.AsKnownAt(known, object));
  PROTEAN_ASSIGN_OR_RETURN(const Reference reference, view.Identify(object));
  if (request.Has("revision") && !request.Has(end)) {
    PROTEAN_ASSIGN_OR_RETURN(const Instant start,
                             StartOfRevision(view, reference.name, request.Get("revision")));
    return Side{view, reference, start};
  }
  // A label of the first object dates both sides.
  absl::StatusOr<Instant> instant = view.When(at, object);
  if (!instant.ok()) instant = view.When(at, request.Get("object"));
  PROTEAN_RETURN_IF_ERROR(instant.status());
  return Side{view, reference, *instant};
}

// Where a comparison starts if nothing says: a unit as built, or else the version before.
absl::StatusOr<Side> DefaultStart(Side end) {
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, end.view.Lifetime(end.object.name));
  PROTEAN_ASSIGN_OR_RETURN(const Version version, end.view.Get(end.object, end.at));
  const bool is_unit = version.object->heading.role == Role::kIndividual;
  end.at = is_unit ? lifetime.from : std::max(lifetime.from, version.effectivity.from.Previous());
  end.object.version = 0;
  return end;
}

absl::StatusOr<std::pair<Side, Side>> GetSides(const View& view, const Request& request) {
  const std::string object = request.Get("object");
  PROTEAN_ASSIGN_OR_RETURN(Side before, GetSide(view, request, object, "from"));
  PROTEAN_ASSIGN_OR_RETURN(
      Side after,
      GetSide(view, request, request.Has("other") ? request.Get("other") : object, "to"));
  // Both sides use the same names, or a renaming would look like another part.
  before.view = after.view.AsKnownAt(before.view.known());
  before.object.name = std::string(before.view.CurrentName(before.object.name));
  if (request.Has("against")) {
    PROTEAN_ASSIGN_OR_RETURN(const Version version, after.view.Get(after.object, after.at));
    if (version.object->heading.role == Role::kType) {
      return BadInput(Remedy::Flag("against"), " is for orders and units, and ", after.object.name,
                      " is a type\nhint: compare two times with ", Remedy::Flag("from"), " and ",
                      Remedy::Flag("to"));
    }
    PROTEAN_ASSIGN_OR_RETURN(const Instant design, after.view.When(request.Get("against"), object));
    after.against = {design, after.view.known()};
  } else if (!request.Has("other") && !request.Has("from") && !request.Has("from-known")) {
    PROTEAN_ASSIGN_OR_RETURN(before, DefaultStart(after));
  }
  return std::pair(std::move(before), std::move(after));
}

answers::Side SideAnswer(const Side& side, const Version& version) {
  return {.name = side.object.name,
          .version = version.number,
          .at = side.at,
          .known = side.view.known(),
          .against = side.against ? std::optional(side.against->at) : std::nullopt};
}

std::string Spaced(const std::string& text) { return text.empty() ? "" : " " + text; }

answers::TextState StateAnswer(const std::string& text) { return {text}; }

answers::ValueState StateAnswer(const engine::PathValue& value) {
  const Json plain = Json::Of(value.value);
  return {.text = ToText(value.value) + Spaced(plain.is_null() ? "" : value.unit),
          .value = plain,
          .unit = value.unit,
          .serial = value.serial,
          .is_part = std::holds_alternative<Fitted>(value.value)};
}

answers::ElementState StateAnswer(const ElementState& element) {
  return {.text = element.source, .name = element.name};
}

answers::PartState StateAnswer(const PartState& part) {
  std::string text = ToText(Reference{part.part, part.version});
  if (part.position.empty()) {
    text =
        absl::StrCat(part.quantity ? part.quantity->ToText() : "?", Spaced(part.unit), " ", text);
  }
  const answers::LineDetailsRecord details = answers::LineDetailsRecord::Of(*part.details);
  if (!part.nameplate.revision.empty()) absl::StrAppend(&text, " rev ", part.nameplate.revision);
  for (const std::string& alternate : details.alternates) absl::StrAppend(&text, " or ", alternate);
  if (!details.item.empty()) absl::StrAppend(&text, ", item ", details.item);
  if (!details.designators.empty())
    absl::StrAppend(&text, " (", absl::StrJoin(details.designators, ", "), ")");
  if (!details.notes.empty()) absl::StrAppend(&text, ", ", NotesInWords(details));
  if (!part.serial.empty()) absl::StrAppend(&text, ", serial ", part.serial);
  return {.text = text,
          .part = part.part,
          .version = part.version,
          .quantity = part.quantity,
          .unit = part.unit,
          .serial = part.serial,
          .details = details,
          .nameplate = answers::NameplateRecord::Of(part.nameplate)};
}

const char* KindOfChange(bool before, bool after) {
  if (before && after) return "changed";
  return before ? "removed" : "added";
}

template <typename State>
auto ChangeAnswer(const Change<State>& change) {
  answers::Change<decltype(StateAnswer(*change.before))> answer{
      KindOfChange(change.before.has_value(), change.after.has_value()), change.path};
  if (change.before) answer.from = StateAnswer(*change.before);
  if (change.after) answer.to = StateAnswer(*change.after);
  return answer;
}

answers::PartChange PartAnswer(Change<PartState> change) {
  const PartState& state = change.after ? *change.after : *change.before;
  absl::StrAppend(&change.path, change.path.empty() ? "" : " > ",
                  state.position.empty() ? state.part : state.position);
  answers::PartChange answer{.change = ChangeAnswer(change), .part = state.part};
  if (change.before && change.before->part != state.part && state.position.empty()) {
    answer.change.change = "replaced";
  }
  return answer;
}

answers::Change<answers::TotalState> TotalAnswer(const TotalChange& total) {
  const auto state = [&](const Number& quantity) -> std::optional<answers::TotalState> {
    if (quantity == 0) return std::nullopt;
    return answers::TotalState{quantity.ToText() + Spaced(total.unit), quantity, total.unit};
  };
  return {KindOfChange(total.before != 0, total.after != 0), total.part, state(total.before),
          state(total.after)};
}

absl::StatusOr<Reply> RunDiff(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const View view, repository.Read());
  PROTEAN_ASSIGN_OR_RETURN(const auto sides, GetSides(view, request));
  PROTEAN_ASSIGN_OR_RETURN(const Difference difference, Compare(sides.first, sides.second));
  answers::Difference answer{.from = SideAnswer(sides.first, difference.before),
                             .to = SideAnswer(sides.second, difference.after),
                             .heading = ListOf(difference.heading, ChangeAnswer<std::string>),
                             .values = ListOf(difference.values, ChangeAnswer<engine::PathValue>),
                             .parts = ListOf(difference.parts, PartAnswer),
                             .totals = ListOf(difference.totals, TotalAnswer)};
  for (const Change<ElementState>& change : difference.elements) {
    const bool is_option = (change.after ? change.after : change.before)->is_option;
    (is_option ? answer.options : answer.rules).push_back(ChangeAnswer(change));
  }
  return Reply{.answer = std::move(answer)};
}

Json Rows(const Json& body) {
  Json::Items rows;
  for (const auto& [section, changes] : body.members()) {
    const bool counts = section == "totals";
    for (const Json& change : changes.items()) {
      const auto cell = [&](absl::string_view end) {
        const bool is_count = counts && change[end]["unit"].is_null();
        return change[end][is_count ? "quantity" : "text"];
      };
      Json& row = rows.emplace_back(Json::Object(
          {{"section", section}, {"change", change["change"]}, {"path", change["path"]}}));
      row.Add("from", cell("from")).Add("to", cell("to"));
    }
  }
  return rows;
}

}  // namespace

Operation DiffOperation() {
  return {.name = "diff",
          .summary = "Compare two times or two objects: values, rules and parts at all levels",
          .route = "GET /objects/{object}/diff",
          .parameters = WithReadParameters({
              ObjectParameter("A type, an order or a unit; NAME@N is one version of it"),
              {"other", Kind::kOptionalOperand, "OTHER", "The object to compare it with"},
              {"from", Kind::kOption, "WHEN", "The time of the first side; cN is a record time"},
              {"to", Kind::kOption, "WHEN", "The time of the second side; cN is a record time"},
              {"from-known", Kind::kOption, "WHEN", "The record time of the first side"},
              {"to-known", Kind::kOption, "WHEN", "The record time of the second side"},
              {"against", Kind::kOption, "WHEN", "Compare an order or a unit with the design then"},
          }),
          .run = RunDiff,
          .rows = Rows,
          .columns = {"section", "change", "path", "from", "to"},
          .answers = {TypeOf<answers::Difference>()}};
}

}  // namespace protean::operations
