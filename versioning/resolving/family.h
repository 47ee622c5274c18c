#ifndef PROTEAN_VERSIONING_RESOLVING_FAMILY_H_
#define PROTEAN_VERSIONING_RESOLVING_FAMILY_H_

// Resolving and evaluating a type costs fifty times as much as reading its sheet (repo/sheets.h).
// So that is done once for all the types of one form, on the first that is met, and the others lend
// that evaluation their values:
//
//   abstract type Bolt { length: number; rate = 0.003; derived cost: number := rate * length }
//   type M8 is Bolt { length = 40 }
//   type M10 is Bolt { length = 60 }
//
// Asked about M10, the family of M8 reads `length` off M10's sheet, knows that `rate` is the same
// for all, and has the engine compute `cost` as if M8 had M10's length.

#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "engine/evaluation.h"
#include "model/nameplate.h"
#include "model/nameplate_sources.h"
#include "model/possessions.h"
#include "repo/sheets.h"
#include "versioning/resolution.h"

namespace protean {

// The types that have one form, as read at one basis. One thread at a time.
class Family {
 public:
  // Something to ask of each member, prepared once.
  struct Question {
    std::string unit;
    Value constant;                  // The answer, unless one of the next two is present.
    std::optional<size_t> position;  // Among the member's values.
    Expression formula;
    std::vector<size_t> inputs;  // The positions of the values that `formula` may depend on.
  };

  // Null if the types of its form cannot share an evaluation, as when their values decide how many
  // components they have. `tree` must outlive it.
  static std::unique_ptr<Family> Of(const PrototypeTree& tree, const Prototype& member);

  // The member that it was made from, in whose terms expressions are bound.
  const Prototype& first() const { return first_; }
  // Whether its members have components, inherited lines or computed lines. If not, they are made
  // of just the lines on their sheets.
  bool has_structure() const { return has_structure_; }
  // The paths of its members' attributes and decided options.
  const std::vector<engine::PathValue>& values() const { return values_; }

  // The value at one of those paths; unknown for any other.
  Question AskFor(absl::string_view path) const;
  Question Ask(const Expression& bound);

  // False for a type that an expression tells from its siblings, as `self is M8` does.
  bool StandsFor(absl::string_view member) const {
    return singled_out_.empty() ||
           (!singled_out_.contains(member) && !singled_out_.contains(first_.name));
  }
  // An error names the wrong member, so evaluate that one alone to report it.
  absl::StatusOr<Value> Answer(const Question& question, const repo::Sheet& member);
  Nameplate NameplateOf(const repo::Sheet& member) const;

 private:
  explicit Family(const Prototype& member);

  bool FindOwnValues();
  void NoteTests(const Expression& expression);
  std::optional<size_t> PositionOf(const Assignment* assignment) const;
  std::string FirstText(const std::vector<const Assignment*>& sources,
                        const repo::Sheet& member) const;

  // A copy, so that a `ref` to the member itself leads to its real values and not to lent ones.
  const Prototype first_;
  const Possessions possessions_;
  const NameplateSources nameplate_;
  std::optional<engine::Evaluation> evaluation_;
  std::vector<engine::PathValue> values_;
  std::vector<const Assignment*> own_values_;  // In the order of a sheet.
  std::set<std::string, std::less<>> singled_out_;
  bool has_structure_ = false;
};

// The families that one query meets. One thread at a time.
class Families {
 public:
  struct Member {
    Family* family;
    repo::Sheet sheet;
  };

  explicit Families(const View& view);

  // Absent if `type` has to be resolved and evaluated by itself, which also reports what is wrong
  // with it, if anything.
  absl::StatusOr<std::optional<Member>> Find(absl::string_view type, Basis basis);

  // These have read the members that were found.
  repo::SheetReader& sheets() { return *sheets_; }
  Resolver& resolver() { return resolver_; }

 private:
  Resolver resolver_;  // Keeps the snapshot alive for `sheets_`.
  std::shared_ptr<repo::SheetReader> sheets_;
  absl::flat_hash_map<std::tuple<const repo::FormId*, int64_t, uint64_t>, std::unique_ptr<Family>>
      by_form_and_basis_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_RESOLVING_FAMILY_H_
