#include "versioning/queries/structure/difference.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/queries/description.h"
#include "versioning/queries/structure/table_difference.h"
#include "versioning/resolution.h"

namespace protean {
namespace {

using engine::PathValue;

struct Reading {
  Version version;
  Description description;
  Explosion explosion;
};

absl::StatusOr<Reading> ReadSide(const Side& side) {
  PROTEAN_ASSIGN_OR_RETURN(
      const Resolved resolved,
      Resolve(side.view, side.object, side.at, {.against = side.against, .keeps_retired = true}));
  PROTEAN_ASSIGN_OR_RETURN(Description description, Describe(side.view, resolved, side.at));
  if (!description.problem.empty()) return BadInput(description.problem);

  PROTEAN_ASSIGN_OR_RETURN(Explosion explosion,
                           Explosion::Of(side.view, resolved.resolver, *resolved.prototype,
                                         {.versions = true, .nameplates = true}));
  return Reading{resolved.version, std::move(description), std::move(explosion)};
}

std::map<std::string, std::string> HeadingOf(const Reading& read) {
  const Heading& heading = read.version.object->heading;
  const std::optional<Basis>& basis = read.description.basis;
  const std::vector<Reference>& ancestors = read.description.ancestors;
  const Successor* successor = SuccessorOf(*read.version.object);
  return {{"revision", std::string(RevisionOf(*read.version.object))},
          {"successor", successor != nullptr ? successor->part : ""},
          {"role", absl::StrCat(heading.abstract ? "abstract " : "", ToText(heading.role))},
          {"parent", ancestors.empty() ? "" : ToText(ancestors.front())},
          {"mixins", absl::StrJoin(heading.mixins, ", ")},
          {"basis", basis ? absl::StrCat(ToText(basis->at), " ", ToText(basis->known)) : ""}};
}

void CompareHeadings(const Reading& before, const Reading& after, Difference& difference) {
  const auto present = [](const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(text);
  };
  const std::map<std::string, std::string> now = HeadingOf(after);
  for (const auto& [key, was] : HeadingOf(before)) {
    if (was != now.at(key)) difference.heading.push_back({key, present(was), present(now.at(key))});
  }
}

void CompareValues(const std::vector<PathValue>& before, const std::vector<PathValue>& after,
                   Difference& difference) {
  absl::flat_hash_map<absl::string_view, const PathValue*> unmatched;
  for (const PathValue& value : before) unmatched[value.path] = &value;
  for (const PathValue& is : after) {
    const auto node = unmatched.extract(is.path);
    if (node.empty()) {
      difference.values.push_back({is.path, std::nullopt, is});
    } else if (const PathValue& was = *node.mapped();
               was.value != is.value || was.unit != is.unit || was.serial != is.serial) {
      difference.values.push_back({is.path, was, is});
    }
  }
  for (const PathValue& was : before) {
    if (unmatched.contains(was.path)) difference.values.push_back({was.path, was, std::nullopt});
  }
}

// By the component's path and the element's identity, whatever object it was written in.
using Elements = std::map<std::pair<std::string, std::string>, std::vector<const Element*>>;

Elements ElementsOf(const Description& description, const std::set<std::string>& replaced) {
  Elements elements;
  for (const PossessedElement& possessed : description.elements) {
    const Element& element = *possessed.element;
    const auto* line = element.As<Line>();
    const bool is_a_part = line != nullptr && !line->is_computed();
    if (is_a_part || !IsInherited(element) || element.As<Swap>() != nullptr ||
        element.As<LaterRules>() != nullptr || element.As<Waiver>() != nullptr ||
        replaced.contains(possessed.path)) {
      continue;
    }
    elements[{possessed.path, IdentityOf(element.body, "")}].push_back(&element);
  }
  return elements;
}

// The element's texts. A table that both sides have also gives the rows that only this one has.
std::optional<ElementState> StateOf(const std::vector<const Element*>& own,
                                    const std::vector<const Element*>& other) {
  if (own.empty()) return std::nullopt;
  const Element& first = *own.front();
  std::set<std::string> sources;
  for (const Element* element : own) sources.insert(ToSource(element->body));
  ElementState state{.is_option = first.As<Option>() != nullptr || first.As<Group>() != nullptr ||
                                  first.As<Classification>() != nullptr,
                     .name = std::string(NameOf(first)),
                     .source = absl::StrJoin(sources, "; ")};
  if (first.As<Table>() == nullptr || other.empty()) return state;
  state.source += RowsOnlyIn(*first.As<Table>(), *other.front()->As<Table>());
  return state;
}

void CompareElements(const Description& before, const Description& after, Difference& difference) {
  std::set<std::string> replaced;
  for (const Change<PathValue>& change : difference.values) {
    if (!change.before || !change.after || change.before->value != change.after->value) {
      replaced.insert(change.path);
    }
  }
  Elements old_elements = ElementsOf(before, replaced);
  Elements new_elements = ElementsOf(after, replaced);
  for (const auto& [key, elements] : old_elements) new_elements[key];
  for (const auto& [key, elements] : new_elements) {
    std::optional<ElementState> was = StateOf(old_elements[key], elements);
    std::optional<ElementState> is = StateOf(elements, old_elements[key]);
    if (!was || !is || was->source != is->source) {
      difference.elements.push_back({key.first, std::move(was), std::move(is)});
    }
  }
}

}  // namespace

absl::StatusOr<Difference> Compare(const Side& before, const Side& after) {
  PROTEAN_ASSIGN_OR_RETURN(Reading was, ReadSide(before));
  PROTEAN_ASSIGN_OR_RETURN(Reading is, ReadSide(after));
  Difference difference{was.version, is.version};
  CompareHeadings(was, is, difference);
  CompareValues(was.description.values, is.description.values, difference);
  CompareElements(was.description, is.description, difference);
  PROTEAN_RETURN_IF_ERROR(CompareParts(was.explosion, is.explosion, difference));
  return difference;
}

}  // namespace protean
