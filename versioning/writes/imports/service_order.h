#ifndef PROTEAN_VERSIONING_WRITES_IMPORTS_SERVICE_ORDER_H_
#define PROTEAN_VERSIONING_WRITES_IMPORTS_SERVICE_ORDER_H_

// The order in which the rows of service logs are recorded. Only units that pass parts to each
// other need their rows in one order of dates. Taking one such group after another puts a unit's
// services into one commit, so that it is written once and its history is read from one place.

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "model/exchange/unit_records.h"
#include "versioning/view.h"

namespace protean {

// One row. It points into its log.
struct ServiceEvent {
  Instant at() const { return log->dates[row]; }
  ServiceLog::Action action() const { return log->actions[row]; }
  const std::string& unit() const { return log->unit[row]; }
  const std::string& position() const { return log->position[row]; }
  const std::string& type() const { return log->type[row]; }
  const std::string& serial() const { return log->serial[row]; }
  const std::string& old_part() const { return log->old_part[row]; }
  const std::string& lot() const { return log->lot[row]; }

  const ServiceLog* log;
  uint32_t row;
  uint32_t group = 0;  // Events of different groups cannot affect each other.
};

// By group, date and unit. The same rows in any order give the same sequence.
absl::StatusOr<std::vector<ServiceEvent>> OrderServices(const View& view,
                                                        absl::Span<const ServiceLog> logs);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_IMPORTS_SERVICE_ORDER_H_
