#ifndef PROTEAN_VERSIONING_QUERIES_STRUCTURE_ROLL_UP_H_
#define PROTEAN_VERSIONING_QUERIES_STRUCTURE_ROLL_UP_H_

// A cost or a mass, added up over a bill of materials.
//
// A line adds its quantity times its part's value, once their units are reconciled:
//
//   800 mm of Canvas at 15 EUR/m                       12 EUR
//   800 mm of Tube at 8 EUR, whose `unit` is m         6.4 EUR
//   800 mm of Tube at 8 EUR, used in mm everywhere     6400 EUR, since the price must be per mm
//   the same, but used in m elsewhere                  nothing, and the sum is incomplete

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "model/units.h"
#include "versioning/queries/structure/explosion.h"

namespace protean {

// Adds `factor` times `more` to `sum`.
absl::Status AddTimes(const Amount& more, const Number& factor, Amount& sum);

// What an assembly's own value means.
enum class OwnValue {
  kCoversParts,  // It is used only where a part below it lacks the value.
  kAddsToParts,  // It comes on top of its parts' values, as labour does.
};

struct RollUp {
  // What one `unit` of that part adds. Absent if the item does not count towards the top, or if its
  // value is in a unit that cannot be reconciled with that one.
  std::optional<Amount> AmountOf(absl::string_view part, const Item& item,
                                 absl::string_view unit) const;

  // For one piece of the top item, and of each item that counts towards it.
  absl::flat_hash_map<const Item*, Amount> amounts;
  // Nothing is lacking, open, undecided or in doubt.
  bool complete = false;
  // The parts that have no value and are not covered by an assembly's.
  std::set<std::string> lacking;
  // The assemblies whose own value gave way to the sum of their parts.
  std::set<std::string> passed_over;
  // The other reasons why it is incomplete, as sentences.
  std::set<std::string> doubts;
  // The units in which each part is used, where any is not a plain count.
  std::map<std::string, std::set<std::string>, std::less<>> units_of_parts;
};

// Adds up the attribute at `column` of the explosion's options.
absl::StatusOr<RollUp> RollUpOf(Explosion& explosion, const Use& top, size_t column, OwnValue own);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_STRUCTURE_ROLL_UP_H_
