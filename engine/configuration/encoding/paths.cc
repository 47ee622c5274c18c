// Reading paths, and the derived attributes that they lead to.

#include <algorithm>

#include "engine/configuration/encoding/gathering.h"
#include "engine/configuration/encoding/translator.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

// Beyond this depth a derived attribute is put on a list, not derived in place.
constexpr size_t kMaxRecursion = 300;

// The definitions of `property` in the variants of `site`, which is its own or its whole.
Gathering<const Element*, const Possessed*> DefinitionsIn(const ComponentSite& site,
                                                          const Property& property) {
  const ComponentSite& own = *property.site;
  const auto defines = [&](const Possessed* definition) {
    const Path& target = definition->As<Definition>()->target;
    if (target.size() != (&site == &own ? 1U : 2U) || !Means(target.back(), property.step)) {
      return false;
    }
    return &site == &own || (Means(target[0], own.slot->step) &&
                             (target[0].index == 0 || target[0].index == own.position));
  };
  Gathering<const Element*, const Possessed*> definitions;
  for (uint32_t v = 0; v < site.variants.size(); ++v) {
    const std::vector<const Possessed*>& all = site.variants[v].shape->definitions;
    const auto last = std::find_if(all.rbegin(), all.rend(), defines);
    if (last != all.rend()) definitions.Add(&**(*last)->element, v, *last);
  }
  return definitions;
}

}  // namespace

// The sites at which `read` can start, each with where it does.
std::vector<std::pair<ComponentSite*, Lit>> Translator::Starts(const Read& read,
                                                               const Scope& scope) {
  if (read.enclosing.empty()) return {{scope.site, kTrue}};
  std::vector<std::pair<ComponentSite*, Lit>> starts;
  Lit none_yet = kTrue;
  for (ComponentSite* whole = scope.site->whole; whole != nullptr && none_yet != kFalse;
       whole = whole->whole) {
    Lit is = whole->WhenIs(read.enclosing, formula_);
    if (is == kFalse) continue;
    if (is == whole->present) is = kTrue;  // It is, wherever the reader is.
    starts.emplace_back(whole, formula_.And(none_yet, is));
    none_yet = formula_.And(none_yet, ~is);
  }
  trace_.applies = formula_.And(trace_.applies, ~none_yet);
  trace_.loose = formula_.Or(trace_.loose, Reached(none_yet));
  return starts;
}

Symbolic Translator::Follow(const Read& read, const Scope& scope) {
  std::vector<Symbolic> values;
  for (const auto& [site, when] : Starts(read, scope)) {
    values.push_back(algebra_.Restrict(Follow(*site, read.path, scope), when));
  }
  return algebra_.Merge(std::move(values));
}

Symbolic Translator::Follow(ComponentSite& site, absl::Span<const Step> path, const Scope& scope) {
  if (path.empty()) return site.identity->value;
  const Step& step = path[0];
  std::vector<Symbolic> values;
  if (const auto item = site.items.find(step.name);
      item != site.items.end() && step.origin.empty()) {
    values.push_back(algebra_.FromTruth(item->second));
  }
  if (const auto named = site.attributes.find(step.name); named != site.attributes.end()) {
    for (Property* attribute : named->second) {
      if (!Means(step, attribute->step) || (step.origin.empty() && attribute->hidden)) continue;
      values.push_back(path.size() == 1 ? ReadProperty(*attribute)
                                        : FollowReference(*attribute, path.subspan(1), scope));
    }
  }
  for (const Slot& slot : site.slots) {
    if (Means(step, slot.step)) values.push_back(FollowSlot(slot, path, scope));
  }
  // A unit that follows its type's later rules lacks the later declarations, and cannot gain them.
  if (values.empty() && family_.root.heading().role == Role::kIndividual) {
    trace_.loose = formula_.Or(trace_.loose, Reached(site.present));
  }
  return algebra_.Merge(std::move(values));
}

Symbolic Translator::FollowSlot(const Slot& slot, absl::Span<const Step> path, const Scope& scope) {
  uint32_t index = slot.part->indexed ? path[0].index : 1;
  if (index == 0) index = scope.PickIn(slot);
  const Property* position =
      index >= 1 && index <= slot.positions.size() ? slot.positions[index - 1] : nullptr;
  if (path.size() > 1) {
    return position == nullptr ? Symbolic{} : Follow(*position->occupant, path.subspan(1), scope);
  }
  if (index == 0) return algebra_.AsScalar(slot.count->value);
  Symbolic value = position == nullptr ? Symbolic{} : position->value;
  const Lit beyond_count = formula_.And(slot.exists, ~value.known);
  if (beyond_count != kFalse) value.cases.push_back({None{}, beyond_count});
  value.known = slot.exists;
  return value;
}

Value Translator::Look(const Prototype& object, absl::Span<const Step> path) {
  auto found = evaluations_.find(&object);
  if (found == evaluations_.end()) {
    absl::StatusOr<Evaluation> evaluation = Evaluation::Of(family_.tree, object);
    failure_.Update(evaluation.status());
    if (!evaluation.ok()) return {};
    found = evaluations_.emplace(&object, *std::move(evaluation)).first;
  }
  return found->second.Evaluate(Expression::Of(Path(path.begin(), path.end()))).value_or(Value());
}

// What a `ref` names is no part of the product, so nothing about it is left to choose.
Symbolic Translator::FollowReference(Property& reference, absl::Span<const Step> rest,
                                     const Scope& scope) {
  std::vector<Symbolic> values;
  const Symbolic referents = ReadProperty(reference);
  for (const Symbolic::Case& c : referents.cases) {
    const auto* named = std::get_if<Reference>(&c.value);
    const Prototype* referent =
        named == nullptr ? nullptr : family_.tree.Find(*named, *reference.declaration->holder);
    if (referent == nullptr) continue;
    const Possessions possessions(*referent);
    const Possessed* first = scope.in_aggregate ? possessions.Declaration(rest[0]) : nullptr;
    if (first != nullptr && first->As<Part>() != nullptr && first->As<Part>()->indexed &&
        rest[0].index == 0) {
      failure_.Update(BadInput("the configurator cannot aggregate over the parts behind the ref ",
                               reference.name, "\nhint: derive the aggregate in ", referent->name,
                               ", and read that"));
    }
    values.push_back(algebra_.Restrict(algebra_.Constant(Look(*referent, rest)), c.when));
  }
  return algebra_.Merge(std::move(values));
}

Truth Translator::TestType(const IsA& test, const Scope& scope) {
  Lits yes;
  Lits known;
  if (test.subject.path.empty()) {
    for (const auto& [site, when] : Starts(test.subject, scope)) {
      yes.push_back(formula_.And(when, site->WhenIs(test.type, formula_)));
      known.push_back(when);
    }
  } else {
    const Symbolic subject = Follow(test.subject, scope);
    known.push_back(subject.known);
    for (const Symbolic::Case& c : subject.cases) {
      const Prototype* prototype = c.component;
      const auto* fitted = std::get_if<Fitted>(&c.value);
      const Reference* named = fitted != nullptr ? &fitted->of : std::get_if<Reference>(&c.value);
      if (prototype == nullptr && named != nullptr)
        prototype = family_.tree.Find(*named, family_.root);
      if (prototype != nullptr && prototype->Is(test.type)) yes.push_back(c.when);
    }
  }
  const Lit is = formula_.Or(std::move(yes));
  return {is, formula_.And(formula_.Or(std::move(known)), ~is)};
}

const Symbolic& Translator::ReadProperty(Property& property) {
  property.read = true;
  if (property.derivation == Property::Derivation::kRunning) {
    failure_.Update(BadInput("the definition of ", property.name, " depends on itself"));
  } else if (property.derivation == Property::Derivation::kPending && deferred_ == nullptr) {
    if (depth_ > kMaxRecursion) deferred_ = &property;
    if (depth_ <= kMaxRecursion) Derive(property);
  }
  if (family_.premises.lenient && property.site->whole == nullptr &&
      property.value.known == kFalse) {
    property.loose = kTrue;
  }
  if (property.loose != kFalse) trace_.loose = formula_.Or(trace_.loose, Reached(property.loose));
  return property.value;
}

// A whole's definition goes before the component's own.
void Translator::Derive(Property& property) {
  const Trace outer_trace = TakeTrace();
  Lits outer_conditions = std::exchange(conditions_, {});
  property.derivation = Property::Derivation::kRunning;
  ++depth_;
  std::vector<Symbolic> values;
  std::vector<Source> failures;
  Lits loose;
  Lit undefined = kTrue;
  for (ComponentSite* site : {property.site->whole, property.site}) {
    if (site == nullptr) continue;
    Scope scope{site};
    if (site != property.site) scope.picks = {{property.site->slot, property.site->position}};
    for (const auto& [definition, variants] : DefinitionsIn(*site, property)) {
      if (undefined == kFalse) break;
      const Lit where =
          variants.size() == site->variants.size() ? kTrue : site->When(variants, formula_);
      const Lit when = formula_.And({undefined, where, property.exists});
      values.push_back(
          algebra_.Restrict(ValueOf(definition->As<Definition>()->formula, scope), when));
      const Trace trace = TakeTrace();
      failures.push_back({definition, site, formula_.And(when, trace.fails)});
      loose.push_back(formula_.And(when, trace.loose));
      if (site != property.site) undefined = formula_.And(undefined, ~where);
    }
  }
  --depth_;
  trace_ = outer_trace;
  conditions_ = std::move(outer_conditions);
  property.derivation = Property::Derivation::kPending;
  if (deferred_ != nullptr) return;
  property.derivation = Property::Derivation::kDone;
  property.value = algebra_.Merge(std::move(values));
  property.loose = formula_.Or(std::move(loose));
  for (const Source& failure : failures) family_.AddRule(~failure.broken, failure);
}

// Attributes that wait for a deeper one count as running, so that a circle of any length is
// noticed.
void Translator::DeriveAll() {
  for (Property& property : family_.properties) {
    if (property.derivation == Property::Derivation::kDone) continue;
    for (std::vector<Property*> waiting = {&property}; !waiting.empty() && failure_.ok();) {
      Derive(*waiting.back());
      if (deferred_ == nullptr) {
        waiting.pop_back();
      } else {
        waiting.back()->derivation = Property::Derivation::kRunning;
        waiting.push_back(std::exchange(deferred_, nullptr));
      }
    }
  }
}

}  // namespace protean::engine::configuration
