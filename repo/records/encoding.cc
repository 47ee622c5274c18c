#include <capnp/serialize.h>

#include "repo/records/fields.h"

namespace protean::repo {
namespace {

// An empty text or list is left unset throughout, which takes no room and reads back as empty.

void Encode(const Reference& reference, record::Reference::Builder out) {
  out.setName(AsText(reference.name));
  out.setVersion(reference.version);
}

void Encode(const Step& step, record::Step::Builder out) {
  out.setName(AsText(step.name));
  if (!step.origin.empty()) out.setOrigin(AsText(step.origin));
  out.setIndex(step.index);
}

void Encode(const Path& path, capnp::List<record::Step>::Builder out) {
  for (size_t i = 0; i < path.size(); ++i) Encode(path[i], out[i]);
}

void Encode(const std::vector<std::string>& texts, capnp::List<capnp::Text>::Builder out) {
  for (size_t i = 0; i < texts.size(); ++i) out.set(i, AsText(texts[i]));
}

void Encode(const Bounds& bounds, record::Bounds::Builder out) {
  out.setMin(bounds.min);
  out.setMax(bounds.max.value_or(0));
  out.setBounded(bounds.max.has_value());
}

void Encode(const Value& value, record::Value::Builder out) {
  std::visit(Overloaded{
                 [&](Unknown) { out.setUnknown(); },
                 [&](None) { out.setNone(); },
                 [&](bool truth) { out.setTruth(truth); },
                 [&](const Number& number) {
                   if (const std::optional<int64_t> integer = number.ToInteger()) {
                     out.setInteger(*integer);
                   } else {
                     out.setRational(AsText(number.ToText()));
                   }
                 },
                 [&](const Text& text) { out.setText(AsText(text.text)); },
                 [&](Instant instant) { out.setInstant(instant.micros); },
                 [&](const Symbol& symbol) { out.setSymbol(AsText(symbol.name)); },
                 [&](const Reference& reference) { Encode(reference, out.initReference()); },
                 [&](const Fitted& fitted) { Encode(fitted.of, out.initFitted()); },
             },
             value);
}

void Encode(const Read& read, record::Expression::Read::Builder out) {
  Encode(read.path, out.initPath(read.path.size()));
  if (!read.enclosing.empty()) out.setEnclosing(AsText(read.enclosing));
}

void Encode(const Expression& expression, record::Expression::Builder out) {
  std::visit(Overloaded{
                 [&](const Literal& literal) {
                   auto fields = out.initLiteral();
                   Encode(literal.value, fields.initValue());
                   if (!literal.unit.empty()) fields.setUnit(AsText(literal.unit));
                 },
                 [&](const Read& read) { Encode(read, out.initRead()); },
                 [&](const IsA& test) {
                   auto fields = out.initIsA();
                   Encode(test.subject, fields.initSubject().initRead());
                   fields.setType(AsText(test.type));
                 },
                 [&](const Operation& operation) {
                   auto fields = out.initOperation();
                   fields.setOperator(static_cast<uint8_t>(operation.op));
                   auto operands = fields.initOperands(operation.operands.size());
                   for (size_t i = 0; i < operands.size(); ++i) {
                     Encode(operation.operands[i], operands[i]);
                   }
                 },
             },
             expression.node());
}

void Encode(const std::vector<std::pair<std::string, Value>>& notes,
            capnp::List<record::Option::Note>::Builder out) {
  for (size_t i = 0; i < notes.size(); ++i) {
    out[i].setName(AsText(notes[i].first));
    Encode(notes[i].second, out[i].initValue());
  }
}

void Encode(const LineDetails& details, record::Line::Details::Builder out) {
  if (!details.item.empty()) out.setItem(AsText(details.item));
  if (!details.designators.empty()) {
    Encode(details.designators, out.initDesignators(details.designators.size()));
  }
  if (!details.notes.empty()) Encode(details.notes, out.initNotes(details.notes.size()));
  if (details.alternates.empty()) return;
  auto alternates = out.initAlternates(details.alternates.size());
  for (size_t i = 0; i < alternates.size(); ++i) Encode(details.alternates[i], alternates[i]);
}

void EncodeBody(const Line& line, record::Element::Builder element) {
  const std::optional<int64_t> count = line.quantity.ToInteger();
  if (count && *count == static_cast<int32_t>(*count) && !line.part.is_static() &&
      line.unit.empty() && line.is_plain()) {
    auto out = element.initPlainLine();
    out.setPart(AsText(line.part.name));
    out.setQuantity(static_cast<int32_t>(*count));
    return;
  }
  auto out = element.initLine();
  Encode(line.part, out.initPart());
  Encode(Value(line.quantity), out.initQuantity());
  if (!line.unit.empty()) out.setUnit(AsText(line.unit));
  if (line.formula) Encode(line.formula, out.initFormula());
  if (line.condition) Encode(line.condition, out.initCondition());
  if (line.details) Encode(*line.details, out.initDetails());
}

void EncodeRange(const NumberRange& range, record::NumberRange::Builder out) {
  if (range.min) Encode(Value(*range.min), out.initMin());
  if (range.max) Encode(Value(*range.max), out.initMax());
}

void EncodeBody(const Attribute& attribute, record::Element::Builder element) {
  auto out = element.initAttribute();
  out.setName(AsText(attribute.name));
  out.setKind(static_cast<uint8_t>(attribute.kind));
  out.setLevel(static_cast<uint8_t>(attribute.level));
  out.setOptional(attribute.optional);
  if (!attribute.unit.empty()) out.setUnit(AsText(attribute.unit));
  if (!attribute.symbols.empty()) {
    Encode(attribute.symbols, out.initSymbols(attribute.symbols.size()));
  }
  if (!attribute.referent.empty()) out.setReferent(AsText(attribute.referent));
  if (attribute.range.is_bounded()) EncodeRange(attribute.range, out.initRange());
}

void EncodeBody(const Part& part, record::Element::Builder element) {
  auto out = element.initPart();
  out.setName(AsText(part.name));
  Encode(part.type, out.initType());
  out.setMin(part.min);
  out.setMax(part.max);
  out.setIndexed(part.indexed);
}

void EncodeBody(const Assignment& assignment, record::Element::Builder element) {
  auto out = element.initAssignment();
  Encode(assignment.target, out.initTarget());
  Encode(assignment.value, out.initValue());
  out.setMark(static_cast<uint8_t>(assignment.mark));
}

void EncodeBody(const Fixation& fixation, record::Element::Builder element) {
  auto out = element.initFixation();
  Encode(fixation.target, out.initTarget(fixation.target.size()));
  Encode(fixation.value, out.initValue());
}

void EncodeBody(const Definition& definition, record::Element::Builder element) {
  auto out = element.initDefinition();
  Encode(definition.target, out.initTarget(definition.target.size()));
  if (definition.formula) Encode(definition.formula, out.initFormula());
}

void EncodeBody(const Rule& rule, record::Element::Builder element) {
  auto out = element.initRule();
  out.setName(AsText(rule.name));
  if (rule.condition) Encode(rule.condition, out.initCondition());
  if (!rule.message.empty()) out.setMessage(AsText(rule.message));
}

void EncodeBody(const Option& option, record::Element::Builder element) {
  auto out = element.initOption();
  out.setName(AsText(option.name));
  if (!option.under.empty()) out.setUnder(AsText(option.under));
  if (!option.notes.empty()) Encode(option.notes, out.initNotes(option.notes.size()));
}

void EncodeBody(const Group& group, record::Element::Builder element) {
  auto out = element.initOptionGroup();
  out.setName(AsText(group.name));
  Encode(group.bounds, out.initBounds());
  Encode(group.members, out.initMembers(group.members.size()));
}

void EncodeBody(const Classification& classification, record::Element::Builder element) {
  auto out = element.initClassification();
  out.setName(AsText(classification.name));
  out.setKind(static_cast<uint8_t>(classification.kind));
}

void EncodeBody(const Relationship& relationship, record::Element::Builder element) {
  auto out = element.initRelationship();
  Encode(relationship.left, out.initLeft(relationship.left.size()));
  out.setKind(static_cast<uint8_t>(relationship.kind));
  Encode(relationship.right, out.initRight(relationship.right.size()));
  Encode(relationship.bounds, out.initBounds());
}

void EncodePatterns(const Table::Column& column, record::Table::Column::Builder out) {
  auto patterns = out.initPatterns(column.patterns.size());
  uint32_t next = 0;
  for (const auto& [position, pattern] : column.patterns) {
    auto stored = patterns[next++];
    stored.setPosition(position);
    if (const auto* range = std::get_if<NumberRange>(&pattern)) {
      EncodeRange(*range, stored.initRange());
    } else if (const auto* members = std::get_if<std::vector<Value>>(&pattern)) {
      auto values = stored.initMembers(members->size());
      for (size_t i = 0; i < values.size(); ++i) Encode((*members)[i], values[i]);
    }
  }
}

void EncodeBody(const Table& table, record::Element::Builder element) {
  auto out = element.initTable();
  out.setName(AsText(table.name));
  auto columns = out.initColumns(table.columns.size());
  for (size_t i = 0; i < columns.size(); ++i) {
    const Table::Column& column = table.columns[i];
    Encode(column.path, columns[i].initPath(column.path.size()));
    auto values = columns[i].initValues(column.values.size());
    for (size_t j = 0; j < values.size(); ++j) Encode(column.values[j], values[j]);
    if (!column.patterns.empty()) EncodePatterns(column, columns[i]);
  }
  out.setCells(kj::arrayPtr(table.cells.data(), table.cells.size()));
}

void EncodeBody(const Procedure& procedure, record::Element::Builder element) {
  auto out = element.initProcedure();
  if (!procedure.fixes.empty()) out.setFixes(AsText(procedure.fixes));
  Encode(procedure.target, out.initTarget(procedure.target.size()));
  out.setPriority(procedure.priority);
  if (procedure.formula) Encode(procedure.formula, out.initFormula());
  if (!procedure.by.empty()) Encode(procedure.by, out.initBy(procedure.by.size()));
  out.setDescending(procedure.descending);
}

void EncodeBody(const Party& party, record::Element::Builder element) {
  element.setParty(AsText(party.name));
}

void EncodeBody(const Swap& swap, record::Element::Builder element) {
  auto out = element.initSwap();
  out.setOldPart(AsText(swap.old_part));
  Encode(swap.new_part, out.initNewPart());
  repo::Encode(swap.basis, out.initBasis());
  if (!swap.lot.empty()) out.setLot(AsText(swap.lot));
  if (!swap.place.empty()) Encode(swap.place, out.initPlace(swap.place.size()));
}

void EncodeBody(const LaterRules& rules, record::Element::Builder element) {
  repo::Encode(rules.basis, element.initLaterRules());
}

void EncodeBody(const Revision& revision, record::Element::Builder element) {
  element.setRevision(AsText(revision.label));
}

void EncodeBody(const Successor& successor, record::Element::Builder element) {
  auto out = element.initSuccessor();
  out.setPart(AsText(successor.part));
  if (!successor.wholes.empty()) Encode(successor.wholes, out.initWholes(successor.wholes.size()));
}

void EncodeBody(const Document& document, record::Element::Builder element) {
  auto out = element.initDocument();
  out.setName(AsText(document.name));
  out.setSha256(AsText(document.sha256));
  out.setSize(document.size);
}

void EncodeBody(const Waiver& waiver, record::Element::Builder element) {
  Encode(waiver.element, element.initWaiver());
}

}  // namespace

void Encode(const Element& element, record::Element::Builder out) {
  if (!element.owner.empty()) Encode(element.owner, out.initOwner(element.owner.size()));
  if (!element.origin.empty()) out.setOrigin(AsText(element.origin));
  std::visit([&](const auto& body) { EncodeBody(body, out); }, element.body);
}

void Encode(const Heading& heading, record::Heading::Builder out) {
  out.setRole(static_cast<uint8_t>(heading.role));
  out.setAbstract(heading.abstract);
  out.setMixin(heading.mixin);
  out.setSelfContained(heading.self_contained);
  if (!heading.parent.empty()) out.setParent(AsText(heading.parent));
  if (!heading.mixins.empty()) Encode(heading.mixins, out.initMixins(heading.mixins.size()));
  if (!heading.lineage.empty()) Encode(heading.lineage, out.initLineage(heading.lineage.size()));
}

void Encode(Basis basis, record::Basis::Builder out) {
  out.setAt(basis.at.micros);
  out.setKnown(basis.known.number);
}

void AppendMessage(capnp::MessageBuilder& message, std::string& out) {
  const size_t start = out.size();
  const size_t size = capnp::computeSerializedSizeInWords(message) * sizeof(capnp::word);
  out.resize(start + size);
  kj::ArrayOutputStream stream(kj::arrayPtr(out.data() + start, size).asBytes());
  capnp::writeMessage(stream, message);
}

}  // namespace protean::repo
