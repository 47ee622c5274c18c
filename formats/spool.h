#ifndef PROTEAN_FORMATS_SPOOL_H_
#define PROTEAN_FORMATS_SPOOL_H_

#include <cstddef>
#include <cstdio>
#include <memory>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "formats/input_file.h"
#include "model/runtime/bytes.h"

namespace protean::formats {

// Collects bytes: a few in memory, and more in a nameless file in $TMPDIR. Its own failures are
// Unavailable.
class Spool {
 public:
  Spool() = default;
  explicit Spool(size_t most_in_memory) : most_in_memory_(most_in_memory) {}
  explicit Spool(std::string bytes) : size_(bytes.size()), memory_(std::move(bytes)) {}

  absl::Status Append(absl::string_view bytes);
  size_t size() const { return size_; }
  absl::Status CopyTo(const ByteSink& sink) const;
  absl::StatusOr<InputFile> ToFile(std::string name) &&;

 private:
  absl::Status MoveMemoryToFile();

  size_t most_in_memory_ = 4 << 20;
  size_t size_ = 0;
  std::shared_ptr<std::FILE> file_;  // Holds all that comes before `memory_`.
  std::string memory_;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_SPOOL_H_
