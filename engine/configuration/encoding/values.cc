// The variables of options and attributes.

#include <algorithm>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/configuration/encoding/gathering.h"
#include "engine/configuration/encoding/layout.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

using Kind = Attribute::Kind;
using Assignments = Gathering<const Element*, const Possessed*>;

const Element* KeyOf(const Possessed* possessed) {
  return possessed == nullptr ? nullptr : &**possessed->element;
}

// The nearest default that a type gives `target`.
const Value* TypesDefault(const Prototype& prototype, const Step& target) {
  const std::string key = SharedElement(Assignment{target}).key();
  const std::vector<const Prototype*> layers = TypeOf(prototype).Layers();
  for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
    const SharedElement* element = (*layer)->object->Find(key);
    const Assignment* assignment = element == nullptr ? nullptr : (*element)->As<Assignment>();
    if (assignment != nullptr && assignment->mark == Mark::kDefault) return &assignment->value;
  }
  return nullptr;
}

// A group is in the product when a member is.
Lit GroupLiteral(Formula& formula, Variant& variant, evaluation::ItemId id,
                 std::vector<bool>& met) {
  const evaluation::OptionModel::Item& item = variant.shape->options.items()[id];
  if (!item.is_group || met[id]) return variant.items[id];
  met[id] = true;
  Lits members;
  for (const evaluation::ItemId member : item.members) {
    members.push_back(GroupLiteral(formula, variant, member, met));
  }
  return variant.items[id] = formula.Or(std::move(members));
}

void AddGroups(Formula& formula, ComponentSite& site) {
  Gathering<std::pair<absl::string_view, Lit>, std::pair<absl::string_view, Lit>> groups;
  for (uint32_t v = 0; v < site.variants.size(); ++v) {
    const auto& items = site.variants[v].shape->options.items();
    std::vector<bool> met(items.size());
    for (evaluation::ItemId id = 0; id < items.size(); ++id) {
      if (!items[id].is_group) continue;
      const std::pair group(NameOf(**items[id].declaration->element),
                            GroupLiteral(formula, site.variants[v], id, met));
      groups.Add(group, v, group);
    }
  }
  for (const auto& [group, variants] : groups) {
    const Lit when = site.When(variants, formula);
    Truth& truth = site.items[group.first];
    truth = {formula.Or(truth.yes, formula.And(when, group.second)),
             formula.Or(truth.no, formula.And(when, ~group.second))};
  }
}

// The objects that a `ref` can name: the concrete types of its kind, and any that it is given.
void ListReferents(const Family& family, Property& property, const Assignments& assignments) {
  std::set<Reference> referents;
  const Prototype* kind =
      family.tree.Find({property.attribute()->referent}, *property.declaration->holder);
  if (kind != nullptr) {
    for (const Prototype* type : ConcreteTypes(*kind)) referents.insert({type->name});
  }
  for (const auto& group : assignments) {
    const Value* value = group.item == nullptr ? nullptr : &group.item->As<Assignment>()->value;
    if (const auto* named = std::get_if<Reference>(value)) {
      referents.erase({named->name});
      referents.insert(*named);
    }
  }
  for (const Reference& referent : referents) property.value.cases.push_back({referent});
}

void AddScalar(Family& family, Property& property) {
  Formula& formula = family.formula();
  const Kind kind = property.attribute()->kind;
  Symbolic& value = property.value;
  value.scalar = value.known = property.exists;
  if (property.optional) {
    value.cases = {{None{}}, {true}};
    AddVariables(family, property);
    value.scalar = value.cases.back().when;
    value.cases.pop_back();
  }
  value.term = formula.NewVariable(kind != Kind::kNumber);
  family.problem.numbers.push_back({value.term, value.scalar});
  if (kind == Kind::kText) value.scale = Symbolic::Scale::kText;
  if (kind == Kind::kDate) value.scale = Symbolic::Scale::kDate;
}

void AddDecidable(Family& family, Property& property, const Assignments& assignments) {
  const Attribute& attribute = *property.attribute();
  std::vector<Symbolic::Case>& cases = property.value.cases;
  if (attribute.kind == Kind::kBool) cases = {{false}, {true}};
  if (attribute.kind == Kind::kReference) ListReferents(family, property, assignments);
  for (const std::string& symbol : attribute.symbols) cases.push_back({Symbol{symbol}});
  if (attribute.kind == Kind::kBool || attribute.kind >= Kind::kEnumeration) {
    if (attribute.optional) cases.push_back({None{}});
    AddVariables(family, property);
  } else {
    AddScalar(family, property);
  }
  for (const auto& group : assignments) AddDefault(family, property, group.variants, group.item);
}

void AddCatalogued(Family& family, Property& property, const Assignments& assignments) {
  std::vector<Symbolic> values;
  bool always_known = true;
  for (const auto& [assignment, variants] : assignments) {
    Symbolic value = family.algebra.Constant(
        assignment == nullptr ? Value() : assignment->As<Assignment>()->value);
    always_known = always_known && value.known == kTrue;
    values.push_back(
        family.algebra.Restrict(std::move(value), property.site->When(variants, family.formula())));
  }
  property.value = family.algebra.Merge(
      std::move(values), always_known ? std::optional(property.exists) : std::nullopt);
}

}  // namespace

Property& AddProperty(Family& family, Property property) {
  Property& added = family.properties.emplace_back(std::move(property));
  added.index = family.properties.size() - 1;
  added.site->properties.push_back(&added);
  return added;
}

void AddVariables(Family& family, Property& property, bool spare) {
  Formula& formula = family.formula();
  std::vector<Symbolic::Case>& cases = property.value.cases;
  if (cases.empty() && !spare) {
    return family.AddRule(~property.exists, {property.declaration, property.site, property.exists});
  }
  property.value.known = property.exists;
  if (cases.size() == 1 && !spare) {
    cases[0].when = property.exists;
    return;
  }
  if (cases.size() == 2 && property.exists == kTrue && !spare) {
    cases[1].when = formula.NewInput();
    cases[0].when = ~cases[1].when;
    return;
  }
  Lits members;
  for (Symbolic::Case& c : cases) members.push_back(c.when = formula.NewInput());
  if (spare) family.problem.axioms.push_back(~members.emplace_back(formula.NewInput()));
  Problem::OneOf& one_of =
      family.problem.one_ofs.emplace_back(Problem::OneOf{property.exists, members});
  if (property.exists != kTrue) members.push_back(~property.exists);
  one_of.axioms = {formula.AtMost(members, 1), formula.Or(members)};
  family.problem.axioms.insert(family.problem.axioms.end(), one_of.axioms.begin(),
                               one_of.axioms.end());
}

void AddDefault(Family& family, Property& property, const std::vector<uint32_t>& variants,
                const Possessed* assignment, const Value& implied) {
  const ComponentSite& site = *property.site;
  if (assignment == nullptr && IsUnknown(implied)) return;
  const Lit when = site.When(variants, family.formula());
  if (assignment == nullptr) return property.defaults.push_back({when, implied});

  const Assignment& assigned = *assignment->As<Assignment>();
  const bool withdrawable = family.stored.Has(property.name, *assignment);
  Property::Default found{when, assigned.value, assignment};
  if (withdrawable || assignment->holder->heading().role != Role::kType) {
    const Value* inherited = TypesDefault(*site.variants[variants[0]].prototype, property.step);
    found.beneath = inherited != nullptr ? *inherited : implied;
    if (withdrawable) found = {when, found.beneath, inherited != nullptr ? assignment : nullptr};
  }
  if (IsUnknown(found.value)) return;
  property.defaults.push_back(std::move(found));
  if (!withdrawable && assigned.mark == Mark::kChoice &&
      !family.stored.fixed.contains(property.name)) {
    property.read = true;
    const Lit holds = family.formula().Implies(family.formula().And(when, property.exists),
                                               family.algebra.Is(property.value, assigned.value));
    family.AddRule(holds, {assignment, &site, ~holds});
  }
}

std::vector<const Prototype*> ConcreteTypes(const Prototype& type) {
  std::vector<const Prototype*> found = {&type};
  std::set<const Prototype*> seen;
  for (size_t i = 0; i < found.size(); ++i) {
    for (const Prototype* subtype : found[i]->subtypes) {
      if (seen.insert(subtype).second) found.push_back(subtype);
    }
  }
  std::erase_if(found, [](const Prototype* candidate) { return !candidate->concrete(); });
  std::sort(found.begin(), found.end(), [](auto* a, auto* b) { return a->name < b->name; });
  return found;
}

void AddOptions(Family& family, ComponentSite& site) {
  Formula& formula = family.formula();
  Gathering<absl::string_view, const evaluation::OptionModel::Item*> options;
  for (uint32_t v = 0; v < site.variants.size(); ++v) {
    const auto& items = site.variants[v].shape->options.items();
    site.variants[v].items.assign(items.size(), kFalse);
    for (const auto& item : items) {
      if (!item.is_group) options.Add(NameOf(**item.declaration->element), v, &item);
    }
  }
  for (const auto& [item, variants] : options) {
    const std::string& name = item->declaration->As<Option>()->name;
    const Lit exists = site.When(variants, formula);
    const Lit lit = formula.NewInput();
    const Lit left_out = exists == kTrue ? ~lit : formula.And(exists, ~lit);
    if (exists != kTrue) family.problem.axioms.push_back(formula.Implies(lit, exists));
    site.items[name] = {lit, left_out};
    Property& option = AddProperty(
        family,
        {Property::Kind::kOption, &site, item->declaration, {name}, site.Spell(name), exists});
    option.value = {.cases = {{false, left_out}, {true, lit}}, .known = exists};

    Assignments assignments;
    for (const uint32_t v : variants) {
      const evaluation::OptionModel& model = site.variants[v].shape->options;
      const evaluation::ItemId id =
          v == variants[0] ? item - model.items().data() : *model.Find(name);
      site.variants[v].items[id] = lit;
      const Possessed* assignment = model.items()[id].assignment;
      if (assignment != nullptr) assignments.Add(KeyOf(assignment), v, assignment);
    }
    for (const auto& group : assignments) AddDefault(family, option, group.variants, group.item);
  }
  AddGroups(formula, site);
}

void AddAttributes(Family& family, ComponentSite& site) {
  Gathering<std::string, const Possessed*> attributes;
  for (uint32_t v = 0; v < site.variants.size(); ++v) {
    for (const Shape::AttributeEntry& entry : site.variants[v].shape->attributes) {
      const Possessed& declaration = *entry.declaration;
      attributes.Add(
          absl::StrCat(declaration.origin(), "\n", ToSource((*declaration.element)->body),
                       site.variants[v].shape->possessions.IsHidden(declaration.step()),
                       site.variants[v].shape->Spell(declaration.step())),
          v, &declaration);
    }
  }
  for (const auto& [declaration, variants] : attributes) {
    const Attribute& attribute = *declaration->As<Attribute>();
    const Shape& first = *site.variants[variants[0]].shape;
    const Step step = declaration->step();
    Property& property =
        AddProperty(family, {Property::Kind::kAttribute, &site, declaration, step,
                             site.Spell(first.Spell(step)), site.When(variants, family.formula())});
    property.decidable = attribute.level == Attribute::Level::kConfiguration;
    property.optional = attribute.optional;
    property.hidden = first.possessions.IsHidden(step);
    site.attributes[attribute.name].push_back(&property);
    if (attribute.level == Attribute::Level::kDerived) {
      property.derivation = Property::Derivation::kPending;
      continue;
    }
    Assignments assignments;
    for (const uint32_t v : variants) {
      const Shape& shape = *site.variants[v].shape;
      const Possessed* assignment = shape.attributes[shape.Find(step).index].assignment;
      assignments.Add(KeyOf(assignment), v, assignment);
    }
    (property.decidable ? AddDecidable : AddCatalogued)(family, property, assignments);
  }
}

}  // namespace protean::engine::configuration
