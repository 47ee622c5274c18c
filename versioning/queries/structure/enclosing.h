#ifndef PROTEAN_VERSIONING_QUERIES_STRUCTURE_ENCLOSING_H_
#define PROTEAN_VERSIONING_QUERIES_STRUCTURE_ENCLOSING_H_

// `enclosing` in a line, read through plain lines.
//
// The engine evaluates one object with its unique components, and knows nothing of the assembly
// whose plain line led to it. So an explosion carries down the nearest whole of each type that some
// line asks for, and decides here the lines that the engine left open:
//
//   type Pump { sn = 120; uses 1 Head }
//   type Head { uses 2 Seal if enclosing Pump.sn >= 120 }
//
// Below the pump, the wholes are {Pump: its evaluation}. In the head's line, `enclosing Pump.sn` is
// replaced by 120, which that evaluation gives, and what is left is evaluated in the head.
//
// Equal sets of wholes are one object, so a part is read once for each set that it stands in. Where
// no line asks for any, there is just the empty set.

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "engine/evaluation.h"
#include "versioning/view.h"

namespace protean {

// An evaluated object, or one of its components.
struct EvaluatedAt {
  engine::Evaluation* evaluation;
  Path path;

  friend auto operator<=>(const EvaluatedAt&, const EvaluatedAt&) = default;
};

// By the name that follows `enclosing`.
using Wholes = std::map<std::string, EvaluatedAt>;

// The sets of wholes in one explosion. They live as long as this does.
class Enclosures {
 public:
  static absl::StatusOr<Enclosures> Of(const View& view);

  // Whether any line in the repository reads a whole.
  bool are_read() const { return !read_.empty(); }
  // Whether a line may read this type, which inherits nothing, as its whole.
  bool MayBeRead(absl::string_view type) const { return are_read() && readable_.contains(type); }

  const Wholes* none() const { return &*sets_.begin(); }
  // The wholes of what is directly in `prototype`, which itself stands in `outer`.
  const Wholes* Within(const Wholes* outer, const Prototype& prototype, const EvaluatedAt& where);
  // Whether any of the sets has a whole in that evaluation, which must then be kept.
  bool Refers(const engine::Evaluation* evaluation) const { return referred_.contains(evaluation); }

 private:
  std::vector<std::string> read_;
  absl::flat_hash_set<std::string> readable_;  // Those, and the types that were made from them.
  std::set<Wholes> sets_ = {Wholes()};
  absl::flat_hash_set<const engine::Evaluation*> referred_;
};

// Whether the line reads a whole that is not among `wholes`.
bool LacksWhole(const Line& line, const Wholes& wholes);

// The quantity of a line of the component at `where`: 0 if its condition is false, and absent if
// that or its formula is unknown.
absl::StatusOr<std::optional<Number>> QuantityWithin(const Line& line, const EvaluatedAt& where,
                                                     const Wholes& wholes);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_STRUCTURE_ENCLOSING_H_
