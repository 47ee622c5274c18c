#include "versioning/commits/copied_components.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "model/possessions.h"
#include "model/transformations.h"
#include "versioning/resolution.h"

namespace protean {
namespace {

// The position of the component that `element` makes or belongs to, if any.
std::optional<Step> PositionOf(const Element& element) {
  if (!element.owner.empty()) return element.owner.front();
  const auto* assignment = element.As<Assignment>();
  if (assignment == nullptr || !std::holds_alternative<Fitted>(assignment->value))
    return std::nullopt;
  return assignment->target;
}

std::vector<SharedElement> AboutComponents(const Object& object) {
  std::vector<SharedElement> elements;
  std::ranges::copy_if(
      object.elements(), std::back_inserter(elements),
      [](const SharedElement& element) { return PositionOf(*element).has_value(); });
  return elements;
}

std::set<Step> PositionsCopiedBy(const Statement& statement) {
  absl::Span<const SharedElement> elements;
  if (const auto* whole = statement.As<Statement::Whole>()) elements = whole->object->elements();
  if (const auto* patch = statement.As<Statement::Patch>()) elements = patch->set;
  std::set<Step> positions;
  for (const SharedElement& element : elements) {
    const std::optional<Step> position =
        element->origin.empty() ? std::nullopt : PositionOf(*element);
    if (position) positions.insert(*position);
  }
  return positions;
}

// What the ancestors of `name` say about its component at `position`, as copies.
absl::StatusOr<Object> InheritedCopy(const View& view, const std::string& name, Instant at,
                                     const Step& position) {
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(view, {name}, at));
  std::vector<const Prototype*> layers = resolved.prototype->Layers();
  layers.pop_back();
  if (layers.empty()) return Object();
  const Possessions inherited(layers);
  std::vector<SharedElement> copies;
  const auto copy = [&](const Possessed& possessed) {
    Element element = **possessed.element;
    element.origin = possessed.origin();
    copies.emplace_back(std::move(element));
  };
  if (const Possessed* assignment = inherited.AssignmentTo(position)) copy(*assignment);
  if (const auto said = inherited.of_components().find(position);
      said != inherited.of_components().end()) {
    std::ranges::for_each(said->second, copy);
  }
  return Object({}, std::move(copies));
}

// `object` with copies of `is` in place of its copies of `was`.
Object Recopied(const Object& object, const Object& was, const Object& is) {
  std::vector<SharedElement> elements = object.elements();
  std::erase_if(elements, [&](const SharedElement& held) {
    return !held->origin.empty() && was.Find(held.key()) != nullptr &&
           is.Find(held.key()) == nullptr;
  });
  for (const SharedElement& copy : is.elements()) {
    const SharedElement* old = was.Find(copy.key());
    const SharedElement* held = object.Find(copy.key());
    if (old != nullptr && *old == copy) continue;
    // One that is missing though it was inherited has been taken out on purpose.
    if (held != nullptr ? !(*held)->origin.empty() : old == nullptr) elements.push_back(copy);
  }
  return {object.heading, std::move(elements), object.basis};
}

// `object` with its copy at `position` as `now` would have made it, in place of what `then` did.
absl::StatusOr<Object> Recopied(const Object& object, const std::string& name, Instant at,
                                const Step& position, const View& then, const View& now) {
  const absl::StatusOr<Object> was = InheritedCopy(then, name, at, position);
  const absl::StatusOr<Object> is = InheritedCopy(now, name, at, position);
  for (const absl::Status& status : {was.status(), is.status()}) {
    if (absl::IsDataLoss(status)) return status;
    // If it does not resolve, it does not exist then, or the commit is about to be refused.
    if (!status.ok()) return object;
  }
  return Recopied(object, *was, *is);
}

absl::Status RenewCopy(Draft& draft, const View& view, const std::string& name, Instant at,
                       const Step& position) {
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> version, view.Find(name, at));
  if (!version) return absl::OkStatus();
  const View before = view.AsKnownAt(view.known().Previous());
  PROTEAN_ASSIGN_OR_RETURN(const Object renewed,
                           Recopied(*version->object, name, at, position, before, view));
  if (renewed == *version->object) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, draft.Change(name));
  return timeline->State({{at, Difference(*version->object, renewed)}}, view.now());
}

// Its subtypes, or the orders that follow an order, at any depth, nearer ones first.
absl::StatusOr<std::vector<std::string>> HeirsOf(const Draft& draft, const std::string& name,
                                                 Role role) {
  std::vector<std::string> heirs = {name};
  std::set<std::string> seen = {name};
  for (size_t i = 0; i < heirs.size(); ++i) {
    PROTEAN_ASSIGN_OR_RETURN(
        const auto below,
        draft.base().Referrers(heirs[i],
                               role == Role::kType ? LinkKind::kIsA : LinkKind::kInstanceOf));
    for (const std::string& heir : below) {
      if (seen.insert(heir).second) heirs.push_back(heir);
    }
  }
  heirs.erase(heirs.begin());
  return heirs;
}

absl::Status RenewCopiesOf(Draft& draft, const View& view, const Timeline& timeline) {
  const repo::Snapshot& stored = draft.base();
  for (const Version& version : timeline.Altered()) {
    const Role role = version.object->heading.role;
    const ObjectPtr before = timeline.StoredThroughout(version.effectivity);
    if (role == Role::kIndividual || before == version.object) continue;
    if (before && AboutComponents(*before) == AboutComponents(*version.object)) continue;
    PROTEAN_ASSIGN_OR_RETURN(const auto heirs, HeirsOf(draft, timeline.name(), role));
    // A copy that was made at that very instant came first.
    const Interval later{version.cause.kind == Cause::Kind::kStated
                             ? version.effectivity.from.Next()
                             : version.effectivity.from,
                         version.effectivity.until};
    for (const std::string& heir : heirs) {
      PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                               stored.Statements(heir, later, stored.head()));
      for (const Statement& statement : statements) {
        for (const Step& position : PositionsCopiedBy(statement)) {
          PROTEAN_RETURN_IF_ERROR(RenewCopy(draft, view, heir, statement.at, position));
        }
      }
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status RenewCopiedComponents(Draft& draft, const View& view) {
  const size_t stated = draft.timelines().size();
  for (size_t i = 0; i < stated; ++i) {
    const Timeline& timeline = draft.timelines()[i];
    if (!timeline.stored() || timeline.reconsidered()) continue;
    PROTEAN_RETURN_IF_ERROR(RenewCopiesOf(draft, view, timeline));
  }
  return absl::OkStatus();
}

absl::StatusOr<Object> WithCopiesRenewed(Object object, const std::string& name,
                                         const Statement& statement, const View& then,
                                         const View& now) {
  // A copy comes before whatever else starts at its instant.
  const Instant copied = statement.at.Previous();
  for (const Step& position : PositionsCopiedBy(statement)) {
    PROTEAN_ASSIGN_OR_RETURN(object, Recopied(object, name, copied, position, then, now));
  }
  return object;
}

}  // namespace protean
