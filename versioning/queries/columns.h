#ifndef PROTEAN_VERSIONING_QUERIES_COLUMNS_H_
#define PROTEAN_VERSIONING_QUERIES_COLUMNS_H_

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/queries/structure/explosion.h"
#include "versioning/resolution.h"

namespace protean {

// Reads the same attributes of one object after another. One thread at a time.
class ColumnReader {
 public:
  // Each attribute is a path, as `show` spells it.
  ColumnReader(View view, std::vector<std::string> attributes);

  // One for each attribute; unknown where the object has none.
  absl::StatusOr<std::vector<Measure>> Read(const std::string& name, Instant at);
  // UnknownName if objects were read, and none of them has one of the attributes.
  absl::Status CheckAttributes() const;

 private:
  View view_;
  std::vector<std::string> attributes_;
  // Objects that share a resolver share the reading of their types.
  std::optional<Resolver> resolver_;
  Instant resolved_at_;
  std::set<std::string> paths_seen_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_COLUMNS_H_
