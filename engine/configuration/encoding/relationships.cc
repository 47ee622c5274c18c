// Groups, classifications and relationships as rules.

#include <algorithm>
#include <tuple>
#include <utility>

#include "engine/configuration/encoding/constraints.h"
#include "engine/configuration/encoding/gathering.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

using evaluation::ItemId;
using evaluation::OptionModel;
using Kind = Relationship::Kind;

// What one element comes to in some variants, before it is known in which.
struct Clause {
  Source source;
  Lit holds;
  Kind kind = Kind::kExcludes;
  Link link;
  uint32_t least = 0;  // Of link.right, where all of link.left is in.
};

using Clauses = Gathering<std::tuple<const Element*, Lit, bool>, Clause>;

class VariantReader {
 public:
  VariantReader(Formula& formula, const ComponentSite& site, uint32_t index, Clauses& clauses)
      : formula_(formula),
        site_(site),
        index_(index),
        variant_(site.variants[index]),
        model_(variant_.shape->options),
        clauses_(clauses) {}

  void Run() {
    for (const OptionModel::Link& link : model_.links()) {
      if (link.kind != Kind::kRemoves && link.kind != Kind::kIncludes) continue;
      const Lit active = formula_.And(LitsOf(link.left));
      for (const ItemId id : link.right)
        (link.kind == Kind::kRemoves ? removers_ : includers_)[id].push_back(active);
    }
    for (ItemId id = 0; id < model_.items().size(); ++id) AddItem(id);
    for (const OptionModel::Link& link : model_.links()) AddLink(link);
    for (const Possessed* required : model_.required()) {
      const ItemId id = *model_.Find(required->As<Classification>()->name);
      const OptionModel::Item& item = model_.items()[id];
      const Lits members = item.is_group ? LitsOf(item.members) : Lits{variant_.items[id]};
      Add({{required}, variant_.items[id], Kind::kRequires, {{}, members}, 1});
    }
    if (variant_.prototype->heading().role == Role::kIndividual) return;
    // These can never be found to hold, so no product is valid until they are mended.
    for (const Possessed* orphan : model_.orphans()) Add({{orphan}, kFalse});
  }

 private:
  Lits LitsOf(const std::vector<ItemId>& items) const {
    Lits lits;
    lits.reserve(items.size());
    for (const ItemId id : items) lits.push_back(variant_.items[id]);
    return lits;
  }

  void Add(Clause clause) {
    if (clause.holds == kTrue && clause.kind == Kind::kExcludes) return;
    clause.source.site = &site_;
    const std::tuple key(&**clause.source.element->element, clause.holds,
                         clause.source.not_offered_by != nullptr);
    clauses_.Add(key, index_, std::move(clause));
  }

  void AddItem(ItemId id) {
    const OptionModel::Item& item = model_.items()[id];
    const Lit present = variant_.items[id];
    if (const auto* group = item.declaration->As<Group>()) {
      const Lits members = LitsOf(item.members);
      const Bounds bounds = group->bounds;
      const Lit enough =
          bounds.min > 1 ? formula_.Implies(present, formula_.AtLeast(members, bounds.min)) : kTrue;
      const Lit holds =
          formula_.And(enough, bounds.max ? formula_.AtMost(members, *bounds.max) : kTrue);
      if (holds == kTrue) return;
      return Add({{item.declaration},
                  holds,
                  Kind::kRequires,
                  {{present}, members},
                  bounds.min > 1 ? bounds.min : 0});
    }
    if (!item.available) {
      Add({{.element = item.declaration, .not_offered_by = &TypeOf(*variant_.prototype)},
           ~present});
    }
    const std::string& under = item.declaration->As<Option>()->under;
    if (under.empty()) return;
    const std::optional<ItemId> above = model_.Find(under);
    Add({{item.declaration}, formula_.Implies(present, above ? variant_.items[*above] : kFalse)});
  }

  Lit AnyOf(const absl::flat_hash_map<ItemId, Lits>& causes, ItemId id) const {
    const auto found = causes.find(id);
    return found == causes.end() ? kFalse : formula_.Or(found->second);
  }

  void AddLink(const OptionModel::Link& link) {
    Clause clause{{link.element}, kTrue, link.kind, {LitsOf(link.left), LitsOf(link.right)}};
    const Lit active = formula_.And(clause.link.left);
    const Lits& right = clause.link.right;
    Lits consequences;
    if (link.kind == Kind::kRequires) {
      const Bounds bounds = link.element->As<Relationship>()->bounds;
      clause.least = bounds.min;
      consequences = {formula_.AtLeast(right, bounds.min),
                      bounds.max ? formula_.AtMost(right, *bounds.max) : kTrue};
    } else {
      for (const ItemId id : link.right) {
        const Lit present = variant_.items[id];
        consequences.push_back(
            link.kind == Kind::kIncludes ? formula_.Or(present, AnyOf(removers_, id)) : ~present);
        if (link.kind == Kind::kRemoves) NoteLifting(id, active, clause.source);
      }
    }
    clause.holds = formula_.Implies(active, formula_.And(std::move(consequences)));
    Add(std::move(clause));
  }

  void NoteLifting(ItemId target, Lit active, Source& source) {
    Lits others = removers_[target];
    others.erase(std::find(others.begin(), others.end(), active));
    const Lit lifts = formula_.And({active, AnyOf(includers_, target), ~formula_.Or(others)});
    source.lifts = formula_.Or(source.lifts, lifts);
  }

  Formula& formula_;
  const ComponentSite& site_;
  uint32_t index_;
  const Variant& variant_;
  const OptionModel& model_;
  Clauses& clauses_;
  // By option: where each relationship that targets it is active.
  absl::flat_hash_map<ItemId, Lits> removers_;
  absl::flat_hash_map<ItemId, Lits> includers_;
};

using RulePositions = absl::flat_hash_map<std::pair<const Element*, bool>, size_t>;

// An element that comes to different things in different variants is still one rule to explain by.
void AddRule(Family& family, Lit holds, Source source, RulePositions* added) {
  size_t position = family.sources.size();
  if (added != nullptr) {
    position =
        added->try_emplace({&**source.element->element, source.not_offered_by != nullptr}, position)
            .first->second;
  }
  source.broken = ~holds;
  if (position == family.sources.size()) return family.AddRule(holds, source);
  Lit& rule = family.problem.rules[position];
  rule = family.formula().And(rule, holds);
  family.sources[position].broken = ~rule;
  family.sources[position].lifts =
      family.formula().Or(family.sources[position].lifts, source.lifts);
}

// A choice goes by the name of its group, if it has one.
Demand DemandOf(const Clause& clause, Lit active, const ComponentSite& site) {
  const Element& element = **clause.source.element->element;
  Demand demand{site.Spell(NameOf(element)), true, active, clause.link.right, clause.least};
  if (const auto* relationship = element.As<Relationship>()) {
    demand.is_group = relationship->right.size() == 1;
    demand.name = site.Spell(demand.is_group ? relationship->right[0] : ToSource(*relationship));
  }
  return demand;
}

}  // namespace

void AddRelationships(Family& family, const ComponentSite& site) {
  Formula& formula = family.formula();
  Clauses clauses;
  RulePositions added;
  for (uint32_t v = 0; v < site.variants.size(); ++v)
    VariantReader(formula, site, v, clauses).Run();
  for (const auto& [clause, variants] : clauses) {
    const Lit when = site.When(variants, formula);
    const Lit holds = when == kTrue ? clause.holds : formula.Implies(when, clause.holds);
    Source source = clause.source;
    if (source.lifts != kFalse) source.lifts = formula.And(when, source.lifts);
    if (source.not_offered_by != nullptr && variants.size() > 1) {
      source.not_offered_by = site.whole == nullptr ? &TypeOf(family.root) : source.element->holder;
    }
    if (holds != kTrue) AddRule(family, holds, source, site.variants.size() > 1 ? &added : nullptr);
    if (clause.kind == Kind::kExcludes) continue;
    Link link = clause.link;
    if (when != kTrue) link.left.push_back(when);
    if (clause.kind != Kind::kRequires) {
      (clause.kind == Kind::kIncludes ? family.inclusions : family.removals)
          .push_back(std::move(link));
    } else if (clause.least > 0) {
      family.demands.push_back(DemandOf(clause, formula.And(link.left), site));
    }
  }
}

}  // namespace protean::engine::configuration
