#include "engine/binding/components.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "engine/binding/names.h"
#include "engine/binding/values.h"
#include "model/errors/limits.h"
#include "model/notation/notation.h"

namespace protean::engine::binding {
namespace {

using Elements = std::vector<SharedElement>;

SharedElement WithoutSteps(Element element, size_t steps) {
  element.owner.erase(element.owner.begin(), element.owner.begin() + steps);
  return SharedElement(std::move(element));
}

SharedElement CopyFor(const Prototype& writer, const Possessed& possessed) {
  Element copy = **possessed.element;
  copy.origin = possessed.origin() == writer.name ? "" : possessed.origin();
  return WithoutSteps(std::move(copy), possessed.depth);
}

// A stand-in for `writer`, or for one of its components, that contains only `elements`.
Prototype StandIn(const Prototype& writer, const Prototype* parent, Elements elements) {
  return {.name = writer.name,
          .object = Share(Object(writer.heading(), std::move(elements))),
          .parent = parent,
          .view = writer.view};
}

// A component is bound like an object whose parent is its type, so this recurs over components.
// It also recurs into the subjects that those inherit from, which must be bound first.
class ComponentBinder {
 public:
  ComponentBinder(Context& context, absl::Span<const Subject> subjects) : context_(context) {
    for (const Subject& subject : subjects) pending_[subject.prototype] = &subject;
  }

  void BindIfPending(const Prototype& prototype) {
    const auto entry = pending_.extract(&prototype);
    if (entry.empty()) return;
    const Subject& subject = *entry.mapped();
    const Elements& elements = prototype.object->elements();
    const bool has_work = std::any_of(elements.begin(), elements.end(), [](const auto& element) {
      return !element->owner.empty() || element->template As<Assignment>() != nullptr;
    });
    if (!has_work) return;
    Elements bound = BindBody({subject, prototype, prototype.parent, prototype.mixins}, elements);
    subject.prototype->object =
        Share(Object(prototype.heading(), std::move(bound), prototype.object->basis));
  }

 private:
  // The object or component whose elements are being bound.
  struct Body {
    const Subject& subject;
    const Prototype& shown_as;
    const Prototype* parent;
    std::vector<const Prototype*> mixins;

    const Prototype& writer() const { return *subject.prototype; }
    const Place& PlaceOf(const Element& element) const {
      return element.place.file ? element.place : subject.place;
    }
  };

  Elements BindBody(const Body& body, const Elements& elements) {
    Elements direct;
    Elements nested;
    for (const SharedElement& element : elements) {
      (element->owner.empty() ? direct : nested).push_back(element);
    }
    Prototype self = StandIn(body.writer(), body.parent, direct);
    self.mixins = body.mixins;
    if (!nested.empty() && !BindLayers(body, self)) return direct;
    BindAssignments(body, Possessions(self), direct);
    if (nested.empty()) return direct;

    self.object = Share(Object(self.heading(), direct));
    const Possessions whole(self);
    ++depth_;
    for (const auto& [position, within] : ByPosition(body, whole, nested)) {
      for (SharedElement& element : BindComponent(body, whole, position, within)) {
        direct.push_back(std::move(element));
      }
    }
    --depth_;
    return direct;
  }

  bool BindLayers(const Body& body, const Prototype& self) {
    // Each level of components may pass through an ancestor as well.
    if (depth_ > 2 * kMaxNesting) {
      context_.Report(body.subject.place, absl::StrCat("components are nested more than ",
                                                       kMaxNesting, " levels deep"));
      return false;
    }
    for (const Prototype* layer : self.Layers()) BindIfPending(*layer);
    return true;
  }

  void BindAssignments(const Body& body, const Possessions& possessions, Elements& elements) {
    absl::flat_hash_set<std::string> assigned;
    for (SharedElement& element : elements) {
      if (element->As<Assignment>() == nullptr) continue;
      element = BindAssignment(body, possessions, element);
      if (assigned.insert(element.key()).second) continue;
      context_.Report(body.PlaceOf(*element),
                      absl::StrCat(element->As<Assignment>()->target.name, " is assigned twice"));
    }
  }

  SharedElement BindAssignment(const Body& body, const Possessions& possessions,
                               const SharedElement& element) {
    const Assignment& written = *element->As<Assignment>();
    const Place& place = body.PlaceOf(*element);
    const Possessed* named = Lookup(possessions, written.target);
    if (named == nullptr) {
      const bool orphan = !written.target.origin.empty() && !element->place.file;
      if (!orphan) ReportUnknownStep(context_, possessions, body.shown_as, written.target, place);
      return element;
    }
    const Step target = BoundStep(written.target, *named);
    const Destination to{*named, target, body.writer(), place};
    const bool copied = !element->origin.empty();
    std::optional<Value> value;
    if (CheckPosition(context_, *named, target, place) &&
        (copied || CheckAssignable(context_, to))) {
      value = InOwnUnit(context_, to, written.value, written.unit);
    }
    if (value) value = BindValue(context_, to, *value);
    return SharedElement(Element{Assignment{target, value.value_or(Unknown{}), written.mark},
                                 {},
                                 element->origin,
                                 element->place});
  }

  // The elements of components, without the first step of their owners and grouped by it.
  std::map<Step, Elements> ByPosition(const Body& body, const Possessions& whole,
                                      const Elements& nested) {
    std::map<Step, Elements> groups;
    for (const SharedElement& element : nested) {
      const Step& step = element->owner[0];
      const Possessed* named = Lookup(whole, step);
      groups[named == nullptr ? step : BoundStep(step, *named)].push_back(
          WithoutSteps(*element, 1));
    }
    for (auto group = groups.begin(); group != groups.end();) {
      const Place& place = body.PlaceOf(*group->second[0]);
      group =
          CheckComponent(body, whole, group->first, place) ? std::next(group) : groups.erase(group);
    }
    return groups;
  }

  bool CheckComponent(const Body& body, const Possessions& whole, const Step& position,
                      const Place& place) {
    if (context_.ComponentType(whole, position) != nullptr &&
        position.index <= whole.Declaration(position)->As<Part>()->max) {
      return true;
    }
    const Possessed* named = Lookup(whole, position);
    const Possessed* assignment = whole.AssignmentTo(position);
    const bool reported = assignment != nullptr && context_.problem_count() > 0 &&
                          (named == nullptr || IsUnknown(assignment->As<Assignment>()->value));
    if (reported) return false;
    if (named == nullptr) {
      ReportUnknownStep(context_, whole, body.shown_as, position, place);
    } else if (CheckPosition(context_, *named, position, place)) {
      ReportNoComponent(context_, *named, position, place);
    }
    return false;
  }

  // All the elements that the writer holds for one component, with owners counted from `whole`.
  Elements BindComponent(const Body& body, const Possessions& whole, const Step& position,
                         const Elements& written) {
    const Prototype& type = *context_.ComponentType(whole, position);
    Elements result;
    Elements shared;
    for (const SharedElement& copy : CopyOfComponent(whole, position, type, whole.prototype())) {
      if (copy->owner.empty()) {
        result.push_back(copy);
      } else {
        shared.push_back(WithoutSteps(*copy, 1));
      }
    }
    const Prototype inherited = StandIn(body.writer(), &type, shared);
    Object component({}, BindBody({body.subject, type, &inherited}, written));
    if (!shared.empty()) {
      const Object own = std::exchange(component, *inherited.object);
      for (const SharedElement& element : own.elements()) component.Set(element);
    }
    for (const SharedElement& element : component.elements()) {
      result.push_back(Within({position}, element));
    }
    return result;
  }

  Context& context_;
  absl::flat_hash_map<const Prototype*, const Subject*> pending_;
  size_t depth_ = 0;
};

}  // namespace

void BindComponents(Context& context, absl::Span<const Subject> subjects) {
  ComponentBinder binder(context, subjects);
  for (const Subject& subject : subjects) binder.BindIfPending(*subject.prototype);
}

std::vector<SharedElement> CopyOfComponent(const Possessions& whole, const Step& position,
                                           const Prototype& type, const Prototype& writer) {
  const Possessed* assignment = whole.AssignmentTo(position);
  if (assignment != nullptr && assignment->holder == &writer) return {};
  Elements copies;
  // An order follows the order above it, which may yet choose another component.
  const bool follows = writer.parent != nullptr && &whole.prototype() == &writer &&
                       writer.parent->name != writer.name &&
                       writer.parent->heading().role == Role::kConfiguration;
  bool shares = assignment != nullptr || follows;
  if (const auto said = whole.of_components().find(position); said != whole.of_components().end()) {
    for (const Possessed& possessed : said->second) {
      shares = shares || possessed.holder != &writer;
      copies.push_back(CopyFor(writer, possessed));
    }
  }
  if (!shares) return {};
  const Possessed& part = *whole.Declaration(position);
  const Assignment by_default{position, Fitted{{type.name, part.As<Part>()->type.version}}};
  copies.push_back(assignment != nullptr
                       ? CopyFor(writer, *assignment)
                       : SharedElement(Element{
                             by_default, {}, part.origin() == writer.name ? "" : part.origin()}));
  return Object({}, std::move(copies)).elements();
}

SharedElement Within(absl::Span<const Step> path, const SharedElement& element) {
  if (path.empty()) return element;
  Element moved = *element;
  moved.owner.insert(moved.owner.begin(), path.begin(), path.end());
  return SharedElement(std::move(moved));
}

}  // namespace protean::engine::binding
