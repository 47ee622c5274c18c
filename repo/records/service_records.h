#ifndef PROTEAN_REPO_RECORDS_SERVICE_RECORDS_H_
#define PROTEAN_REPO_RECORDS_SERVICE_RECORDS_H_

// Services and campaigns to and from their records. Reading throws as fields.h says.

#include "model/statement.h"
#include "repo/records/record.capnp.h"

namespace protean::repo {

void EncodeService(const ServiceRecord& service, record::Service::Builder out);
void EncodeCampaign(const CampaignStep& step, record::CampaignStep::Builder out);

Statement::Service DecodeService(record::Service::Reader in);
Statement::Campaign DecodeCampaign(record::CampaignStep::Reader in);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_RECORDS_SERVICE_RECORDS_H_
