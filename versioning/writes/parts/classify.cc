#include "versioning/writes/parts/classify.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "model/links.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "model/units.h"
#include "repo/snapshot.h"
#include "versioning/resolution.h"
#include "versioning/writes/parts/rewriting.h"

namespace protean {
namespace {

// An attribute of the part, and the inherited one that it hides.
struct Merger {
  Step own;
  Step inherited;
  Attribute declaration;  // The inherited one's.
};

std::optional<Value> AsNumber(const Value& value, const std::string& unit, const Attribute& to) {
  const std::optional<Number> number = Number::Parse(ToText(value));
  // A column without a unit is taken to be in the family's.
  const std::optional<Number> factor = unit.empty() ? 1 : ConversionFactor(unit, to.unit);
  if (!number || !factor) return std::nullopt;
  const absl::StatusOr<Number> converted = number->Times(*factor);
  if (!converted.ok() || !to.range.Contains(*converted)) return std::nullopt;
  if (to.kind == Attribute::Kind::kInteger && !converted->is_integer()) return std::nullopt;
  return *converted;
}

// `value`, which is in `unit`, as a value of `to`; absent if it is none.
std::optional<Value> Converted(const Value& value, const std::string& unit, const Attribute& to) {
  if (IsUnknown(value)) return value;
  if (std::holds_alternative<None>(value)) return to.optional ? value : Value();
  const std::string text = ToText(value);
  switch (to.kind) {
    case Attribute::Kind::kInteger:
    case Attribute::Kind::kNumber:
      return AsNumber(value, unit, to);
    case Attribute::Kind::kText:
      return Text{unit.empty() ? text : absl::StrCat(text, " ", unit)};
    case Attribute::Kind::kEnumeration:
      if (std::count(to.symbols.begin(), to.symbols.end(), text) == 0) return std::nullopt;
      if (!unit.empty() && ConversionFactor(unit, to.unit) != Number(1)) return std::nullopt;
      return Symbol{text};
    case Attribute::Kind::kBool:
      return std::holds_alternative<bool>(value) ? std::optional(value) : std::nullopt;
    case Attribute::Kind::kDate:
      return std::holds_alternative<Instant>(value) ? std::optional(value) : std::nullopt;
    case Attribute::Kind::kReference:
      break;
  }
  return std::nullopt;
}

bool Reads(const Object& object, const Step& step) {
  bool reads = false;
  for (const SharedElement& element : object.elements()) {
    ForEachExpression(*element, [&](const Expression& outermost) {
      outermost.ForEach([&](const Expression& expression) {
        const auto* read = expression.As<Read>();
        reads = reads ||
                (read != nullptr && std::count(read->path.begin(), read->path.end(), step) > 0);
      });
    });
  }
  return reads;
}

// Refused, saying why, if the value does not fit.
absl::Status Merge(const Merger& merger, Object& object) {
  const SharedElement* declared = object.Find(IdentityOf(Attribute{merger.own.name}, ""));
  if (declared == nullptr || (*declared)->As<Attribute>() == nullptr) return absl::OkStatus();
  if (Reads(object, merger.own)) return Refused("its own rules read it");
  const std::string unit = (*declared)->As<Attribute>()->unit;
  object.Drop(*declared);
  const SharedElement* assigned = object.Find(IdentityOf(Assignment{merger.own}, ""));
  if (assigned == nullptr) return absl::OkStatus();
  const Assignment assignment = *(*assigned)->As<Assignment>();
  const std::optional<Value> value = Converted(assignment.value, unit, merger.declaration);
  if (!value) {
    return Refused(ToSource(assignment.value), unit.empty() ? "" : " ", unit, " does not fit `",
                   ToSource(merger.declaration), "`");
  }
  object.Drop(*assigned);
  if (!IsUnknown(*value)) object.Set(MakeAssignment({merger.inherited}, *value, assignment.mark));
  return absl::OkStatus();
}

// The names of the attributes that imports have declared on the object.
absl::StatusOr<std::set<std::string>> ImportedAttributes(const ChangeSet& change,
                                                         const std::string& name) {
  const View& view = change.view();
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Statement> statements,
                           view.snapshot().Statements(name, {}, view.known()));
  std::set<std::string> imported;
  for (const Statement& statement : statements) {
    const auto* patch = statement.As<Statement::Patch>();
    if (patch == nullptr) continue;
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, view.snapshot().Header(statement.commit));
    // A release repeats what was written into its change, imports included.
    if (header.action != "import" && header.change.empty()) continue;
    for (const SharedElement& element : patch->set) {
      if (element->As<Attribute>() != nullptr) imported.emplace(NameOf(*element));
    }
  }
  return imported;
}

absl::StatusOr<std::vector<Merger>> FindMergers(const ChangeSet& change, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(const std::set<std::string> imported, ImportedAttributes(change, name));
  std::vector<Merger> mergers;
  if (imported.empty()) return mergers;
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(change.view(), {name}, change.at()));
  std::vector<const Prototype*> ancestors = resolved.prototype->Layers();
  ancestors.pop_back();
  if (ancestors.empty()) return mergers;
  const Possessions inherited(ancestors);
  for (const std::string& attribute : imported) {
    const Possessed* declared = inherited.Declaration({attribute});
    const Attribute* declaration = declared != nullptr ? declared->As<Attribute>() : nullptr;
    if (declaration == nullptr || declaration->level == Attribute::Level::kDerived) continue;
    mergers.push_back({{attribute, name}, declared->step(), *declaration});
  }
  return mergers;
}

}  // namespace

absl::Status MergeImportedAttributes(ChangeSet& change, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Merger> mergers, FindMergers(change, name));
  if (mergers.empty()) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(
      const std::vector<Version> versions,
      change.view().snapshot().Versions(name, {change.at(), kForever}, change.commit()));
  std::erase_if(mergers, [&](const Merger& merger) {
    absl::Status fits;
    for (const Version& version : versions) {
      Object trial = *version.object;
      fits.Update(Merge(merger, trial));
    }
    if (!fits.ok()) {
      change.Note(absl::StrCat(name, " keeps its own ", merger.own.name, ", which hides that of ",
                               merger.inherited.origin, ": ", fits.message()));
    }
    return !fits.ok();
  });
  const auto rewrite = [&](const Object& before, Instant) -> absl::StatusOr<Object> {
    Object object = before;
    for (const Merger& merger : mergers) PROTEAN_RETURN_IF_ERROR(Merge(merger, object));
    return object;
  };
  return RewriteFromDate(change, name, rewrite).status();
}

}  // namespace protean
