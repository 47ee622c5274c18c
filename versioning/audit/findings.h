#ifndef PROTEAN_VERSIONING_AUDIT_FINDINGS_H_
#define PROTEAN_VERSIONING_AUDIT_FINDINGS_H_

// The parts of an audit. Each adds what it finds to the report.

#include "absl/status/status.h"
#include "versioning/audit/audit.h"
#include "versioning/audit/outline.h"

namespace protean {

// Existence, containment, cycles, and one place for each individual.
absl::Status AuditStructure(const View& view, const Outline& outline, Policy policy,
                            AuditReport& report);

absl::Status AuditConformance(const View& view, const Outline& outline, Conformance conformance,
                              const Progress& progress, AuditReport& report);

absl::Status NoticeStaticReferences(const View& view, const Outline& outline, Instant at,
                                    AuditReport& report);

// Designators that do not match a quantity, and gaps and overlaps among the ranges at one item.
absl::Status NoticeLines(const View& view, const Outline& outline, Instant at, AuditReport& report);

// Orders that would be built with a retired part, since they read the model at their basis.
absl::Status NoticeRetiredParts(const View& view, const Outline& outline, Instant at,
                                AuditReport& report);

absl::Status NoticeNonconformingUnits(const View& view, const Outline& outline, Instant at,
                                      const Progress& progress, AuditReport& report);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_AUDIT_FINDINGS_H_
