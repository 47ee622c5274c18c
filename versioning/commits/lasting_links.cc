#include "versioning/commits/lasting_links.h"

#include <algorithm>

#include "model/runtime/parallel.h"

namespace protean {
namespace {

// How far ahead in the previous version an element is looked for. One that is missed just counts
// as new.
constexpr size_t kLookAhead = 16;

struct LastingElement {
  const Element* element;
  const Object* source;
  Interval during;
};

bool Continues(const Version& before, const Version& version) {
  return before.effectivity.until == version.effectivity.from &&
         before.object->heading.role == version.object->heading.role &&
         before.object->basis.has_value() == version.object->basis.has_value();
}

// Compares only addresses, and meanwhile has the elements loaded.
std::vector<LastingElement> LastingElementsOf(absl::Span<const Version> versions) {
  std::vector<LastingElement> lasting;
  std::vector<size_t> previous;  // Where the previous version's elements are in `lasting`.
  std::vector<size_t> present;
  for (size_t i = 0; i < versions.size(); ++i) {
    const Version& version = versions[i];
    if (i > 0 && !Continues(versions[i - 1], version)) previous.clear();
    auto next = previous.begin();
    for (const SharedElement& element : version.object->elements()) {
      const auto end = next + std::min<size_t>(kLookAhead, previous.end() - next);
      const auto same =
          std::find_if(next, end, [&](size_t at) { return lasting[at].element == &*element; });
      if (same != end) {
        lasting[*same].during.until = version.effectivity.until;
        present.push_back(*same);
        next = same + 1;
      } else {
        Prefetch(element);
        present.push_back(lasting.size());
        lasting.push_back({&*element, version.object.get(), version.effectivity});
      }
    }
    previous.swap(present);
    present.clear();
  }
  return lasting;
}

// Both have one key.
bool LinkAlike(const SharedElement& a, const SharedElement& b) {
  const auto* line = a->As<Line>();
  const auto* other = b->As<Line>();
  if (line == nullptr || other == nullptr) return a == b;
  return line->details == other->details && line->formula == other->formula;
}

}  // namespace

std::vector<LastingLink> LastingHeadingLinksOf(absl::Span<const Version> versions) {
  std::vector<LastingLink> links;
  size_t latest = 0;  // Where the links of the latest heading start.
  for (size_t i = 0; i < versions.size(); ++i) {
    const Version& version = versions[i];
    const Heading& heading = version.object->heading;
    if (i > 0 && Continues(versions[i - 1], version) &&
        versions[i - 1].object->heading == heading) {
      for (size_t k = latest; k < links.size(); ++k)
        links[k].during.until = version.effectivity.until;
      continue;
    }
    latest = links.size();
    const auto add = [&](const std::string& target) {
      const LinkKind kind = heading.role == Role::kType ? LinkKind::kIsA : LinkKind::kInstanceOf;
      links.push_back({{kind, target}, version.object.get(), version.effectivity});
    };
    if (!heading.parent.empty()) add(heading.parent);
    std::for_each(heading.mixins.begin(), heading.mixins.end(), add);
  }
  return links;
}

std::vector<LastingLink> LastingLinksOf(absl::Span<const Version> versions) {
  const std::vector<LastingElement> elements = LastingElementsOf(versions);
  std::vector<LastingLink> links = LastingHeadingLinksOf(versions);
  links.reserve(links.size() + elements.size());
  for (const LastingElement& lasting : elements) {
    ForEachLink(*lasting.element, lasting.source->heading.role, [&](const Link& link) {
      links.push_back({link, lasting.source, lasting.during});
    });
  }
  return links;
}

void ForEachGainedLink(const Object* before, const Object& object,
                       absl::FunctionRef<void(const Link&)> visit) {
  if (before == &object) return;
  if (before == nullptr || before->heading.role != object.heading.role) {
    return ForEachLink(object, visit);
  }
  if (before->heading != object.heading || before->basis.has_value() != object.basis.has_value()) {
    ForEachLink(object, [&](const Link& link) {
      if (link.element == nullptr) visit(link);
    });
  }
  auto old = before->elements().begin();
  const auto end = before->elements().end();
  for (const SharedElement& element : object.elements()) {
    if (old != end && &**old == &*element) {
      ++old;
      continue;
    }
    while (old != end && old->key() < element.key()) ++old;
    if (old != end && old->key() == element.key() && LinkAlike(*old, element)) continue;
    ForEachLink(*element, object.heading.role, visit);
  }
}

}  // namespace protean
