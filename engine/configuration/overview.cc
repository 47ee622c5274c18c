#include "engine/configuration/overview.h"

#include <algorithm>
#include <map>

#include "engine/configuration/standing.h"

namespace protean::engine::configuration {
namespace {

using Kind = Decision::Kind;

Kind KindOf(const Property& property) {
  if (const Attribute* attribute = property.attribute()) {
    constexpr Kind kByAttribute[] = {Kind::kBool, Kind::kNumber,      Kind::kNumber,   Kind::kText,
                                     Kind::kDate, Kind::kEnumeration, Kind::kReference};
    return kByAttribute[static_cast<size_t>(attribute->kind)];
  }
  if (property.kind == Property::Kind::kProduct) return Kind::kProduct;
  if (property.kind == Property::Kind::kOption) return Kind::kOption;
  return property.kind == Property::Kind::kCount ? Kind::kCount : Kind::kPart;
}

// The product goes by the name of its line.
std::string NameOf(const Family& family, const Property& property) {
  return property.kind == Property::Kind::kProduct ? TypeOf(family.root).name : property.name;
}

std::vector<std::string> OptionsOf(const Property& property) {
  if (property.kind == Property::Kind::kOption) return {property.name};
  std::vector<std::string> names;
  for (const Symbolic::Case& c : property.value.cases) {
    if (!property.is_scalar()) names.push_back(ChoiceName(property, c.value));
  }
  return names;
}

class DecisionList {
 public:
  explicit DecisionList(Session& session)
      : family_(session.family()), standing_(session.standing()) {}

  std::vector<Decision> Run() && {
    for (const ComponentSite& site : family_.sites) {
      for (const Property* property : site.properties) {
        if (property->decidable) Add(*property);
      }
      for (const Variant& variant : site.variants) AddGroups(site, variant.shape->options);
    }
    return std::move(decisions_);
  }

 private:
  // Namesakes make one decision.
  Decision& Entry(Decision decision) {
    const auto [entry, is_new] =
        positions_.try_emplace({decision.name, decision.kind}, decisions_.size());
    if (is_new) return decisions_.emplace_back(std::move(decision));
    Decision& known = decisions_[entry->second];
    for (std::string& option : decision.options) {
      if (std::count(known.options.begin(), known.options.end(), option) == 0) {
        known.options.push_back(std::move(option));
      }
    }
    return known;
  }

  void Add(const Property& property) {
    Decision& decision = Entry({.name = NameOf(family_, property),
                                .kind = KindOf(property),
                                .component = property.site->name,
                                .options = OptionsOf(property),
                                .optional = property.optional});
    if (const Standing::Entry& entry = standing_.Of(property);
        entry.reason != Standing::Reason::kAbsent) {
      decision.value = entry.value;
      decision.chosen = entry.reason == Standing::Reason::kChosen;
      decision.applies = true;
    }
    if (const Attribute* attribute = property.attribute()) decision.unit = attribute->unit;
    if (property.kind != Property::Kind::kOption) return;
    const std::string& under = property.declaration->As<Option>()->under;
    if (!under.empty()) decision.parent = property.site->Spell(under);
  }

  void AddGroups(const ComponentSite& site, const evaluation::OptionModel& model) {
    for (const bool linking : {false, true}) {
      for (const auto& item : model.items()) {
        const Group* group = item.declaration->As<Group>();
        if (group == nullptr ||
            (!linking && positions_.contains({site.Spell(group->name), Kind::kGroup})))
          continue;
        if (linking) {
          AdoptMembers(site, *group);
          continue;
        }
        Decision decision{site.Spell(group->name), Kind::kGroup, site.name};
        decision.bounds = group->bounds;
        decision.applies = standing_.valuation().IsTrue(site.present);
        for (const std::string& member : group->members)
          decision.options.push_back(site.Spell(member));
        Entry(std::move(decision));
      }
    }
    // A feature model says on the feature above a group how many of its members it takes.
    for (const auto& link : model.links()) {
      const auto* relationship = link.element->As<Relationship>();
      if (link.kind != Relationship::Kind::kRequires || relationship->right.size() != 1) continue;
      const auto found = positions_.find({site.Spell(relationship->right[0]), Kind::kGroup});
      if (found == positions_.end() || link.left.size() != 1) continue;
      Decision& group = decisions_[found->second];
      if (group.bounds == Bounds{} && group.parent == site.Spell(relationship->left[0])) {
        group.bounds = relationship->bounds;
      }
    }
  }

  // The group takes its members' place under their option.
  void AdoptMembers(const ComponentSite& site, const Group& group) {
    Decision& adopter = decisions_[positions_.at({site.Spell(group.name), Kind::kGroup})];
    for (const std::string& name : group.members) {
      for (const Kind kind : {Kind::kOption, Kind::kGroup}) {
        const auto found = positions_.find({site.Spell(name), kind});
        if (found == positions_.end()) continue;
        Decision& member = decisions_[found->second];
        if (positions_.contains({member.parent, Kind::kGroup})) continue;
        if (adopter.parent.empty()) adopter.parent = member.parent;
        member.parent = adopter.name;
      }
    }
  }

  Family& family_;
  Standing& standing_;
  std::vector<Decision> decisions_;
  absl::flat_hash_map<std::pair<std::string, Kind>, size_t> positions_;
};

class OpenList {
 public:
  explicit OpenList(Session& session)
      : session_(session),
        family_(session.family()),
        standing_(session.standing()),
        states_(session.States()) {}

  std::vector<OpenChoice> Run() && {
    for (const Property& property : family_.properties) {
      if (standing_.Of(property).reason != Standing::Reason::kOpen) continue;
      Add({NameOf(family_, property), KindOf(property), 1, OptionsOf(property)});
    }
    for (const Demand& demand : family_.demands) AddDemand(demand);
    if (open_.empty()) AddUnmetRules();
    std::vector<OpenChoice> open;
    for (auto& [name, choice] : open_) open.push_back(std::move(choice));
    return open;
  }

 private:
  void Add(OpenChoice choice) {
    std::erase_if(choice.members, [&](const std::string& name) {
      const OptionState state = states_[family_.FindOption(name) - family_.options.data()];
      return state == OptionState::kSelected || state == OptionState::kNotSelectable;
    });
    std::sort(choice.members.begin(), choice.members.end());
    open_.try_emplace(choice.name, choice);
  }

  void AddDemand(const Demand& demand) {
    Valuation& valuation = standing_.valuation();
    if (!valuation.IsTrue(demand.active)) return;
    Lits missing = demand.members;
    const size_t met = std::erase_if(missing, [&](Lit member) { return valuation.IsTrue(member); });
    if (met >= demand.least) return;
    Add({demand.name, demand.is_group ? Kind::kGroup : Kind::kRule,
         static_cast<uint32_t>(demand.least - met), OptionsUnder(missing)});
  }

  // With nothing else open, everything has a value and a rule can only be true or false.
  void AddUnmetRules() {
    Valuation& valuation = standing_.valuation();
    for (size_t i = 0; i < family_.sources.size(); ++i) {
      const Lit rule = family_.problem.rules[i];
      if (valuation.IsTrue(rule)) continue;
      const Source& source = family_.sources[i];
      Add({source.site->Spell(source.ToFinding().rule), Kind::kRule, 1, OptionsUnder({rule})});
    }
    for (const BoundChoice& made : session_.choices()) {
      if (!valuation.IsTrue(made.lit()))
        Add({made.choice.name, Kind::kRule, 1, OptionsUnder({made.lit()})});
    }
  }

  // The options that `lits` depend on.
  std::vector<std::string> OptionsUnder(const Lits& lits) {
    if (options_.empty()) {
      for (size_t i = 0; i < family_.options.size(); ++i) {
        options_.emplace(family_.options[i].lit.variable(), i);
      }
    }
    std::vector<bool> seen;
    Lits inputs;
    for (const Lit lit : lits) family_.formula().CollectInputs(lit, seen, inputs);
    std::vector<std::string> names;
    for (const Lit input : inputs) {
      const auto [first, last] = options_.equal_range(input.variable());
      for (auto entry = first; entry != last; ++entry)
        names.push_back(family_.option_names[entry->second]);
    }
    return names;
  }

  Session& session_;
  Family& family_;
  Standing& standing_;
  const std::vector<OptionState>& states_;
  std::multimap<uint32_t, size_t> options_;  // By variable.
  std::map<std::string, OpenChoice> open_;
};

}  // namespace

std::vector<Decision> ListDecisions(Session& session) { return DecisionList(session).Run(); }
std::vector<OpenChoice> ListOpenChoices(Session& session) { return OpenList(session).Run(); }

}  // namespace protean::engine::configuration
