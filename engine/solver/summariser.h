#ifndef PROTEAN_ENGINE_SOLVER_SUMMARISER_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARISER_H_

#include <memory>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "engine/solver/deadline.h"
#include "engine/solver/infimum.h"
#include "engine/solver/problem.h"

namespace protean::engine {

namespace summary {
class Summary;
struct Optimum;
}  // namespace summary

// Keeps a summary of a problem. It is made when first needed, and again when a question reads
// something that it did not keep apart. What proved too large is not tried twice.
class Summariser {
 public:
  // It answers only under assumptions that start with `base`. Those are built in, which can make
  // a summary small enough, or linear, where that of the whole problem is not.
  explicit Summariser(const Problem& problem, Lits base = {});
  ~Summariser();

  const Lits& base() const { return base_; }

  // The summary with just these assumptions, valid until the next call. Null if there is none.
  summary::Summary* Under(LitSpan assumptions, Deadline deadline);
  // As Summary::Extreme.
  std::optional<Infimum> Extreme(LitSpan assumptions, Term term, End end, Lit where,
                                 Deadline deadline);
  // Lets a summary take `optimum.lit` as an assumption without listing the values of its term.
  void Note(const summary::Optimum& optimum);
  // Whether the axioms and `required` can hold together, by a summary of just these.
  Answer Admits(Lits required, Deadline deadline) const;
  // Tries again what there was no time for.
  void ForgetTimeouts();

 private:
  // A part of an assumption that the summary was asked for.
  struct Extra {
    Lit assumption;
    Lit part;
  };

  size_t MaxPairs() const;
  // Returns what the summary lacks for that.
  std::vector<Extra> Assume(LitSpan assumptions);
  bool Remake(std::vector<Extra> extras, std::optional<Term> measured, Deadline deadline);

  const Problem& problem_;
  const Lits base_;
  std::unique_ptr<summary::Summary> summary_;
  std::vector<Extra> extras_;
  std::optional<Term> measured_;
  std::unique_ptr<summary::Optimum> optimum_;

  size_t pairs_tried_ = 0;  // In vain, for the problem as it is.
  absl::flat_hash_set<Lit> parts_tried_;
  absl::flat_hash_set<Term> terms_tried_;
  bool timed_out_ = false;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARISER_H_
