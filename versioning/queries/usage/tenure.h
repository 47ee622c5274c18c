#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_TENURE_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_TENURE_H_

// For how long a type holds a part in one assembly.
//
// Reading the type again at each change of anything in it would cost its whole history. Instead the
// time for which each line on the route stands is looked up, and the type is read only just outside
// that time, where another way to the same assembly may take over.

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/queries/usage/usage.h"

namespace protean {

class Tenure {
 public:
  Tenure(View view, Usage& usage) : view_(std::move(view)), usage_(usage) {}

  // The unbroken time around `at` for which `whole` holds the part of `route` in its assembly.
  absl::StatusOr<Interval> Around(const std::string& whole, const Route& route, Instant at);

 private:
  // Some time around `at` for which it surely does; empty if it does not at `at`.
  absl::StatusOr<Interval> SurelyAround(const std::string& whole, const Route& like, Instant at);
  absl::StatusOr<Interval> OfLine(const std::string& whole, const std::string& part, Instant at);

  View view_;
  Usage& usage_;
  // When each whole has a line of its own for each candidate, in order.
  std::map<std::string, std::map<std::string, std::vector<Interval>>> lines_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_TENURE_H_
