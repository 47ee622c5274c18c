#include <algorithm>

#include "model/errors/status.h"
#include "versioning/audit/findings.h"
#include "versioning/queries/retired_parts.h"

namespace protean {

absl::Status NoticeRetiredParts(const View& view, const Outline& outline, Instant at,
                                AuditReport& report) {
  const auto is_retired_type = [at](const Outline::Entry& entry) {
    return !entry.As(Role::kType).empty() && entry.As(Role::kType).until <= at;
  };
  if (std::none_of(outline.entries.begin(), outline.entries.end(), is_retired_type)) {
    return absl::OkStatus();
  }
  for (const Outline::Entry& entry : outline.entries) {
    if (!entry.As(Role::kConfiguration).Contains(at)) continue;
    const auto retired = RetiredPartsIn(view, entry.name, at);
    if (absl::IsDataLoss(retired.status()) || absl::IsCancelled(retired.status()))
      return retired.status();
    // An order that cannot be evaluated cannot be built either.
    if (!retired.ok() || retired->empty()) continue;
    report.notices.push_back(
        {Notice::Kind::kRetiredPart, entry.name,
         absl::StrCat("the order ", entry.name, " still holds ", ToText(*retired))});
  }
  return absl::OkStatus();
}

}  // namespace protean
