#include "versioning/queries/retired_parts.h"

#include <set>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/queries/structure/explosion.h"

namespace protean {

absl::StatusOr<std::vector<RetiredPart>> RetiredPartsIn(const View& view, const std::string& name,
                                                        Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(Explosion explosion, Explosion::Of(view, {name}, at));
  std::set<absl::string_view> parts;
  std::vector<const Item*> pending = {explosion.root().item};
  absl::flat_hash_set<const Item*> seen;
  std::vector<Use> uses;
  while (!pending.empty()) {
    const Item* whole = pending.back();
    pending.pop_back();
    PROTEAN_RETURN_IF_ERROR(explosion.UsesOf(*whole, uses));
    for (const Use& use : uses) {
      if (!use.item->open) parts.insert(use.part);
      if (use.item->has_parts && seen.insert(use.item).second) pending.push_back(use.item);
    }
  }
  std::vector<RetiredPart> retired;
  for (const absl::string_view part : parts) {
    PROTEAN_ASSIGN_OR_RETURN(const auto summary, view.snapshot().Summarize(part, view.known()));
    if (summary && !summary->lifetime.empty() && summary->lifetime.until <= at) {
      retired.push_back({std::string(part), summary->lifetime.until});
    }
  }
  return retired;
}

std::string ToText(const std::vector<RetiredPart>& parts) {
  return absl::StrJoin(parts, ", ", [](std::string* text, const RetiredPart& part) {
    absl::StrAppend(text, part.name, " (retired on ", ToText(part.since), ")");
  });
}

}  // namespace protean
