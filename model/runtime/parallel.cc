#include "model/runtime/parallel.h"

#include <optional>
#include <system_error>
#include <thread>
#include <utility>

#include "model/runtime/cancellation.h"

namespace protean {
namespace {

template <typename Work>
std::optional<std::thread> TryToStart(Work work) {
  try {
    return std::thread(std::move(work));
  } catch (const std::system_error&) {
    return std::nullopt;
  }
}

}  // namespace

void RunBoth(bool worthwhile, absl::FunctionRef<void()> here, absl::FunctionRef<void()> beside) {
  const auto in_same_scope = [beside, cancelled = CurrentCancellation()] {
    const CancellationScope scope(cancelled);
    beside();
  };
  std::optional<std::thread> thread = worthwhile ? TryToStart(in_same_scope) : std::nullopt;
  here();
  if (thread) {
    thread->join();
  } else {
    beside();
  }
}

void DiscardInBackground(std::shared_ptr<void> garbage) {
  auto thread = TryToStart([garbage = std::move(garbage)]() mutable { garbage.reset(); });
  if (thread) thread->detach();
}

}  // namespace protean
