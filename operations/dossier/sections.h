#ifndef PROTEAN_OPERATIONS_DOSSIER_SECTIONS_H_
#define PROTEAN_OPERATIONS_DOSSIER_SECTIONS_H_

// The parts of a unit's dossier. A dossier leaves the company, so nothing here shows a catalogue or
// derived value that was not asked for by name, nor what a rule read.

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/evaluation.h"
#include "formats/report/html_report.h"
#include "versioning/view.h"

namespace protean::operations {

struct DossierSubject {
  View view;
  std::string unit;
  Instant built;
  Instant at;                        // At which it is shown as maintained.
  std::vector<std::string> columns;  // The attributes that were asked for.
  size_t depth;
};

// `2021-03-04`, or `2021-03-04 14:05 UTC`.
std::string DossierTime(Instant instant);

formats::ReportSection VerdictSection(const engine::Validation& validation);
formats::ReportSection ValuesSection(const DossierSubject& subject,
                                     const std::vector<engine::PathValue>& built,
                                     const std::vector<engine::PathValue>& maintained);
// As maintained and as built, or just one if they are the same. Each row has its lot.
absl::StatusOr<std::vector<formats::ReportSection>> PartsSections(const DossierSubject& subject);
// Every event up to `until`.
absl::StatusOr<formats::ReportSection> EventsSection(const DossierSubject& subject, Instant until);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_DOSSIER_SECTIONS_H_
