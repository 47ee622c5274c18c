#include "engine/solver/summary/number_roles.h"

#include <algorithm>
#include <optional>

#include "absl/container/flat_hash_set.h"
#include "engine/solver/summary/number_bounds.h"

namespace protean::engine::summary {
namespace {

constexpr uint32_t kFewValues = 64;
constexpr int64_t kMaxListedValues = 200'000;
// Eliminating more from one region takes too long.
constexpr size_t kMaxGroupSize = 8;

using Terms = std::vector<Term>;

class Assigner {
 public:
  explicit Assigner(const Problem& problem) : problem_(problem), formula_(problem.formula) {}

  NumberRoles Run(LitSpan rules, LitSpan asked, const Terms& measured) && {
    std::vector<bool> seen;
    Lits found;
    for (const LitSpan lits : {rules, asked, LitSpan(problem_.axioms)}) {
      for (const Lit lit : lits) formula_.CollectInputs(lit, seen, found);
    }
    for (const Term term : measured) {
      NoteCurves(term);
      for (const Lit lit : formula_.ConditionsOf(term)) formula_.CollectInputs(lit, seen, found);
    }
    for (const Lit lit : found) {
      const auto* atom = std::get_if<Formula::Atom>(&formula_.node(lit));
      if (atom == nullptr) continue;
      NoteCurves(atom->term);
      NoteMeeting(VariablesOf(atom->term), /*compared=*/true);
    }
    ChooseFree(InferBounds(problem_, rules));
    FormGroups();
    return std::move(roles_);
  }

 private:
  struct Meeting {
    Terms numbers;
    bool compared;  // In one comparison, and not just in one product.
  };

  Terms VariablesOf(Term term) const {
    Terms variables;
    formula_.ForEachTerm(term, [&](Term inner) {
      if (std::holds_alternative<Formula::Variable>(formula_.node(inner).body)) {
        variables.push_back(inner);
      }
    });
    return variables;
  }

  void NoteMeeting(Terms numbers, bool compared) {
    if (numbers.size() < 2) return;
    for (const Term number : numbers) meetings_of_[number].push_back(meetings_.size());
    meetings_.push_back({std::move(numbers), compared});
  }

  // Finds the numbers in which `term` is not linear, however the others are set.
  void NoteCurves(Term term) {
    formula_.ForEachTerm(term, [&](Term inner) {
      const auto* whole = std::get_if<Formula::WholePart>(&formula_.node(inner).body);
      const auto* product = std::get_if<Formula::Product>(&formula_.node(inner).body);
      if ((whole == nullptr && product == nullptr) || !examined_.insert(inner).second) return;
      const Terms left = product == nullptr ? Terms() : VariablesOf(product->left);
      for (const Term number : VariablesOf(product == nullptr ? whole->term : product->right)) {
        if (product == nullptr || product->divides ||
            std::count(left.begin(), left.end(), number)) {
          curved_.insert(number);
        }
      }
      NoteMeeting(VariablesOf(inner), /*compared=*/false);
    });
  }

  std::optional<NumberRoles::Listed> AsListed(const Problem::Unknown& number,
                                              const NumberRange& range) const {
    const std::optional<Function> least = range.min ? Function::Of(*range.min) : std::nullopt;
    if (!least || !range.max) return std::nullopt;
    if (range.min == range.max) return NumberRoles::Listed{number, *least, 1};
    const Number steps = range.max->Minus(*range.min).value_or(kMaxListedValues);
    if (!formula_.node(number.variable).integral || steps >= kMaxListedValues) return std::nullopt;
    return NumberRoles::Listed{number, *least,
                               static_cast<uint32_t>(steps.ToInteger().value_or(0) + 1)};
  }

  bool MeetsFreeNumber(Term number) {
    for (const size_t meeting : meetings_of_[number]) {
      for (const Term other : meetings_[meeting].numbers) {
        if (free_.contains(other)) return true;
      }
    }
    return false;
  }

  // Those with the most values have the first claim.
  void ChooseFree(const absl::flat_hash_map<Term, NumberRange>& bounds) {
    std::vector<NumberRoles::Listed> listable;
    for (const Problem::Unknown& number : problem_.numbers) {
      if (const auto listed = AsListed(number, bounds.at(number.variable))) {
        listable.push_back(*listed);
      } else {
        free_.insert(number.variable);
      }
    }
    std::stable_sort(listable.begin(), listable.end(),
                     [](const auto& a, const auto& b) { return a.count > b.count; });
    for (const NumberRoles::Listed& listed : listable) {
      const Term number = listed.number.variable;
      if (listed.count <= kFewValues || curved_.contains(number) || MeetsFreeNumber(number)) {
        roles_.listed.push_back(listed);
      } else {
        free_.insert(number);
      }
    }
  }

  void FormGroups() {
    for (const Problem::Unknown& number : problem_.numbers) {
      if (free_.erase(number.variable) == 0) continue;
      Terms group = {number.variable};
      for (size_t i = 0; i < group.size(); ++i) {
        for (const size_t meeting : meetings_of_[group[i]]) {
          if (!std::exchange(meetings_[meeting].compared, false)) continue;
          for (const Term other : meetings_[meeting].numbers) {
            if (free_.erase(other) != 0) group.push_back(other);
          }
        }
      }
      const auto is_whole = [&](Term term) { return formula_.node(term).integral; };
      if (group.size() == 1 ||
          (group.size() <= kMaxGroupSize && std::none_of(group.begin(), group.end(), is_whole))) {
        roles_.groups.push_back(std::move(group));
      }
    }
  }

  const Problem& problem_;
  const Formula& formula_;
  std::vector<Meeting> meetings_;
  absl::flat_hash_map<Term, std::vector<size_t>> meetings_of_;
  absl::flat_hash_set<Term> examined_;
  absl::flat_hash_set<Term> curved_;
  absl::flat_hash_set<Term> free_;
  NumberRoles roles_;
};

}  // namespace

NumberRoles AssignRoles(const Problem& problem, LitSpan rules, LitSpan asked,
                        const std::vector<Term>& measured) {
  return Assigner(problem).Run(rules, asked, measured);
}

}  // namespace protean::engine::summary
