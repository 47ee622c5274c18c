#ifndef PROTEAN_ENGINE_SOLVER_DEADLINE_H_
#define PROTEAN_ENGINE_SOLVER_DEADLINE_H_

#include <algorithm>
#include <chrono>

#include "model/runtime/cancellation.h"

namespace protean::engine {

// When a question must be answered by. It has also passed once nobody waits for the answer.
class Deadline {
 public:
  using Clock = std::chrono::steady_clock;

  Deadline() = default;
  explicit Deadline(Clock::duration limit) : end_(Clock::now() + limit) {}

  Clock::duration left() const { return std::max(end_ - Clock::now(), Clock::duration::zero()); }
  bool passed() const { return Clock::now() >= end_ || IsCancelled(); }
  // So that one hard question leaves time for the others.
  Deadline Share(int parts) const { return Deadline(left() / parts); }

 private:
  Clock::time_point end_ = Clock::now() + std::chrono::hours(24 * 365);
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_DEADLINE_H_
