#include "model/errors/status.h"

#include <string>
#include <vector>

namespace protean {

absl::Status FailureOf(absl::StatusCode code, std::initializer_list<MessagePiece> pieces) {
  std::string message;
  for (const MessagePiece& piece : pieces) {
    absl::StrAppend(&message, piece.text, piece.remedy != nullptr ? ToText(*piece.remedy) : "");
  }
  absl::Status failure(code, message);
  for (const MessagePiece& piece : pieces) {
    if (piece.remedy != nullptr) AddRemedy(*piece.remedy, failure);
    if (piece.cause == nullptr) continue;
    for (const Remedy& remedy : RemediesOf(*piece.cause)) AddRemedy(remedy, failure);
  }
  return failure;
}

}  // namespace protean
