#ifndef PROTEAN_OPERATIONS_READING_QUERY_JSON_H_
#define PROTEAN_OPERATIONS_READING_QUERY_JSON_H_

// The keys that the answers of several queries share.

#include "model/commit.h"
#include "operations/answers/shared.h"
#include "operations/operation.h"

namespace protean::operations {

// `name`, `role`, `abstract`, `mixin`, `parent`, `instance_of`, `version`, `from` and `until`.
Json ObjectRecord(absl::string_view name, const Version& version);

answers::ObjectRecord RecordOf(absl::string_view name, const Version& version);
answers::CommitRecord RecordOf(const CommitHeader& header);
answers::VersionCause RecordOf(const Cause& cause);

// Adds `commit`, `recorded`, `author`, `action` and `message`.
void AddCommit(const CommitHeader& header, Json& record);

// Adds `cause` and `caused_by`.
void AddCause(const Cause& cause, Json& record);

// Null for 0.
Json VersionOrNull(VersionNumber number);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_QUERY_JSON_H_
