#ifndef PROTEAN_ENGINE_SOLVER_INFIMUM_H_
#define PROTEAN_ENGINE_SOLVER_INFIMUM_H_

#include "model/number.h"

namespace protean::engine {

// The least value of a number over all solutions.
struct Infimum {
  enum class Kind { kReached, kApproached, kUnbounded, kUndecided };

  Kind kind = Kind::kUndecided;
  Number value;
};

// Neither may be undecided. A value that is reached lies below the same one approached.
inline bool IsLower(const Infimum& a, const Infimum& b) {
  using Kind = Infimum::Kind;
  if (b.kind == Kind::kUnbounded || a.kind == Kind::kUnbounded) return b.kind != Kind::kUnbounded;
  return a.value != b.value ? a.value < b.value : a.kind < b.kind;
}

// Which end of a number's range is meant. The upper one is the infimum of its negation.
enum class End { kLower, kUpper };

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_INFIMUM_H_
