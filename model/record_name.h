#ifndef PROTEAN_MODEL_RECORD_NAME_H_
#define PROTEAN_MODEL_RECORD_NAME_H_

// The log keeps some things that are no objects, such as changes under review. Each is a timeline
// of statements without versions, under a name that no object can have. So backups, sites and
// `--known` cover them with no further code, and no read of objects ever meets them.

#include "absl/strings/string_view.h"

namespace protean {

// Starts the name of every record. Records sort before all objects.
inline constexpr char kRecordMark = '\x01';

inline bool IsRecordName(absl::string_view name) {
  return !name.empty() && name.front() == kRecordMark;
}

}  // namespace protean

#endif  // PROTEAN_MODEL_RECORD_NAME_H_
