#include "versioning/changes/merging.h"

#include <map>
#include <memory>
#include <utility>

namespace protean {
namespace {

Statement::Patch PatchOfHeading(const PendingObject& pending) {
  if (!pending.heading || !pending.heading->after) return {};
  const Heading before = pending.heading->before.value_or(Heading());
  if (before == *pending.heading->after) return {};
  return {.heading = std::make_shared<const Heading>(*pending.heading->after),
          .former_heading = std::make_shared<const Heading>(before)};
}

// Setting an element does not always replace the one that is there: a copy gives way to an own
// element, and an assignment of the same value keeps the origin that it had.
bool MustBeDroppedFirst(const SharedElement& held, const SharedElement& wanted) {
  return !wanted->origin.empty() || held->body == wanted->body;
}

}  // namespace

std::optional<SharedElement> ElementIn(const ObjectPtr& object, const std::string& key) {
  const SharedElement* element = object ? object->Find(key) : nullptr;
  return element != nullptr ? std::optional(*element) : std::nullopt;
}

ObjectPtr WithEdits(const ObjectPtr& stored, const PendingObject& pending) {
  if (!stored && !pending.creates()) return nullptr;
  const ObjectPtr headed = Replay(Replay(stored, Statement::Mention{}), PatchOfHeading(pending));
  std::vector<SharedElement> elements;
  for (const SharedElement& element : headed->elements()) {
    if (!pending.elements.contains(element.key())) elements.push_back(element);
  }
  for (const auto& [key, edit] : pending.elements) {
    if (edit.after) elements.push_back(*edit.after);
  }
  return Share(Object(headed->heading, std::move(elements), headed->basis));
}

Statement::Patch PatchFor(const ObjectPtr& stored, const PendingObject& pending) {
  Statement::Patch patch = PatchOfHeading(pending);
  std::map<std::string, SharedElement> set;  // In key order, a part comes before its component.
  ObjectPtr merged;
  for (const auto& [key, edit] : pending.elements) {
    const std::optional<SharedElement> held = ElementIn(stored, key);
    if (held && (!edit.after || MustBeDroppedFirst(*held, *edit.after))) {
      patch.dropped.push_back(*held);
    }
    if (edit.after) set.insert_or_assign(key, *edit.after);
    // Assigning a part takes its component away, so what is to stay of that is stated again.
    if (!stored || edit.either()->As<Assignment>() == nullptr) continue;
    const Path path = AssignedPath(*edit.either());
    if (stored->ElementsUnder(path).empty()) continue;
    if (!merged) merged = WithEdits(stored, pending);
    for (const SharedElement& kept : merged->ElementsUnder(path)) set.emplace(kept.key(), kept);
  }
  for (auto& [key, element] : set) patch.set.push_back(std::move(element));
  return patch;
}

}  // namespace protean
