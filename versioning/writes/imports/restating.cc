#include "versioning/writes/imports/restating.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "repo/snapshot.h"
#include "versioning/writes/imports/product_data.h"

namespace protean {
namespace {

// `1.250` in a column of texts may as well be 1250.
std::optional<Number> ParsePlainNumber(const std::string& text) {
  const size_t point = text.find('.');
  const bool like_thousands = point <= 3 && text.size() == point + 4 && text[0] != '0';
  return like_thousands ? std::nullopt : Number::Parse(text);
}

}  // namespace

bool HasObject(const View& view, absl::string_view name) {
  const auto summary = view.snapshot().Summarize(name, view.known()).value_or(std::nullopt);
  return summary && !summary->lifetime.empty();
}

std::optional<Instant> DateOf(const ChangeSet& change, Instant at) {
  return at == change.at() ? change.date() : at;
}

absl::StatusOr<bool> HasType(const View& view, const std::string& name, const std::string& file) {
  PROTEAN_ASSIGN_OR_RETURN(const auto summary, view.snapshot().Summarize(name, view.known()));
  if (!summary || summary->lifetime.empty()) return false;
  // A type stays one, and the commit's checks will read its first version anyway.
  PROTEAN_ASSIGN_OR_RETURN(const auto first, view.Find(name, summary->lifetime.from));
  if (first && first->object->heading.role == Role::kType) return true;
  PROTEAN_ASSIGN_OR_RETURN(const auto last, view.Find(name, summary->lifetime.until.Previous()));
  if (!last || last->object->heading.role == Role::kType) return true;
  return Refused(file, ": ", name, " is the name of ",
                 last->object->heading.role == Role::kIndividual ? "a unit" : "an order",
                 ", but this import makes types\n",
                 "hint: give the part another name, or the assembly another with --as");
}

absl::Status AddDatesToRestate(const View& view, const std::string& name, Instant last,
                               absl::FunctionRef<bool(const Element&)> concerns,
                               std::vector<Instant>& dates) {
  if (dates.empty() || dates.front() >= last) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(
      const std::vector<Statement> statements,
      view.snapshot().Statements(name, {dates.front(), last.Next()}, view.known()));
  const auto any = [&](const std::vector<SharedElement>& elements) {
    return std::any_of(elements.begin(), elements.end(),
                       [&](const SharedElement& element) { return concerns(*element); });
  };
  const bool about_lines = concerns(Element{Line{}});
  for (const Statement& statement : statements) {
    const auto* patch = statement.As<Statement::Patch>();
    if (statement.As<Statement::Whole>() != nullptr ||
        (about_lines && statement.As<Statement::Lines>() != nullptr) ||
        (patch != nullptr && (any(patch->set) || any(patch->dropped)))) {
      dates.push_back(statement.at);
    }
  }
  std::sort(dates.begin(), dates.end());
  dates.erase(std::unique(dates.begin(), dates.end()), dates.end());
  return absl::OkStatus();
}

std::string Loosely(absl::string_view name) {
  return absl::AsciiStrToLower(absl::StrReplaceAll(name, {{"_", ""}, {" ", ""}}));
}

absl::StatusOr<Value> ParseValue(const Attribute& attribute, const std::string& text) {
  const auto is = [&](absl::string_view word) { return absl::EqualsIgnoreCase(text, word); };
  const std::optional<Number> number = ParsePlainNumber(text);
  const std::vector<std::string>& symbols = attribute.symbols;
  switch (attribute.kind) {
    case Attribute::Kind::kText:
      return Text{text};
    case Attribute::Kind::kReference:
      return ParseReference(text);
    case Attribute::Kind::kBool:
      if (is("true") || is("yes") || is("1")) return true;
      if (is("false") || is("no") || is("0")) return false;
      break;
    case Attribute::Kind::kInteger:
    case Attribute::Kind::kNumber:
      if (number && (number->is_integer() || attribute.kind == Attribute::Kind::kNumber)) {
        return *number;
      }
      break;
    case Attribute::Kind::kDate:
      if (const absl::StatusOr<Instant> date = ParseInstant(text); date.ok()) return *date;
      break;
    case Attribute::Kind::kEnumeration:
      if (std::count(symbols.begin(), symbols.end(), text) > 0) return Symbol{text};
      if (std::count_if(symbols.begin(), symbols.end(), is) == 1) {
        return Symbol{*std::find_if(symbols.begin(), symbols.end(), is)};
      }
      break;
  }
  return BadInput(QuoteText(text), " does not fit `", ToSource(Element::Body(attribute)), "`");
}

}  // namespace protean
