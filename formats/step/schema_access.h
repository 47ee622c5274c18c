#ifndef PROTEAN_FORMATS_STEP_SCHEMA_ACCESS_H_
#define PROTEAN_FORMATS_STEP_SCHEMA_ACCESS_H_

#include <initializer_list>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "formats/import_report.h"
#include "formats/step/exchange_file.h"

namespace protean::formats {

// Follows the references of an exchange file and decodes its texts.
struct SchemaAccess {
  // The instance that `reference` names, or null.
  const StepInstance* Follow(const StepValue& reference) const;
  // Its record of the first of these entities that it has, or null.
  const StepValue* Follow(const StepValue& reference,
                          std::initializer_list<absl::string_view> entities) const;
  // BadInput: `reference` in `from` should lead to what is `expected`.
  absl::Status Dangling(const StepInstance& from, const StepValue& reference,
                        absl::string_view expected) const;
  // On one line. Empty unless the value is a string.
  absl::StatusOr<std::string> TextOf(const StepValue& value) const;

  const ExchangeFile& exchange;
  const std::string& encoding;
  ImportReport& report;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_STEP_SCHEMA_ACCESS_H_
