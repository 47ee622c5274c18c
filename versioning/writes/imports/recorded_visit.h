#ifndef PROTEAN_VERSIONING_WRITES_IMPORTS_RECORDED_VISIT_H_
#define PROTEAN_VERSIONING_WRITES_IMPORTS_RECORDED_VISIT_H_

#include <set>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/service_record.h"
#include "versioning/view.h"
#include "versioning/writes/units/service.h"

namespace protean {

// What the repository has of the services of one unit at one instant, for comparing rows with.
class RecordedVisit {
 public:
  static absl::StatusOr<RecordedVisit> Of(const View& view, const std::string& unit, Instant at);

  bool empty() const { return subjects_.empty() && records_.empty(); }
  bool HasLot(absl::string_view part, absl::string_view lot) const;
  // Whether it has the service's event, author and message, where that gives them.
  bool IsWordedAs(const Service& service) const;
  // A position, an attribute or a part that it has work on and `service` has not, and that a
  // correction would so lose. Empty if there is none.
  std::string WorkBeyond(const View& view, const Service& service) const;
  bool SharesWorkWith(const View& view, const Service& service) const;

 private:
  std::vector<ServiceRecord> records_;
  std::set<std::string> subjects_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_IMPORTS_RECORDED_VISIT_H_
