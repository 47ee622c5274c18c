#include "versioning/queries/usage/usage.h"

#include <algorithm>
#include <utility>

#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/queries/structure/explosion.h"

namespace protean {

namespace {

absl::StatusOr<std::vector<Route>> RoutesThrough(const std::vector<HeldPart>& parts) {
  RouteSum sum;
  for (const HeldPart& held : parts) {
    const Passage passage = held.passage();
    if (held.holding->is_sought) sum.AddDirect(passage, held.holding->version, held.unit, "");
    PROTEAN_RETURN_IF_ERROR(sum.AddBelow(passage, held.holding->routes));
  }
  return std::move(sum).Total();
}

}  // namespace

Usage::Usage(View view, Reference sought, bool subtypes)
    : view_(std::move(view)), sought_(std::move(sought)), subtypes_(subtypes) {}

absl::StatusOr<Usage> Usage::Of(const View& view, const Reference& sought, bool subtypes) {
  Usage usage(view, sought, subtypes);
  std::vector<const std::string*> pending = {&*usage.candidates_.insert(sought.name).first};
  while (!pending.empty()) {
    const std::string& name = *pending.back();
    pending.pop_back();
    for (const LinkKind kind : {LinkKind::kIsA, LinkKind::kLineage, LinkKind::kHasPart}) {
      PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> referrers,
                               view.snapshot().Referrers(name, kind));
      for (std::string& referrer : referrers) {
        const auto [entry, is_new] = usage.candidates_.insert(std::move(referrer));
        if (is_new) pending.push_back(&*entry);
      }
    }
  }
  return usage;
}

bool Usage::IsSought(const Reference& ancestor) const {
  return ancestor.name == sought_.name &&
         (!sought_.is_static() || ancestor.version == sought_.version);
}

absl::StatusOr<CommitId> Usage::LastRelevant(CommitId known) {
  if (known == view_.known()) return known;
  if (commits_.empty()) {
    commits_.insert(CommitId{1});
    for (const std::string& name : candidates_) {
      PROTEAN_ASSIGN_OR_RETURN(const auto commits, view_.snapshot().CommitsOf(name));
      commits_.insert(commits.begin(), commits.end());
    }
  }
  return *std::prev(commits_.upper_bound(std::max(known, CommitId{1})));
}

absl::StatusOr<const Holding*> Usage::HoldingOf(const Reference& type, Basis basis) {
  static const auto& nothing = *new Holding();
  if (!candidates_.contains(type.name)) return &nothing;
  PROTEAN_ASSIGN_OR_RETURN(basis.known, LastRelevant(basis.known));
  const std::tuple key(type.name, type.version, basis.known.number);
  const std::map<Instant, const Holding*>& earlier = known_[key];
  const auto after = earlier.upper_bound(basis.at);
  if (after != earlier.begin() && std::prev(after)->second->valid.Contains(basis.at)) {
    return std::prev(after)->second;
  }
  if (depth_ > kMaxStructureDepth) return TooDeep(type.name);
  ++depth_;
  absl::StatusOr<Holding> read = ReadHolding(type, basis);
  --depth_;
  PROTEAN_RETURN_IF_ERROR(read.status());
  const Holding& holding = holdings_.emplace_back(*std::move(read));
  return known_[key][holding.valid.from] = &holding;
}

absl::StatusOr<Holding> Usage::ReadHolding(const Reference& type, Basis basis) {
  PROTEAN_ASSIGN_OR_RETURN(Holding holding, OwnPartsOf(type, basis));
  if (!holding.is_type) return holding;
  basis.at = ClampInto(holding.effectivity, basis.at);
  for (HeldPart& held : holding.parts) {
    PROTEAN_ASSIGN_OR_RETURN(held.holding, HoldingOf(held.part, basis));
    holding.valid = holding.valid.Intersect(held.holding->valid);
  }
  PROTEAN_ASSIGN_OR_RETURN(holding.routes, RoutesThrough(holding.parts));
  // Outside its own interval, a static version reads as it does at the nearer end.
  if (type.is_static()) {
    if (holding.valid.from == holding.effectivity.from) holding.valid.from = kBeginning;
    if (holding.valid.until == holding.effectivity.until) holding.valid.until = kForever;
  }
  return holding;
}

absl::StatusOr<Holding> Usage::OwnPartsOf(const Reference& type, Basis basis) {
  const repo::Snapshot& snapshot = view_.snapshot();
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> version,
                           type.is_static()
                               ? snapshot.VersionNumbered(type.name, type.version, basis.known)
                               : snapshot.VersionAt(type.name, basis));
  Holding holding;
  if (!version) {
    PROTEAN_ASSIGN_OR_RETURN(const auto summary, snapshot.Summarize(type.name, basis.known));
    if (type.is_static() || !summary || summary->lifetime.empty()) return holding;
    const Interval life = summary->lifetime;
    holding.valid = basis.at < life.from ? Interval{kBeginning, life.from} : Interval{life.until};
    return holding;
  }
  holding.version = version->number;
  holding.effectivity = version->effectivity;
  holding.valid = version->effectivity;
  holding.is_type = version->object->heading.role == Role::kType;
  if (!holding.is_type) return holding;

  basis.at = ClampInto(version->effectivity, basis.at);
  std::deque<Prototype> layers;
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* prototype,
                           Link(type.name, *version, basis, layers, holding.valid));
  holding.is_sought = IsSought({type.name, version->number});
  for (const Prototype& layer : layers) {
    if (!subtypes_) break;
    holding.is_sought = holding.is_sought || IsSought({layer.name, layer.version}) ||
                        (!sought_.is_static() && layer.Is(sought_.name));
  }
  const Possessions possessions(*prototype);
  for (const Possessed& possessed : possessions.elements()) {
    AddParts(possessed, holding);
  }
  for (const auto& [position, of_component] : possessions.of_components()) {
    for (const Possessed& possessed : of_component) {
      AddParts(possessed, holding);
    }
  }
  return holding;
}

// Ancestors that are no candidates cannot matter, and are left out.
absl::StatusOr<const Prototype*> Usage::Link(const std::string& name, const Version& version,
                                             Basis basis, std::deque<Prototype>& layers,
                                             Interval& valid) {
  valid = valid.Intersect(version.effectivity);
  Prototype& prototype = layers.emplace_back(Prototype{name, version.number, version.object});
  const auto link = [&](const std::string& above) -> absl::StatusOr<const Prototype*> {
    if (!candidates_.contains(above)) return nullptr;
    for (const Prototype& layer : layers) {
      if (layer.name == above) return &layer;
    }
    PROTEAN_ASSIGN_OR_RETURN(const Version found,
                             view_.AsKnownAt(basis.known).Get({above}, basis.at));
    return Link(above, found, basis, layers, valid);
  };
  PROTEAN_ASSIGN_OR_RETURN(prototype.parent, link(prototype.heading().parent));
  for (const std::string& mixin : prototype.heading().mixins) {
    PROTEAN_ASSIGN_OR_RETURN(const Prototype* linked, link(mixin));
    if (linked != nullptr) prototype.mixins.push_back(linked);
  }
  return &prototype;
}

void Usage::AddParts(const Possessed& possessed, Holding& holding) const {
  const bool is_own = (*possessed.element)->owner.empty();
  if (const auto* line = possessed.As<Line>()) {
    if (!line->formula && line->quantity == 0) return;
    const bool matters = candidates_.contains(line->part.name);
    if (!matters && line->details->alternates.empty()) return;
    HeldPart held{
        .part = line->part, .unit = line->unit, .item = line->details->item, .is_line = is_own};
    if (is_own && !line->is_computed()) held.quantity = line->quantity;
    AddPart(held, holding);
    held.alternate = true;
    for (const Reference& alternate : line->details->alternates) {
      held.part = alternate;
      AddPart(held, holding);
    }
    return;
  }
  if (const auto* part = possessed.As<Part>()) {
    HeldPart held{.part = part->type};
    if (is_own && part->min == part->max) held.quantity = part->min;
    if (is_own && part->min > 0) {
      held.position_key =
          IdentityOf(Assignment{possessed.step().WithIndex(part->indexed ? part->min : 0)}, "");
    }
    AddPart(std::move(held), holding);
    return;
  }
  const auto* assignment = possessed.As<Assignment>();
  const auto* fitted = assignment != nullptr ? std::get_if<Fitted>(&assignment->value) : nullptr;
  if (fitted == nullptr) return;
  AddPart({.part = fitted->of, .position_key = is_own ? possessed.element->key() : ""}, holding);
}

void Usage::AddPart(HeldPart held, Holding& holding) const {
  if (candidates_.contains(held.part.name)) holding.parts.push_back(std::move(held));
}

}  // namespace protean
