#include "formats/language/element_parser.h"

#include <algorithm>
#include <iterator>
#include <limits>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "formats/language/expression_parser.h"
#include "formats/language/term_parser.h"
#include "model/document.h"
#include "model/errors/limits.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"
#include "model/type_facts.h"

namespace protean::formats {
namespace {

constexpr std::pair<absl::string_view, Attribute::Kind> kKinds[] = {
    {"bool", Attribute::Kind::kBool},     {"integer", Attribute::Kind::kInteger},
    {"number", Attribute::Kind::kNumber}, {"text", Attribute::Kind::kText},
    {"date", Attribute::Kind::kDate},     {"ref", Attribute::Kind::kReference}};
constexpr std::pair<absl::string_view, absl::string_view> kForeignKinds[] = {
    {"boolean", "bool"}, {"int", "integer"}, {"float", "number"},   {"double", "number"},
    {"real", "number"},  {"string", "text"}, {"decimal", "number"}, {"enum", "{a, b}"}};
// In the order of Relationship::Kind.
constexpr absl::string_view kVerbs[] = {"includes", "excludes", "removes", "requires"};

std::string HintForKind(const Token& typed, const std::string& attribute) {
  Suggestion suggestion(typed.text);
  for (const auto& [word, meant] : kForeignKinds) {
    if (absl::AsciiStrToLower(typed.text) == word) return absl::StrCat("write ", meant);
  }
  for (const auto& kind : kKinds) suggestion.Consider(kind.first);
  if (!suggestion.Hint().empty() || !IsName(typed)) return suggestion.Hint();
  return absl::StrCat("for a component, write: part ", QuoteName(attribute), ": ", typed.text);
}

std::vector<std::string> TakeSymbols(TokenReader& in) {
  std::vector<std::string> symbols;
  if (in.bound() && in.TakeIf("}")) return symbols;
  do {
    symbols.push_back(in.Peek().kind == Token::Kind::kNumber
                          ? std::string(in.Take().text)
                          : TakeName(in, "a name for one of the values"));
  } while ((in.TakeIf(",") || (in.Peek().starts_line && !in.AtNewElement())) && !in.At("}") &&
           !in.AtEnd());
  if (!in.TakeIf("}")) in.FailExpecting("',' or '}'");
  return symbols;
}

// At `0..`, `-1/2..` or `*..`.
bool AtRange(const TokenReader& in) {
  if (!AtNumber(in)) return in.At("*") && in.Peek(1).Is("..");
  const size_t after = in.At("-") ? 2 : 1;
  return in.Peek(in.Peek(after).Is("/") ? after + 2 : after).Is("..");
}

NumberRange TakeRange(TokenReader& in) {
  const Place place = in.Here();
  NumberRange range;
  if (!in.TakeIf("*")) range.min = TakeNumber(in);
  in.Expect("..", "between the ends of the range");
  if (!in.At("*") && !AtNumber(in)) in.FailExpecting("a number or '*' after '..'");
  if (!in.TakeIf("*")) range.max = TakeNumber(in);
  if (range.min && range.max && *range.max < *range.min && !in.failed()) {
    in.Report(place, absl::StrCat("the range ", ToSource(range), " is empty"),
              "the smaller number comes first");
  }
  return range;
}

void TakeKind(TokenReader& in, Attribute& attribute) {
  if (in.TakeIf("{")) {
    attribute.kind = Attribute::Kind::kEnumeration;
    attribute.symbols = TakeSymbols(in);
    return;
  }
  for (const auto& [word, kind] : kKinds) {
    if (!in.TakeIf(word)) continue;
    attribute.kind = kind;
    if (kind == Attribute::Kind::kReference)
      attribute.referent = TakeName(in, "a type after 'ref'");
    return;
  }
  in.FailExpecting("bool, integer, number, text, date, {a, b} or ref",
                   in.Peek().starts_line ? "" : HintForKind(in.Peek(), attribute.name));
}

const absl::string_view* VerbAt(const Token& token) {
  return std::find_if(std::begin(kVerbs), std::end(kVerbs),
                      [&token](absl::string_view verb) { return token.Is(verb); });
}

std::vector<std::string> TakeItems(TokenReader& in) {
  std::vector<std::string> items;
  do {
    for (std::string& name : TakeNames(in, "an option or a group"))
      items.push_back(std::move(name));
  } while (in.TakeIf("and"));
  if (in.At("or")) {
    in.Fail(in.Here(), "a relationship has no 'or'",
            "write one relationship for each, or a choice: a requires 1..* of b, c");
  }
  return items;
}

// Entries are told apart by kind and spelling.
using ValuePositions = absl::flat_hash_map<std::pair<size_t, std::string>, uint32_t>;
using Cell = std::variant<Value, Table::Pattern>;

Cell TakeCell(TokenReader& in) {
  if (AtRange(in)) return Table::Pattern(TakeRange(in));
  if (in.TakeIf("*")) return Table::Pattern(Table::AnyValue{});
  if (!in.TakeIf("{")) return TakeValue(in);
  std::vector<Value> members;
  do {
    members.push_back(TakeValue(in));
  } while (in.TakeIf(","));
  if (!in.TakeIf("}")) in.FailExpecting("',' or '}'");
  return Table::Pattern(std::move(members));
}

// Returns the position of the cell's entry in `column`, which gets one if it has none.
uint32_t Enter(Cell cell, Table::Column& column, ValuePositions& positions) {
  const auto next = static_cast<uint32_t>(column.values.size());
  auto* value = std::get_if<Value>(&cell);
  const size_t kind = value != nullptr ? value->index() : std::variant_size_v<Value>;
  column.values.push_back(value != nullptr ? std::move(*value) : Value());
  if (value == nullptr) column.patterns.emplace(next, std::get<Table::Pattern>(std::move(cell)));
  const auto [entry, is_new] = positions.try_emplace(std::pair(kind, ToSource(column, next)), next);
  if (!is_new) {
    column.values.pop_back();
    column.patterns.erase(next);
  }
  return entry->second;
}

void TakeRow(TokenReader& in, Table& table, std::vector<ValuePositions>& positions) {
  const Place place = in.Here();
  std::vector<Cell> row;
  do {
    row.push_back(TakeCell(in));
  } while (in.TakeIf(","));
  if (!in.AtSeparator()) in.FailExpecting("',' or the end of the row");
  if (row.size() != table.columns.size()) {
    in.Report(place,
              absl::StrCat("this row has ", row.size(), row.size() == 1 ? " value" : " values",
                           ", but the table has ", table.columns.size(),
                           table.columns.size() == 1 ? " column" : " columns"),
              "rows are separated by line ends or ';'");
    return;
  }
  for (size_t i = 0; i < row.size(); ++i) {
    table.cells.push_back(Enter(std::move(row[i]), table.columns[i], positions[i]));
  }
}

void TakePriority(TokenReader& in, Procedure& procedure) {
  if (in.TakeIf("priority")) {
    const Place place = in.Here();
    const int64_t sign = in.TakeIf("-") ? -1 : 1;
    const int64_t priority = sign * TakeCount(in, "a whole number after 'priority'");
    procedure.priority = static_cast<int32_t>(priority);
    if (procedure.priority != priority) in.Report(place, "this number is too large here");
  }
  in.Expect(":", "before what the procedure does");
}

void TakeOrder(TokenReader& in, Procedure& procedure) {
  if (!in.Peek().starts_line && in.TakeIf("by")) {
    procedure.by = TakePath(in, "the attribute that orders the candidates");
  }
}

}  // namespace

Attribute TakeAttribute(TokenReader& in) {
  Attribute attribute{TakeName(in, "the attribute's name")};
  in.Expect(":", "after the attribute's name");
  TakeKind(in, attribute);
  attribute.optional = in.TakeIf("?");
  if (AtRange(in) && !in.Peek().starts_line) {
    if (attribute.kind != Attribute::Kind::kInteger && attribute.kind != Attribute::Kind::kNumber) {
      in.Fail(in.Here(), "only an integer or a number has a range");
    }
    attribute.range = TakeRange(in);
    attribute.optional = in.TakeIf("?") || attribute.optional;
  }
  const Place place = in.Here();
  attribute.unit = TakeUnit(in);
  if (!attribute.unit.empty() && !in.bound() && !HoldsNumbers(attribute)) {
    in.Fail(place, "only numbers have units", "elements on one line are separated by ';'");
  }
  attribute.optional = attribute.optional || in.TakeIf("?");
  return attribute;
}

Part TakePart(TokenReader& in) {
  Part part{TakeName(in, "the part's name")};
  if (!in.TakeIf(":")) in.FailExpecting("':' after the part's name", "write: part door: Door");
  if (in.AtNewElement()) in.FailExpecting("the part's type");
  part.type = TakeReference(in, "the part's type");
  if (in.TakeIf("?")) {
    part.min = 0;
  } else if (in.TakeIf("[")) {
    const Place place = in.Here();
    const Bounds bounds = TakeBounds(in);
    if (!bounds.max || *bounds.max > kMaxPositions) {
      in.Report(place, absl::StrCat("a part has at most ", kMaxPositions, " positions"),
                "give an upper bound; for many alike pieces, write a line: uses 500000 Rivet");
    }
    part.indexed = true;
    part.min = bounds.min;
    part.max = bounds.max.value_or(0);
    in.Expect("]", "after the number of positions");
  }
  return part;
}

Rule TakeRule(TokenReader& in) {
  Rule rule{TakeName(in, "the rule's name")};
  if (!in.TakeIf(":")) {
    in.FailExpecting("':' after the rule's name", "every rule has a name: rule moves: speed > 0");
  }
  rule.condition = TakeExpression(in);
  if (in.Peek().kind == Token::Kind::kText) rule.message = TakeText(in, "a message");
  return rule;
}

bool AtRelationship(const TokenReader& in) {
  const Token& second = in.Peek(1);
  return second.Is("and") || second.Is("or") || second.Is(",") ||
         VerbAt(second) != std::end(kVerbs);
}

Relationship TakeRelationship(TokenReader& in) {
  Relationship relationship{TakeItems(in)};
  const absl::string_view* verb = VerbAt(in.Peek());
  if (verb == std::end(kVerbs)) {
    in.FailExpecting("includes, excludes, removes or requires");
    return relationship;
  }
  in.Take();
  relationship.kind = static_cast<Relationship::Kind>(verb - std::begin(kVerbs));
  const bool is_choice = relationship.kind == Relationship::Kind::kRequires;
  const bool bounded = is_choice && (in.Peek(1).Is("..") || in.Peek(1).Is("of"));
  if (bounded) {
    relationship.bounds = TakeBounds(in);
    in.Expect("of", "before the options to choose from");
  }
  const Place place = in.Here();
  relationship.right = TakeItems(in);
  if (is_choice && !bounded) {
    relationship.bounds = {1};
    if (const size_t count = relationship.right.size(); count > 1) {
      in.Report(place, "how many of these are required?",
                absl::StrCat("write 'requires 1..1 of' for just one, 'requires 1..* of' for any, ",
                             "or 'requires ", count, " of' for all"));
    }
  }
  return relationship;
}

Table TakeTable(TokenReader& in) {
  Table table{TakeName(in, "the table's name")};
  in.Expect("(", "before the table's columns");
  do {
    table.columns.push_back({TakePath(in, "an attribute, a part or an option as a column")});
  } while (in.TakeIf(","));
  in.Expect(")", "after the table's columns");
  in.Expect("{", "before the table's rows");
  std::vector<ValuePositions> positions(table.columns.size());
  while (!in.AtEnd() && !in.At("}") && !in.AtNewObject()) {
    if (in.TakeIf(";")) continue;
    const size_t start = in.position();
    TakeRow(in, table, positions);
    in.Recover(start);
  }
  in.Expect("}", "after the table's rows");
  return table;
}

Procedure TakeGeneration(TokenReader& in) {
  Procedure procedure;
  procedure.target = TakePath(in, "what to generate");
  TakePriority(in, procedure);
  const Token& after = in.Peek(1);
  const bool alone = after.Is("by") || after.Is(";") || after.Is("}") || after.starts_line;
  if (alone && (in.At("first") || in.At("last"))) {
    procedure.descending = in.Take().Is("last");
    TakeOrder(in, procedure);
  } else {
    procedure.formula = TakeExpression(in);
  }
  return procedure;
}

Procedure TakeFix(TokenReader& in) {
  Procedure procedure{TakeName(in, "the rule to fix")};
  TakePriority(in, procedure);
  if ((in.At("next") || in.At("previous")) && IsName(in.Peek(1))) {
    procedure.descending = in.Take().Is("previous");
    procedure.target = TakePath(in, "what to change");
    TakeOrder(in, procedure);
    return procedure;
  }
  procedure.target = TakePath(in, "what to change");
  if (!in.TakeIf("=")) {
    in.FailExpecting("'='", "a fix is 'next motor by power', 'previous motor' or 'rope = 2 * h'");
  }
  procedure.formula = TakeExpression(in);
  return procedure;
}

Swap TakeSwap(TokenReader& in) {
  Swap swap{TakeName(in, "the part that is swapped out")};
  in.Expect("=", "before the new part");
  swap.new_part = TakeReference(in, "the new part");
  in.Expect("at", "and the new part's basis");
  swap.basis = TakeBasis(in);
  if (!in.AtSeparator() && in.TakeIf("lot")) swap.lot = TakeText(in, "a lot");
  if (!in.AtSeparator() && in.TakeIf("in")) swap.place = TakeNames(in, "a place");
  return swap;
}

Swap TakeLot(TokenReader& in) {
  Swap swap{TakeName(in, "the part that has the lot")};
  in.Expect("=", "before the lot");
  swap.lot = TakeText(in, "a lot");
  in.Expect("at", "and when it was fitted");
  swap.basis = TakeBasis(in);
  if (!in.AtSeparator() && in.TakeIf("in")) swap.place = TakeNames(in, "a place");
  return swap;
}

LaterRules TakeLaterRules(TokenReader& in) {
  in.Expect("at", "and the basis of the rules");
  return {TakeBasis(in)};
}

Document TakeDocument(TokenReader& in) {
  const Place start = in.Here();
  Document document{TakeText(in, "a document's name in quotes")};
  if (!in.TakeIf("sha256")) in.FailExpecting("'sha256'", "`protean attach` attaches a file");
  const Place hash = in.Here();
  document.sha256 = TakeText(in, "the hash of its bytes");
  in.Expect("size", "and the number of its bytes");
  if (!absl::SimpleAtoi(in.Peek().text, &document.size)) in.FailExpecting("a number of bytes");
  in.Take();
  if (!CheckDocumentName(document.name).ok()) in.Fail(start, "this is not the name of a file");
  if (!IsSha256(document.sha256)) in.Fail(hash, "a hash has 64 digits from 0 to 9 and a to f");
  return document;
}

Waiver TakeWaiver(TokenReader& in) {
  Waiver waiver;
  waiver.element.origin = TakeName(in, "the type that the waived element comes from");
  if (!in.TakeIf("::")) in.FailExpecting("'::'", "name it with its origin: waive Lift::moves");
  waiver.element.name = TakeName(in, "the waived element");
  return waiver;
}

Option TakeOption(TokenReader& in) {
  if (in.AtNewElement() && !in.Peek(1).Is("under")) in.FailExpecting("an option's name");
  Option option{TakeName(in, "an option's name")};
  if (!in.TakeIf("{")) return option;
  while (!in.AtEnd() && !in.At("}")) {
    std::string name = TakeName(in, "the name of a note");
    in.Expect("=", "before the note's value");
    option.notes.emplace_back(std::move(name), TakeValue(in));
    if (!in.TakeIf(",") && !in.TakeIf(";") && !in.Peek().starts_line) break;
  }
  in.Expect("}", "after the option's notes");
  return option;
}

}  // namespace protean::formats
