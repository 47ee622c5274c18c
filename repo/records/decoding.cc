#include "model/errors/limits.h"
#include "repo/records/fields.h"

namespace protean::repo {
namespace {

using repo::Decode;

Reference Decode(record::Reference::Reader in);
Step Decode(record::Step::Reader in);
Value Decode(record::Value::Reader in);
Expression Decode(record::Expression::Reader in);
Table::Column Decode(record::Table::Column::Reader in);
std::pair<std::string, Value> Decode(record::Option::Note::Reader in);

template <typename List>
auto DecodeAll(const List& list) {
  std::vector<decltype(Decode(list[0]))> items;
  items.reserve(list.size());
  for (const auto item : list) items.push_back(Decode(item));
  return items;
}

Reference Decode(record::Reference::Reader in) { return {Decode(in.getName()), in.getVersion()}; }

Step Decode(record::Step::Reader in) {
  return {Decode(in.getName()), Decode(in.getOrigin()), in.getIndex()};
}

Bounds Decode(record::Bounds::Reader in) {
  return {in.getMin(), in.getBounded() ? std::optional(in.getMax()) : std::nullopt};
}

Value Decode(record::Value::Reader in) {
  switch (in.which()) {
    case record::Value::UNKNOWN:
      return Unknown{};
    case record::Value::NONE:
      return None{};
    case record::Value::TRUTH:
      return in.getTruth();
    case record::Value::INTEGER:
      return Number(in.getInteger());
    case record::Value::RATIONAL: {
      const std::optional<Number> number = Number::Parse(Decode(in.getRational()));
      KJ_REQUIRE(number.has_value(), "not a number");  // NOLINT(bugprone-suspicious-semicolon)
      return *number;
    }
    case record::Value::TEXT:
      return Text{Decode(in.getText())};
    case record::Value::INSTANT:
      return Instant{in.getInstant()};
    case record::Value::SYMBOL:
      return Symbol{Decode(in.getSymbol())};
    case record::Value::REFERENCE:
      return Decode(in.getReference());
    case record::Value::FITTED:
      return Fitted{Decode(in.getFitted())};
  }
  KJ_FAIL_REQUIRE("unknown kind of value");
}

Read DecodeRead(record::Expression::Reader in) {
  KJ_REQUIRE(in.isRead());
  return {DecodeAll(in.getRead().getPath()), Decode(in.getRead().getEnclosing())};
}

Expression Decode(record::Expression::Reader in) {
  switch (in.which()) {
    case record::Expression::LITERAL:
      return Expression(
          Literal{Decode(in.getLiteral().getValue()), Decode(in.getLiteral().getUnit())});
    case record::Expression::READ:
      return Expression(DecodeRead(in));
    case record::Expression::IS_A:
      return Expression(IsA{DecodeRead(in.getIsA().getSubject()), Decode(in.getIsA().getType())});
    case record::Expression::OPERATION:
      return Expression::Of(DecodeEnumeration(in.getOperation().getOperator(), kLastOperator),
                            DecodeAll(in.getOperation().getOperands()));
  }
  KJ_FAIL_REQUIRE("unknown kind of expression");
}

template <typename Reader>
Expression FormulaOf(Reader in) {
  return in.hasFormula() ? Decode(in.getFormula()) : Expression();
}

template <typename Reader>
Expression ConditionOf(Reader in) {
  return in.hasCondition() ? Decode(in.getCondition()) : Expression();
}

LineDetails Decode(record::Line::Details::Reader in) {
  return {Decode(in.getItem()), DecodeAll(in.getDesignators()), DecodeAll(in.getAlternates()),
          DecodeAll(in.getNotes())};
}

Line Decode(record::Line::Reader in) {
  const Value quantity = Decode(in.getQuantity());
  KJ_REQUIRE(std::holds_alternative<Number>(quantity));
  return {Decode(in.getPart()), std::get<Number>(quantity),
          Decode(in.getUnit()), FormulaOf(in),
          ConditionOf(in),      in.hasDetails() ? Decode(in.getDetails()) : SharedDetails()};
}

Number DecodeNumber(record::Value::Reader in) {
  const Value value = Decode(in);
  KJ_REQUIRE(std::holds_alternative<Number>(value));
  return std::get<Number>(value);
}

NumberRange Decode(record::NumberRange::Reader in) {
  NumberRange range;
  if (in.hasMin()) range.min = DecodeNumber(in.getMin());
  if (in.hasMax()) range.max = DecodeNumber(in.getMax());
  return range;
}

Attribute Decode(record::Attribute::Reader in) {
  return {Decode(in.getName()),
          DecodeEnumeration(in.getKind(), Attribute::Kind::kReference),
          DecodeEnumeration(in.getLevel(), Attribute::Level::kDerived),
          in.getOptional(),
          Decode(in.getUnit()),
          DecodeAll(in.getSymbols()),
          Decode(in.getReferent()),
          Decode(in.getRange())};
}

Part Decode(record::Part::Reader in) {
  return {Decode(in.getName()), Decode(in.getType()), in.getMin(), in.getMax(), in.getIndexed()};
}

Assignment Decode(record::Assignment::Reader in) {
  return {Decode(in.getTarget()), Decode(in.getValue()),
          DecodeEnumeration(in.getMark(), Mark::kChoice)};
}

Fixation Decode(record::Fixation::Reader in) {
  return {DecodeAll(in.getTarget()), Decode(in.getValue())};
}

Definition Decode(record::Definition::Reader in) {
  return {DecodeAll(in.getTarget()), FormulaOf(in)};
}

Rule Decode(record::Rule::Reader in) {
  return {Decode(in.getName()), ConditionOf(in), Decode(in.getMessage())};
}

std::pair<std::string, Value> Decode(record::Option::Note::Reader in) {
  return {Decode(in.getName()), Decode(in.getValue())};
}

Option Decode(record::Option::Reader in) {
  return {Decode(in.getName()), Decode(in.getUnder()), DecodeAll(in.getNotes())};
}

Group Decode(record::Group::Reader in) {
  return {Decode(in.getName()), Decode(in.getBounds()), DecodeAll(in.getMembers())};
}

Classification Decode(record::Classification::Reader in) {
  return {Decode(in.getName()), DecodeEnumeration(in.getKind(), Classification::Kind::kOptional)};
}

Relationship Decode(record::Relationship::Reader in) {
  return {DecodeAll(in.getLeft()), DecodeEnumeration(in.getKind(), Relationship::Kind::kRequires),
          DecodeAll(in.getRight()), Decode(in.getBounds())};
}

Table::Pattern Decode(record::Table::Pattern::Reader in) {
  if (in.isMembers()) return DecodeAll(in.getMembers());
  if (in.isRange()) return Decode(in.getRange());
  KJ_REQUIRE(in.isAnyValue());
  return Table::AnyValue{};
}

Table::Column Decode(record::Table::Column::Reader in) {
  Table::Column column{DecodeAll(in.getPath()), DecodeAll(in.getValues())};
  for (const auto pattern : in.getPatterns()) {
    KJ_REQUIRE(pattern.getPosition() < column.values.size());
    column.patterns.emplace(pattern.getPosition(), Decode(pattern));
  }
  return column;
}

Table Decode(record::Table::Reader in) {
  Table table{Decode(in.getName()), DecodeAll(in.getColumns())};
  const auto cells = in.getCells();
  table.cells.resize(cells.size());
  for (uint32_t i = 0, column = 0; i < cells.size(); ++i) {
    table.cells[i] = cells[i];
    KJ_REQUIRE(!table.columns.empty() && table.cells[i] < table.columns[column].values.size());
    if (++column == table.columns.size()) column = 0;
  }
  return table;
}

Procedure Decode(record::Procedure::Reader in) {
  return {Decode(in.getFixes()), DecodeAll(in.getTarget()), in.getPriority(),
          FormulaOf(in),         DecodeAll(in.getBy()),     in.getDescending()};
}

Swap Decode(record::Swap::Reader in) {
  return {Decode(in.getOldPart()), Decode(in.getNewPart()), Decode(in.getBasis()),
          Decode(in.getLot()), DecodeAll(in.getPlace())};
}

Element::Body DecodeBody(record::Element::Reader in) {
  switch (in.which()) {
    case record::Element::PLAIN_LINE:
      return Line{{Decode(in.getPlainLine().getPart())}, in.getPlainLine().getQuantity()};
    case record::Element::LINE:
      return Decode(in.getLine());
    case record::Element::ATTRIBUTE:
      return Decode(in.getAttribute());
    case record::Element::PART:
      return Decode(in.getPart());
    case record::Element::ASSIGNMENT:
      return Decode(in.getAssignment());
    case record::Element::FIXATION:
      return Decode(in.getFixation());
    case record::Element::DEFINITION:
      return Decode(in.getDefinition());
    case record::Element::RULE:
      return Decode(in.getRule());
    case record::Element::OPTION:
      return Decode(in.getOption());
    case record::Element::OPTION_GROUP:
      return Decode(in.getOptionGroup());
    case record::Element::CLASSIFICATION:
      return Decode(in.getClassification());
    case record::Element::RELATIONSHIP:
      return Decode(in.getRelationship());
    case record::Element::TABLE:
      return Decode(in.getTable());
    case record::Element::PROCEDURE:
      return Decode(in.getProcedure());
    case record::Element::PARTY:
      return Party{Decode(in.getParty())};
    case record::Element::SWAP:
      return Decode(in.getSwap());
    case record::Element::REVISION:
      return Revision{Decode(in.getRevision())};
    case record::Element::SUCCESSOR:
      return Successor{Decode(in.getSuccessor().getPart()),
                       DecodeAll(in.getSuccessor().getWholes())};
    case record::Element::LATER_RULES:
      return LaterRules{Decode(in.getLaterRules())};
    case record::Element::DOCUMENT:
      return Document{Decode(in.getDocument().getName()), Decode(in.getDocument().getSha256()),
                      in.getDocument().getSize()};
    case record::Element::WAIVER:
      return Waiver{Decode(in.getWaiver())};
  }
  KJ_FAIL_REQUIRE("unknown kind of element");
}

}  // namespace

Element Decode(record::Element::Reader in) {
  return {DecodeBody(in), in.hasOwner() ? DecodeAll(in.getOwner()) : Path(),
          in.hasOrigin() ? Decode(in.getOrigin()) : std::string()};
}

Heading Decode(record::Heading::Reader in) {
  return {DecodeEnumeration(in.getRole(), Role::kIndividual),
          in.getAbstract(),
          in.getMixin(),
          in.getSelfContained(),
          Decode(in.getParent()),
          DecodeAll(in.getMixins()),
          DecodeAll(in.getLineage())};
}

Basis Decode(record::Basis::Reader in) { return {{in.getAt()}, {in.getKnown()}}; }

kj::ArrayPtr<const capnp::word> AsWords(absl::string_view bytes) {
  return {reinterpret_cast<const capnp::word*>(bytes.data()), bytes.size() / sizeof(capnp::word)};
}

capnp::ReaderOptions ReaderOptionsFor(absl::string_view bytes) {
  // The limit counts repeated reads. It only has to stop a forged record that points into itself.
  constexpr uint64_t kReadsPerWord = 256;
  return {.traversalLimitInWords = kReadsPerWord * AsWords(bytes).size(),
          .nestingLimit = 4 * kMaxExpressionDepth};
}

}  // namespace protean::repo
