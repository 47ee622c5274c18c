#ifndef PROTEAN_VERSIONING_WRITES_UNITS_SCRAPPING_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_SCRAPPING_H_

// Retiring a unit together with what is fitted in it.

#include <string>

#include "absl/status/status.h"
#include "model/service_record.h"
#include "versioning/change_set.h"

namespace protean {

// Retires `unit` at the change's date, and every individual that is in it until then.
absl::Status Scrap(ChangeSet& change, const std::string& unit);

bool IsScrapping(const ServiceRecord& record);

// For a unit that was scrapped at `at`, and whose earlier records have changed in this commit:
// brings back the components that had left it by then, and retires those that had come.
absl::Status ScrapAgain(ChangeSet& change, const std::string& unit, Instant at);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_SCRAPPING_H_
