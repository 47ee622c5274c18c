#ifndef PROTEAN_OPERATIONS_READING_QUERY_JSON_H_
#define PROTEAN_OPERATIONS_READING_QUERY_JSON_H_

// The keys that the answers of several queries share.

#include "model/commit.h"
#include "operations/answers/attribution.h"
#include "operations/answers/shared.h"
#include "operations/operation.h"
#include "versioning/queries/history/attribution.h"

namespace protean::operations {

answers::ObjectRecord RecordOf(absl::string_view name, const Version& version);
answers::CommitRecord RecordOf(const CommitHeader& header);
answers::VersionCause RecordOf(const Cause& cause);

answers::StatedBy StatedByAnswer(const Attribution& by);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_QUERY_JSON_H_
