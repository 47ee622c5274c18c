#ifndef PROTEAN_ENGINE_BINDING_SCOPE_H_
#define PROTEAN_ENGINE_BINDING_SCOPE_H_

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/types/span.h"
#include "engine/binding.h"
#include "model/possessions.h"

namespace protean::engine::binding {

class Context;

// What names mean in one object or component, and which components it has at present.
class Scope {
 public:
  Scope(Context& context, Possessions possessions);

  const Possessions& possessions() const { return possessions_; }
  // The object itself, or a component's parent.
  const Prototype& prototype() const { return possessions_.prototype(); }
  // The definitions that it possesses whose target ends in that name.
  absl::Span<const Possessed* const> DefinitionsNamed(absl::string_view name) const;

  // The component at a bound position; null if there is none. It lives as long as this scope.
  Scope* Component(const Step& position);
  Scope* Component(absl::Span<const Step> path);

 private:
  Context& context_;
  Possessions possessions_;
  absl::flat_hash_map<absl::string_view, std::vector<const Possessed*>> definitions_;
  std::map<Step, std::unique_ptr<Scope>> components_;
};

// One run of the binder: the objects around it, and the problems found so far.
class Context {
 public:
  Context(const Surroundings& surroundings, std::vector<Diagnostic>& problems);

  const Prototype* Find(const Reference& reference, const Prototype& from) const;
  // As Find, but a missing object is a problem.
  const Prototype* Require(const Reference& reference, const Prototype& from, const Place& place);
  // `type` and all types below it, mixins left out.
  std::vector<const Prototype*> Family(const Prototype& type) const;

  // Kept for the life of this context, so the object and its ancestors must not change meanwhile.
  Scope& ScopeOf(const Prototype& prototype);

  // The type that a part or a `ref` attribute is declared with; null if it is missing.
  const Prototype* DeclaredType(const Possessed& declaration) const;
  // The parent of the component at a bound position, assigned or by default; null if it is empty.
  const Prototype* ComponentType(const Possessions& whole, const Step& position) const;

  void Report(const Place& place, std::string message, std::string hint = {});
  void Refuse(const Place& place, std::string message, std::string hint = {});
  // For a mistake that shows in many objects: these do nothing if a problem has the same hint.
  void ReportOnce(const Place& place, std::string message, std::string hint);
  void RefuseOnce(const Place& place, std::string message, std::string hint);
  // Puts `text` before the message of each problem from number `first` on.
  void Introduce(size_t first, absl::string_view text);
  size_t problem_count() const { return problems_.size(); }
  // Whether there are more than are ever shown, so that costly hints and checks are wasted.
  bool has_problems_enough() const;

 private:
  bool HasHint(const std::string& hint) const;

  const Surroundings& surroundings_;
  std::vector<Diagnostic>& problems_;
  absl::flat_hash_map<const Prototype*, std::unique_ptr<Scope>> scopes_;
};

// How many positions of a part are filled: the number assigned to it, else its minimum.
uint32_t FilledPositions(const Possessions& whole, const Possessed& part);

// `a, b or c`, cut short if there are many.
std::string ListOf(const std::vector<std::string>& names, absl::string_view conjunction);

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_SCOPE_H_
