#ifndef PROTEAN_ENGINE_SOLVER_WITNESSES_H_
#define PROTEAN_ENGINE_SOLVER_WITNESSES_H_

#include <cstdint>
#include <vector>

#include "engine/solver/search.h"

namespace protean::engine {

// The solutions that showed literals to be possible, kept from one click to the next.
//
// A witness is a few literals that, laid over the model, give another solution. When the model
// changes, a witness stays good unless it meets the change in some constraint. So "sunroof, no
// antenna" outlasts a click on the paint, and is dropped by one that brings the radio in.
class Witnesses {
 public:
  explicit Witnesses(const Network& network);

  // Whether a witness has `lit`. Call Sweep first if the model or the trail has changed.
  bool Show(Lit lit) const { return shown_[lit.code] != 0; }

  void Add(LitSpan flips);
  // The model of `search` has just taken on `flips`.
  void NoteChange(const Search& search, LitSpan flips);
  // Witnesses that have `lit` are no longer good.
  void Doubt(Lit lit) { doubted_[lit.code] = 1; }
  // Drops those in doubt and those that contradict the trail.
  void Sweep(const Search& search);

 private:
  const Network& network_;
  Lits literals_;  // One witness after another.
  std::vector<uint32_t> sizes_;
  std::vector<uint8_t> shown_;
  std::vector<uint8_t> doubted_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_WITNESSES_H_
