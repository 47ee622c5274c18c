#ifndef PROTEAN_OPERATIONS_WRITING_SAVED_READINGS_H_
#define PROTEAN_OPERATIONS_WRITING_SAVED_READINGS_H_

// The arguments that make an export read rightly, kept under a name for next week's file. They are
// settings, not product data: each is a file in the repository's folder, outside the commit log.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/import_report.h"
#include "operations/answers/import.h"
#include "operations/operation.h"

namespace protean::operations {

// By name.
absl::StatusOr<std::vector<answers::SavedReading>> ListReadings(const std::string& folder);
// UnknownName, with the nearest name, if there is none.
absl::StatusOr<answers::SavedReading> FindReading(const std::string& folder,
                                                  const std::string& name);
// In place of any of its name.
absl::Status SaveReading(const std::string& folder, const answers::SavedReading& reading);
absl::Status ForgetReading(const std::string& folder, const std::string& name);
absl::Status CheckReadingName(const std::string& name);

// What `request` says about reading its files. Columns go by the headers that `report` has for them
// where it can, so that the reading survives another order.
answers::SavedReading ReadingOf(const std::string& name, const Request& request,
                                const formats::ImportReport& report);
// Adds the reading's arguments, except where the request says something else on the same matter.
void AddArguments(const answers::SavedReading& reading, Request& request);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_WRITING_SAVED_READINGS_H_
