#include "model/statement.h"

#include <algorithm>

#include "model/change_step.h"
#include "model/service_record.h"

namespace protean {
namespace {

bool IsOwnLine(const SharedElement& element) {
  return element->As<Line>() != nullptr && element->owner.empty();
}

ObjectPtr Restated(const ObjectPtr& before, const ObjectPtr& whole) {
  if (before == nullptr) return whole;
  std::optional<Object> after;
  for (const SharedElement& element : before->elements()) {
    if (!OutlastsRestating(*element) || whole->Find(element.key()) != nullptr) continue;
    if (!after) after = *whole;
    after->Add(element);
  }
  return after ? Share(*std::move(after)) : whole;
}

ObjectPtr WithLines(const ObjectPtr& before, const ObjectPtr& holder) {
  if (before == nullptr) return holder;
  // An object that is nothing but lines shares them with the statement.
  if (before->heading == holder->heading && !before->basis &&
      std::all_of(before->elements().begin(), before->elements().end(), IsOwnLine)) {
    return holder;
  }
  std::vector<SharedElement> elements = holder->elements();
  for (const SharedElement& element : before->elements()) {
    if (!IsOwnLine(element)) elements.push_back(element);
  }
  return Share(Object(before->heading, std::move(elements), before->basis));
}

// Whether `assignment` gives a component the type that it has already, where `held` is the object's
// own assignment to it, if any.
bool KeepsComponent(const SharedElement& assignment, const SharedElement* held,
                    const Statement::Patch& patch) {
  if (held != nullptr)
    return (*held)->As<Assignment>()->value == assignment->As<Assignment>()->value;
  return std::find(patch.restated.begin(), patch.restated.end(), assignment) !=
         patch.restated.end();
}

// A copy stands for what the object inherited when the patch was made. If an earlier statement has
// come in since, the copy gives way to it, so that back-dated changes are carried past the patch.
void SetAll(const Statement::Patch& patch, Object& object) {
  std::string own_component;  // The key prefix of one that makes the patch's copies of it void.
  for (const SharedElement& element : patch.set) {
    const SharedElement* held = object.Find(element.key());
    const bool assigns = element->As<Assignment>() != nullptr;
    // Assigning what a copy already says changes nothing, not even where the value came from.
    const bool repeats = assigns && held != nullptr && (*held)->body == element->body;
    if (element->origin.empty()) {
      if (assigns && KeyPrefixOf(AssignedPath(*element)) == own_component) own_component.clear();
      if (!assigns || !KeepsComponent(element, held, patch)) {
        object.Set(element);
      } else if (!repeats) {
        object.Add(element);
      }
    } else if (!own_component.empty() && element.key().starts_with(own_component)) {
      continue;
    } else if (held != nullptr && (*held)->origin.empty()) {
      if (assigns) own_component = KeyPrefixOf(AssignedPath(*element));
    } else if (held == nullptr) {
      object.Add(element);
    } else if (!repeats) {
      object.Set(element);
    }
  }
}

using Names = std::vector<std::string>;

// `held` with the names that came and went between `from` and `to`.
Names Changed(const Names& held, const Names& from, Names to) {
  const auto has = [](const Names& names, const std::string& name) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  std::erase_if(to, [&](const std::string& name) { return has(from, name) && !has(held, name); });
  for (const std::string& name : held) {
    if (!has(from, name) && !has(to, name)) to.push_back(name);
  }
  return to;
}

// So that a back-dated move is carried past a promotion or a new mixin, and the other way round.
Heading Changed(Heading held, const Heading& from, const Heading& to) {
  if (from.role != to.role) held.role = to.role;
  if (from.abstract != to.abstract) held.abstract = to.abstract;
  if (from.mixin != to.mixin) held.mixin = to.mixin;
  if (from.parent != to.parent || from.self_contained != to.self_contained) {
    held.parent = to.parent;
    held.self_contained = to.self_contained;
  }
  held.mixins = Changed(held.mixins, from.mixins, to.mixins);
  held.lineage = Changed(held.lineage, from.lineage, to.lineage);
  return held;
}

ObjectPtr Patched(const ObjectPtr& before, const Statement::Patch& patch) {
  if (before == nullptr) return nullptr;
  Object after = *before;
  if (patch.heading) {
    after.heading = patch.former_heading
                        ? Changed(after.heading, *patch.former_heading, *patch.heading)
                        : *patch.heading;
  }
  if (patch.basis || patch.drops_basis) after.basis = patch.basis;
  // It may have been an order when the patch was made.
  if (after.heading.role == Role::kType) after.basis.reset();
  for (const SharedElement& element : patch.dropped) {
    // A move drops the copies that it inherits again, not what has been said in their place.
    const SharedElement* held = after.Find(element.key());
    const bool merges = patch.heading && !element->origin.empty();
    if (!merges || held == nullptr || !(*held)->origin.empty()) after.Drop(element);
  }
  SetAll(patch, after);
  return Share(std::move(after));
}

template <typename Pointer>
bool SameContent(const Pointer& a, const Pointer& b) {
  return a == b || (a != nullptr && b != nullptr && *a == *b);
}

}  // namespace

bool SayTheSame(const Statement::Content& a, const Statement::Content& b) {
  using S = Statement;
  if (a.index() != b.index()) return false;
  return std::visit(
      Overloaded{
          [&](const S::Whole& x) { return SameContent(x.object, std::get<S::Whole>(b).object); },
          [&](const S::Lines& x) { return SameContent(x.holder, std::get<S::Lines>(b).holder); },
          [&](const S::Patch& x) {
            const auto& y = std::get<S::Patch>(b);
            return SameContent(x.heading, y.heading) &&
                   SameContent(x.former_heading, y.former_heading) && x.basis == y.basis &&
                   x.drops_basis == y.drops_basis && x.dropped == y.dropped && x.set == y.set &&
                   x.restated == y.restated && x.addressee == y.addressee;
          },
          [&](const S::Label& x) { return x.text == std::get<S::Label>(b).text; },
          [&](const S::Approval& x) {
            const auto& y = std::get<S::Approval>(b);
            return x.party == y.party && x.stamp == y.stamp;
          },
          [&](const S::Review& x) { return SameContent(x.step, std::get<S::Review>(b).step); },
          [&](const S::Renaming& x) {
            const auto& y = std::get<S::Renaming>(b);
            return x.object == y.object && x.name == y.name;
          },
          [&](const S::Service& x) {
            return SameContent(x.record, std::get<S::Service>(b).record);
          },
          [&](const S::Campaign& x) { return SameContent(x.step, std::get<S::Campaign>(b).step); },
          [](const auto&) { return true; },
      },
      a);
}

ObjectPtr Replay(const ObjectPtr& before, const Statement::Content& statement) {
  static const ObjectPtr& empty = *new ObjectPtr(Share(Object()));
  ObjectPtr after =
      std::visit(Overloaded{
                     [&](const Statement::Whole& whole) { return Restated(before, whole.object); },
                     [&](const Statement::Lines& lines) { return WithLines(before, lines.holder); },
                     [&](const Statement::Mention&) { return before ? before : empty; },
                     [&](const Statement::Patch& patch) { return Patched(before, patch); },
                     [&](const Statement::Retirement&) { return ObjectPtr(); },
                     [&](const auto&) { return before; },
                 },
                 statement);
  return SameContent(before, after) ? before : after;
}

}  // namespace protean
