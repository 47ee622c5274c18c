#ifndef PROTEAN_ENGINE_CONFIGURATION_ENCODING_TRANSLATOR_H_
#define PROTEAN_ENGINE_CONFIGURATION_ENCODING_TRANSLATOR_H_

#include <map>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "engine/configuration/encoding/family.h"

namespace protean::engine::configuration {

// Where an expression is read from.
struct Scope {
  uint32_t PickIn(const Slot& slot) const;

  ComponentSite* site;
  // The positions that parts without one stand for.
  std::vector<std::pair<const Slot*, uint32_t>> picks;
  bool in_aggregate = false;
};

// Expressions as symbolic values. It mirrors Evaluation, for all products at once.
//
// Where Evaluation reads `door.price` as 1400, this reads it as "1400 where the door is Sliding,
// 2900 where it is Glass, and unknown where there is none". Operators work case by case, so
// `door.price < 2000` is true where it is Sliding, false where it is Glass, and else neither.
class Translator {
 public:
  // What reading something met with.
  struct Trace {
    Lit fails = kFalse;   // Where it divides by zero.
    Lit loose = kFalse;   // Where it reads a value that lacks an enclosing whole.
    Lit applies = kTrue;  // Where all the enclosing wholes that it names itself are there.
  };

  explicit Translator(Family& family)
      : family_(family), formula_(family.formula()), algebra_(family.algebra) {}

  // Gives every derived attribute its value. It must come before anything else.
  void DeriveAll();
  Symbolic ValueOf(const Expression& expression, const Scope& scope);
  Truth Test(const Expression& expression, const Scope& scope);
  Symbolic Follow(ComponentSite& site, absl::Span<const Step> path, const Scope& scope);
  // The trace of all that was read since the last call.
  Trace TakeTrace() { return std::exchange(trace_, {}); }
  // The value at `path` in an object by itself.
  Value Look(const Prototype& object, absl::Span<const Step> path);

  const absl::Status& failure() const { return failure_; }

 private:
  // One of the things that an aggregate ranges over, and where it is there.
  struct Share {
    Scope scope;
    Lit when;
  };

  // translator.cc
  Symbolic Calculate(const Operation& operation, const Scope& scope);
  Truth Decide(const Operation& operation, const Scope& scope);
  Truth Connect(const Operation& operation, const Scope& scope);
  Truth Compare(const Operation& operation, const Scope& scope);
  Symbolic ValueWhere(Lit reached, const Expression& expression, const Scope& scope);
  Lit Reached(Lit also);

  // paths.cc
  std::vector<std::pair<ComponentSite*, Lit>> Starts(const Read& read, const Scope& scope);
  Symbolic Follow(const Read& read, const Scope& scope);
  Symbolic FollowSlot(const Slot& slot, absl::Span<const Step> path, const Scope& scope);
  Symbolic FollowReference(Property& reference, absl::Span<const Step> rest, const Scope& scope);
  Truth TestType(const IsA& test, const Scope& scope);
  const Symbolic& ReadProperty(Property& property);
  void Derive(Property& property);

  // aggregates.cc
  Symbolic Aggregate(const Operation& operation, const Scope& scope);
  std::vector<Share> SharesOf(const Expression& operand, const Scope& scope);
  void Branch(ComponentSite& site, absl::Span<const Step> path, const Share& share,
              std::vector<Share>& shares);
  Symbolic Combine(Operator op, const std::vector<Symbolic>& values);

  Family& family_;
  Formula& formula_;
  Algebra& algebra_;
  Trace trace_;
  Lits conditions_;  // Under which the part being read is reached.
  size_t depth_ = 0;
  Property* deferred_ = nullptr;  // A derived attribute that lay too deep to derive in place.
  std::map<const Prototype*, Evaluation> evaluations_;
  absl::Status failure_;
};

// Whether the declaration of `declared` is the one that `step` means.
inline bool Means(const Step& step, const Step& declared) {
  return step.name == declared.name && (step.origin.empty() || step.origin == declared.origin);
}

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_ENCODING_TRANSLATOR_H_
