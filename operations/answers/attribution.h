#ifndef PROTEAN_OPERATIONS_ANSWERS_ATTRIBUTION_H_
#define PROTEAN_OPERATIONS_ANSWERS_ATTRIBUTION_H_

#include <string>

#include "operations/schema/type.h"

namespace protean::answers {

struct StatedBy {
  CommitId commit;
  Instant recorded;
  std::string author;
  std::string message;

  void Describe(Keys& keys) const {
    keys.Of("StatedBy", "Who stated something and why, however often it has been carried forward");
    keys.Add("commit", commit, "The commit that first recorded it");
    keys.Add("recorded", recorded, "When that was made");
    keys.Add("author", author, "Who stated it or, for an imported service, who did it");
    keys.Add("message", message, "Their reason, such as a work order");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_ATTRIBUTION_H_
