#ifndef PROTEAN_VERSIONING_CAMPAIGNS_CAMPAIGN_H_
#define PROTEAN_VERSIONING_CAMPAIGNS_CAMPAIGN_H_

// Campaigns: recalls that are kept, and followed to their end.
//
// Only the question and the exemptions are stored, in a record (see model/record_name.h). Which
// units are concerned, and how far the work has got, follow from the service record. So a service
// that is entered late, or corrected, counts by itself.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/expression.h"
#include "model/service_record.h"
#include "versioning/change_set.h"
#include "versioning/queries/history/attribution.h"

namespace protean {

struct Campaign {
  struct Exemption {
    Instant from;
    Attribution by;
  };

  std::string name;
  CampaignStep question;
  Instant opened;
  Attribution by;
  std::map<std::string, Exemption> exemptions;  // By unit.
};

// UnknownName, with the nearest real name, if there is none.
absl::StatusOr<Campaign> GetCampaign(const View& view, const std::string& name);
// By name.
absl::StatusOr<std::vector<std::string>> CampaignNames(const View& view);

// Both at the change's date. `condition` is the question's, parsed. The first gives the number of
// units found.
absl::StatusOr<size_t> OpenCampaign(ChangeSet& change, const std::string& name,
                                    const CampaignStep& question, const Expression& condition);
absl::Status ExemptFromCampaign(ChangeSet& change, const Campaign& campaign,
                                const Expression& condition, const std::string& unit);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CAMPAIGNS_CAMPAIGN_H_
