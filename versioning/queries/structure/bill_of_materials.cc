#include "versioning/queries/structure/bill_of_materials.h"

#include <algorithm>
#include <deque>
#include <set>
#include <tuple>

#include "absl/container/flat_hash_map.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/runtime/cancellation.h"
#include "model/units.h"

namespace protean {
namespace {

constexpr uint64_t kMostRows = uint64_t{1} << 62;

class Unfolding {
 public:
  Unfolding(Explosion& explosion, size_t depth, absl::FunctionRef<bool(const BomRow&)> visit)
      : explosion_(explosion), depth_(depth), visit_(visit) {}

  absl::Status VisitUnder(const Item& whole, const Number* whole_total, size_t level) {
    PROTEAN_RETURN_IF_ERROR(CheckCancelled());
    if (uses_by_level_.size() < level) uses_by_level_.emplace_back();
    std::vector<Use>& uses = uses_by_level_[level - 1];
    PROTEAN_RETURN_IF_ERROR(explosion_.UsesOf(whole, uses));
    for (const Use& use : uses) {
      if (level > kMaxStructureDepth) return TooDeep(use.part);
      const bool decided = whole_total != nullptr && use.decided();
      const absl::StatusOr<Number> product = decided ? whole_total->Times(*use.quantity) : Number();
      if (!product.ok()) return product.status();
      const Number* total = decided ? &*product : nullptr;
      stopped_ = !visit_({level, use, total, &use == &uses.back()});
      if (!stopped_ && use.item->has_parts && level < depth_) {
        PROTEAN_RETURN_IF_ERROR(VisitUnder(*use.item, total, level + 1));
      }
      if (stopped_) break;
    }
    return absl::OkStatus();
  }

 private:
  Explosion& explosion_;
  size_t depth_;
  absl::FunctionRef<bool(const BomRow&)> visit_;
  std::deque<std::vector<Use>> uses_by_level_;
  bool stopped_ = false;
};

absl::Status AddTo(Number& sum, const Number& more) {
  PROTEAN_ASSIGN_OR_RETURN(sum, sum.Plus(more));
  return absl::OkStatus();
}

// Adds `more` to `total`, which is of the same part, if their units convert.
absl::Status AddConverted(const PartTotal& more, PartTotal& total) {
  const std::optional<Number> factor = ConversionFactor(more.unit, total.unit);
  if (!factor) return absl::OkStatus();
  for (const auto& [item, quantity] : more.items) {
    PROTEAN_ASSIGN_OR_RETURN(const Number converted, quantity.Times(*factor));
    PROTEAN_RETURN_IF_ERROR(AddTo(total.quantity, converted));
    total.items.emplace_back(item, converted);
  }
  return absl::OkStatus();
}

// Appends the totals of one part, with those whose units convert into each other made one.
absl::Status AppendConsolidated(absl::Span<PartTotal> of_part, std::vector<PartTotal>& totals) {
  if (of_part.size() == 1) {
    totals.push_back(std::move(of_part[0]));
    return absl::OkStatus();
  }
  Amount amount;
  for (const PartTotal& total : of_part) amount.emplace(total.unit, total.quantity);
  PROTEAN_ASSIGN_OR_RETURN(amount, Consolidated(std::move(amount)));
  for (const PartTotal& kept : of_part) {
    if (!amount.contains(std::string(kept.unit))) continue;
    PartTotal& sum = totals.emplace_back(PartTotal{kept.part, kept.unit});
    for (const PartTotal& total : of_part) PROTEAN_RETURN_IF_ERROR(AddConverted(total, sum));
  }
  return absl::OkStatus();
}

// `totals` are in order.
absl::StatusOr<std::vector<PartTotal>> WithUnitsConverted(std::vector<PartTotal> totals) {
  const auto same_part = [](const PartTotal& a, const PartTotal& b) { return a.part == b.part; };
  if (std::adjacent_find(totals.begin(), totals.end(), same_part) == totals.end()) return totals;
  std::vector<PartTotal> converted;
  for (absl::Span<PartTotal> rest = absl::MakeSpan(totals); !rest.empty();) {
    size_t count = 1;
    while (count < rest.size() && same_part(rest[0], rest[count])) ++count;
    PROTEAN_RETURN_IF_ERROR(AppendConsolidated(rest.first(count), converted));
    rest.remove_prefix(count);
  }
  return converted;
}

// Goes down a level at a time, so that a whole reached by many routes is opened once a level.
class Flattening {
 public:
  explicit Flattening(Explosion& explosion) : explosion_(explosion) {}

  absl::StatusOr<FlatBom> Run(const Use& top, size_t depth) {
    next_[top.item] = {top.part, 1};
    for (size_t level = 1; level <= depth && !next_.empty(); ++level) {
      if (level > kMaxStructureDepth) return TooDeep(next_.begin()->second.name);
      PROTEAN_RETURN_IF_ERROR(CheckCancelled());
      for (const auto& [item, whole] : std::exchange(next_, {})) {
        PROTEAN_RETURN_IF_ERROR(explosion_.UsesOf(*item, uses_));
        for (const Use& use : uses_) PROTEAN_RETURN_IF_ERROR(Count(use, whole));
      }
    }
    std::sort(totals_.begin(), totals_.end(), [](const PartTotal& a, const PartTotal& b) {
      return std::tie(a.part, a.unit) < std::tie(b.part, b.unit);
    });
    PROTEAN_ASSIGN_OR_RETURN(totals_, WithUnitsConverted(std::move(totals_)));
    return FlatBom{
        std::move(totals_), {open_.begin(), open_.end()}, {undecided_.begin(), undecided_.end()}};
  }

 private:
  struct Whole {
    absl::string_view name;
    Number quantity;
  };

  absl::Status Count(const Use& use, const Whole& whole) {
    if (use.item->open) open_.insert(absl::StrCat(use.position, " in ", whole.name));
    if (use.quantity == nullptr) undecided_.insert(absl::StrCat(use.part, " in ", whole.name));
    if (!use.decided()) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const Number quantity, whole.quantity.Times(*use.quantity));
    if (use.item->has_parts) {
      Whole& below = next_.try_emplace(use.item, Whole{use.part}).first->second;
      PROTEAN_RETURN_IF_ERROR(AddTo(below.quantity, quantity));
    }
    const auto [entry, is_new] = positions_.try_emplace({use.part, use.unit}, totals_.size());
    if (is_new) totals_.push_back({use.part, use.unit});
    PartTotal& total = totals_[entry->second];
    if (total.items.empty() || total.items.back().first != use.item) {
      total.items.emplace_back(use.item, 0);
    }
    PROTEAN_RETURN_IF_ERROR(AddTo(total.items.back().second, quantity));
    return AddTo(total.quantity, quantity);
  }

  Explosion& explosion_;
  std::vector<Use> uses_;
  absl::flat_hash_map<const Item*, Whole> next_;
  std::vector<PartTotal> totals_;
  absl::flat_hash_map<std::pair<absl::string_view, absl::string_view>, size_t> positions_;
  std::set<std::string> open_;
  std::set<std::string> undecided_;
};

}  // namespace

absl::Status Unfold(Explosion& explosion, const Item& top, size_t depth,
                    absl::FunctionRef<bool(const BomRow&)> visit) {
  if (depth == 0) return absl::OkStatus();
  const Number one = 1;
  return Unfolding(explosion, depth, visit).VisitUnder(top, &one, 1);
}

absl::StatusOr<uint64_t> CountRows(Explosion& explosion, const Item& top, size_t depth) {
  const auto add = [](uint64_t& sum, uint64_t more) { sum = std::min(sum + more, kMostRows); };
  uint64_t rows = 0;
  std::vector<Use> uses;
  absl::flat_hash_map<const Item*, uint64_t> next = {{&top, 1}};
  for (size_t level = 1; level <= depth && !next.empty(); ++level) {
    for (const auto& [item, occurrences] : std::exchange(next, {})) {
      PROTEAN_RETURN_IF_ERROR(explosion.UsesOf(*item, uses));
      for (const Use& use : uses) {
        if (level > kMaxStructureDepth) return TooDeep(use.part);
        add(rows, occurrences);
        if (use.item->has_parts) add(next[use.item], occurrences);
      }
    }
  }
  return rows;
}

absl::StatusOr<Use> Descend(Explosion& explosion, absl::Span<const std::string> steps) {
  Use reached = explosion.root();
  std::vector<Use> uses;
  for (const std::string& step : steps) {
    PROTEAN_RETURN_IF_ERROR(explosion.UsesOf(*reached.item, uses));
    auto found = std::find_if(uses.begin(), uses.end(), [&](const Use& use) {
      return (use.position.empty() ? use.part : use.position) == step;
    });
    if (found == uses.end()) {
      found = std::find_if(uses.begin(), uses.end(), [&](const Use& u) { return u.part == step; });
    }
    if (found == uses.end()) {
      Suggestion suggestion(step);
      for (const Use& use : uses)
        suggestion.Consider(use.position.empty() ? use.part : use.position);
      return UnknownName(reached.part, " has no part or position ", step, suggestion.HintLine());
    }
    reached = *found;
  }
  return reached;
}

absl::StatusOr<FlatBom> Flatten(Explosion& explosion, const Use& top, size_t depth) {
  return Flattening(explosion).Run(top, depth);
}

absl::StatusOr<FlatBom> Flatten(Explosion& explosion) {
  return Flatten(explosion, explosion.root(), kAllLevels);
}

}  // namespace protean
