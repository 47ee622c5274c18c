#ifndef PROTEAN_VERSIONING_QUERIES_CONDITION_H_
#define PROTEAN_VERSIONING_QUERIES_CONDITION_H_

#include <optional>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "model/commit.h"
#include "model/expression.h"
#include "versioning/resolution.h"
#include "versioning/resolving/family.h"

namespace protean {

// An unbound expression, tried on one object after another.
class Condition {
 public:
  Condition(View view, Expression expression);

  // False also if it is unknown, or makes no sense for that object. `version` is effective at `at`.
  absl::StatusOr<bool> HoldsFor(const std::string& name, const Version& version, Instant at);
  // The same for a type, without reading its version. Absent if that has to be read after all.
  absl::StatusOr<std::optional<bool>> HoldsForType(absl::string_view name, Instant at);
  // Why it made no sense, if that was so for every object tried.
  absl::Status Outcome() const { return made_sense_ ? absl::OkStatus() : objection_; }

 private:
  // Objects that share a resolver share the reading of their types.
  struct Shared {
    std::optional<Resolver> resolver;
    Instant at;
  };

  // Absent if the expression makes no sense for its members.
  absl::StatusOr<std::optional<Family::Question>> Ask(Family& family);
  Resolver& ResolverFor(Shared& shared, Instant at) const;
  absl::StatusOr<std::optional<bool>> TryWithoutComponents(const std::string& name,
                                                           const Object& unit, Instant at);
  absl::StatusOr<bool> Evaluate(const Resolver& resolver, const Prototype& prototype,
                                const Expression& bound);
  bool Remember(const absl::Status& objection);

  View view_;
  Expression expression_;
  Shared whole_;
  Shared bare_;  // Holds units without their components.
  Families families_;
  absl::flat_hash_map<const Family*, std::optional<Family::Question>> questions_;
  bool made_sense_ = false;
  absl::Status objection_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_CONDITION_H_
