#include "model/runtime/cancellation.h"

#include <utility>

namespace protean {
namespace {

thread_local CancellationScope* innermost_scope = nullptr;

}  // namespace

CancellationScope::CancellationScope(std::function<bool()> abandoned)
    : abandoned_(std::move(abandoned)),
      outer_(std::exchange(innermost_scope, abandoned_ ? this : nullptr)) {}

CancellationScope::~CancellationScope() { innermost_scope = outer_; }

bool CancellationScope::Poll() {
  if (!fired_ && abandoned_ && abandoned_()) fired_ = true;
  return fired_;
}

bool IsCancelled() { return innermost_scope != nullptr && innermost_scope->Poll(); }

absl::Status CheckCancelled() {
  return IsCancelled() ? absl::CancelledError("nobody waits for the answer") : absl::OkStatus();
}

std::function<bool()> CurrentCancellation() {
  if (innermost_scope == nullptr) return {};
  return [scope = innermost_scope] { return scope->Poll(); };
}

}  // namespace protean
