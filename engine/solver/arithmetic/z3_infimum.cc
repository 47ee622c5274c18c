// The exact least value of a number. Z3's optimiser only suggests one, since it is complete for
// linear problems alone; plain satisfiability checks confirm each answer.

#include "engine/solver/arithmetic/z3_session.h"

namespace protean::engine {
namespace {

constexpr int kMaxDoublings = 7;  // The step is squared each time.
constexpr int kMaxHalvings = 130;
// A simple bound that survives so many halvings is worth a costly proof.
constexpr int kHalvingsBeforeProof = 12;

// Arithmetic on search points, which are far too short to overflow.
Number Plus(const Number& a, const Number& b) { return a.Plus(b).value_or(a); }
Number Minus(const Number& a, const Number& b) { return a.Minus(b).value_or(a); }
Number Over(const Number& a, const Number& b) { return a.Over(b).value_or(a); }

// The rational with the least denominator from `low` to `high`.
Number Simplest(const Number& low, const Number& high) {
  const Number whole = low.Floor();
  if (whole == low) return low;
  if (Plus(whole, 1) <= high) return Plus(whole, 1);
  return Plus(whole, Over(1, Simplest(Over(1, Minus(high, whole)), Over(1, Minus(low, whole)))));
}

}  // namespace

class Z3Session::Descent {
 public:
  Descent(Z3Session& session, Z3_ast number, const Asts& assumptions, Deadline deadline)
      : session_(session),
        z3_(session.z3),
        context_(session.context),
        number_(number),
        assumptions_(assumptions),
        deadline_(deadline) {}

  Infimum Run() {
    if (Check(nullptr) != Answer::kYes) return {};
    const Number start = session_.ValueOf(number_).value_or(0);
    if (const std::optional<Infimum> found = Confirm({Kind::kReached, start})) return *found;
    if (const std::optional<Infimum> found = Optimise()) return *found;
    if (!Bracket()) {
      return IsPassedBelow(std::nullopt) ? Infimum{Kind::kUnbounded} : Infimum{};
    }
    return Halve();
  }

 private:
  using Kind = Infimum::Kind;

  Answer Check(Z3_ast condition) { return session_.Check(assumptions_, condition, deadline_); }
  Z3_ast Below(Z3_ast bound) const { return z3_.Z3_mk_lt(context_, session_.Real(number_), bound); }
  Answer GoesBelow(const Number& bound) { return Check(Below(session_.Numeral(bound))); }
  Answer Reaches(const Number& bound) {
    return Check(z3_.Z3_mk_le(context_, session_.Real(number_), session_.Numeral(bound)));
  }

  Z3_ast Everything() const {
    Asts conditions = session_.assertions_;
    conditions.insert(conditions.end(), assumptions_.begin(), assumptions_.end());
    return session_.All(conditions);
  }

  // `claim` is the infimum of some of the solutions; is it that of all?
  std::optional<Infimum> Confirm(const Infimum& claim) {
    if (claim.kind == Kind::kUndecided) return std::nullopt;
    if (claim.kind == Kind::kUnbounded) {
      const bool plausible = GoesBelow(*Number::Parse("-1e40")) == Answer::kYes;
      return plausible ? std::optional(claim) : std::nullopt;
    }
    if (GoesBelow(claim.value) != Answer::kNo) return std::nullopt;
    const Answer reached = Reaches(claim.value);
    if (reached == Answer::kYes) return Infimum{Kind::kReached, claim.value};
    const bool approached = reached == Answer::kNo && claim.kind == Kind::kApproached &&
                            GoesBelow(Plus(claim.value, *Number::Parse("1e-60"))) == Answer::kYes;
    return approached ? std::optional(claim) : std::nullopt;
  }

  // Optimises the linear problem that remains when one side of every product is held still.
  std::optional<Infimum> Optimise() {
    if (session_.is_linear()) return Confirm(OptimiseLinear(Everything(), number_));
    for (const Asts& held : session_.factors_) {
      if (Check(nullptr) != Answer::kYes) break;
      Asts values;
      for (Z3_ast variable : held) values.push_back(session_.Evaluate(variable));
      const auto hold = [&](Z3_ast expression) {
        return z3_.Z3_simplify(context_, z3_.Z3_substitute(context_, expression, held.size(),
                                                           held.data(), values.data()));
      };
      const auto rational = [&](Z3_ast value) { return session_.ToNumber(value).has_value(); };
      if (!std::all_of(values.begin(), values.end(), rational)) continue;
      Z3_ast conditions = hold(Everything());
      if (auto found = Confirm(OptimiseLinear(conditions, hold(number_)))) return found;
    }
    return std::nullopt;
  }

  Infimum OptimiseLinear(Z3_ast conditions, Z3_ast objective) {
    Z3_optimize optimiser = z3_.Z3_mk_optimize(context_);
    z3_.Z3_optimize_inc_ref(context_, optimiser);
    z3_.Z3_optimize_set_params(context_, optimiser, session_.Limit(deadline_.Share(4)));
    z3_.Z3_optimize_assert(context_, optimiser, conditions);
    const unsigned index = z3_.Z3_optimize_minimize(context_, optimiser, objective);
    Infimum claim;
    const Z3_lbool result = Watched(
        deadline_, [&] { return z3_.Z3_optimize_check(context_, optimiser, 0, nullptr); },
        [&] { z3_.Z3_interrupt(context_); });
    if (result == Z3_L_TRUE) {
      claim = ToInfimum(z3_.Z3_optimize_get_lower_as_vector(context_, optimiser, index));
    }
    z3_.Z3_optimize_dec_ref(context_, optimiser);
    return claim;
  }

  // Z3 gives the multiples of infinity, of one and of an infinitesimal.
  Infimum ToInfimum(Z3_ast_vector bound) const {
    if (bound == nullptr) return {};
    z3_.Z3_ast_vector_inc_ref(context_, bound);
    std::array<std::optional<Number>, 3> parts;
    for (unsigned i = 0; i < parts.size(); ++i) {
      parts[i] = session_.ToNumber(z3_.Z3_ast_vector_get(context_, bound, i));
    }
    z3_.Z3_ast_vector_dec_ref(context_, bound);
    if (!parts[0] || !parts[1] || !parts[2]) return {};
    if (*parts[0] != 0) return {Kind::kUnbounded};
    return {*parts[2] == 0 ? Kind::kReached : Kind::kApproached, *parts[1]};
  }

  // Finds `low_`, which no solution is below, and `high_`, which one is. It starts from 0, since a
  // solution in hand may lie as far out as an earlier question pushed it.
  bool Bracket() {
    bool has_low = false;
    bool has_high = false;
    Number step = 2;
    for (int i = 0; i < kMaxDoublings && !(has_low && has_high); ++i) {
      if (!has_low) has_low = GoesBelow(low_ = step.Negated()) == Answer::kNo;
      if (!has_high) has_high = GoesBelow(high_ = step) == Answer::kYes;
      step = step.Times(step).value_or(step);
    }
    return has_low && has_high;
  }

  // A rational infimum ends up as the simplest number in the bracket.
  Infimum Halve() {
    std::optional<Number> suspect;
    int survived = 0;
    for (int i = 0; i < kMaxHalvings; ++i) {
      const Number simplest = Simplest(low_, high_);
      if (simplest != suspect) {
        // A linear infimum is a rational, and no other that a model can give lies so near.
        const Kind kind = session_.is_linear() ? Kind::kApproached : Kind::kReached;
        if (const auto found = Confirm({kind, simplest})) return *found;
        suspect = simplest;
        survived = 0;
      } else if (++survived == kHalvingsBeforeProof && Reaches(simplest) == Answer::kNo &&
                 IsPassedBelow(simplest)) {
        return {Kind::kApproached, simplest};
      }
      const Number middle = Over(Plus(low_, high_), 2);
      const Answer below = GoesBelow(middle);
      if (below == Answer::kUndecided) break;
      (below == Answer::kYes ? high_ : low_) = middle;
    }
    return {};
  }

  // Whether every bound, or every bound above `floor`, has a solution below it.
  bool IsPassedBelow(const std::optional<Number>& floor) {
    std::vector<Z3_app> variables;
    for (Z3_ast variable : session_.variables_)
      variables.push_back(z3_.Z3_to_app(context_, variable));
    Z3_ast bound = z3_.Z3_mk_fresh_const(context_, "bound", z3_.Z3_mk_real_sort(context_));
    Z3_ast none_below = z3_.Z3_mk_not(context_, session_.All({Everything(), Below(bound)}));
    Asts conditions = {z3_.Z3_mk_forall_const(context_, 0, variables.size(), variables.data(), 0,
                                              nullptr, none_below)};
    if (floor) conditions.push_back(z3_.Z3_mk_lt(context_, session_.Numeral(*floor), bound));
    return !deadline_.passed() && session_.RunAfresh(conditions, deadline_.Share(2)) == Answer::kNo;
  }

  Z3Session& session_;
  const Z3Library& z3_;
  Z3_context context_;
  Z3_ast number_;
  const Asts& assumptions_;
  Deadline deadline_;
  Number low_;
  Number high_;
};

Infimum Z3Session::Minimize(Z3_ast number, const Asts& assumptions, Deadline deadline) {
  return Descent(*this, number, assumptions, deadline).Run();
}

}  // namespace protean::engine
