#include "operations/reading/elements.h"

#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "model/notation/notation.h"

namespace protean::operations {
namespace {

std::optional<size_t> MostOf(const Bounds& bounds) { return bounds.max; }

// Files one element under its kind.
struct ElementFiler {
  void operator()(const Attribute& attribute) {
    answer.attributes.push_back(
        {.element = std::move(element),
         .kind = std::string(answers::kAttributeKinds[static_cast<size_t>(attribute.kind)]),
         .level = attribute.level,
         .optional = attribute.optional,
         .unit = attribute.unit,
         .symbols = attribute.symbols,
         .type = attribute.referent});
  }
  void operator()(const Part& part) {
    answer.parts.push_back({std::move(element), part.type.name, part.min, part.max});
  }
  void operator()(const Line& line) {
    answer.lines.push_back({.element = std::move(element),
                            .part = line.part.name,
                            .version = line.part.version,
                            .quantity = line.formula ? std::nullopt : std::optional(line.quantity),
                            .unit = line.unit,
                            .condition = line.condition ? ToSource(line.condition) : ""});
    if (line.formula) answer.lines.back().formula = ToSource(line.formula);
    answer.lines.back().details = answers::LineDetailsRecord::Of(*line.details);
  }
  void operator()(const Rule& rule) {
    answers::RuleElement record{.element = std::move(element),
                                .condition = ToSource(rule.condition)};
    record.message.emplace(rule.message.empty() ? std::nullopt : std::optional(rule.message));
    answer.rules.push_back(std::move(record));
  }
  void operator()(const Option& option) {
    answer.options.push_back({std::move(element), option.under});
  }
  void operator()(const Group& group) {
    answer.groups.push_back(
        {std::move(element), {group.bounds.min, MostOf(group.bounds)}, group.members});
  }
  void operator()(const Classification& classification) {
    answer.classifications.push_back({std::move(element), classification.kind});
  }
  void operator()(const Relationship& relationship) {
    answers::RelationshipElement record{std::move(element), relationship.kind, relationship.left,
                                        relationship.right};
    if (relationship.kind == Relationship::Kind::kRequires) {
      record.min = relationship.bounds.min;
      record.max.emplace(MostOf(relationship.bounds));
    }
    answer.relationships.push_back(std::move(record));
  }
  void operator()(const Table& table) {
    answer.tables.push_back({std::move(element), table.rows()});
  }

  // These say all in their text.
  void operator()(const Fixation& /*body*/) { answer.rules.push_back({std::move(element)}); }
  void operator()(const Definition& /*body*/) { answer.definitions.push_back(std::move(element)); }
  void operator()(const Procedure& /*body*/) { answer.procedures.push_back(std::move(element)); }
  void operator()(const Party& /*body*/) { answer.parties.push_back(std::move(element)); }
  void operator()(const Swap& /*body*/) { answer.swaps.push_back(std::move(element)); }
  void operator()(const Waiver& /*body*/) { answer.waivers.push_back(std::move(element)); }

  // The rest show elsewhere in the answer, as an assignment does among the values.
  void operator()(const auto& /*body*/) {}

  answers::ModelElement element;
  answers::Description& answer;
};

}  // namespace

void AddElement(const PossessedElement& possessed, answers::Description& answer) {
  const Element& element = *possessed.element;
  std::visit(ElementFiler{{.name = std::string(NameOf(element)),
                           .path = possessed.path,
                           .origin = possessed.origin,
                           .own = possessed.own,
                           .source = ToSource(element.body)},
                          answer},
             element.body);
}

}  // namespace protean::operations
