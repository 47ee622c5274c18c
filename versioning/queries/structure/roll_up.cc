#include "versioning/queries/structure/roll_up.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_join.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

bool IsZero(const Amount& amount) {
  return std::all_of(amount.begin(), amount.end(),
                     [](const auto& term) { return term.second == 0; });
}

std::string Spelled(absl::string_view unit) { return unit.empty() ? "pieces" : std::string(unit); }

// What one `line_unit` of a part adds, if its value is 1 `value_unit`. The failure says why that
// cannot be known. `used_in` has all the units of the part's lines.
absl::StatusOr<Yield> Reconcile(const std::string& value_unit, absl::string_view line_unit,
                                absl::string_view stock_unit,
                                const std::set<std::string>& used_in) {
  if (std::optional<Yield> yield = YieldOf(value_unit, line_unit)) return *std::move(yield);
  if (IsMeasure(line_unit) && IsRate(value_unit)) {
    return Refused("is used in ", line_unit, ", but its value is in ", value_unit);
  }
  if (const std::optional<Number> factor = ConversionFactor(line_unit, stock_unit);
      factor && !stock_unit.empty()) {
    return Yield{*factor, value_unit};
  }
  if (IsMeasure(stock_unit)) {
    return Refused("is used in ", Spelled(line_unit), ", but counted in ", stock_unit);
  }
  const auto is_the_same = [&](const std::string& unit) {
    return ConversionFactor(unit, line_unit) == Number(1);
  };
  if (!std::all_of(used_in.begin(), used_in.end(), is_the_same)) {
    const auto spell = [](std::string* text, const std::string& unit) { *text += Spelled(unit); };
    return Refused("is used in ", absl::StrJoin(used_in, " and in ", spell),
                   ", and its value does not say per which");
  }
  if (IsMeasure(line_unit) && ConversionFactor(line_unit, value_unit).value_or(1) != 1) {
    return Refused("is used in ", line_unit, ", and its value in ", value_unit,
                   " does not say per what");
  }
  return Yield{1, value_unit};
}

bool HasUnits(const RollUp& roll_up, absl::string_view part, const Item& item) {
  return !item.nameplate.unit.empty() || roll_up.units_of_parts.contains(part);
}

absl::StatusOr<Amount> AmountPerUnit(const RollUp& roll_up, absl::string_view part,
                                     const Item& item, absl::string_view unit) {
  const Amount& amount = roll_up.amounts.at(&item);
  if (!HasUnits(roll_up, part, item)) return amount;
  const auto used_in = roll_up.units_of_parts.find(part);
  Amount reconciled;
  for (const auto& [value_unit, number] : amount) {
    if (number == 0) continue;  // Nothing per metre is nothing per kilogram too.
    PROTEAN_ASSIGN_OR_RETURN(const Yield yield, Reconcile(value_unit, unit, item.nameplate.unit,
                                                          used_in != roll_up.units_of_parts.end()
                                                              ? used_in->second
                                                              : std::set<std::string>()));
    PROTEAN_RETURN_IF_ERROR(AddTimes({{yield.unit, number}}, yield.factor, reconciled));
  }
  return reconciled;
}

class Adder {
 public:
  Adder(Explosion& explosion, const Use& top, size_t column, OwnValue own)
      : explosion_(explosion), top_(top), column_(column), own_(own) {}

  absl::StatusOr<RollUp> Run() {
    PROTEAN_RETURN_IF_ERROR(FindUnits());
    PROTEAN_RETURN_IF_ERROR(Add(top_, 0));
    PROTEAN_RETURN_IF_ERROR(Explain(top_));
    result_.complete = !incomplete_.contains(top_.item);
    if (const Amount& total = result_.amounts.at(top_.item); total.size() > 1) {
      const auto spell = [](std::string* text, const auto& term) {
        *text += term.first.empty() ? "no unit" : term.first;
      };
      result_.doubts.insert(absl::StrCat("values in ", absl::StrJoin(total, " and in ", spell),
                                         " cannot be added up"));
      result_.complete = false;
    }
    return std::move(result_);
  }

 private:
  absl::Status FindUnits() {
    std::vector<absl::string_view> counted;
    absl::flat_hash_set<const Item*> seen;
    std::vector<Use> uses;
    for (std::vector<const Item*> pending = {top_.item}; !pending.empty();) {
      PROTEAN_RETURN_IF_ERROR(explosion_.UsesOf(*pending.back(), uses));
      pending.pop_back();
      for (const Use& use : uses) {
        if (!use.decided()) continue;
        if (use.unit.empty()) {
          counted.push_back(use.part);
        } else {
          result_.units_of_parts[std::string(use.part)].emplace(use.unit);
        }
        if (use.item->has_parts && seen.insert(use.item).second) pending.push_back(use.item);
      }
    }
    for (const absl::string_view part : counted) {
      const auto measured = result_.units_of_parts.find(part);
      if (measured != result_.units_of_parts.end()) measured->second.emplace();
    }
    return absl::OkStatus();
  }

  absl::StatusOr<Amount> OwnAmount(const Use& use) const {
    const Measure& measure = use.item->values[column_];
    if (const auto* number = std::get_if<Number>(&measure.value)) {
      return Amount{{measure.unit, *number}};
    }
    if (IsUnknown(measure.value) || std::holds_alternative<None>(measure.value)) return Amount();
    return BadInput("cannot add up ", explosion_.options().attributes[column_], ": in ", use.part,
                    " it is ", ToSource(measure.value), ", which is not a number");
  }

  absl::Status Add(const Use& whole, size_t level) {
    if (result_.amounts.contains(whole.item)) return absl::OkStatus();
    if (level > kMaxStructureDepth) return TooDeep(whole.part);
    PROTEAN_ASSIGN_OR_RETURN(Amount own, OwnAmount(whole));
    std::vector<Use> uses;
    PROTEAN_RETURN_IF_ERROR(explosion_.UsesOf(*whole.item, uses));
    Amount sum;
    bool complete = !uses.empty();
    bool has_zeros = false;
    for (const Use& use : uses) {
      bool counts = use.decided();
      if (counts) {
        PROTEAN_RETURN_IF_ERROR(Add(use, level + 1));
        PROTEAN_ASSIGN_OR_RETURN(counts, AddLine(use, sum));
      }
      complete = complete && counts && !incomplete_.contains(use.item);
      has_zeros = has_zeros || with_zeros_.contains(use.item);
    }
    // An item master has 0 for a cost that nobody entered. That is suspect under an assembly which
    // has a value of its own, and covers nothing as an assembly's.
    const bool own_counts = own_ == OwnValue::kCoversParts && !IsZero(own);
    // The top's own value never stands in for its parts: their sum is what was asked for.
    const bool may_cover = own_counts && whole.item != top_.item;
    if (uses.empty() ? !own.empty() : may_cover && (!complete || IsZero(sum))) {
      has_zeros = IsZero(own);
      sum = std::exchange(own, {});
      covering_.insert(whole.item);
    } else if (!complete) {
      incomplete_.insert(whole.item);
    }
    if (has_zeros && own_counts) {
      doubted_.insert(whole.item);
      incomplete_.insert(whole.item);
    }
    if (has_zeros) with_zeros_.insert(whole.item);
    if (own_ == OwnValue::kAddsToParts && !uses.empty()) {
      PROTEAN_RETURN_IF_ERROR(AddTimes(own, 1, sum));
    }
    PROTEAN_ASSIGN_OR_RETURN(result_.amounts[whole.item], Consolidated(std::move(sum)));
    return absl::OkStatus();
  }

  // False if the line's unit cannot be reconciled with that of its part's value.
  absl::StatusOr<bool> AddLine(const Use& use, Amount& sum) const {
    if (!HasUnits(result_, use.part, *use.item)) {
      PROTEAN_RETURN_IF_ERROR(AddTimes(result_.amounts.at(use.item), *use.quantity, sum));
      return true;
    }
    const absl::StatusOr<Amount> each = AmountPerUnit(result_, use.part, *use.item, use.unit);
    if (absl::IsFailedPrecondition(each.status())) return false;
    PROTEAN_RETURN_IF_ERROR(each.status());
    PROTEAN_RETURN_IF_ERROR(AddTimes(*each, *use.quantity, sum));
    return true;
  }

  // `doubted` says that an assembly above has a value of its own, which zeros here would replace.
  absl::Status Explain(const Use& whole, bool doubted = false) {
    if (covering_.contains(whole.item)) {
      if (doubted && with_zeros_.contains(whole.item)) result_.lacking.emplace(whole.part);
      return absl::OkStatus();
    }
    if (!explained_.emplace(whole.item, doubted).second) return absl::OkStatus();
    if (!whole.item->has_parts) result_.lacking.emplace(whole.part);
    if (own_ == OwnValue::kCoversParts && whole.item->has_parts &&
        std::holds_alternative<Number>(whole.item->values[column_].value)) {
      result_.passed_over.emplace(whole.part);
    }
    if (!doubted && doubted_.contains(whole.item)) {
      doubted = true;
      result_.doubts.insert(absl::StrCat(
          whole.part, " has a value of its own, so the 0 of a part in it counts as lacking"));
    }
    std::vector<Use> uses;
    PROTEAN_RETURN_IF_ERROR(explosion_.UsesOf(*whole.item, uses));
    for (const Use& use : uses) {
      if (!use.decided()) continue;
      if (HasUnits(result_, use.part, *use.item)) {
        const absl::Status units = AmountPerUnit(result_, use.part, *use.item, use.unit).status();
        if (!units.ok()) result_.doubts.insert(absl::StrCat(use.part, " ", units.message()));
      }
      PROTEAN_RETURN_IF_ERROR(Explain(use, doubted));
    }
    return absl::OkStatus();
  }

  Explosion& explosion_;
  const Use& top_;
  size_t column_;
  OwnValue own_;
  RollUp result_;
  absl::flat_hash_set<const Item*> incomplete_;
  absl::flat_hash_set<const Item*> covering_;    // Items that count with just their own value.
  absl::flat_hash_set<const Item*> with_zeros_;  // A part whose value is 0 counts towards these.
  absl::flat_hash_set<const Item*> doubted_;     // Those of them that have a value of their own.
  absl::flat_hash_set<std::pair<const Item*, bool>> explained_;
};

}  // namespace

absl::Status AddTimes(const Amount& more, const Number& factor, Amount& sum) {
  for (const auto& [unit, number] : more) {
    PROTEAN_ASSIGN_OR_RETURN(const Number product, number.Times(factor));
    Number& total = sum[unit];
    PROTEAN_ASSIGN_OR_RETURN(total, total.Plus(product));
  }
  return absl::OkStatus();
}

std::optional<Amount> RollUp::AmountOf(absl::string_view part, const Item& item,
                                       absl::string_view unit) const {
  if (!amounts.contains(&item)) return std::nullopt;
  absl::StatusOr<Amount> amount = AmountPerUnit(*this, part, item, unit);
  return amount.ok() ? std::optional(*std::move(amount)) : std::nullopt;
}

absl::StatusOr<RollUp> RollUpOf(Explosion& explosion, const Use& top, size_t column, OwnValue own) {
  return Adder(explosion, top, column, own).Run();
}

}  // namespace protean
