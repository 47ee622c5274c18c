#include "engine/binding.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "engine/binding/components.h"
#include "engine/binding/elements/elements.h"
#include "engine/binding/expressions/binder.h"
#include "engine/binding/paths.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"

namespace protean::engine {
namespace {

using binding::Context;

std::string Describe(const Element& element) {
  if (element.As<Assignment>() != nullptr) return "the value of " + ToText(AssignedPath(element));
  if (const auto* line = element.As<Line>()) {
    const std::string& item = line->details->item;
    return absl::StrCat("the line for ", ToText(line->part), item.empty() ? "" : " at item ", item);
  }
  if (element.As<Revision>() != nullptr) return "the revision";
  if (element.As<Successor>() != nullptr) return "the successor";
  if (const auto* rule = element.As<Rule>()) return "the rule " + rule->name;
  if (const auto* table = element.As<Table>()) return "the table " + table->name;
  if (const auto* definition = element.As<Definition>()) {
    return "the definition of " + ToText(definition->target);
  }
  if (const auto* procedure = element.As<Procedure>()) {
    return absl::StrCat("a procedure of priority ", procedure->priority, " for ",
                        ToText(procedure->target));
  }
  if (const auto* classification = element.As<Classification>()) {
    return "the classification of " + classification->name;
  }
  return NameOf(element).empty() ? ToSource(element.body) : std::string(NameOf(element));
}

Diagnostic WrittenTwice(const StatedObject& stated, const Element& first, const Element& second) {
  std::string hint;
  if (first.place.file) hint = absl::StrCat("the first is on line ", first.place.line);
  if (second.As<Line>() != nullptr) {
    absl::StrAppend(&hint, hint.empty() ? "" : "; ",
                    "write one line with the total quantity, or give each its own item");
  }
  return {second.place.file ? second.place : stated.place,
          absl::StrCat(Describe(second), " is written twice in ", stated.name), std::move(hint)};
}

// A group declares its members, but not those that are inherited.
void DropInheritedMembers(Prototype& prototype) {
  if (prototype.parent == nullptr && prototype.mixins.empty()) return;
  std::optional<Object> reduced;
  for (const SharedElement& element : prototype.object->elements()) {
    const auto* group = element->As<Group>();
    if (group == nullptr || !element->owner.empty() || !element->origin.empty()) continue;
    std::vector<const Prototype*> ancestors = prototype.Layers();
    ancestors.pop_back();
    for (const std::string& member : group->members) {
      const SharedElement implied(Option{member});
      const auto declares = [&](const Prototype* ancestor) {
        return ancestor->object->Find(implied.key()) != nullptr ||
               ancestor->object->Find(IdentityOf(Group{member}, "")) != nullptr;
      };
      const SharedElement* own = prototype.object->Find(implied.key());
      if (own == nullptr || *own != implied ||
          std::none_of(ancestors.begin(), ancestors.end(), declares)) {
        continue;
      }
      if (!reduced) reduced = *prototype.object;
      reduced->Drop(implied);
    }
  }
  if (reduced) prototype.object = Share(*std::move(reduced));
}

}  // namespace

Surroundings Surroundings::Of(const PrototypeTree& tree) {
  return {
      .tree = tree,
      .find = [&tree](const Reference& reference,
                      const Prototype& from) { return tree.Find(reference, from); },
      .subtypes = [](const Prototype& type) { return type.subtypes; },
      .explain_missing =
          [&tree](const Reference& reference, const Prototype& /*from*/) {
            Suggestion suggestion(reference.name);
            for (const Prototype& known : tree.prototypes()) suggestion.Consider(known.name);
            return Diagnostic{.message = "unknown name " + ToText(reference),
                              .hint = suggestion.Hint()};
          },
  };
}

Object Collect(const StatedObject& stated, std::vector<Diagnostic>& problems) {
  std::vector<SharedElement> elements;
  elements.reserve(stated.elements.size());
  absl::flat_hash_map<absl::string_view, const Element*> by_key;
  for (const Element& element : stated.elements) {
    SharedElement shared(element);
    const auto [entry, is_new] = by_key.try_emplace(shared.key(), &element);
    if (is_new) {
      elements.push_back(std::move(shared));
    } else if (element.As<Relationship>() == nullptr && element.As<Fixation>() == nullptr) {
      // Saying a relationship again is harmless, and a fixation comes with an assignment.
      problems.push_back(WrittenTwice(stated, *entry->second, element));
    }
  }
  return {stated.heading, std::move(elements), stated.basis};
}

void Bind(const Surroundings& surroundings, absl::Span<const Subject> subjects,
          std::vector<Diagnostic>& problems) {
  Context context(surroundings, problems);
  for (const Subject& subject : subjects) DropInheritedMembers(*subject.prototype);
  binding::BindComponents(context, subjects);

  absl::flat_hash_map<const Prototype*, std::vector<std::string>> hosts;
  for (const Subject& subject : subjects) {
    if (!subject.hosts.empty()) hosts[subject.prototype] = subject.hosts;
  }
  for (const Subject& subject : subjects) {
    for (const Prototype* mixin : subject.prototype->mixins) {
      if (mixin->parent == nullptr) hosts[mixin].push_back(subject.prototype->name);
    }
  }
  // Scopes point into the objects, so none is replaced until all are bound.
  std::vector<ObjectPtr> bound;
  for (const Subject& subject : subjects) {
    const auto found = hosts.find(subject.prototype);
    bound.push_back(binding::BindElements(
        context, subject, found == hosts.end() ? std::vector<std::string>() : found->second));
  }
  for (size_t i = 0; i < subjects.size(); ++i) subjects[i].prototype->object = bound[i];
}

absl::StatusOr<Path> BindPath(const Surroundings& surroundings, const Prototype& prototype,
                              absl::string_view path) {
  std::vector<Diagnostic> problems;
  Context context(surroundings, problems);
  binding::Scope& scope = context.ScopeOf(prototype);
  if (const std::optional<Path> parsed = ParseTypedPath(context, scope, path)) {
    if (auto bound = BindPresentPath(context, scope, *parsed, {})) return std::move(bound->path);
  }
  PROTEAN_RETURN_IF_ERROR(ToStatus(std::move(problems)));
  return UnknownName("the type of a part in ", path, " is missing");
}

absl::StatusOr<Expression> BindExpression(const Surroundings& surroundings,
                                          const Prototype& prototype,
                                          const Expression& expression) {
  std::vector<Diagnostic> problems;
  Context context(surroundings, problems);
  binding::ElementSite site{context, context.ScopeOf(prototype), prototype};
  binding::CollectTests(expression, site.tests);
  Expression bound = binding::ExpressionBinder(site, {}).BindAny(expression);
  PROTEAN_RETURN_IF_ERROR(ToStatus(std::move(problems)));
  return bound;
}

}  // namespace protean::engine
