// The truth values of a Formula.

#include "engine/solver/formulas/formula.h"

#include <algorithm>
#include <set>

#include "model/value.h"

namespace protean::engine {
namespace {

Lits Negations(LitSpan lits) {
  Lits negations;
  negations.reserve(lits.size());
  for (const Lit lit : lits) negations.push_back(~lit);
  return negations;
}

}  // namespace

Formula::Formula() { NewInput(); }  // Variable 0 is kTrue.

Lit Formula::Add(Node node) {
  nodes_.push_back(std::move(node));
  return Lit::Of(nodes_.size() - 1);
}

Lit Formula::And(Lits operands) {
  std::erase(operands, kTrue);
  if (operands.empty()) return kTrue;
  std::sort(operands.begin(), operands.end());
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  if (operands.size() == 1 || operands[0] == kFalse) return operands[0];
  const auto opposite = [](Lit a, Lit b) { return a == ~b; };
  if (std::adjacent_find(operands.begin(), operands.end(), opposite) != operands.end()) {
    return kFalse;
  }
  const auto [entry, is_new] = conjunctions_.try_emplace(operands);
  if (is_new) entry->second = Add(Conjunction{std::move(operands)});
  return entry->second;
}

Lit Formula::Or(Lits operands) {
  for (Lit& operand : operands) operand = ~operand;
  return ~And(std::move(operands));
}

Lit Formula::AtMost(LitSpan members, int64_t most) {
  const auto size = static_cast<int64_t>(members.size());
  if (most >= size) return kTrue;
  if (most == 0) return And(Negations(members));
  if (most == size - 1) return ~And(Lits(members.begin(), members.end()));
  const auto [entry, is_new] = counts_.try_emplace({Lits(members.begin(), members.end()), most});
  if (!is_new) return entry->second;
  std::vector<Addend> addends;
  addends.reserve(members.size());
  for (const Lit member : members) addends.push_back({{~member, 0}, {member, 1}});
  return entry->second = SumAtMost(std::move(addends), most);
}

Lit Formula::AtLeast(LitSpan members, int64_t least) {
  return AtMost(Negations(members), static_cast<int64_t>(members.size()) - least);
}

Lit Formula::SumAtMost(std::vector<Addend> addends, int64_t most) {
  // Each addend is sorted and shifted to start at 0.
  int64_t greatest = 0;
  for (Addend& addend : addends) {
    std::erase_if(addend, [](const WeightedCase& c) { return c.when == kFalse; });
    std::stable_sort(addend.begin(), addend.end(),
                     [](const auto& a, const auto& b) { return a.weight < b.weight; });
    const int64_t least = addend.front().weight;
    for (WeightedCase& c : addend) c.weight -= least;
    most -= least;
    greatest += addend.back().weight;
  }
  if (most < 0) return kFalse;
  if (most >= greatest) return kTrue;
  std::erase_if(addends, [](const Addend& addend) { return addend.back().weight == 0; });
  return Add(SumBound{std::move(addends), most});
}

void Formula::ForEachTerm(Term term, absl::FunctionRef<void(Term)> visit) const {
  std::set<Term> seen;
  for (std::vector<Term> pending = {term}; !pending.empty();) {
    const Term next = pending.back();
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    visit(next);
    std::visit(Overloaded{[&](const Cases& cases) {
                            for (const auto& c : cases) pending.push_back(c.second);
                          },
                          [&](const Sum& sum) {
                            for (const auto& part : sum.parts) pending.push_back(part.second);
                          },
                          [&](const Product& product) {
                            pending.insert(pending.end(), {product.left, product.right});
                          },
                          [&](const WholePart& whole) { pending.push_back(whole.term); },
                          [](const auto&) {}},
               node(next).body);
  }
}

Lits Formula::ConditionsOf(Term term) const {
  Lits conditions;
  ForEachTerm(term, [&](Term inner) {
    if (const auto* cases = std::get_if<Cases>(&node(inner).body)) {
      for (const auto& c : *cases) conditions.push_back(c.first);
    }
  });
  return conditions;
}

void Formula::CollectInputs(Lit lit, std::vector<bool>& seen, Lits& found) const {
  seen.resize(size());
  for (Lits pending = {lit}; !pending.empty();) {
    const Lit next = pending.back();
    pending.pop_back();
    if (seen[next.variable()]) continue;
    seen[next.variable()] = true;
    const auto push = [&](const Lits& more) {
      pending.insert(pending.end(), more.begin(), more.end());
    };
    std::visit(Overloaded{[&](const Input&) { found.push_back(next); },
                          [&](const Conjunction& all) { push(all.operands); },
                          [&](const SumBound& sum) {
                            for (const Addend& addend : sum.addends) {
                              for (const WeightedCase& c : addend) pending.push_back(c.when);
                            }
                          },
                          [&](const Tuples& tuples) {
                            for (const auto& column : tuples.columns) push(column.values);
                          },
                          [&](const Atom& atom) {
                            found.push_back(next);
                            push(ConditionsOf(atom.term));
                          }},
               node(next));
  }
}

}  // namespace protean::engine
