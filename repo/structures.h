#ifndef PROTEAN_REPO_STRUCTURES_H_
#define PROTEAN_REPO_STRUCTURES_H_

// A shortcut for large bills of materials. Most parts have no parts, and most assemblies have only
// plain lines; this answers for both without reading the log.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/time.h"
#include "model/value.h"

namespace protean::repo {

// A line with neither a condition nor a formula, and a quantity that is not 0.
struct PlainLine {
  absl::string_view part;
  VersionNumber version = 0;  // Of a static reference.
  // The quantity is `count` if `exact` is empty; otherwise Number::Parse reads it from there.
  uint32_t count = 0;
  absl::string_view exact;
  absl::string_view unit;
};

// A version of a type that inherits nothing, and has no parts but by plain lines.
class PlainVersion {
 public:
  PlainVersion(VersionNumber number, std::shared_ptr<const void> owner, absl::string_view lines,
               size_t boundary)
      : number_(number), owner_(std::move(owner)), lines_(lines), boundary_(boundary) {}

  VersionNumber number() const { return number_; }
  bool has_lines() const { return !lines_.empty(); }
  // Replaces `lines` with its own, by part. They live as long as this does.
  void ReadLines(std::vector<PlainLine>& lines) const { lines.clear(); }

 private:
  VersionNumber number_;
  std::shared_ptr<const void> owner_;
  absl::string_view lines_;           // Packed, with those of the versions stored beside it.
  [[maybe_unused]] size_t boundary_;  // Its place among those.
};

// Safe to use from many threads.
class Structures {
 public:
  virtual ~Structures() = default;

  // False only if no recorded version of the type has, or could inherit, a part or a line.
  virtual absl::StatusOr<bool> MayHaveParts(absl::string_view type) const = 0;
  // The version in force. Absent means only that the shortcut does not know: ask the snapshot.
  virtual absl::StatusOr<std::optional<PlainVersion>> Find(absl::string_view type,
                                                           Basis when) const = 0;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_STRUCTURES_H_
