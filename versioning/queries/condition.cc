#include "versioning/queries/condition.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "engine/binding.h"
#include "engine/evaluation.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

// Bounds the memory of a resolver.
constexpr size_t kMostPrototypes = 20'000;

bool FitsComponent(const SharedElement& element) {
  const auto* assignment = element->As<Assignment>();
  return assignment != nullptr && std::holds_alternative<Fitted>(assignment->value);
}

// Whether all that `bound` reads are values which `object` itself assigns.
bool ReadsOnlyValuesOf(const Object& object, const Expression& bound) {
  bool only = true;
  bound.ForEach([&](const Expression& part) {
    if (const auto* read = part.As<Read>()) {
      only = only && read->enclosing.empty() && read->path.size() == 1 &&
             object.Find(IdentityOf(Assignment{read->path[0]}, "")) != nullptr;
    } else if (const auto* operation = part.As<Operation>()) {
      only = only && !IsAggregate(operation->op);
    } else {
      only = only && part.As<Literal>() != nullptr;
    }
  });
  return only;
}

// A unit's components have bases of their own, so it may hold types that its basis does not know.
engine::Surroundings WithComponentTypes(Resolver& resolver) {
  engine::Surroundings surroundings = resolver.surroundings();
  surroundings.find = [find = surroundings.find, &resolver](const Reference& reference,
                                                            const Prototype& from) {
    const Prototype* found = find(reference, from);
    for (auto other = resolver.tree().prototypes().rbegin();
         found == nullptr && other != resolver.tree().prototypes().rend(); ++other) {
      if (other->name == reference.name) found = &*other;
    }
    return found;
  };
  return surroundings;
}

// How likely it is that an objection comes from the kind of object that was meant: one that has the
// attributes, or else one that has a similar name.
int Relevance(const absl::Status& objection) {
  if (!absl::StrContains(objection.message(), " has no attribute")) return 2;
  return absl::StrContains(objection.message(), "did you mean") ? 1 : 0;
}

}  // namespace

Condition::Condition(View view, Expression expression)
    : view_(std::move(view)), expression_(std::move(expression)), families_(view_) {}

Resolver& Condition::ResolverFor(Shared& shared, Instant at) const {
  if (!shared.resolver || at != shared.at ||
      shared.resolver->tree().prototypes().size() > kMostPrototypes) {
    shared.resolver.emplace(view_, at);
    shared.at = at;
  }
  return *shared.resolver;
}

absl::StatusOr<bool> Condition::HoldsFor(const std::string& name, const Version& version,
                                         Instant at) {
  const Object& object = *version.object;
  if (object.heading.role == Role::kIndividual &&
      std::any_of(object.elements().begin(), object.elements().end(), FitsComponent)) {
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<bool> holds,
                             TryWithoutComponents(name, object, at));
    if (holds) return *holds;
  }
  Resolver& resolver = ResolverFor(whole_, at);
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* prototype, resolver.Resolve({name}));
  const absl::StatusOr<Expression> bound =
      engine::BindExpression(WithComponentTypes(resolver), *prototype, expression_);
  PROTEAN_RETURN_IF_ERROR(resolver.failure());
  return bound.ok() ? Evaluate(resolver, *prototype, *bound) : Remember(bound.status());
}

absl::StatusOr<std::optional<bool>> Condition::HoldsForType(absl::string_view name, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const auto member, families_.Find(name, {at, view_.known()}));
  if (!member) return std::nullopt;
  const auto [entry, is_new] = questions_.try_emplace(member->family);
  if (is_new) {
    PROTEAN_ASSIGN_OR_RETURN(entry->second, Ask(*member->family));
  }
  if (!member->family->StandsFor(name)) return std::nullopt;
  if (!entry->second) return std::optional(false);
  const absl::StatusOr<Value> value = member->family->Answer(*entry->second, member->sheet);
  if (!value.ok() || (!IsUnknown(*value) && !std::holds_alternative<bool>(*value))) {
    return std::nullopt;
  }
  made_sense_ = true;
  return std::optional(!IsUnknown(*value) && std::get<bool>(*value));
}

absl::StatusOr<std::optional<Family::Question>> Condition::Ask(Family& family) {
  Resolver& resolver = families_.resolver();
  const absl::StatusOr<Expression> bound =
      engine::BindExpression(resolver.surroundings(), family.first(), expression_);
  PROTEAN_RETURN_IF_ERROR(resolver.failure());
  if (bound.ok()) return family.Ask(*bound);
  Remember(bound.status());
  return std::nullopt;
}

// Reading its components is most of the work on a unit, and most filters need none of them.
absl::StatusOr<std::optional<bool>> Condition::TryWithoutComponents(const std::string& name,
                                                                    const Object& unit,
                                                                    Instant at) {
  std::vector<SharedElement> elements = unit.elements();
  std::erase_if(elements, FitsComponent);
  Resolver& resolver = ResolverFor(bare_, at);
  resolver.Suppose(name, Share(Object(unit.heading, std::move(elements), unit.basis)));
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* prototype, resolver.ResolveSupposed(name));
  const absl::StatusOr<Expression> bound =
      engine::BindExpression(resolver.surroundings(), *prototype, expression_);
  PROTEAN_RETURN_IF_ERROR(resolver.failure());
  if (!bound.ok() || !ReadsOnlyValuesOf(*prototype->object, *bound)) return std::nullopt;
  PROTEAN_ASSIGN_OR_RETURN(const bool holds, Evaluate(resolver, *prototype, *bound));
  return std::optional(holds);
}

absl::StatusOr<bool> Condition::Evaluate(const Resolver& resolver, const Prototype& prototype,
                                         const Expression& bound) {
  PROTEAN_ASSIGN_OR_RETURN(auto evaluation, engine::Evaluation::Of(resolver.tree(), prototype));
  const absl::StatusOr<Value> value = evaluation.Evaluate(bound);
  if (!value.ok()) return Within(prototype.name + ": ", value.status());
  if (!IsUnknown(*value) && !std::holds_alternative<bool>(*value)) {
    return Remember(BadInput("the filter ", ToSource(expression_),
                             " is not a condition\nhint: compare it with a value"));
  }
  made_sense_ = true;
  return *value == Value(true);
}

bool Condition::Remember(const absl::Status& objection) {
  if (objection_.ok() || Relevance(objection) > Relevance(objection_)) objection_ = objection;
  return false;
}

}  // namespace protean
