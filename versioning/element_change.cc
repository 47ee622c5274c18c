#include "versioning/element_change.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

using Change = ElementChange::Change;
using Kind = ElementChange::Kind;

// Null unless it is a line of the object itself that has just a part and a quantity.
const Line* SimpleLineOf(const Element& element) {
  const auto* line = element.As<Line>();
  return line != nullptr && line->is_plain() && element.owner.empty() ? line : nullptr;
}

// As a technician would say it.
std::string WorkDone(const Swap& swap) {
  std::string text = swap.old_part;
  if (!swap.place.empty()) absl::StrAppend(&text, " in ", absl::StrJoin(swap.place, " > "));
  if (swap.new_part.name == swap.old_part && !swap.new_part.is_static()) {
    text += " renewed";
  } else if (!swap.only_names_lot()) {
    absl::StrAppend(&text, " replaced by ", ToText(swap.new_part));
  }
  return swap.lot.empty() ? text : absl::StrCat(text, " from lot ", swap.lot);
}

// An element in words: what it is about, what it says of that, and both as a phrase.
struct Words {
  Kind kind;
  std::string name;
  std::string content;
  std::string phrase;
  bool is_brief = false;  // Its name and content say it all.
};

Words WordsFor(const Element& element) {
  if (const Line* line = SimpleLineOf(element)) {
    const std::string quantity =
        absl::StrCat(line->quantity.ToText(), line->unit.empty() ? "" : " ", line->unit);
    return {Kind::kLine, ToText(line->part), quantity,
            absl::StrCat(quantity, " ", ToText(line->part)), true};
  }
  if (const auto* assignment = element.As<Assignment>()) {
    const std::string path = ToText(AssignedPath(element));
    const std::string value = ToText(assignment->value);
    return {Kind::kValue, path, value, absl::StrCat(path, " = ", value), true};
  }
  if (const auto* swap = element.As<Swap>()) {
    return {Kind::kLine, swap->old_part, WorkDone(*swap), WorkDone(*swap)};
  }
  if (const auto* rules = element.As<LaterRules>()) {
    const std::string phrase = absl::StrCat("rules of ", ToText(rules->basis.at), ", parts kept");
    return {Kind::kOther, "rules", phrase, phrase};
  }
  if (const auto* document = element.As<Document>()) {
    const std::string version = document->sha256.substr(0, 8);
    return {Kind::kOther, "document " + document->name, version,
            absl::StrCat("document ", document->name, " (", version, ")"), true};
  }
  std::string source = ToSource(element.body);
  if (!element.owner.empty()) absl::StrAppend(&source, " in ", ToText(element.owner));
  if (const auto* line = element.As<Line>())
    return {Kind::kLine, ToText(line->part), source, source};
  return {Kind::kOther, NameOf(element).empty() ? source : std::string(NameOf(element)), source,
          source};
}

ElementChange Added(const Element& element) {
  Words words = WordsFor(element);
  const bool speaks_for_itself = words.kind == Kind::kValue || element.As<Swap>() != nullptr ||
                                 element.As<LaterRules>() != nullptr;
  return {Change::kAdded,           words.kind,
          std::move(words.name),    std::nullopt,
          std::move(words.content), (speaks_for_itself ? "" : "+ ") + words.phrase};
}

ElementChange Removed(const Element& element) {
  Words words = WordsFor(element);
  return {Change::kRemoved,         words.kind,   std::move(words.name),
          std::move(words.content), std::nullopt, "- " + words.phrase};
}

ElementChange Changed(const Element& before, const Element& after) {
  const Words was = WordsFor(before);
  const Words is = WordsFor(after);
  std::string text = absl::StrCat(was.phrase, " → ", is.phrase);
  if (was.phrase == is.phrase) {
    text = "changed " + is.phrase;
  } else if (was.is_brief && is.is_brief) {
    text = absl::StrCat(is.name, ": ", was.content, " → ", is.content);
  }
  return {Change::kChanged, is.kind, is.name, was.content, is.content, std::move(text)};
}

void CompareHeadings(const Object& before, const Object& after,
                     std::vector<ElementChange>& changes) {
  const auto compare = [&](const char* what, absl::string_view was, absl::string_view is) {
    if (was == is) return;
    const std::string from(was.empty() ? "none" : was);
    const std::string to(is.empty() ? "none" : is);
    changes.push_back({Change::kChanged, Kind::kOther, what, from, to,
                       absl::StrCat(what, ": ", from, " → ", to)});
  };
  const auto basis = [](const Object& object) {
    return object.basis ? absl::StrCat(ToText(object.basis->at), " ", ToText(object.basis->known))
                        : "";
  };
  const Heading& was = before.heading;
  const Heading& is = after.heading;
  compare("role", ToText(was.role), ToText(is.role));
  compare("parent", was.parent, is.parent);
  compare("mixins", absl::StrJoin(was.mixins, ", "), absl::StrJoin(is.mixins, ", "));
  compare("basis", basis(before), basis(after));
  if (was.abstract == is.abstract) return;
  changes.push_back({Change::kChanged, Kind::kOther, "abstract", was.abstract ? "true" : "false",
                     is.abstract ? "true" : "false", is.abstract ? "abstract" : "not abstract"});
}

}  // namespace

std::vector<ElementChange> ChangesBetween(const Object& before, const Object& after) {
  std::vector<ElementChange> changes;
  CompareHeadings(before, after, changes);
  for (const SharedElement& element : after.elements()) {
    const SharedElement* old = before.Find(element.key());
    if (old == nullptr) {
      changes.push_back(Added(*element));
    } else if (!(*old == element)) {
      changes.push_back(Changed(**old, *element));
    }
  }
  for (const SharedElement& element : before.elements()) {
    if (after.Find(element.key()) == nullptr) changes.push_back(Removed(*element));
  }
  return changes;
}

}  // namespace protean
