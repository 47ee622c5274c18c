// The solver against a plain SAT solver, on problems too large to write out.

#include "engine/solver/clause_solver.h"

#include <gtest/gtest.h>

#include <random>

namespace protean::engine {
namespace {

class RandomProblem {
 public:
  explicit RandomProblem(int seed) : random(seed) {
    for (int i = 0; i < 30; ++i) problem.watched.push_back(formula.NewInput());
    for (Lits& domain : domains_) {
      for (size_t i = Below(5) + 2; i > 0; --i)
        domain.push_back(problem.watched.emplace_back(formula.NewInput()));
      problem.axioms.push_back(formula.And(formula.AtMost(domain, 1), formula.Or(domain)));
    }
    for (size_t i = Below(25) + 10; i > 0; --i) {
      const Lit guard = Below(8) == 0 ? kTrue : Any();
      problem.rules.push_back(formula.Implies(guard, Below(8) == 0 ? Table() : Gate(2)));
    }
  }

  size_t Below(size_t bound) { return random() % bound; }
  Lit Any() {
    const Lit lit = problem.watched[Below(problem.watched.size())];
    return Below(3) == 0 ? ~lit : lit;
  }

  std::mt19937 random;
  Problem problem;
  Formula& formula = problem.formula;

 private:
  Lit Gate(int depth) {
    if (depth == 0 || Below(4) == 0) return Any();
    Lits operands(Below(3) + 2);
    for (Lit& operand : operands) operand = Gate(depth - 1);
    const size_t kind = Below(8);
    if (kind == 0) return formula.And(operands);
    if (kind == 1) return formula.AtMost(operands, 1 + Below(2));
    return kind == 2 ? Sum() : formula.Or(operands);
  }

  Lit Sum() {
    std::vector<Addend> addends(3);
    for (Addend& addend : addends) {
      for (const Lit lit : domains_[Below(domains_.size())])
        addend.push_back({lit, static_cast<int64_t>(Below(20)) - 5});
    }
    const Lit within = formula.SumAtMost(addends, 8 + Below(15));
    return Below(3) == 0 ? ~within : within;
  }

  Lit Table() {
    std::vector<Tuples::Written> columns(2 + Below(2));
    for (Tuples::Written& column : columns) {
      column.values = domains_[Below(domains_.size())];
      for (uint32_t i = 0; i < column.values.size(); ++i) column.entries.push_back({i});
    }
    std::vector<uint32_t> cells;
    for (size_t row = Below(30) + 4; row > 0; --row) {
      for (const Tuples::Written& column : columns) cells.push_back(Below(column.values.size()));
    }
    return formula.Table(Tuples::Of(columns, cells));
  }

  std::vector<Lits> domains_{8};
};

TEST(ClauseSolverTest, KeepsExactAnswersAcrossClicks) {
  size_t decided = 0;
  for (int seed = 1; seed <= 30; ++seed) {
    RandomProblem random(seed);
    ClauseSolver solver(random.problem);
    const std::unique_ptr<Oracle> oracle = solver.NewOracle();
    oracle->clausifier().Load(random.problem);
    Lits choices;
    for (int click = 0; click < 16; ++click) {
      const Answer answer = solver.Assume(choices);
      ASSERT_EQ(answer, oracle->Solve(choices, {})) << "seed " << seed;
      if (answer == Answer::kYes) solver.DecideWatched();
      decided += answer == Answer::kYes ? 1 : 0;
      for (const Lit watched : answer == Answer::kYes ? random.problem.watched : Lits()) {
        for (const Lit lit : {watched, ~watched}) {
          Lits with = choices;
          with.push_back(lit);
          ASSERT_EQ(solver.Possible(lit), oracle->Solve(with, {}))
              << "seed " << seed << ", click " << click;
        }
      }
      if (!choices.empty() && (answer == Answer::kNo || random.Below(4) == 0)) {
        choices.erase(choices.begin() + random.Below(choices.size()));
      } else {
        // Some assumptions are gates that the network has never seen.
        const Lit first = random.Any();
        choices.push_back(random.Below(5) == 0 ? random.formula.Or(first, random.Any()) : first);
      }
    }
  }
  EXPECT_GT(decided, 200U);
}

TEST(ClauseSolverTest, BoundsSumsWithTooManyPartialSumsToList) {
  std::mt19937 random(1);
  Formula formula;
  std::vector<Addend> addends;
  for (int i = 0; i < 30; ++i) {
    const Lit taken = formula.NewInput();
    addends.push_back({{~taken, 0}, {taken, static_cast<int64_t>(random() % 1'000'000'000)}});
  }
  constexpr int64_t kMost = 7'500'000'000;
  const Lit within = formula.SumAtMost(addends, kMost);
  const std::unique_ptr<Oracle> oracle = NewDiscreteOracle(formula);
  for (int round = 0; round < 100; ++round) {
    Lits assumed;
    int64_t total = 0;
    for (const Addend& addend : addends) {
      const WeightedCase& taken = addend[random() % 2];
      assumed.push_back(taken.when);
      total += taken.weight;
    }
    assumed.push_back(total <= kMost ? within : ~within);
    EXPECT_EQ(oracle->Solve(assumed, {}), Answer::kYes);
    assumed.back() = ~assumed.back();
    EXPECT_EQ(oracle->Solve(assumed, {}), Answer::kNo);
  }
}

}  // namespace
}  // namespace protean::engine
