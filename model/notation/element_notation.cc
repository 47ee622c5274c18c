// Single elements as language text.

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

std::string JoinNames(const std::vector<std::string>& names, absl::string_view separator = ", ") {
  return absl::StrJoin(names, separator,
                       [](std::string* out, const std::string& name) { *out += QuoteName(name); });
}

template <typename Enumeration>
absl::string_view WordFor(Enumeration value, std::initializer_list<absl::string_view> words) {
  return words.begin()[static_cast<size_t>(value)];
}

std::string UnitAfterSpace(const std::string& unit) {
  return unit.empty() ? "" : " " + QuoteUnit(unit);
}

// ` { item = "20"; torque = "25 Nm" }`, or nothing.
std::string NotesOf(const LineDetails& details) {
  std::vector<std::string> notes;
  if (!details.item.empty()) notes.push_back("item = " + QuoteText(details.item));
  if (!details.designators.empty()) {
    notes.push_back("designators = " + QuoteText(absl::StrJoin(details.designators, ", ")));
  }
  for (const auto& [name, value] : details.notes) {
    notes.push_back(absl::StrCat(QuoteName(name), " = ", ToSource(value)));
  }
  return notes.empty() ? "" : absl::StrCat(" { ", absl::StrJoin(notes, "; "), " }");
}

struct Writer {
  const NeedsOrigin& needs_origin;

  std::string Write(const Path& path) const { return ToSource(path, needs_origin); }
  std::string Write(const Expression& expression) const {
    return ToSource(expression, needs_origin);
  }

  std::string operator()(const Attribute& e) const {
    std::string kind(WordFor(e.kind, {"bool", "integer", "number", "text", "date", "", "ref "}));
    if (e.kind == Attribute::Kind::kEnumeration) kind = "{" + JoinNames(e.symbols) + "}";
    if (e.kind == Attribute::Kind::kReference) kind += QuoteName(e.referent);
    if (e.range.is_bounded()) absl::StrAppend(&kind, " ", ToSource(e.range));
    return absl::StrCat(WordFor(e.level, {"", "catalogue ", "derived "}), QuoteName(e.name), ": ",
                        kind, UnitAfterSpace(e.unit), e.optional ? "?" : "");
  }

  std::string operator()(const Part& e) const {
    std::string count = e.min == 0 ? "?" : "";
    if (e.indexed) {
      count = e.min == e.max ? absl::StrCat("[", e.min, "]")
                             : absl::StrCat("[", e.min, "..", e.max, "]");
    }
    return absl::StrCat("part ", QuoteName(e.name), ": ", ToSource(e.type), count);
  }

  std::string operator()(const Assignment& e) const {
    return absl::StrCat(Write(Path{e.target}), " = ", ToSource(e.value));
  }

  std::string operator()(const Fixation& e) const {
    return absl::StrCat("fixed ", Write(e.target), " = ", ToSource(e.value));
  }

  std::string operator()(const Definition& e) const {
    return absl::StrCat(Write(e.target), " := ", Write(e.formula));
  }

  std::string operator()(const Line& e) const {
    std::string parts = ToSource(e.part);
    for (const Reference& alternate : e.details->alternates) parts += " or " + ToSource(alternate);
    return absl::StrCat("uses ", e.formula ? "(" + Write(e.formula) + ")" : e.quantity.ToText(),
                        UnitAfterSpace(e.unit), " ", parts,
                        e.condition ? " if " + Write(e.condition) : "", NotesOf(*e.details));
  }

  std::string operator()(const Rule& e) const {
    return absl::StrCat("rule ", QuoteName(e.name), ": ", Write(e.condition),
                        e.message.empty() ? "" : " " + QuoteText(e.message));
  }

  std::string operator()(const Option& e) const {
    const std::string notes = absl::StrJoin(e.notes, ", ", [](std::string* out, const auto& note) {
      absl::StrAppend(out, QuoteName(note.first), " = ", ToSource(note.second));
    });
    return absl::StrCat("options ", QuoteName(e.name), notes.empty() ? "" : " { " + notes + " }",
                        e.under.empty() ? "" : " under " + QuoteName(e.under));
  }

  std::string operator()(const Group& e) const {
    return absl::StrCat("group ", QuoteName(e.name),
                        e.bounds == Bounds{} ? "" : " " + ToSource(e.bounds), " { ",
                        JoinNames(e.members), " }");
  }

  std::string operator()(const Classification& e) const {
    return absl::StrCat(WordFor(e.kind, {"included ", "required ", "optional "}),
                        QuoteName(e.name));
  }

  std::string operator()(const Relationship& e) const { return ToSource(e); }

  std::string operator()(const Table& e) const {
    const auto column = [this](std::string* out, const Table::Column& c) { *out += Write(c.path); };
    return absl::StrCat("table ", QuoteName(e.name), " (", absl::StrJoin(e.columns, ", ", column),
                        ")");
  }

  std::string operator()(const Procedure& e) const {
    const std::string priority = e.priority == 0 ? "" : absl::StrCat(" priority ", e.priority);
    const std::string by = e.by.empty() ? "" : " by " + ToSource(e.by);
    if (e.fixes.empty()) {
      return absl::StrCat("generate ", Write(e.target), priority, ": ",
                          e.formula ? Write(e.formula) : (e.descending ? "last" : "first") + by);
    }
    return absl::StrCat("fix ", QuoteName(e.fixes), priority, ": ",
                        e.formula ? absl::StrCat(Write(e.target), " = ", Write(e.formula))
                                  : (e.descending ? "previous " : "next ") + Write(e.target) + by);
  }

  std::string operator()(const Party& e) const { return "approvals " + QuoteName(e.name); }

  std::string operator()(const Swap& e) const {
    const bool lot_only = e.only_names_lot();
    return absl::StrCat(lot_only ? "lot " : "swap ", QuoteName(e.old_part), " = ",
                        lot_only ? QuoteText(e.lot) : ToSource(e.new_part), " at ",
                        ToText(e.basis.at), " ", ToText(e.basis.known),
                        lot_only || e.lot.empty() ? "" : " lot " + QuoteText(e.lot),
                        e.place.empty() ? "" : " in " + JoinNames(e.place));
  }

  std::string operator()(const LaterRules& e) const {
    return absl::StrCat("rules at ", ToText(e.basis.at), " ", ToText(e.basis.known));
  }

  std::string operator()(const Revision& e) const { return "revision " + QuoteText(e.label); }

  std::string operator()(const Successor& e) const {
    return absl::StrCat("successor ", QuoteName(e.part), e.wholes.empty() ? "" : " in ",
                        JoinNames(e.wholes));
  }

  std::string operator()(const Document& e) const {
    return absl::StrCat("document ", QuoteText(e.name), " sha256 ", QuoteText(e.sha256), " size ",
                        e.size);
  }

  std::string operator()(const Waiver& e) const {
    return absl::StrCat("waive ", QuoteName(e.element.origin), "::", QuoteName(e.element.name));
  }
};

}  // namespace

std::string ToSource(const Bounds& bounds) {
  return absl::StrCat(bounds.min, "..", bounds.max ? absl::StrCat(*bounds.max) : "*");
}

std::string ToSource(const NumberRange& range) {
  return absl::StrCat(range.min ? range.min->ToText() : "*", "..",
                      range.max ? range.max->ToText() : "*");
}

std::string ToSource(const Table::Column& column, uint32_t position,
                     const std::function<std::string(const Value&)>& after) {
  const auto write = [&](const Value& value) {
    return after ? ToSource(value) + after(value) : ToSource(value);
  };
  const Table::Pattern* pattern = column.PatternAt(position);
  if (pattern == nullptr) return write(column.values[position]);
  if (const auto* range = std::get_if<NumberRange>(pattern)) return ToSource(*range);
  const auto* members = std::get_if<std::vector<Value>>(pattern);
  if (members == nullptr) return "*";
  const auto append = [&](std::string* out, const Value& member) { *out += write(member); };
  return absl::StrCat("{", absl::StrJoin(*members, ", ", append), "}");
}

std::string ToSource(const Relationship& relationship) {
  const bool bounded = relationship.kind == Relationship::Kind::kRequires;
  return absl::StrCat(
      JoinNames(relationship.left, " and "),
      WordFor(relationship.kind, {" includes ", " excludes ", " removes ", " requires "}),
      bounded ? ToSource(relationship.bounds) + " of " : "", JoinNames(relationship.right));
}

std::string ToSource(const Element::Body& body, const NeedsOrigin& needs_origin) {
  return std::visit(Writer{needs_origin}, body);
}

}  // namespace protean
