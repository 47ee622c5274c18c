#include "versioning/writes/model_checks.h"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/binding.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/commits/draft.h"
#include "versioning/commits/invariants.h"
#include "versioning/links.h"
#include "versioning/resolution.h"
#include "versioning/writes/depth_limits.h"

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

// Finds the objects whose checks a change can affect, and the instants at which to run them.
class Dependents {
 public:
  explicit Dependents(ChangeSet& change) : view_(change.view()), draft_(change.draft()) {}

  absl::Status AddChangesTo(const std::string& name, Instant at) {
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

  const std::map<Instant, std::set<std::string>>& by_instant() const { return by_instant_; }

 private:
  absl::Status Add(const std::string& name, const Version& version, Interval during, bool wholes) {
    during = during.Intersect(version.effectivity);
    by_instant_[during.from].insert(name);
    const Role role = version.object->heading.role;
    if (role == Role::kIndividual || !seen_.emplace(name, during, wholes).second) {
      return absl::OkStatus();
    }
    // Orders of a type read it at their basis, so only those of an order see a change.
    const LinkKind below = role == Role::kType ? LinkKind::kIsA : LinkKind::kInstanceOf;
    PROTEAN_ASSIGN_OR_RETURN(const auto heirs, VersionsLinkingTo(view_, name, below, during));
    for (const NamedVersion& heir : heirs) {
      PROTEAN_RETURN_IF_ERROR(Add(heir.name, heir.version, during, wholes));
    }
    return wholes && role == Role::kType ? AddWholes(name, version, during) : absl::OkStatus();
  }

  // A type can be placed wherever it or an ancestor is the type of a part.
  absl::Status AddWholes(const std::string& name, const Version& version, Interval during) {
    if (!placed_.emplace(name, during).second) return absl::OkStatus();
    const auto unique = [](const Link& link) { return link.element->As<Line>() == nullptr; };
    PROTEAN_ASSIGN_OR_RETURN(const auto wholes,
                             VersionsLinkingTo(view_, name, LinkKind::kHasPart, during, unique));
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

  const View& view_;
  const Draft& draft_;
  std::set<std::tuple<std::string, Interval, bool>> seen_;
  std::set<std::pair<std::string, Interval>> placed_;
  std::map<Instant, std::set<std::string>> by_instant_;
};

void NoteOrphans(ChangeSet& change, const engine::Surroundings& surroundings,
                 const Prototype& prototype) {
  for (const engine::Orphan& orphan : engine::FindOrphans(surroundings, prototype)) {
    std::string note = absl::StrCat("orphaned in ", prototype.name, ": `", orphan.element,
                                    "` needs ", orphan.missing, ", which is no longer declared");
    if (std::count(change.notes().begin(), change.notes().end(), note) == 0) {
      change.Note(std::move(note));
    }
  }
}

}  // namespace

absl::Status CheckModels(ChangeSet& change, const PlacedNames& stated, Instant at) {
  PROTEAN_RETURN_IF_ERROR(CheckCycles(change.draft()));
  PROTEAN_RETURN_IF_ERROR(CheckDepthLimits(change, stated, at));
  Dependents dependents(change);
  for (const auto& [name, place] : stated)
    PROTEAN_RETURN_IF_ERROR(dependents.AddChangesTo(name, at));

  for (const auto& [instant, names] : dependents.by_instant()) {
    Resolver resolver(change.view(), instant);
    const engine::Surroundings surroundings = resolver.surroundings();
    std::vector<Diagnostic> problems;
    for (const std::string& name : names) {
      const absl::StatusOr<Prototype*> prototype = resolver.ResolveSupposed(name);
      // An ancestor that is not effective is for the invariants to report.
      if (absl::IsFailedPrecondition(prototype.status())) continue;
      PROTEAN_RETURN_IF_ERROR(prototype.status());
      const auto placed = stated.find(name);
      engine::CheckModel(surroundings,
                         {*prototype, placed != stated.end() ? placed->second : Place()}, problems);
      NoteOrphans(change, surroundings, **prototype);
    }
    PROTEAN_RETURN_IF_ERROR(resolver.failure());
    for (Diagnostic& problem : problems) {
      if (instant != at) absl::StrAppend(&problem.message, " (as of ", ToText(instant), ")");
    }
    PROTEAN_RETURN_IF_ERROR(ToStatus(std::move(problems)));
  }
  return absl::OkStatus();
}

absl::Status CheckNameIsFree(const View& view, const std::string& name) {
  PROTEAN_RETURN_IF_ERROR(CheckName(name));
  PROTEAN_ASSIGN_OR_RETURN(const auto summary, view.snapshot().Summarize(name, view.known()));
  if (!summary || summary->lifetime.empty()) return absl::OkStatus();
  if (view.CurrentName(name) != name) {
    return Refused(name, " is a former name of ", view.CurrentName(name),
                   ", and is never given to another object\nhint: choose another name");
  }
  return Refused("there is already an object named ", name, ", effective ",
                 ToText(summary->lifetime), "\nhint: choose another name");
}

}  // namespace protean
