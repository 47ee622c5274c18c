#ifndef PROTEAN_OPERATIONS_MAINTENANCE_H_
#define PROTEAN_OPERATIONS_MAINTENANCE_H_

// The answers that the commands for checking, copying and sharing a repository have in common.

#include "operations/answers/repository.h"
#include "operations/operation.h"
#include "versioning/maintenance.h"
#include "versioning/sites.h"

namespace protean::operations {

answers::LogHead ToAnswer(const LogHead& head);
// The answer is no unless it is embedded or current.
Reply ToReply(const SiteStatus& status);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_MAINTENANCE_H_
