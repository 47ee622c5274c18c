#include "formats/language/line_parser.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "formats/language/expression_parser.h"
#include "formats/language/term_parser.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

// A text, which may go without quotes if it is one word or number. `010` keeps its zero.
std::string TakeLabel(TokenReader& in, absl::string_view what) {
  const Place place = in.Here();
  const Token::Kind kind = in.Peek().kind;
  if (kind == Token::Kind::kNumber) return std::string(in.Take().text);
  std::string label = kind == Token::Kind::kText ? TakeText(in, what) : TakeName(in, what);
  if (!in.failed() && !CheckName(label).ok()) {
    in.Report(place, absl::StrCat("expected ", what, ": a short text on one line"));
  }
  return label;
}

// A note is for people, so a bare name and a number with a unit are both just text.
Value TakeNoteValue(TokenReader& in) {
  const Place place = in.Here();
  Value value = TakeValue(in);
  if (std::holds_alternative<None>(value)) {
    in.Report(place, "a note cannot be none", "leave the note out");
  } else if (std::holds_alternative<Symbol>(value) || std::holds_alternative<Reference>(value)) {
    return Text{ToText(value)};
  } else if (std::holds_alternative<Number>(value) && UnitLength(in) != 0) {
    return Text{absl::StrCat(ToText(value), " ", TakeUnit(in))};
  }
  return value;
}

// What follows the opening brace.
void TakeNotes(TokenReader& in, LineDetails& details) {
  std::set<std::string> names;
  while (!in.AtEnd() && !in.At("}")) {
    const Place place = in.Here();
    std::string name = TakeName(in, "item, designators or the name of a note");
    if (!names.insert(name).second) in.Report(place, name + " is written twice in this line");
    in.Expect("=", "before the note's value");
    if (name == "item") {
      details.item = TakeLabel(in, "an item number");
    } else if (name == "designators") {
      details.designators = ParseDesignators(TakeText(in, R"(designators, such as "R1, R2")"));
    } else {
      details.notes.emplace_back(std::move(name), TakeNoteValue(in));
    }
    if (!in.TakeIf(",") && !in.TakeIf(";") && !in.Peek().starts_line) break;
  }
  in.Expect("}", "after the line's notes");
}

void TakeAlternates(TokenReader& in, const Reference& part, LineDetails& details) {
  while (in.TakeIf("or")) {
    const Place place = in.Here();
    Reference alternate = TakeReference(in, "an alternate part after 'or'");
    if (alternate == part ||
        std::count(details.alternates.begin(), details.alternates.end(), alternate) > 0) {
      in.Report(place, absl::StrCat("this line names ", ToText(alternate), " twice"));
    }
    details.alternates.push_back(std::move(alternate));
  }
}

void TakeQuantity(TokenReader& in, Line& line) {
  const Place place = in.Here();
  const bool counted = in.At("(") || AtNumber(in);
  if (in.TakeIf("(")) {
    line.formula = TakeExpression(in);
    in.Expect(")", "after the quantity");
  } else if (counted) {
    line.quantity = TakeNumber(in);
    if (line.quantity < 0 && !in.bound()) in.Report(place, "a quantity cannot be negative");
    if (in.At(",")) in.FailExpecting("a part", "the decimal mark is a point: 0.5");
  }
  if (const size_t length = UnitLength(in);
      length != 0 && IsName(in.Peek(length)) && !in.Peek(length).starts_line) {
    if (!counted) {
      in.Fail(place, "expected a quantity after 'uses'",
              "write 'uses 0.5 m Cable'; a computed quantity goes in brackets: uses (floors) Door");
    }
    line.unit = TakeUnit(in);
  }
}

}  // namespace

Line TakeLine(TokenReader& in) {
  Line line;
  TakeQuantity(in, line);
  if (in.Peek().starts_line) in.FailExpecting("the part that is used");
  line.part = TakeReference(in, "the part that is used");
  LineDetails details;
  TakeAlternates(in, line.part, details);
  if (in.TakeIf("if")) line.condition = TakeExpression(in);
  if (in.TakeIf("{")) TakeNotes(in, details);
  line.details = std::move(details);
  return line;
}

Revision TakeRevision(TokenReader& in) {
  if (in.AtSeparator()) in.FailExpecting("a revision", R"(write: revision "B")");
  return {TakeLabel(in, "a revision")};
}

Successor TakeSuccessor(TokenReader& in) {
  if (in.AtSeparator()) in.FailExpecting("the part that took this one's place");
  Successor successor{TakeName(in, "the part that took this one's place")};
  if (in.TakeIf("in")) successor.wholes = TakeNames(in, "an assembly");
  return successor;
}

}  // namespace protean::formats
