#include "versioning/audit/both_cores.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <functional>

#include "model/runtime/cancellation.h"
#include "model/runtime/parallel.h"

namespace protean {

absl::Status ForEachOnBothCores(size_t count,
                                absl::FunctionRef<absl::Status(size_t, size_t)> work) {
  // Neighbours lie together in the index and in the log.
  constexpr size_t kPositionsAtOnce = 256;
  std::atomic<size_t> next = 0;
  std::array<absl::Status, 2> outcomes;
  const auto take_turns = [&](size_t thread) {
    for (size_t first = 0; (first = next.fetch_add(kPositionsAtOnce)) < count;) {
      for (size_t position = first; position < std::min(count, first + kPositionsAtOnce);
           ++position) {
        outcomes[thread] = work(position, thread);
        if (outcomes[thread].ok()) continue;
        next = count;
        return;
      }
    }
  };
  const std::function<bool()> abandoned = CurrentCancellation();
  RunBoth(
      count > kPositionsAtOnce, [&] { take_turns(0); },
      [&] {
        const CancellationScope scope(abandoned);
        take_turns(1);
      });
  outcomes[0].Update(outcomes[1]);
  return outcomes[0];
}

}  // namespace protean
