#include <array>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "formats/language/language.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/reading.h"
#include "operations/reading/query_json.h"
#include "versioning/queries/description.h"

namespace protean::operations {
namespace {

// The key under which each kind of element is listed, in the order of Element::Body.
constexpr std::array<const char*, std::variant_size_v<Element::Body>> kSections = {
    "attributes", "parts",   "",       "rules",           "definitions",   "lines",
    "rules",      "options", "groups", "classifications", "relationships", "tables",
    "procedures", "parties", "swaps",  "waivers"};

void AddBounds(const Bounds& bounds, Json& record) {
  record.Add("min", bounds.min).Add("max", bounds.max);
}

void AddFields(const Attribute& attribute, Json& record) {
  static constexpr std::array kKinds = {"bool", "integer",     "number", "text",
                                        "date", "enumeration", "ref"};
  static constexpr std::array kLevels = {"configuration", "catalogue", "derived"};
  record.Add("kind", kKinds.at(static_cast<size_t>(attribute.kind)));
  record.Add("level", kLevels.at(static_cast<size_t>(attribute.level)));
  record.Add("optional", attribute.optional).Add("unit", Json::TextOrNull(attribute.unit));
  record.Add("symbols", attribute.symbols).Add("type", Json::TextOrNull(attribute.referent));
}

void AddFields(const Part& part, Json& record) {
  record.Add("type", part.type.name).Add("min", part.min).Add("max", part.max);
}

void AddFields(const Line& line, Json& record) {
  record.Add("part", line.part.name).Add("version", VersionOrNull(line.part.version));
  record.Add("quantity", line.formula ? Json() : Json(line.quantity));
  record.Add("unit", Json::TextOrNull(line.unit));
  record.Add("condition", line.condition ? Json(ToSource(line.condition)) : Json());
}

void AddFields(const Rule& rule, Json& record) {
  record.Add("condition", ToSource(rule.condition)).Add("message", Json::TextOrNull(rule.message));
}

void AddFields(const Option& option, Json& record) {
  record.Add("under", Json::TextOrNull(option.under));
}

void AddFields(const Group& group, Json& record) {
  AddBounds(group.bounds, record);
  record.Add("members", group.members);
}

void AddFields(const Classification& classification, Json& record) {
  static constexpr std::array kKinds = {"included", "required", "optional"};
  record.Add("kind", kKinds.at(static_cast<size_t>(classification.kind)));
}

void AddFields(const Relationship& relationship, Json& record) {
  static constexpr std::array kKinds = {"includes", "excludes", "removes", "requires"};
  record.Add("kind", kKinds.at(static_cast<size_t>(relationship.kind)));
  record.Add("left", relationship.left).Add("right", relationship.right);
  if (relationship.kind == Relationship::Kind::kRequires) AddBounds(relationship.bounds, record);
}

void AddFields(const Table& table, Json& record) { record.Add("rows", table.rows()); }

// The other elements say all in their text.
void AddFields(const auto& /*body*/, Json& /*record*/) {}

void AddElements(const std::vector<PossessedElement>& elements, Json& body) {
  std::map<std::string, Json::Items> sections;
  for (const absl::string_view section : kSections) {
    if (!section.empty()) sections[std::string(section)];
  }
  for (const PossessedElement& possessed : elements) {
    const Element& element = *possessed.element;
    Json record = Json::Object({{"name", Json::TextOrNull(NameOf(element))},
                                {"path", possessed.path},
                                {"origin", possessed.origin},
                                {"own", possessed.own},
                                {"source", ToSource(element.body)}});
    std::visit([&](const auto& fields) { AddFields(fields, record); }, element.body);
    sections[kSections.at(element.body.index())].push_back(std::move(record));
  }
  for (auto& [section, records] : sections) body.Add(section, std::move(records));
}

Json ToJson(const engine::PathValue& value) {
  static constexpr std::array kSources = {"",          "default", "choice",
                                          "catalogue", "derived", "included"};
  return Json::Object({{"path", value.path},
                       {"value", Json::Of(value.value)},
                       {"text", ToText(value.value)},
                       {"unit", Json::TextOrNull(value.unit)},
                       {"serial", Json::TextOrNull(value.serial)},
                       {"origin", Json::TextOrNull(value.origin)},
                       {"source", Json::TextOrNull(kSources.at(static_cast<size_t>(value.source)))},
                       {"fixed", value.fixed}});
}

Json FittedIn(const std::vector<Stay>& wholes) {
  if (wholes.empty()) return {};
  std::string path;
  Interval interval;
  for (const Stay& stay : wholes) {
    path = JoinPositions(stay.position, path);
    interval = interval.Intersect(stay.interval);
  }
  return Json::Object({{"unit", wholes.back().whole},
                       {"whole", wholes.front().whole},
                       {"path", path},
                       {"from", interval.from},
                       {"until", interval.until}});
}

void AddSignOffs(const std::vector<SignOff>& sign_offs, Json& body) {
  Json::Items given;
  Json::Items awaited;
  for (const SignOff& sign_off : sign_offs) {
    if (sign_off.given) {
      given.push_back(Json::Object({{"party", sign_off.party},
                                    {"at", sign_off.given->at},
                                    {"commit", sign_off.given->commit}}));
    } else {
      awaited.emplace_back(sign_off.party);
    }
  }
  body.Add("approvals", std::move(given)).Add("awaited", std::move(awaited));
}

Json ToJson(const Resolved& resolved, const Description& description) {
  const Heading& heading = resolved.prototype->heading();
  Json body = ObjectRecord(resolved.prototype->name, resolved.version);
  body.Add("superseded", resolved.version.superseded);
  body.Add("latest_version", description.latest_version);
  AddCommit(description.commit, body);
  body.Add("labels", description.labels);
  body.Add("ancestors", Json::ArrayOf(description.ancestors, [](const Reference& ancestor) {
             return Json::Object({{"name", ancestor.name}, {"version", ancestor.version}});
           }));
  body.Add("mixins", heading.mixins).Add("lineage", heading.lineage);
  body.Add("self_contained", heading.self_contained);
  const std::optional<Basis>& basis = description.basis;
  body.Add("basis", basis ? Json::Object({{"at", basis->at}, {"known", basis->known}}) : Json());
  body.Add("fitted_in", FittedIn(description.wholes));
  AddSignOffs(description.sign_offs, body);
  Json values = Json::Object();
  Json serials = Json::Object();
  for (const engine::PathValue& value : description.values) {
    values.Add(value.path, Json::Of(value.value));
    if (!value.serial.empty()) serials.Add(value.path, value.serial);
  }
  body.Add("values", std::move(values)).Add("serials", std::move(serials));
  body.Add("details",
           Json::ArrayOf(description.values, [](const auto& value) { return ToJson(value); }));
  AddElements(description.elements, body);
  return body;
}

absl::StatusOr<Reply> RunShow(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved,
                           Resolve(reading.view, reading.reference, reading.at));
  if (request.Has("source")) {
    Json body = ObjectRecord(reading.reference.name, resolved.version);
    body.Add("source", formats::WriteObject(resolved.tree(), *resolved.prototype));
    return Reply{.body = std::move(body)};
  }
  PROTEAN_ASSIGN_OR_RETURN(const Description description,
                           Describe(reading.view, resolved, reading.at));
  Reply reply{.body = ToJson(resolved, description)};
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
          .rows = Rows};
}

}  // namespace protean::operations
