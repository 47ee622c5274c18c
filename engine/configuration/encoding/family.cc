#include "engine/configuration/encoding/family.h"

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "engine/configuration/encoding/constraints.h"
#include "engine/configuration/encoding/layout.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {

Lit ComponentSite::When(const std::vector<uint32_t>& some, Formula& formula) const {
  if (some.size() == variants.size() && !vacant) return present;
  Lits whens;
  for (const uint32_t variant : some) whens.push_back(variants[variant].when);
  return formula.Or(std::move(whens));
}

Lit ComponentSite::WhenIs(absl::string_view type, Formula& formula) const {
  std::vector<uint32_t> some;
  for (uint32_t i = 0; i < variants.size(); ++i) {
    if (variants[i].prototype->Is(type) || variants[i].shape->possessions.prototype().Is(type)) {
      some.push_back(i);
    }
  }
  return some.empty() ? kFalse : When(some, formula);
}

std::string ComponentSite::Spell(absl::string_view member) const {
  return name.empty() ? std::string(member) : absl::StrCat(name, ".", member);
}

Finding Source::ToFinding() const {
  const Element& written = **element->element;
  const absl::string_view name = NameOf(written);
  Finding finding{
      .path = site->name, .origin = element->origin(), .source = ToSource(written.body)};
  const bool named =
      !name.empty() && element->As<Classification>() == nullptr && element->As<Option>() == nullptr;
  finding.rule = named ? std::string(name) : finding.source;
  if (const auto* rule = element->As<Rule>()) finding.message = rule->message;
  if (const auto* group = element->As<Group>(); group != nullptr && group->members.size() > 12) {
    finding.source =
        absl::StrCat("group ", QuoteName(name), " ", ToSource(group->bounds), " { … }");
  }
  if (not_offered_by != nullptr) {
    finding.rule = absl::StrCat("unavailable ", name);
    finding.origin = not_offered_by->name;
    finding.source = absl::StrCat(name, " is not included, required or optional");
  }
  return finding;
}

absl::StatusOr<std::unique_ptr<Family>> Family::Of(const PrototypeTree& tree,
                                                   const Prototype& prototype,
                                                   const Premises& premises) {
  auto family = std::make_unique<Family>(tree, prototype);
  family->premises = premises;
  PROTEAN_ASSIGN_OR_RETURN(family->stored, FindStoredChoices(tree, prototype));
  PROTEAN_RETURN_IF_ERROR(LayOut(*family));
  PROTEAN_RETURN_IF_ERROR(AddConstraints(*family));
  family->ListOptions();
  family->ExposeLiterals();
  PROTEAN_RETURN_IF_ERROR(family->formula().failure());
  return family;
}

void Family::AddRule(Lit holds, Source source) {
  if (holds == kTrue) return;
  problem.rules.push_back(holds);
  sources.push_back(source);
}

void Family::ListOptions() {
  std::vector<std::pair<std::string, Listing>> listed;
  absl::flat_hash_map<absl::string_view, Property*> options_by_name;
  options_by_name.reserve(properties.size());
  for (Property& property : properties) {
    auto& firsts = property.kind == Property::Kind::kOption ? options_by_name : by_name_;
    const auto [first, is_new] = firsts.try_emplace(property.name, &property);
    property.first = first->second;
    if (!is_new) property.namesake = std::exchange(first->second->namesake, &property);
    if (!property.decidable || property.is_scalar()) continue;
    for (uint32_t i = property.kind == Property::Kind::kOption ? 1 : 0;
         i < property.value.cases.size(); ++i) {
      const Symbolic::Case& c = property.value.cases[i];
      listed.push_back({ChoiceName(property, c.value), {c.when, &property, i}});
    }
  }
  const auto by_name = [](const auto& a, const auto& b) { return a.first < b.first; };
  if (!std::is_sorted(listed.begin(), listed.end(), by_name)) {
    std::stable_sort(listed.begin(), listed.end(), by_name);
  }
  for (auto& [name, listing] : listed) {
    problem.watched.push_back(listing.lit);
    if (!option_names.empty() && option_names.back() == name) {
      options.back().lit = formula().Or(options.back().lit, listing.lit);
      problem.watched.push_back(options.back().lit);
      continue;
    }
    option_names.push_back(std::move(name));
    options.push_back(listing);
  }
}

void Family::ExposeLiterals() {
  for (const Property& property : properties) {
    if (property.kind == Property::Kind::kOption && property.exists == kTrue) continue;
    if (property.kind == Property::Kind::kOption) {
      problem.watched.push_back(property.value.When(false));
    }
    Lits& exposed = problem.exposed;
    exposed.insert(exposed.end(), {property.exists, ~property.exists, property.value.scalar});
    for (const Symbolic::Case& c : property.value.cases) exposed.push_back(c.when);
    if (property.first == &property && property.namesake != nullptr &&
        ValueOf(property).scalar != kFalse) {
      exposed.push_back(ValueOf(property).scalar);
      problem.measured.push_back(ValueOf(property).term);
    }
    if (!property.is_scalar()) continue;
    if (const auto values = formula().Listed(property.value.term)) {
      for (const auto& value : *values) exposed.push_back(value.first);
    } else if (!property.decidable && property.site->whole == nullptr) {
      problem.measured.push_back(property.value.term);
    }
  }
  // Whether an inclusion that can be lifted fires depends on whether its groups are selected.
  if (removals.empty()) return;
  for (const std::vector<Link>* links : {&inclusions, &removals}) {
    for (const Link& link : *links) {
      problem.watched.insert(problem.watched.end(), link.left.begin(), link.left.end());
    }
  }
}

Property* Family::Find(absl::string_view name) const {
  const auto found = by_name_.find(name);
  if (found != by_name_.end()) return found->second;
  const Listing* option = FindOption(name);
  return option != nullptr && option->property->name == name ? option->property->first : nullptr;
}

const Family::Listing* Family::FindOption(absl::string_view name) const {
  const auto found = std::partition_point(option_names.begin(), option_names.end(),
                                          [&](absl::string_view other) { return other < name; });
  if (found == option_names.end() || *found != name) return nullptr;
  return &options[found - option_names.begin()];
}

const Symbolic& Family::ValueOf(const Property& first) {
  if (first.namesake == nullptr) return first.value;
  const auto [entry, is_new] = merged_.try_emplace(&first);
  if (is_new) {
    std::vector<Symbolic> values;
    for (const Property* next = &first; next != nullptr; next = next->namesake) {
      values.push_back(next->value);
    }
    entry->second = algebra.Merge(std::move(values));
  }
  return entry->second;
}

bool Family::IsLoose(const Property& first) {
  for (const Property* next = &first; next != nullptr; next = next->namesake) {
    if (next->read || !next->decidable) return false;
  }
  return true;
}

std::string ChoiceName(const Property& property, const Value& value) {
  if (property.kind == Property::Kind::kOption) return property.name;
  if (property.kind == Property::Kind::kProduct) return ToText(value);
  return absl::StrCat(property.name, "=", ToText(value));
}

bool IsWithin(absl::string_view path, absl::string_view component) {
  if (component.empty() || path == component) return true;
  return absl::StartsWith(path, component) &&
         (path[component.size()] == '.' || path[component.size()] == '[');
}

}  // namespace protean::engine::configuration
