// Summaries against Z3, on real numbers, which brute force cannot write out.

#include "engine/solver/summary/summary.h"

#include <gtest/gtest.h>

#include <random>
#include <string>

#include "engine/solver/solver.h"

namespace protean::engine::summary {
namespace {

class RandomArithmetic {
 public:
  explicit RandomArithmetic(int seed) : random_(seed) {
    for (int i = 0; i < 4; ++i) problem.watched.push_back(formula.NewInput());
    for (int i = 0; i < 3; ++i) problem.numbers.push_back({formula.NewVariable(false), kTrue});
    const Term count =
        problem.numbers.emplace_back(Problem::Unknown{formula.NewVariable(true), kTrue}).variable;
    problem.rules = {formula.LessOrEqual(formula.Constant(0), count),
                     formula.LessOrEqual(count, formula.Constant(3))};
    for (size_t i = Below(4) + 3; i > 0; --i) {
      const Lit comparison = Comparison();
      problem.rules.push_back(Below(2) == 0 ? comparison : formula.Or(comparison, Condition()));
    }
    problem.measured = {Sum(), Sum(), problem.numbers[0].variable};
  }

  size_t Below(size_t bound) { return random_() % bound; }
  Lit Condition() { return Below(2) == 0 ? Comparison() : problem.watched[Below(4)]; }

  Problem problem;
  Formula& formula = problem.formula;

 private:
  Term AnyConstant() {
    return formula.Constant(*Number(static_cast<int64_t>(Below(13)) - 4).Over(2));
  }

  Term Sum() {
    std::vector<Term> terms = {AnyConstant()};
    for (size_t i = Below(2) + 1; i > 0; --i) {
      const Term number = problem.numbers[Below(4)].variable;
      const Term term = formula.Times(AnyConstant(), number);
      const Lit condition = problem.watched[Below(4)];
      terms.push_back(Below(4) == 0 ? formula.If(condition, term, AnyConstant()) : term);
    }
    return formula.Total(terms);
  }

  Lit Comparison() {
    const Term sum = Sum();
    const Term zero = formula.Constant(0);
    const Lit lit = Below(5) == 0 ? formula.Equal(sum, zero) : formula.LessOrEqual(sum, zero);
    return Below(3) == 0 ? ~lit : lit;
  }

  std::mt19937 random_;
};

std::string Describe(const Infimum& infimum) {
  constexpr const char* kKinds[] = {"reached ", "approached ", "unbounded ", "undecided "};
  return kKinds[static_cast<size_t>(infimum.kind)] + infimum.value.ToText();
}

void ExpectSameAnswers(const Problem& problem, Solver& solver, ClauseSolver& by_z3) {
  for (const Lit watched : problem.watched) {
    for (const Lit lit : {watched, ~watched}) EXPECT_EQ(solver.Allows(lit), by_z3.Allows(lit));
  }
  for (const Term term : problem.measured) {
    for (const End end : {End::kLower, End::kUpper}) {
      const Infimum expected = by_z3.Extreme(term, end);
      if (expected.kind == Infimum::Kind::kUndecided) continue;
      EXPECT_EQ(Describe(solver.Extreme(term, end)), Describe(expected));
    }
  }
}

TEST(SummaryTest, AgreesWithZ3OnRealNumbers) {
  int summarised = 0;
  for (int seed = 1; seed <= 25 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    RandomArithmetic random(seed);
    Solver solver(random.problem);
    ClauseSolver by_z3(random.problem);
    Lits choices;
    for (int click = 0; click < 4; ++click) {
      by_z3.set_deadline(Deadline(std::chrono::seconds(20)));
      const Answer answer = solver.Assume(choices);
      ASSERT_EQ(answer, by_z3.Assume(choices));
      if (answer == Answer::kNo) break;
      summarised += solver.IsSummarised(choices) ? 1 : 0;
      ExpectSameAnswers(random.problem, solver, by_z3);
      const Term number = random.problem.numbers[0].variable;
      const std::optional<Number> sample = solver.Sample(number);
      ASSERT_TRUE(sample.has_value());
      EXPECT_EQ(by_z3.Allows(random.formula.Equal(number, random.formula.Constant(*sample))),
                Answer::kYes);
      Lit next = random.Condition();
      if (click == 1) solver.Optimise(random.problem.measured[0], End::kLower, next);
      choices.push_back(next);
    }
  }
  EXPECT_GT(summarised, 40);
}

TEST(SummaryTest, GivesUpOnWhatIsTooLargeOrNotLinear) {
  Problem problem;
  Formula& formula = problem.formula;
  std::vector<Term> terms;
  for (int i = 0; i < 40; ++i) {
    terms.push_back(formula.If(formula.NewInput(), formula.Constant(i + 1), formula.Constant(0)));
  }
  const Lit heavy = formula.LessOrEqual(formula.Constant(400), formula.Total(terms));
  EXPECT_NE(Summary::Of(problem, {.rules = {heavy}, .max_pairs = 100'000}, {}), nullptr);
  EXPECT_EQ(Summary::Of(problem, {.rules = {heavy}, .max_pairs = 100}, {}), nullptr);

  const Term x =
      problem.numbers.emplace_back(Problem::Unknown{formula.NewVariable(false), kTrue}).variable;
  const Lit curve = formula.LessOrEqual(formula.Times(x, x), formula.Constant(2));
  EXPECT_EQ(Summary::Of(problem, {.rules = {curve}, .max_pairs = 100'000}, {}), nullptr);
}

}  // namespace
}  // namespace protean::engine::summary
