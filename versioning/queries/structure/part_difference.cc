// CompareParts: two explosions, walked side by side.

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/units.h"
#include "versioning/queries/structure/bill_of_materials.h"
#include "versioning/queries/structure/difference.h"

namespace protean {
namespace {

// A position or a line, as each side has it; null where it has none.
struct Pair {
  const Use* before = nullptr;
  const Use* after = nullptr;

  const Use& either() const { return after != nullptr ? *after : *before; }
};

// What makes a use on one side the same as one on the other, from the strictest to the loosest.
enum class Likeness { kIdentity, kItemAndPart, kItem, kPart };

// Empty if the use cannot be matched in that way.
std::string KeyOf(const Use& use, Likeness likeness) {
  if (!use.position.empty()) return absl::StrCat("at\n", use.position);
  const std::string& item = use.details().item;
  const bool is_conditional = use.line != nullptr && use.line->condition;
  switch (likeness) {
    case Likeness::kIdentity:
      return absl::StrCat("\n", item, "\n", use.part, "\n",
                          is_conditional ? ToSource(use.line->condition) : "");
    case Likeness::kItemAndPart:
      return absl::StrCat("\n", item, "\n", use.part);
    case Likeness::kItem:
      return item;
    case Likeness::kPart:
      return std::string(use.part);
  }
  return "";
}

// Positions by name, then lines in the order of a bill.
bool Precedes(const Pair& first, const Pair& second) {
  const Use& a = first.either();
  const Use& b = second.either();
  const auto rank = [](const Use& use) {
    return std::tuple(use.position.empty(), use.position, use.details().item.empty());
  };
  if (rank(a) != rank(b)) return rank(a) < rank(b);
  if (a.details().item == b.details().item) return a.part < b.part;
  return PrecedesNaturally(a.details().item, b.details().item);
}

std::vector<Pair> Match(const std::vector<Use>& before, const std::vector<Use>& after) {
  std::vector<Pair> pairs;
  std::vector<const Use*> added;
  for (const Use& use : before) {
    if (!use.item->open) pairs.push_back({&use});
  }
  for (const Use& use : after) {
    if (!use.item->open) added.push_back(&use);
  }
  for (const Likeness likeness :
       {Likeness::kIdentity, Likeness::kItemAndPart, Likeness::kItem, Likeness::kPart}) {
    std::multimap<std::string, Pair*> unmatched;
    for (Pair& pair : pairs) {
      if (pair.after == nullptr) unmatched.emplace(KeyOf(*pair.before, likeness), &pair);
    }
    std::erase_if(added, [&](const Use* use) {
      const std::string key = KeyOf(*use, likeness);
      const auto found = unmatched.lower_bound(key);
      if (key.empty() || found == unmatched.end() || found->first != key) return false;
      found->second->after = use;
      unmatched.erase(found);
      return true;
    });
  }
  for (const Use* use : added) pairs.push_back({nullptr, use});
  std::stable_sort(pairs.begin(), pairs.end(), Precedes);
  return pairs;
}

std::optional<PartState> StateOf(const Use* use) {
  if (use == nullptr) return std::nullopt;
  return PartState{std::string(use->part),
                   use->item->version,
                   std::string(use->position),
                   use->item->serial,
                   use->quantity != nullptr ? std::optional(*use->quantity) : std::nullopt,
                   std::string(use->unit),
                   use->line != nullptr ? use->line->details : SharedDetails(),
                   use->item->nameplate};
}

// A total of the first side, in the unit that the second has the part in, if that converts.
absl::StatusOr<std::pair<absl::string_view, Number>> InUnitOf(const FlatBom& second,
                                                              const PartTotal& total) {
  auto other = std::partition_point(second.totals.begin(), second.totals.end(),
                                    [&](const PartTotal& t) { return t.part < total.part; });
  for (; other != second.totals.end() && other->part == total.part; ++other) {
    if (const std::optional<Number> factor = ConversionFactor(total.unit, other->unit)) {
      PROTEAN_ASSIGN_OR_RETURN(Number converted, total.quantity.Times(*factor));
      return std::pair(other->unit, std::move(converted));
    }
  }
  return std::pair(total.unit, total.quantity);
}

class Comparison {
 public:
  Comparison(Explosion& before, Explosion& after, Difference& difference)
      : before_(before), after_(after), difference_(difference) {}

  absl::Status CompareUnder(const Item& was, const Item& is, const std::string& path,
                            size_t level) {
    if ((!was.has_parts && !is.has_parts) || !compared_.emplace(&was, &is).second) {
      return absl::OkStatus();
    }
    if (level > kMaxStructureDepth) return TooDeep(path);
    std::vector<Use> old_uses;
    std::vector<Use> new_uses;
    PROTEAN_RETURN_IF_ERROR(before_.UsesOf(was, old_uses));
    PROTEAN_RETURN_IF_ERROR(after_.UsesOf(is, new_uses));
    for (const auto& [old_use, new_use] : Match(old_uses, new_uses)) {
      Change<PartState> change{path, StateOf(old_use), StateOf(new_use)};
      if (change.before != change.after) difference_.parts.push_back(std::move(change));
      if (old_use == nullptr || new_use == nullptr) continue;
      const bool is_line = new_use->position.empty();
      if (is_line && old_use->part != new_use->part) continue;
      const absl::string_view step = is_line ? new_use->part : new_use->position;
      PROTEAN_RETURN_IF_ERROR(CompareUnder(*old_use->item, *new_use->item,
                                           absl::StrCat(path, path.empty() ? "" : " > ", step),
                                           level + 1));
    }
    return absl::OkStatus();
  }

 private:
  Explosion& before_;
  Explosion& after_;
  Difference& difference_;
  absl::flat_hash_set<std::pair<const Item*, const Item*>> compared_;
};

}  // namespace

absl::Status CompareParts(Explosion& before, Explosion& after, Difference& difference) {
  PROTEAN_RETURN_IF_ERROR(Comparison(before, after, difference)
                              .CompareUnder(*before.root().item, *after.root().item, "", 0));
  PROTEAN_ASSIGN_OR_RETURN(const FlatBom was, Flatten(before));
  PROTEAN_ASSIGN_OR_RETURN(const FlatBom is, Flatten(after));
  std::map<std::pair<absl::string_view, absl::string_view>, std::pair<Number, Number>> totals;
  for (const PartTotal& total : was.totals) {
    PROTEAN_ASSIGN_OR_RETURN(const auto converted, InUnitOf(is, total));
    totals[{total.part, converted.first}].first = converted.second;
  }
  for (const PartTotal& total : is.totals) totals[{total.part, total.unit}].second = total.quantity;
  for (const auto& [part, quantities] : totals) {
    if (quantities.first == quantities.second) continue;
    difference.totals.push_back(
        {std::string(part.first), std::string(part.second), quantities.first, quantities.second});
  }
  return absl::OkStatus();
}

}  // namespace protean
