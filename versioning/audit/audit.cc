#include "versioning/audit/audit.h"

#include <algorithm>
#include <tuple>

#include "model/errors/status.h"
#include "versioning/audit/findings.h"
#include "versioning/commits/draft.h"

namespace protean {

absl::StatusOr<AuditReport> Audit(const View& view, Policy policy,
                                  std::optional<Instant> notices_at, const Progress& progress) {
  PROTEAN_ASSIGN_OR_RETURN(const Outline outline, Outline::Of(view, progress));
  AuditReport report{outline.objects, outline.versions};
  PROTEAN_RETURN_IF_ERROR(AuditStructure(view, outline, policy, report));
  PROTEAN_RETURN_IF_ERROR(AuditConformance(view, outline, policy.conformance, progress, report));
  std::stable_sort(report.violations.begin(), report.violations.end(),
                   [](const Violation& a, const Violation& b) {
                     return std::tie(a.object, a.during) < std::tie(b.object, b.during);
                   });
  if (notices_at) {
    PROTEAN_RETURN_IF_ERROR(NoticeStaticReferences(view, outline, *notices_at, report));
    PROTEAN_RETURN_IF_ERROR(NoticeLines(view, outline, *notices_at, report));
    PROTEAN_RETURN_IF_ERROR(NoticeRetiredParts(view, outline, *notices_at, report));
    PROTEAN_RETURN_IF_ERROR(NoticeNonconformingUnits(view, outline, *notices_at, progress, report));
  }
  std::stable_sort(report.notices.begin(), report.notices.end(),
                   [](const Notice& a, const Notice& b) { return a.object < b.object; });
  return report;
}

absl::Status ChangePolicy(ChangeSet& change, Policy policy) {
  if (change.draft().header().policy == policy) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const AuditReport report,
                           Audit(change.view(), policy, std::nullopt, change.progress()));
  if (!report.violations.empty()) {
    return Within(absl::StrCat("the history does not satisfy ", ToText(policy), ": "),
                  ToStatus(report.violations));
  }
  change.draft().header().policy = policy;
  return absl::OkStatus();
}

}  // namespace protean
