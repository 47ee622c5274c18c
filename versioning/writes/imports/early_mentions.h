#ifndef PROTEAN_VERSIONING_WRITES_IMPORTS_EARLY_MENTIONS_H_
#define PROTEAN_VERSIONING_WRITES_IMPORTS_EARLY_MENTIONS_H_

// A file may use a part at a date before the part's first version. The part must exist then, and as
// an empty type it would lack its parent, its attributes and its lines.
//
// So a type that was stated whole, as a model does, starts earlier as it first was, and so does all
// that it needs. What only tables have said of a part has dates of its own, which the file does not
// overrule: such a part does start empty, and the user is told.

#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "versioning/change_set.h"

namespace protean {

class EarlyMentions {
 public:
  EarlyMentions(ChangeSet& change, std::string file) : change_(change), file_(std::move(file)) {}

  // Makes the type `name`, which the repository has, exist at `at`. `is_described` says that the
  // file goes on to give it lines or values.
  absl::Status Reach(const std::string& name, Instant at, bool is_described);
  void Note();

 private:
  absl::Status ReachOne(const std::string& name, Instant at, bool is_described,
                        std::vector<std::string>& needed);

  ChangeSet& change_;
  const std::string file_;
  std::vector<std::string> copied_;
  std::vector<std::string> empty_;
  Instant earliest_ = kForever;  // Of the empty ones.
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_IMPORTS_EARLY_MENTIONS_H_
