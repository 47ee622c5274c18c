#ifndef PROTEAN_ENGINE_SOLVER_SEARCH_H_
#define PROTEAN_ENGINE_SOLVER_SEARCH_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/solver/network.h"

namespace protean::engine {

// Propagation and local repair over a network.
//
// It keeps one solution, the model, and a trail of literals that are known to hold. To learn
// whether a literal is possible, it lays the literal over the model and mends only the constraints
// that this breaks, so the cost follows the size of the change and not that of the network. It
// treats atoms as free variables: its refutations are final, its solutions subject to arithmetic.
//
// Say the rules are `sunroof excludes antenna` and `radio requires 1..* of antenna, aerial`, and
// the model has radio and antenna. Can it have a sunroof? Setting that takes the antenna out, which
// breaks the second rule; adding the aerial mends it. Those three flips are the proof, and no other
// rule was looked at. Had the aerial been rejected and the radio chosen, there would be nothing
// left to try, and that proves the sunroof impossible.
class Search {
 public:
  explicit Search(const Network& network);

  bool IsTrue(Lit lit) const { return values_[lit.code] > 0; }
  bool IsFalse(Lit lit) const { return values_[lit.code] < 0; }
  bool IsOpen(Lit lit) const { return values_[lit.code] == 0; }
  bool InModel(Lit lit) const { return model_[lit.code] != 0; }

  // Puts `lits` on the trail with all that they imply. After a contradiction, Undo must follow.
  bool Assert(LitSpan lits);
  size_t trail_size() const { return trail_.size(); }
  void Undo(size_t trail_size);

  // Looks for a solution with the trail and `lit`, given that the model agrees with the trail.
  // `flips` gets the literals in which it differs from the model. Undecided if it gave up.
  Answer Repair(Lit lit, Lits& flips);
  // The same without a model to start from.
  Answer Construct(Lits& flips);
  void Adopt(LitSpan flips);

 private:
  using Relation = Network::Relation;
  static constexpr uint32_t kNobody = ~uint32_t{0};

  // Constraints that the trail may have broken; those before `next` have been looked at.
  template <typename Item>
  struct Agenda {
    struct Mark {
      size_t size;
      size_t next;
    };
    Mark mark() const { return {items.size(), next}; }
    void Restore(Mark mark) {
      items.resize(mark.size);
      next = mark.next;
    }

    std::vector<Item> items;
    size_t next = 0;
  };
  struct Branch {
    Lit lit;
    size_t trail_size;
    Agenda<Network::Clause>::Mark clauses;
    Agenda<uint32_t>::Mark relations;
    size_t next_guess;
  };
  enum class Step { kProgress, kContradiction, kSolved };

  bool Assign(Lit lit) {
    if (!IsOpen(lit)) return IsTrue(lit);
    values_[lit.code] = 1;
    values_[(~lit).code] = -1;
    trail_.push_back(lit);
    return true;
  }
  // In the model as the trail has changed it.
  bool Holds(Lit lit) const { return values_[lit.code] + model_[lit.code] > 0; }
  uint32_t Current(uint32_t domain) const {
    return holders_[domain] != kNobody ? holders_[domain] : model_holders_[domain];
  }

  // search.cc
  Answer Explore(int contradictions, bool guessing, Lits& flips);
  void Decide(Lit lit);
  Step Guess();
  Step Mend();
  Step MendClause(LitSpan clause);
  bool Propagate();
  bool PropagateLiteral(Lit lit);
  bool PropagateClause(Network::Clause clause);
  bool Occupy(Network::Membership membership);
  void Touch(uint32_t domain);

  // search_relations.cc
  bool PropagateRelation(uint32_t relation);
  bool FilterTable(const Relation& table);
  template <typename Size>
  bool FilterRows(const Relation& table, Size size, uint64_t* live, uint64_t* allowed);
  bool FilterSum(const Relation& sum);
  Step MendTable(const Relation& table);
  Step MendSum(const Relation& sum);
  uint32_t Lightest(uint32_t domain) const;

  const Network& network_;
  std::vector<int8_t> values_;   // By literal: 1, -1, or 0 while open.
  std::vector<int8_t> model_;    // By literal: 1 or 0.
  std::vector<uint32_t> costs_;  // By literal: how many constraints making it true can break.
  // By domain: the position of the member that holds, on the trail and in the model.
  std::vector<uint32_t> holders_;
  std::vector<uint32_t> model_holders_;
  Lits trail_;
  size_t propagated_ = 0;
  // If false, literals that agree with the model are not propagated: they break nothing.
  bool thorough_ = true;

  std::vector<uint32_t> touched_domains_;
  std::vector<uint8_t> is_touched_;
  Agenda<uint32_t> woken_;
  std::vector<uint8_t> is_woken_;
  Agenda<Network::Clause> broken_clauses_;
  Agenda<uint32_t> broken_relations_;
  std::vector<Branch> branches_;
  Lits guesses_;
  size_t next_guess_ = 0;
  std::vector<uint64_t> live_rows_;
  std::vector<uint64_t> allowed_rows_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_SEARCH_H_
