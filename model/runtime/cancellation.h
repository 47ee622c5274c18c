#ifndef PROTEAN_MODEL_RUNTIME_CANCELLATION_H_
#define PROTEAN_MODEL_RUNTIME_CANCELLATION_H_

// Stopping work that nobody waits for any more.
//
// Whoever starts the work opens a CancellationScope on its thread. Every read of the store checks
// it, and so must any loop that can run long without reading:
//
//   for (const Use& use : uses) {
//     PROTEAN_RETURN_IF_ERROR(CheckCancelled());
//     ...
//   }
//
// Code that cannot fail may just stop early if IsCancelled(). Its result is then incomplete, so it
// must not be cached, and the owner of the scope throws it away: see CancellationScope::fired.

#include <atomic>
#include <functional>

#include "absl/status/status.h"

namespace protean {

class CancellationScope {
 public:
  // `abandoned` is polled often and from any thread. If it is empty, the work within cannot be
  // stopped, whatever the scopes around this one say.
  explicit CancellationScope(std::function<bool()> abandoned);
  CancellationScope(const CancellationScope&) = delete;
  CancellationScope& operator=(const CancellationScope&) = delete;
  ~CancellationScope();

  // Once true, it stays true.
  bool Poll();
  // Whether some work was told to stop, so that its result cannot be trusted.
  bool fired() const { return fired_; }

 private:
  const std::function<bool()> abandoned_;
  CancellationScope* const outer_;
  mutable std::atomic<bool> fired_ = false;
};

// These ask this thread's innermost scope, and cost next to nothing if there is none.
bool IsCancelled();
absl::Status CheckCancelled();
// IsCancelled for another thread, valid while the scope lasts. Empty if there is none.
std::function<bool()> CurrentCancellation();

}  // namespace protean

#endif  // PROTEAN_MODEL_RUNTIME_CANCELLATION_H_
