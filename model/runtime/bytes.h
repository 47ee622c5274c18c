#ifndef PROTEAN_MODEL_RUNTIME_BYTES_H_
#define PROTEAN_MODEL_RUNTIME_BYTES_H_

// Bytes that pass piece by piece, so that they never have to be in memory all at once.

#include <functional>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace protean {

// Takes the next piece. A failure stops whoever gives them.
using ByteSink = std::function<absl::Status(absl::string_view bytes)>;
// Gives all pieces to `sink`, in order, each time it is called.
using ByteSource = std::function<absl::Status(const ByteSink& sink)>;

}  // namespace protean

#endif  // PROTEAN_MODEL_RUNTIME_BYTES_H_
