#include "versioning/resolution.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/resolving/clamping.h"
#include "versioning/resolving/later_rules.h"
#include "versioning/resolving/names.h"

namespace protean {
namespace {

ObjectPtr WithoutWaivers(const ObjectPtr& object) {
  const auto is_waiver = [](const SharedElement& e) { return e->As<Waiver>() != nullptr; };
  if (std::none_of(object->elements().begin(), object->elements().end(), is_waiver)) return object;
  std::vector<SharedElement> elements = object->elements();
  std::erase_if(elements, is_waiver);
  return Share(Object(object->heading, std::move(elements), object->basis));
}

}  // namespace

class Resolver::State {
 public:
  State(View view, Instant at, ResolveOptions options)
      : view_(std::move(view)),
        at_(at),
        options_(options),
        names_(view_, at, options.against.has_value()) {
    if (options_.against) options_.rules = ResolveOptions::Rules::kOfType;
  }

  // Null if there is no such object in that view.
  absl::StatusOr<Prototype*> Load(const Reference& reference, int view) {
    PROTEAN_ASSIGN_OR_RETURN(Prototype * prototype, Link(reference, view));
    PROTEAN_RETURN_IF_ERROR(CompletePending());
    return prototype;
  }

  absl::StatusOr<Prototype*> LoadRoot(const Reference& reference, int view,
                                      absl::string_view reader = {}) {
    PROTEAN_ASSIGN_OR_RETURN(Prototype * prototype, Load(reference, view));
    if (prototype == nullptr) return names_.Missing(reference, view, reader);
    if (options_.alternatives) {
      const Prototype* type = prototype;
      while (type != nullptr && type->heading().role != Role::kType) type = type->parent;
      if (type != nullptr) PROTEAN_RETURN_IF_ERROR(Offer(*type));
      PROTEAN_RETURN_IF_ERROR(CompletePending());
    }
    return prototype;
  }

  absl::Status Complete(const Prototype& prototype) {
    pending_.push_back(&prototype);
    return CompletePending();
  }

  absl::StatusOr<std::vector<const Prototype*>> LoadSubtypes(const Prototype& type) {
    PROTEAN_ASSIGN_OR_RETURN(std::vector<const Prototype*> subtypes, Subtypes(type));
    PROTEAN_RETURN_IF_ERROR(CompletePending());
    return subtypes;
  }

 private:
  friend class Resolver;

  absl::StatusOr<Prototype*> Link(const Reference& reference, int view);
  absl::StatusOr<Prototype*> Unbroken(Prototype* prototype) const;
  absl::Status LinkUpward(Prototype& prototype);
  absl::StatusOr<const Prototype*> LinkAncestor(const std::string& name, const Prototype& heir);
  absl::Status AdoptBasis(Prototype& prototype, const Version& version);
  absl::Status FollowLaterRules(Prototype& unit);
  absl::Status TakeMigratedRules(Prototype& unit);
  absl::Status TakeFromLaterType(Prototype& unit, Basis basis, Taken taken);
  absl::Status CompletePending();
  absl::StatusOr<std::vector<const Prototype*>> Subtypes(const Prototype& type);
  absl::Status Offer(const Prototype& type);

  View view_;
  Instant at_;
  ResolveOptions options_;
  Names names_;
  PrototypeTree tree_;
  // Both go by a name, a version's number and a view.
  using Key = std::tuple<std::string, VersionNumber, int>;
  absl::flat_hash_map<Key, Prototype*> by_reference_;
  absl::flat_hash_map<Key, Prototype*> by_version_;
  std::vector<const Prototype*> climbing_;  // Those whose ancestors are being linked.
  std::vector<const Prototype*> pending_;   // Those whose elements' references are not loaded yet.
  std::map<const Prototype*, std::vector<const Prototype*>> subtypes_;
  std::set<const Prototype*> offered_;
  std::map<const Prototype*, absl::Status> broken_;  // Those whose ancestors could not be linked.
  absl::Status failure_;
};

absl::StatusOr<Prototype*> Resolver::State::Link(const Reference& reference, int view) {
  const Key key{reference.name, reference.version, view};
  if (const auto known = by_reference_.find(key); known != by_reference_.end()) {
    return Unbroken(known->second);
  }
  if (const absl::string_view name = view_.CurrentName(reference.name); name != reference.name) {
    PROTEAN_ASSIGN_OR_RETURN(Prototype * renamed,
                             Link({std::string(name), reference.version}, view));
    if (renamed != nullptr) tree_.Name(reference, view, *renamed);
    return renamed;
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Names::Found> found, names_.Lookup(reference, view));
  if (!found) return by_reference_[key] = nullptr;

  const auto [entry, is_new] =
      by_version_.try_emplace({reference.name, found->version.number, found->view});
  if (is_new) {
    entry->second = &tree_.Add({.name = reference.name,
                                .version = found->version.number,
                                .object = found->version.object,
                                .view = found->view});
  }
  Prototype* const prototype = by_reference_[key] = entry->second;
  tree_.Name(reference, view, *prototype);
  if (is_new) {
    PROTEAN_RETURN_IF_ERROR(AdoptBasis(*prototype, found->version));
    climbing_.push_back(prototype);
    const absl::Status linked = LinkUpward(*prototype);
    climbing_.pop_back();
    if (linked.ok()) {
      pending_.push_back(prototype);
    } else {
      broken_[prototype] = linked;
    }
  }
  return Unbroken(prototype);
}

absl::StatusOr<Prototype*> Resolver::State::Unbroken(Prototype* prototype) const {
  const auto broken = broken_.find(prototype);
  if (broken != broken_.end()) return broken->second;
  return prototype;
}

absl::Status Resolver::State::LinkUpward(Prototype& prototype) {
  const Heading& heading = prototype.heading();
  if (!heading.parent.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(prototype.parent, LinkAncestor(heading.parent, prototype));
    if (heading.role != Role::kType && !prototype.object->basis) {
      prototype.view = prototype.parent->view;
    }
  }
  for (const std::string& name : heading.mixins) {
    PROTEAN_ASSIGN_OR_RETURN(const Prototype* mixin, LinkAncestor(name, prototype));
    prototype.mixins.push_back(mixin);
  }
  if (heading.role != Role::kIndividual || options_.rules != ResolveOptions::Rules::kOwn ||
      prototype.parent == nullptr) {
    return absl::OkStatus();
  }
  PROTEAN_RETURN_IF_ERROR(TakeMigratedRules(prototype));
  return heading.self_contained ? absl::OkStatus() : FollowLaterRules(prototype);
}

absl::StatusOr<const Prototype*> Resolver::State::LinkAncestor(const std::string& name,
                                                               const Prototype& heir) {
  if (climbing_.size() > kMaxInheritanceDepth) {
    return BadInput(climbing_.front()->name, " has more than ", kMaxInheritanceDepth, " ancestors");
  }
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* ancestor, Link({name}, heir.view));
  if (ancestor == nullptr) return names_.Unmet({name}, heir);
  const auto again = std::find(climbing_.begin(), climbing_.end(), ancestor);
  if (again == climbing_.end()) return ancestor;
  const auto names = [](std::string* out, const Prototype* p) { out->append(p->name); };
  return Refused("is-a cycle on ", ToText(at_), ": ",
                 absl::StrJoin(again, climbing_.end(), " is ", names), " is ", name,
                 "\nhint: an object cannot be its own ancestor");
}

absl::Status Resolver::State::AdoptBasis(Prototype& prototype, const Version& version) {
  std::optional<Basis> basis = prototype.object->basis;
  if (!basis) return absl::OkStatus();
  if (options_.rules != ResolveOptions::Rules::kOwn) {
    prototype.object = WithoutWaivers(prototype.object);
  }
  if (options_.rules == ResolveOptions::Rules::kFirstBasis && prototype.version != 0) {
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(prototype.name));
    PROTEAN_ASSIGN_OR_RETURN(const Version first, view_.Get({prototype.name}, lifetime.from));
    basis = first.object->basis.value_or(*basis);
  } else if (options_.rules == ResolveOptions::Rules::kAtStart && prototype.version != 0) {
    basis = {version.effectivity.from, version.commit};
  }
  bool at_own = !options_.against;
  if (!at_own && options_.keeps_retired && &prototype != &tree_.prototypes().front()) {
    PROTEAN_ASSIGN_OR_RETURN(
        const auto type, view_.snapshot().VersionAt(prototype.heading().parent, *options_.against));
    at_own = !type && !prototype.heading().parent.empty();
  }
  prototype.view = names_.ViewOf(at_own ? *basis : *options_.against);
  return absl::OkStatus();
}

absl::Status Resolver::State::FollowLaterRules(Prototype& unit) {
  const std::string& type = unit.parent->name;
  PROTEAN_ASSIGN_OR_RETURN(const auto summary, view_.snapshot().Summarize(type, view_.known()));
  if (!summary || summary->lifetime.empty()) return absl::OkStatus();
  // A retired type's last rules go on applying.
  return TakeFromLaterType(unit, {ClampInto(summary->lifetime, at_), view_.known()}, Taken::kRules);
}

absl::Status Resolver::State::TakeMigratedRules(Prototype& unit) {
  const SharedElement* element = unit.object->Find(IdentityOf(LaterRules{}, ""));
  if (element == nullptr) return absl::OkStatus();
  const Basis basis = (*element)->As<LaterRules>()->basis;
  if (basis <= unit.object->basis) return absl::OkStatus();
  return TakeFromLaterType(unit, basis, Taken::kRulesAndAdditions);
}

absl::Status Resolver::State::TakeFromLaterType(Prototype& unit, Basis basis, Taken taken) {
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* later, Link({unit.parent->name}, names_.ViewOf(basis)));
  if (later != nullptr && later != unit.parent) {
    const size_t before = tree_.prototypes().size();
    unit.parent = &WithLaterRules(*unit.parent, *later, tree_, taken);
    for (size_t i = before; i < tree_.prototypes().size(); ++i) {
      pending_.push_back(&tree_.prototypes()[i]);
    }
  }
  return absl::OkStatus();
}

absl::Status Resolver::State::CompletePending() {
  absl::Status status;
  while (!pending_.empty() && status.ok()) {
    const Prototype& prototype = *pending_.back();
    pending_.pop_back();
    ForEachLink(*prototype.object, [&](const protean::Link& link) {
      const Element* element = link.element;
      if (!status.ok() || element == nullptr) return;
      const bool plain = element->As<Line>() != nullptr || element->As<Swap>() != nullptr;
      if (plain && link.kind != LinkKind::kMentions) return;
      const auto target = Link({std::string(link.target), link.version}, prototype.view);
      status = target.status();
      const bool is_choice = element->As<Part>() != nullptr || element->As<Attribute>() != nullptr;
      if (status.ok() && *target != nullptr && options_.alternatives && is_choice) {
        status = Offer(**target);
      }
    });
  }
  return status;
}

absl::StatusOr<std::vector<const Prototype*>> Resolver::State::Subtypes(const Prototype& type) {
  if (const auto known = subtypes_.find(&type); known != subtypes_.end()) return known->second;
  PROTEAN_ASSIGN_OR_RETURN(const auto names, names_.SubtypesOf(type.name, type.view));
  std::vector<const Prototype*> subtypes;
  for (const std::string& name : names) {
    PROTEAN_ASSIGN_OR_RETURN(const Prototype* subtype, Link({name}, type.view));
    if (subtype != nullptr) subtypes.push_back(subtype);
  }
  return subtypes_[&type] = subtypes;
}

absl::Status Resolver::State::Offer(const Prototype& type) {
  const auto own = by_version_.find({type.name, type.version, type.view});
  if (own == by_version_.end() || !offered_.insert(own->second).second) return absl::OkStatus();
  Prototype& offered = *own->second;
  PROTEAN_ASSIGN_OR_RETURN(offered.subtypes, Subtypes(type));
  for (const Prototype* subtype : offered.subtypes) PROTEAN_RETURN_IF_ERROR(Offer(*subtype));
  return absl::OkStatus();
}

Resolver::Resolver(View view, Instant at, ResolveOptions options)
    : state_(std::make_unique<State>(std::move(view), at, options)) {}
Resolver::Resolver(Resolver&&) noexcept = default;
Resolver::~Resolver() = default;

absl::StatusOr<const Prototype*> Resolver::Resolve(const Reference& reference) {
  return state_->LoadRoot(reference, Names::kPresent);
}

absl::StatusOr<const Prototype*> Resolver::Resolve(const Reference& reference, Basis basis,
                                                   absl::string_view reader) {
  return state_->LoadRoot(reference, state_->names_.ViewOf(basis), reader);
}

void Resolver::Suppose(const std::string& name, ObjectPtr object) {
  state_->names_.Suppose(std::string(state_->view_.CurrentName(name)), std::move(object));
}

absl::StatusOr<Prototype*> Resolver::ResolveSupposed(const std::string& name) {
  return state_->LoadRoot({name}, Names::kPresent);
}

absl::Status Resolver::Complete(const Prototype& prototype) { return state_->Complete(prototype); }

Basis Resolver::BasisOf(const Prototype& prototype) const {
  return state_->names_.BasisOf(prototype.view);
}
Interval Resolver::stable() const { return state_->names_.stable(); }
const PrototypeTree& Resolver::tree() const { return state_->tree_; }
PrototypeTree Resolver::TakeTree() && { return std::move(state_->tree_); }
absl::Status Resolver::failure() const { return state_->failure_; }

engine::Surroundings Resolver::surroundings() {
  State* state = state_.get();
  return {
      .tree = state->tree_,
      .find = [state](const Reference& reference, const Prototype& from) -> const Prototype* {
        const absl::StatusOr<Prototype*> found = state->Load(reference, from.view);
        state->failure_.Update(found.status());
        return found.value_or(nullptr);
      },
      .subtypes =
          [state](const Prototype& type) {
            auto subtypes = state->LoadSubtypes(type);
            state->failure_.Update(subtypes.status());
            return std::move(subtypes).value_or(std::vector<const Prototype*>());
          },
      .explain_missing =
          [state](const Reference& reference, const Prototype& from) {
            const absl::Status missing = state->names_.Unmet(reference, from);
            if (absl::IsDataLoss(missing)) state->failure_.Update(missing);
            return ToDiagnostic(missing);
          },
  };
}

Diagnostic ToDiagnostic(const absl::Status& status, Place place) {
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(status.message(), absl::MaxSplits("\nhint: ", 1));
  return {std::move(place), parts.first, parts.second, absl::IsFailedPrecondition(status)};
}

absl::StatusOr<Resolved> Resolve(const View& view, const Reference& reference, Instant at,
                                 ResolveOptions options) {
  PROTEAN_ASSIGN_OR_RETURN(Version version, view.Get(reference, at));
  // A numbered version of an order or a unit is seen with the components it had then.
  Resolver resolver(view, reference.is_static() ? ClampInto(version.effectivity, at) : at, options);
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* prototype, resolver.Resolve(reference));
  return Resolved{std::move(resolver), prototype, std::move(version)};
}

}  // namespace protean
