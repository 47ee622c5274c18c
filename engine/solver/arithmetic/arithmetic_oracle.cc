#include <map>
#include <memory>

#include "engine/solver/arithmetic/z3_session.h"
#include "engine/solver/oracle.h"
#include "model/errors/status.h"
#include "model/value.h"

namespace protean::engine {
namespace {

class ArithmeticOracle : public Oracle {
 public:
  explicit ArithmeticOracle(Formula& formula) : Oracle(formula) { session_.Assert(AstOf(kTrue)); }

  void AddClause(LitSpan clause) override { AssertAny(AstsOf(clause)); }

  void AddAtom(Lit lit, const Formula::Atom& atom) override {
    Z3_ast zero = session_.Numeral(0, formula().node(atom.term).integral);
    Z3_ast meaning =
        (atom.equality ? z3_.Z3_mk_eq : z3_.Z3_mk_le)(context_, AstOf(atom.term), zero);
    session_.Assert(z3_.Z3_mk_eq(context_, AstOf(lit), meaning));
  }

  std::optional<bool> Holds(Lit lit) override {
    if (lit.code >= truths_.size() || truths_[lit.code] == nullptr) return std::nullopt;
    return session_.Holds(truths_[lit.code]);
  }
  bool Blames(Lit assumption) override { return session_.Blames(AstOf(assumption)); }

  Infimum Minimize(Term term, LitSpan assumptions, Deadline deadline) override {
    Prepare(term, assumptions);
    Z3_ast number = AstOf(term);
    if (is_relaxed_) return {};
    return session_.Minimize(number, AstsOf(assumptions), deadline);
  }

  std::optional<Number> Sample(Term term, LitSpan assumptions, Deadline deadline) override {
    Prepare(term, assumptions);
    Z3_ast number = AstOf(term);
    if (SolveDefined(assumptions, deadline) != Answer::kYes) return std::nullopt;
    return session_.ValueOf(number);
  }

 private:
  using Asts = Z3Session::Asts;

  Answer SolveDefined(LitSpan assumptions, Deadline deadline) override {
    const Answer answer = session_.Check(AstsOf(assumptions), nullptr, deadline);
    return answer == Answer::kYes && is_relaxed_ ? Answer::kUndecided : answer;
  }

  void Prepare(Term term, LitSpan assumptions) {
    clausifier().Define(term);
    for (const Lit lit : assumptions) clausifier().Define(lit);
  }

  Z3_ast AstOf(Lit lit) {
    if (lit.code >= truths_.size()) truths_.resize(2 * formula().size());
    if (truths_[lit.code] == nullptr) {
      const Lit positive = Lit::Of(lit.variable());
      truths_[positive.code] = session_.NewTruth();
      truths_[(~positive).code] = z3_.Z3_mk_not(context_, truths_[positive.code]);
    }
    return truths_[lit.code];
  }

  Asts AstsOf(LitSpan lits) {
    Asts asts;
    asts.reserve(lits.size());
    for (const Lit lit : lits) asts.push_back(AstOf(lit));
    return asts;
  }

  // An integral term is of Z3's integer sort, which lets it pick its integer methods.
  Z3_ast AstOf(Term term) {
    Z3_ast& ast = numbers_[term];
    if (ast != nullptr) return ast;
    const bool integral = formula().node(term).integral;
    if (formula().node(term).degree == Formula::kMaxDegree) {
      is_relaxed_ = true;
      return ast = session_.NewNumber(integral);
    }
    return ast = std::visit(
               Overloaded{[&](const Number& number) { return session_.Numeral(number, integral); },
                          [&](const Formula::Variable&) { return session_.NewNumber(integral); },
                          [&](const auto& compound) { return Translate(compound, term); }},
               formula().node(term).body);
  }

  Z3_ast AstOf(Term term, bool integral) {
    return integral ? AstOf(term) : session_.Real(AstOf(term));
  }

  // A variable with bounds, since Z3 cannot bound a sum of if-then-else terms without splitting.
  Z3_ast Translate(const Formula::Cases& cases, Term term) {
    const bool integral = formula().node(term).integral;
    Z3_ast number = session_.NewNumber(integral);
    const auto at_most = [&](Z3_ast bound) { return z3_.Z3_mk_le(context_, number, bound); };
    const auto at_least = [&](Z3_ast bound) { return z3_.Z3_mk_le(context_, bound, number); };
    for (const auto& [when, value] : cases) {
      AssertAny({AstOf(~when), at_most(AstOf(value, integral))});
      AssertAny({AstOf(~when), at_least(AstOf(value, integral))});
    }
    const auto values = formula().Listed(term);
    if (!values) return number;
    Asts lower;  // The number is at most the value before.
    for (const auto& [when, value] : *values) {
      Z3_ast numeral = session_.Numeral(value, integral);
      lower.push_back(at_least(numeral));
      AssertAny(lower);
      AssertAny({z3_.Z3_mk_not(context_, at_least(numeral)),
                 z3_.Z3_mk_not(context_, at_most(numeral)), AstOf(when)});
      lower = {at_most(numeral)};
    }
    AssertAny(lower);
    return number;
  }

  void AssertAny(const Asts& conditions) {
    session_.Assert(z3_.Z3_mk_or(context_, conditions.size(), conditions.data()));
  }

  Z3_ast Translate(const Formula::Sum& sum, Term whole) {
    const bool integral = formula().node(whole).integral;
    Asts parts;
    for (const auto& [factor, term] : sum.parts) {
      const Z3_ast sides[] = {session_.Numeral(factor, integral), AstOf(term, integral)};
      parts.push_back(factor == 1 ? sides[1] : z3_.Z3_mk_mul(context_, 2, sides));
    }
    return z3_.Z3_mk_add(context_, parts.size(), parts.data());
  }

  Z3_ast Translate(const Formula::Product& product, Term term) {
    const bool integral = formula().node(term).integral;
    const Z3_ast sides[] = {AstOf(product.left, integral), AstOf(product.right, integral)};
    const Asts right = VariablesOf(product.right);
    session_.NoteProduct(right, product.divides ? right : VariablesOf(product.left));
    return product.divides ? z3_.Z3_mk_div(context_, sides[0], sides[1])
                           : z3_.Z3_mk_mul(context_, 2, sides);
  }

  Z3_ast Translate(const Formula::WholePart& whole, Term) {
    return z3_.Z3_mk_real2int(context_, AstOf(whole.term, false));
  }

  // Or the term itself, if it is a sum with too many values to list.
  Asts VariablesOf(Term term) {
    Asts variables;
    formula().ForEachTerm(term, [&](Term inner) {
      if (std::holds_alternative<Formula::Variable>(formula().node(inner).body)) {
        variables.push_back(AstOf(inner));
      }
    });
    return variables.empty() ? Asts{AstOf(term)} : variables;
  }

  Z3Session session_;
  const Z3Library& z3_ = session_.z3;
  Z3_context context_ = session_.context;
  Asts truths_;  // By literal.
  std::map<Term, Z3_ast> numbers_;
  bool is_relaxed_ = false;  // A term was replaced by a free variable, so only a no can be trusted.
};

}  // namespace

absl::StatusOr<std::unique_ptr<Oracle>> NewArithmeticOracle(Formula& formula) {
  PROTEAN_RETURN_IF_ERROR(Z3Library::Get().status());
  return std::make_unique<ArithmeticOracle>(formula);
}

}  // namespace protean::engine
