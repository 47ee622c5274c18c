#include "engine/binding/scope.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace protean::engine::binding {
namespace {

constexpr size_t kProblemsEnough = 200;
constexpr size_t kMaxListed = 8;

}  // namespace

Scope::Scope(Context& context, Possessions possessions)
    : context_(context), possessions_(std::move(possessions)) {
  for (const Possessed& possessed : possessions_.elements()) {
    const auto* definition = possessed.As<Definition>();
    if (definition != nullptr) definitions_[definition->target.back().name].push_back(&possessed);
  }
}

absl::Span<const Possessed* const> Scope::DefinitionsNamed(absl::string_view name) const {
  const auto found = definitions_.find(name);
  return found != definitions_.end() ? absl::MakeConstSpan(found->second)
                                     : absl::Span<const Possessed* const>();
}

Scope* Scope::Component(const Step& position) {
  if (const auto known = components_.find(position); known != components_.end()) {
    return known->second.get();
  }
  const Prototype* type = context_.ComponentType(possessions_, position);
  if (type == nullptr) return nullptr;
  Scope& of_type = context_.ScopeOf(*type);
  if (!possessions_.of_components().contains(position)) return &of_type;
  std::unique_ptr<Scope>& component = components_[position];
  component =
      std::make_unique<Scope>(context_, possessions_.OfComponent(position, of_type.possessions()));
  return component.get();
}

Scope* Scope::Component(absl::Span<const Step> path) {
  Scope* scope = this;
  for (size_t i = 0; i < path.size() && scope != nullptr; ++i) scope = scope->Component(path[i]);
  return scope;
}

Context::Context(const Surroundings& surroundings, std::vector<Diagnostic>& problems)
    : surroundings_(surroundings), problems_(problems) {}

const Prototype* Context::Find(const Reference& reference, const Prototype& from) const {
  return surroundings_.find(reference, from);
}

const Prototype* Context::Require(const Reference& reference, const Prototype& from,
                                  const Place& place) {
  if (const Prototype* found = Find(reference, from)) return found;
  Diagnostic problem = !has_problems_enough()
                           ? surroundings_.explain_missing(reference, from)
                           : Diagnostic{.message = absl::StrCat("unknown name ", reference.name)};
  problem.place = place;
  problems_.push_back(std::move(problem));
  return nullptr;
}

std::vector<const Prototype*> Context::Family(const Prototype& type) const {
  std::vector<const Prototype*> family = {&type};
  for (size_t i = 0; i < family.size(); ++i) {
    for (const Prototype* subtype : surroundings_.subtypes(*family[i])) {
      if (!subtype->heading().mixin) family.push_back(subtype);
    }
  }
  return family;
}

Scope& Context::ScopeOf(const Prototype& prototype) {
  std::unique_ptr<Scope>& scope = scopes_[&prototype];
  if (!scope) scope = std::make_unique<Scope>(*this, Possessions(prototype));
  return *scope;
}

const Prototype* Context::DeclaredType(const Possessed& declaration) const {
  if (const auto* part = declaration.As<Part>()) return Find(part->type, *declaration.holder);
  const auto* attribute = declaration.As<Attribute>();
  if (attribute == nullptr || attribute->referent.empty()) return nullptr;
  return Find({attribute->referent}, *declaration.holder);
}

const Prototype* Context::ComponentType(const Possessions& whole, const Step& position) const {
  const Possessed* part = whole.Declaration(position);
  if (part == nullptr || part->As<Part>() == nullptr) return nullptr;
  if (const Possessed* assignment = whole.AssignmentTo(position)) {
    const auto* fitted = std::get_if<Fitted>(&assignment->As<Assignment>()->value);
    return fitted == nullptr ? nullptr : Find(fitted->of, *assignment->holder);
  }
  if (part->As<Part>()->indexed != (position.index != 0)) return nullptr;
  if (std::max<uint32_t>(position.index, 1) > FilledPositions(whole, *part)) return nullptr;
  const Prototype* declared = DeclaredType(*part);
  return declared != nullptr && declared->concrete() ? declared : nullptr;
}

void Context::Report(const Place& place, std::string message, std::string hint) {
  problems_.push_back({place, std::move(message), std::move(hint)});
}

void Context::Refuse(const Place& place, std::string message, std::string hint) {
  problems_.push_back({place, std::move(message), std::move(hint), /*refusal=*/true});
}

bool Context::HasHint(const std::string& hint) const {
  return std::any_of(problems_.begin(), problems_.end(),
                     [&](const Diagnostic& problem) { return problem.hint == hint; });
}

void Context::ReportOnce(const Place& place, std::string message, std::string hint) {
  if (!HasHint(hint)) Report(place, std::move(message), std::move(hint));
}

void Context::RefuseOnce(const Place& place, std::string message, std::string hint) {
  if (!HasHint(hint)) Refuse(place, std::move(message), std::move(hint));
}

void Context::Introduce(size_t first, absl::string_view text) {
  for (size_t i = first; i < problems_.size(); ++i)
    problems_[i].message.insert(0, std::string(text));
}

bool Context::has_problems_enough() const { return problems_.size() >= kProblemsEnough; }

uint32_t FilledPositions(const Possessions& whole, const Possessed& part) {
  const uint32_t least = part.As<Part>()->min;
  const Possessed* assignment = whole.AssignmentTo(part.step());
  if (assignment == nullptr) return least;
  const auto* count = std::get_if<Number>(&assignment->As<Assignment>()->value);
  return count == nullptr ? least : count->ToInteger().value_or(least);
}

std::string ListOf(const std::vector<std::string>& names, absl::string_view conjunction) {
  if (names.size() < 2) return absl::StrJoin(names, "");
  const bool cut = names.size() > kMaxListed + 1;
  const size_t first = cut ? kMaxListed : names.size() - 1;
  return absl::StrCat(absl::StrJoin(names.begin(), names.begin() + first, ", "), " ", conjunction,
                      " ", cut ? absl::StrCat(names.size() - first, " others") : names.back());
}

}  // namespace protean::engine::binding
