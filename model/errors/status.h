#ifndef PROTEAN_MODEL_ERRORS_STATUS_H_
#define PROTEAN_MODEL_ERRORS_STATUS_H_

// The four ways in which an operation fails. A message says what, where and, on a line of its own
// that starts with "hint: ", what to do. It names a flag or a command only through a Remedy.

#include <initializer_list>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "model/errors/remedy.h"

namespace protean {

// Text, a number, a remedy, or another failure with its message and remedies. It only points to it.
struct MessagePiece {
  explicit MessagePiece(const absl::AlphaNum& words) : text(words.Piece()) {}
  explicit MessagePiece(const Remedy& named) : remedy(&named) {}
  explicit MessagePiece(const absl::Status& failure) : text(failure.message()), cause(&failure) {}

  absl::string_view text;
  const Remedy* remedy = nullptr;
  const absl::Status* cause = nullptr;
};

absl::Status FailureOf(absl::StatusCode code, std::initializer_list<MessagePiece> pieces);

// The request was understood and the answer is no.
template <typename... Text>
absl::Status Refused(const Text&... text) {
  return FailureOf(absl::StatusCode::kFailedPrecondition, {MessagePiece(text)...});
}

// Bad usage, unreadable input, or input beyond a stated limit.
template <typename... Text>
absl::Status BadInput(const Text&... text) {
  return FailureOf(absl::StatusCode::kInvalidArgument, {MessagePiece(text)...});
}

template <typename... Text>
absl::Status UnknownName(const Text&... text) {
  return FailureOf(absl::StatusCode::kNotFound, {MessagePiece(text)...});
}

// The repository is damaged or cannot be read or written.
template <typename... Text>
absl::Status RepositoryFailed(const Text&... text) {
  return FailureOf(absl::StatusCode::kDataLoss, {MessagePiece(text)...});
}

// The same failure, with `context` before its message.
inline absl::Status Within(absl::string_view context, const absl::Status& status) {
  return FailureOf(status.code(), {MessagePiece(context), MessagePiece(status)});
}

// The same failure, with more after its message.
template <typename... Text>
absl::Status Extended(const absl::Status& status, const Text&... text) {
  return FailureOf(status.code(), {MessagePiece(status), MessagePiece(text)...});
}

}  // namespace protean

#define PROTEAN_RETURN_IF_ERROR(expression)                                 \
  do {                                                                      \
    if (absl::Status protean_status = (expression); !protean_status.ok()) { \
      return protean_status;                                                \
    }                                                                       \
  } while (false)

#define PROTEAN_JOIN_TOKENS(a, b) a##b
#define PROTEAN_JOIN(a, b) PROTEAN_JOIN_TOKENS(a, b)

// NOLINTBEGIN(bugprone-macro-parentheses): `target` may be a declaration.
#define PROTEAN_ASSIGN_OR_RETURN_AS(result, target, ...) \
  auto result = (__VA_ARGS__);                           \
  if (!result.ok()) return std::move(result).status();   \
  target = *std::move(result)
#define PROTEAN_ASSIGN_OR_RETURN(target, ...) \
  PROTEAN_ASSIGN_OR_RETURN_AS(PROTEAN_JOIN(protean_result, __COUNTER__), target, __VA_ARGS__)
// NOLINTEND(bugprone-macro-parentheses)

#endif  // PROTEAN_MODEL_ERRORS_STATUS_H_
