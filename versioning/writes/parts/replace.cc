#include "versioning/writes/parts/replace.h"

#include <algorithm>
#include <set>
#include <utility>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/nameplate.h"
#include "model/notation/notation.h"
#include "model/units.h"
#include "versioning/queries/ancestry.h"
#include "versioning/resolving/links.h"
#include "versioning/writes/model_checks.h"
#include "versioning/writes/parts/rewriting.h"

namespace protean {
namespace {

template <typename Item>
void AddIfNew(const Item& item, std::vector<Item>& items) {
  if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
}

Line WithNewPart(Line line, const Replacement& replacement) {
  const auto replaced = [&](const Reference& part) {
    return part.name == replacement.old_part ? Reference{replacement.new_part} : part;
  };
  line.part = replaced(line.part);
  LineDetails details = *line.details;
  for (const Reference& alternate : std::exchange(details.alternates, {})) {
    if (replaced(alternate) != line.part) AddIfNew(replaced(alternate), details.alternates);
  }
  line.details = std::move(details);
  return line;
}

// One line for two that have come to have the same part, item and condition.
absl::StatusOr<Line> Joined(Line line, const Line& other, const std::string& whole) {
  const auto refusal = [&](absl::string_view why) {
    return Refused(whole, " would have both `", ToSource(line), "` and `", ToSource(other),
                   "`, and ", why, "\nhint: first give each line an item of its own");
  };
  const std::optional<Number> factor = ConversionFactor(other.unit, line.unit);
  if (!factor) return refusal("their units cannot be converted");
  if (line.formula || other.formula) return refusal("a formula cannot be added to");
  if (line.details->notes != other.details->notes ||
      line.details->alternates != other.details->alternates) {
    return refusal("their notes or alternates differ");
  }
  PROTEAN_ASSIGN_OR_RETURN(const Number more, other.quantity.Times(*factor));
  PROTEAN_ASSIGN_OR_RETURN(line.quantity, line.quantity.Plus(more));
  LineDetails details = *line.details;
  for (const std::string& designator : other.details->designators) {
    details.designators.push_back(designator);
  }
  std::sort(details.designators.begin(), details.designators.end(), PrecedesNaturally);
  line.details = std::move(details);
  return line;
}

absl::StatusOr<Object> Replaced(const std::string& whole, const Object& object,
                                const Replacement& replacement) {
  Object replaced = object;
  std::vector<Element> lines;
  for (const SharedElement& element : object.elements()) {
    const auto* line = element->As<Line>();
    if (line == nullptr) continue;
    Line changed = WithNewPart(*line, replacement);
    if (changed == *line) continue;
    replaced.Drop(element);
    lines.push_back({std::move(changed), element->owner, element->origin});
  }
  for (Element& line : lines) {
    if (const SharedElement* twin = replaced.Find(SharedElement(line).key())) {
      PROTEAN_ASSIGN_OR_RETURN(line.body, Joined(*(*twin)->As<Line>(), *line.As<Line>(), whole));
    }
    replaced.Add(SharedElement(std::move(line)));
  }
  return replaced;
}

absl::Status CheckIsType(const ChangeSet& change, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(const Version version, change.view().Get({name}, change.at()));
  const Heading& heading = version.object->heading;
  if (heading.role == Role::kType && !heading.mixin) return absl::OkStatus();
  return Refused("parts are replaced by types and in types, and ", name, " is ",
                 heading.mixin                       ? "a mixin"
                 : heading.role == Role::kIndividual ? "a unit"
                                                     : "an order");
}

// The types that name `part` in a line, or else as the type of a position, from the change's date
// on.
absl::StatusOr<std::set<std::string>> TypesNaming(const ChangeSet& change, const std::string& part,
                                                  bool in_line) {
  PROTEAN_ASSIGN_OR_RETURN(
      const std::vector<NamedVersion> versions,
      VersionsLinkingTo(
          change.view(), part, LinkKind::kHasPart, {change.at(), kForever},
          [&](const Link& link) { return (link.element->As<Line>() != nullptr) == in_line; }));
  std::set<std::string> names;
  for (const NamedVersion& version : versions) names.insert(version.name);
  return names;
}

// Those of `holders` that were asked for. Their subtypes come along, since a line that overrides
// an inherited one has to go on naming the same part.
absl::StatusOr<std::set<std::string>> Chosen(const ChangeSet& change, std::set<std::string> holders,
                                             const Replacement& replacement) {
  if (replacement.wholes.empty()) return holders;
  std::set<std::string> chosen;
  for (const std::string& whole : replacement.wholes) {
    PROTEAN_RETURN_IF_ERROR(CheckIsType(change, whole));
    if (!holders.contains(whole)) {
      return Refused(whole, " has no line of its own for ", replacement.old_part, " on ",
                     ToText(change.at()),
                     "\nhint: ", Remedy::Command("where-used", {replacement.old_part}),
                     " shows the assemblies that have");
    }
    chosen.insert(whole);
    PROTEAN_ASSIGN_OR_RETURN(const auto heirs, PossibleDescendants(change.view(), whole));
    for (const std::string& heir : heirs) {
      if (!holders.contains(heir)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const auto version, change.view().Find(heir, change.at()));
      if (!version) continue;
      PROTEAN_ASSIGN_OR_RETURN(const bool descends,
                               Descends(change.view(), *version->object, change.at(), whole));
      if (descends) chosen.insert(heir);
    }
  }
  return chosen;
}

absl::Status StateSuccessor(ChangeSet& change, const Replacement& replacement, bool everywhere) {
  PROTEAN_ASSIGN_OR_RETURN(const Version old,
                           change.view().Get({replacement.old_part}, change.at()));
  Successor successor{replacement.new_part};
  if (!everywhere) {
    const Successor* before = SuccessorOf(*old.object);
    if (before != nullptr && before->part == successor.part) successor.wholes = before->wholes;
    for (const std::string& whole : replacement.wholes) AddIfNew(whole, successor.wholes);
  }
  PROTEAN_RETURN_IF_ERROR(change.State(
      replacement.old_part, Statement::Patch{.set = {SharedElement(std::move(successor))}}));
  // Going back to an earlier part must not leave the two as each other's successors.
  PROTEAN_ASSIGN_OR_RETURN(const Version next,
                           change.view().Get({replacement.new_part}, change.at()));
  const Successor* back = SuccessorOf(*next.object);
  if (back == nullptr || back->part != replacement.old_part) return absl::OkStatus();
  return change.State(replacement.new_part, Statement::Patch{.dropped = {SharedElement(*back)}});
}

}  // namespace

absl::Status Replace(ChangeSet& change, const Replacement& replacement) {
  const std::string& old_part = replacement.old_part;
  PROTEAN_RETURN_IF_ERROR(CheckIsType(change, old_part));
  PROTEAN_RETURN_IF_ERROR(CheckIsType(change, replacement.new_part));
  if (old_part == replacement.new_part) return BadInput(old_part, " cannot replace itself");
  PROTEAN_ASSIGN_OR_RETURN(const auto holders, TypesNaming(change, old_part, /*in_line=*/true));
  PROTEAN_ASSIGN_OR_RETURN(const auto wholes, Chosen(change, holders, replacement));
  PlacedNames stated;
  for (const std::string& whole : wholes) {
    const auto rewrite = [&](const Object& object, Instant) {
      return Replaced(whole, object, replacement);
    };
    PROTEAN_RETURN_IF_ERROR(RewriteFromDate(change, whole, rewrite).status());
    stated[whole];
  }
  PROTEAN_RETURN_IF_ERROR(StateSuccessor(change, replacement, wholes == holders));
  if (wholes.empty())
    change.Note(absl::StrCat("no line holds ", old_part, "; it only gets its successor"));
  PROTEAN_ASSIGN_OR_RETURN(const auto placing, TypesNaming(change, old_part, /*in_line=*/false));
  if (replacement.wholes.empty() && !placing.empty()) {
    change.Note(absl::StrCat(old_part, " is still a unique component of ",
                             absl::StrJoin(placing, ", "), ": only lines are replaced"));
  }
  return CheckModels(change, stated, change.at());
}

}  // namespace protean
