#ifndef PROTEAN_ENGINE_SOLVER_FORMULAS_FORMULA_H_
#define PROTEAN_ENGINE_SOLVER_FORMULAS_FORMULA_H_

#include <deque>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "engine/solver/literal.h"
#include "engine/solver/tuples.h"
#include "model/number.h"

namespace protean::engine {

// A number in a Formula.
enum class Term : uint32_t {};

// One of the amounts that a sum adds up. Exactly one of its cases holds in any product.
struct WeightedCase {
  Lit when;
  int64_t weight;
};
using Addend = std::vector<WeightedCase>;

// A circuit of truth values and exact numbers. It only grows, and equal parts are shared.
class Formula {
 public:
  struct Input {};
  struct Conjunction {
    Lits operands;
  };
  struct SumBound {
    std::vector<Addend> addends;
    int64_t most;
  };
  // `term == 0` or `term <= 0`, where that takes real arithmetic.
  struct Atom {
    Term term;
    bool equality;
  };
  // Tuples may be required to hold, never to fail.
  using Node = std::variant<Input, Conjunction, SumBound, Tuples, Atom>;

  struct Variable {};
  using Cases = std::vector<std::pair<Lit, Term>>;  // Exactly one holds.
  struct Sum {
    std::vector<std::pair<Number, Term>> parts;  // Each with its factor.
  };
  struct Product {
    Term left;
    Term right;
    bool divides;
  };
  // The greatest whole number that is not above `term`.
  struct WholePart {
    Term term;
  };
  struct TermNode {
    std::variant<Number, Variable, Cases, Sum, Product, WholePart> body;
    bool integral = false;
    uint32_t degree = 0;  // As a polynomial in the variables; see kMaxDegree.
  };

  // A term that depends only on truth values: `offset + sum(addends) / scale`.
  struct Weighted {
    std::vector<Addend> addends;
    Number offset;
    Number scale = 1;
  };

  // Degrees stop counting here. No solver gets anywhere with such a term, so none is given it.
  static constexpr uint32_t kMaxDegree = 64;

  Formula();

  size_t size() const { return nodes_.size(); }
  const Node& node(Lit lit) const { return nodes_[lit.variable()]; }
  const TermNode& node(Term term) const { return terms_[static_cast<size_t>(term)]; }
  bool has_atoms() const { return has_atoms_; }
  // Whether it holds a comparison of a sum of listed numbers.
  bool compares_sums() const { return compares_sums_; }
  // Set once a number has outgrown Number::kMaxBits; what was built since is meaningless.
  const absl::Status& failure() const { return failure_; }

  Lit NewInput() { return Add(Input{}); }
  Lit And(Lits operands);
  Lit Or(Lits operands);
  Lit And(Lit a, Lit b) { return And(Lits{a, b}); }
  Lit Or(Lit a, Lit b) { return ~And(~a, ~b); }
  Lit Implies(Lit a, Lit b) { return ~And(a, ~b); }
  Lit AtMost(LitSpan members, int64_t most);
  Lit AtLeast(LitSpan members, int64_t least);
  Lit SumAtMost(std::vector<Addend> addends, int64_t most);
  Lit Table(Tuples tuples) { return Add(std::move(tuples)); }

  Term Constant(const Number& number);
  Term NewVariable(bool integral) { return Add({Variable{}, integral}); }
  Term Switch(const Cases& cases);
  Term If(Lit condition, Term then, Term otherwise);
  Term Total(const std::vector<Term>& terms);
  Term Scaled(const Number& factor, Term term);
  Term Minus(Term a, Term b) { return Total({a, Scaled(-1, b)}); }
  Term Times(Term a, Term b);
  // Unspecified where `b` is 0.
  Term Over(Term a, Term b);
  Term Floor(Term term);
  Lit LessOrEqual(Term a, Term b) { return Compare(a, b, false); }
  Lit Equal(Term a, Term b) { return Compare(a, b, true); }

  // The values of a constant, or of a switch between constants, in ascending order.
  std::optional<std::vector<std::pair<Lit, Number>>> Listed(Term term) const;
  // Nothing if it reads a variable, or its weights outgrow 64 bits.
  std::optional<Weighted> Weigh(Term term);
  // Visits `term` and each term within it, once.
  void ForEachTerm(Term term, absl::FunctionRef<void(Term)> visit) const;
  // The literals that the value of `term` depends on.
  Lits ConditionsOf(Term term) const;
  // Adds the inputs and atoms that `lit` depends on to `found`, skipping those in `seen`.
  void CollectInputs(Lit lit, std::vector<bool>& seen, Lits& found) const;

 private:
  Lit Add(Node node);
  Term Add(TermNode node);
  Number Checked(absl::StatusOr<Number> number);
  Lit Compare(Term a, Term b, bool equality);
  Lit CompareWithZero(const Weighted& weighted, bool equality);
  // As Listed, but also works out sums, as long as they have few values.
  std::optional<std::vector<std::pair<Lit, Number>>> Enumerate(Term term);
  bool Spread(Term term, const Number& factor, Lit when,
              std::vector<std::vector<std::pair<Lit, Number>>>& addends);

  std::deque<Node> nodes_;
  std::deque<TermNode> terms_;
  absl::flat_hash_map<Lits, Lit> conjunctions_;
  absl::flat_hash_map<std::pair<Lits, int64_t>, Lit> counts_;
  std::map<Number, Term> constants_;
  std::map<std::tuple<Term, Term, bool>, Lit> comparisons_;
  bool has_atoms_ = false;
  bool compares_sums_ = false;
  absl::Status failure_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_FORMULAS_FORMULA_H_
