#ifndef PROTEAN_VERSIONING_CAMPAIGNS_PROGRESS_H_
#define PROTEAN_VERSIONING_CAMPAIGNS_PROGRESS_H_

// How far a campaign has got.
//
// A unit is open while it holds what the campaign asks about, and done once a service has taken
// that out or the unit is retired. A migration can make a part vanish from the bill of materials
// with no work done. The unit then stays open until the component that held the part comes out, the
// line is swapped, or the unit is retired.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/runtime/progress.h"
#include "versioning/campaigns/campaign.h"
#include "versioning/queries/usage/where_used.h"

namespace protean {

enum class CampaignState { kOpen, kDone, kExempt };

struct CampaignUnit {
  struct Phase {
    Instant from;
    CampaignState state;
  };

  std::string name;
  std::vector<Phase> phases;  // The first starts when the campaign opens.
  // What it holds of the campaign's part, or did, from then on. One that a migration ended lasts
  // for as long as the work is still to do.
  std::vector<Occurrence> occurrences;

  // `at` is not before the campaign opens.
  const Phase& PhaseAt(Instant at) const;
};

// The units that the campaign finds on its date, by name. `condition` is its question's, parsed.
absl::StatusOr<std::vector<std::string>> UnitsFound(const View& view, const Campaign& campaign,
                                                    const Expression& condition);
// The same, each with its progress through all time.
absl::StatusOr<std::vector<CampaignUnit>> FollowCampaign(const View& view, const Campaign& campaign,
                                                         const Expression& condition,
                                                         const Progress& progress = {});

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CAMPAIGNS_PROGRESS_H_
