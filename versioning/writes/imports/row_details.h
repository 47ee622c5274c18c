#ifndef PROTEAN_VERSIONING_WRITES_IMPORTS_ROW_DETAILS_H_
#define PROTEAN_VERSIONING_WRITES_IMPORTS_ROW_DETAILS_H_

// What the imports of units and of services share.

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/binding.h"
#include "model/exchange/unit_records.h"
#include "versioning/change_set.h"
#include "versioning/writes/units/blueprint.h"

namespace protean {

// The same failure, with the file and the row before it.
absl::Status AtRow(const UnitRows& rows, size_t row, const absl::Status& status);

// Whether the commit is so large that a bulk import should call ContinueInNextCommit.
bool IsLarge(ChangeSet& change);
absl::Status ContinueInNextCommit(ChangeSet& change);

// The individual that is fitted at `path` below `unit`; empty if there is none.
absl::StatusOr<std::string> FittedIn(const View& view, std::string unit,
                                     absl::Span<const Step> path, Instant at);

// Turns the cells under headers that are paths into values and serials.
class RowDetails {
 public:
  explicit RowDetails(ChangeSet& change) : change_(change) {}

  // Whether the row has any.
  static bool Any(const UnitRows& rows, size_t row);
  // Adds those of a row whose paths start in the object `owner`, which is at `prefix`. A column
  // that names nothing in it, such as `Customer`, is skipped with a note; or, with `others`, its
  // position in `rows.values` goes there.
  absl::Status Add(const UnitRows& rows, size_t row, const Reference& owner, Instant at,
                   const std::string& prefix, std::vector<engine::Edit>& values, Serials& serials,
                   std::vector<size_t>* others = nullptr);

 private:
  struct Headers {
    Interval during = {kForever, kForever};
    std::vector<std::string> paths;  // Of the values, then the serials; empty where there is none.
  };

  absl::StatusOr<const Headers*> HeadersIn(const UnitRows& rows, const Reference& owner,
                                           Instant at);

  ChangeSet& change_;
  std::map<std::pair<const UnitRows*, Reference>, Headers> headers_;
  std::set<std::string> noted_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_IMPORTS_ROW_DETAILS_H_
