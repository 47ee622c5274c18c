#ifndef PROTEAN_REPO_LOG_HEAD_H_
#define PROTEAN_REPO_LOG_HEAD_H_

#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/format.h"
#include "model/time.h"
#include "repo/log/hash.h"

namespace protean::repo {

inline constexpr size_t kMaxHeadBytes = 512;
// What the log file starts with. It names the framing of the blocks, which later formats share.
inline constexpr absl::string_view kLogSignature = "Protean log, format 1\n";

// The point in the log just after a commit. The default is the point before the first.
struct Position {
  CommitId commit;
  uint64_t offset = kLogSignature.size();
  Hash hash;
  Format format = Format::k1;  // What it takes to read the log up to here.

  friend bool operator==(const Position&, const Position&) = default;
};

// The head file says where the acknowledged part of the log ends, so a log that lost its end is
// never taken for a shorter history. The text has one length, and fits in a disk sector.
std::string FormatHead(const Position& head);
// Whether its checksum is right. Every format keeps the first and the last line, so that damage is
// never taken for a newer format.
bool IsIntactHead(absl::string_view text);
// `source` names the text in errors.
absl::StatusOr<Position> ParseHead(absl::string_view text, absl::string_view source);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_LOG_HEAD_H_
