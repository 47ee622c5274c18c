#include "versioning/writes/dependents.h"

#include <algorithm>

#include "model/errors/status.h"
#include "versioning/commits/draft.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

// Whether a whole can read or define it, so that the whole's checks depend on it.
bool ConcernsWholes(const SharedElement& element) {
  return element->As<Attribute>() != nullptr || element->As<Part>() != nullptr ||
         element->As<Definition>() != nullptr || element->As<Option>() != nullptr;
}

bool LooksTheSameToWholes(const Object& a, const Object& b) {
  const auto within = [](const Object& some, const Object& other) {
    return std::all_of(some.elements().begin(), some.elements().end(), [&](const SharedElement& e) {
      const SharedElement* match = ConcernsWholes(e) ? other.Find(e.key()) : &e;
      return match != nullptr && *match == e;
    });
  };
  return a.heading == b.heading && within(a, b) && within(b, a);
}

// Orders of a type read it at their basis, so only those of an order see a change.
LinkKind LinkOfHeirs(Role role) {
  return role == Role::kType ? LinkKind::kIsA : LinkKind::kInstanceOf;
}

}  // namespace

absl::Status Dependents::AddChangesTo(const std::string& name, Instant at) {
  const Timeline* timeline = draft_.Find(name);
  if (timeline == nullptr) return absl::OkStatus();
  for (const Version& version : timeline->Altered()) {
    if (version.effectivity.until <= at) continue;
    const ObjectPtr stored = timeline->StoredThroughout(version.effectivity);
    const bool wholes = !stored || !LooksTheSameToWholes(*stored, *version.object);
    PROTEAN_RETURN_IF_ERROR(Add(name, version, version.effectivity, wholes));
  }
  return absl::OkStatus();
}

std::map<Instant, std::vector<Dependents::Dependent>> Dependents::TakeByInstant() {
  const auto by_name = [](const Dependent& a, const Dependent& b) { return *a.name < *b.name; };
  const auto same = [](const Dependent& a, const Dependent& b) { return a.name == b.name; };
  for (auto& [instant, list] : by_instant_) {
    if (!std::is_sorted(list.begin(), list.end(), by_name)) {
      std::sort(list.begin(), list.end(), by_name);
    }
    list.erase(std::unique(list.begin(), list.end(), same), list.end());
  }
  return std::move(by_instant_);
}

absl::StatusOr<bool> Dependents::MayBePlaced(const std::string& name) {
  std::optional<bool>& known = relations_[name].may_be_placed;
  if (known) return *known;
  known = true;  // Meanwhile, for a type that was an ancestor of its ancestor at another time.
  PROTEAN_ASSIGN_OR_RETURN(const auto wholes, draft_.Referrers(name, LinkKind::kPlaces));
  if (!wholes.empty()) return true;
  PROTEAN_ASSIGN_OR_RETURN(const auto versions, draft_.Versions(name, {}, draft_.head()));
  for (const Version& version : versions) {
    const std::string& parent = version.object->heading.parent;
    if (parent.empty()) continue;
    PROTEAN_ASSIGN_OR_RETURN(const bool placed, MayBePlaced(parent));
    if (placed) return true;
  }
  return *(known = false);
}

absl::Status Dependents::Add(const std::string& name, const Version& version, Interval during,
                             bool wholes) {
  during = during.Intersect(version.effectivity);
  auto& [kept_name, relations] = *relations_.try_emplace(name).first;
  by_instant_[during.from].push_back({&kept_name, version.object});
  const Role role = version.object->heading.role;
  if (role == Role::kIndividual) return absl::OkStatus();
  std::optional<bool>& has_heirs = relations.has_heirs[role == Role::kType ? 0 : 1];
  if (!has_heirs) {
    PROTEAN_ASSIGN_OR_RETURN(const auto ever, draft_.Referrers(name, LinkOfHeirs(role)));
    has_heirs = !ever.empty();
  }
  if (*has_heirs && inherited_.emplace(name, during, wholes).second) {
    PROTEAN_ASSIGN_OR_RETURN(const auto heirs,
                             VersionsLinkingTo(view_, name, LinkOfHeirs(role), during));
    for (const NamedVersion& heir : heirs) {
      PROTEAN_RETURN_IF_ERROR(Add(heir.name, heir.version, during, wholes));
    }
  }
  return wholes && role == Role::kType ? AddWholes(name, version, during) : absl::OkStatus();
}

// A type can be placed wherever it or an ancestor is the type of a part.
absl::Status Dependents::AddWholes(const std::string& name, const Version& version,
                                   Interval during) {
  PROTEAN_ASSIGN_OR_RETURN(const bool may_be_placed, MayBePlaced(name));
  if (!may_be_placed || !placed_.emplace(name, during).second) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const auto wholes,
                           VersionsLinkingTo(view_, name, LinkKind::kPlaces, during));
  for (const NamedVersion& whole : wholes) {
    PROTEAN_RETURN_IF_ERROR(Add(whole.name, whole.version, during, true));
  }
  const std::string& parent = version.object->heading.parent;
  if (parent.empty()) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const auto above, draft_.Versions(parent, during, draft_.head()));
  for (const Version& ancestor : above) {
    PROTEAN_RETURN_IF_ERROR(AddWholes(parent, ancestor, during.Intersect(ancestor.effectivity)));
  }
  return absl::OkStatus();
}

}  // namespace protean
