#ifndef PROTEAN_OPERATIONS_READING_QUERY_JSON_H_
#define PROTEAN_OPERATIONS_READING_QUERY_JSON_H_

// The keys that the answers of several queries share.

#include "model/commit.h"
#include "operations/answers/shared.h"
#include "operations/operation.h"

namespace protean::operations {

answers::ObjectRecord RecordOf(absl::string_view name, const Version& version);
answers::CommitRecord RecordOf(const CommitHeader& header);
answers::VersionCause RecordOf(const Cause& cause);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_QUERY_JSON_H_
