// `sum`, `min`, `max`, `count`, `all` and `any`, over components that may or may not be there.

#include "engine/configuration/encoding/translator.h"
#include "engine/evaluation/operators.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"

namespace protean::engine::configuration {

Symbolic Translator::Aggregate(const Operation& operation, const Scope& scope) {
  const bool pairwise = scope.in_aggregate && evaluation::IsPairwise(operation);
  const Symbolic none = algebra_.Constant(None{});
  std::vector<Symbolic> values;
  for (const Expression& operand : operation.operands) {
    for (const Share& share :
         pairwise ? std::vector<Share>{{scope, kTrue}} : SharesOf(operand, scope)) {
      Symbolic value = ValueWhere(share.when, operand, share.scope);
      // One that is not there counts as none, which every aggregate passes over.
      const Lit known = formula_.Implies(share.when, value.known);
      const bool only_there = value.known == share.when;
      values.push_back(
          algebra_.Merge({algebra_.Restrict(std::move(value), only_there ? kTrue : share.when),
                          algebra_.Restrict(none, ~share.when)},
                         known));
    }
  }
  return Combine(operation.op, values);
}

Symbolic Translator::Combine(Operator op, const std::vector<Symbolic>& values) {
  if (op == Operator::kMin || op == Operator::kMax) {
    Symbolic extreme = algebra_.Constant(None{});
    for (const Symbolic& value : values) extreme = algebra_.Extreme(op, extreme, value);
    return extreme;
  }
  if (op == Operator::kAll || op == Operator::kAny) {
    std::vector<Truth> truths;
    for (const Symbolic& value : values) {
      const Truth truth = op == Operator::kAll ? Algebra::ToTruth(value) : !Algebra::ToTruth(value);
      truths.push_back({formula_.Or(truth.yes, value.When(None{})), truth.no});
    }
    return algebra_.FromTruth(op == Operator::kAll ? algebra_.All(truths) : !algebra_.All(truths));
  }
  Lits known;
  std::vector<Term> terms;
  const Term zero = formula_.Constant(0);
  for (const Symbolic& value : values) {
    known.push_back(value.known);
    const Lit none = value.When(None{});
    if (op == Operator::kCount) {
      terms.push_back(
          formula_.If(formula_.Or(none, value.When(false)), zero, formula_.Constant(1)));
    } else if (value.scalar != kFalse) {
      terms.push_back(formula_.If(none, zero, value.term));
    }
  }
  return algebra_.Scalar(formula_.And(std::move(known)), formula_.Total(terms));
}

std::vector<Translator::Share> Translator::SharesOf(const Expression& operand, const Scope& scope) {
  std::vector<const Read*> reads;
  evaluation::CollectReads(operand, reads);
  std::vector<Share> shares = {{{.site = scope.site, .in_aggregate = true}, kTrue}};
  for (const Read* read : reads) {
    const std::vector<std::pair<ComponentSite*, Lit>> starts = Starts(*read, scope);
    std::vector<Share> branched;
    for (const Share& share : shares) {
      Lit nowhere = share.when;
      for (const auto& [site, when] : starts) {
        Branch(*site, read->path, {share.scope, formula_.And(share.when, when)}, branched);
        nowhere = formula_.And(nowhere, ~when);
      }
      if (nowhere != kFalse) branched.push_back({share.scope, nowhere});
      if (branched.size() > kMaxComponents) {
        failure_.Update(BadInput("an aggregate has more than ", kMaxComponents, " terms"));
        return {};
      }
    }
    shares = std::move(branched);
  }
  return shares;
}

// Adds `share` once for each way in which `path` can be followed from `site`.
void Translator::Branch(ComponentSite& site, absl::Span<const Step> path, const Share& share,
                        std::vector<Share>& shares) {
  const auto narrowed = [&](Lit lit) {
    return share.when == site.present ? lit : formula_.And(share.when, lit);
  };
  const auto keep = [&](Lit when) {
    if (when != kFalse) shares.push_back({share.scope, when});
  };
  Lit elsewhere = share.when;
  for (const Slot& slot : site.slots) {
    // `holes.lining == none` asks about the position, so an empty one counts too.
    if (path.empty() || !Means(path[0], slot.step) || (path.size() == 1 && !slot.part->indexed))
      continue;
    elsewhere = slot.exists == site.present ? kFalse : formula_.And(elsewhere, ~slot.exists);
    const uint32_t only = path[0].index != 0 ? path[0].index : share.scope.PickIn(slot);
    if (only > slot.positions.size()) keep(narrowed(slot.exists));
    for (uint32_t index = 1; index <= slot.positions.size(); ++index) {
      if (only != 0 && index != only) continue;
      ComponentSite& occupant = *slot.positions[index - 1]->occupant;
      if (path[0].index != 0) keep(narrowed(formula_.And(slot.exists, ~occupant.present)));
      Share next{share.scope, narrowed(occupant.present)};
      if (only == 0 && slot.part->indexed) next.scope.picks.emplace_back(&slot, index);
      if (next.when != kFalse) Branch(occupant, path.subspan(1), next, shares);
    }
  }
  keep(elsewhere);
}

}  // namespace protean::engine::configuration
