#ifndef PROTEAN_REPO_RECORDS_CHANGE_STEPS_H_
#define PROTEAN_REPO_RECORDS_CHANGE_STEPS_H_

// Between the steps of a change and their records. A step can hold statements, which only the piece
// around it can write and read. Like fields.h, this throws on a malformed record.

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "model/change_step.h"
#include "repo/records/record.capnp.h"

namespace protean::repo {

using StatementWriter = absl::FunctionRef<void(const Statement&, record::Statement::Builder)>;
using StatementReader =
    absl::FunctionRef<absl::StatusOr<Statement::Content>(record::Statement::Reader)>;

void EncodeStep(const ChangeStep& step, StatementWriter write, record::ChangeStep::Builder out);
absl::StatusOr<Statement::Content> DecodeStep(record::ChangeStep::Reader in, StatementReader read);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_RECORDS_CHANGE_STEPS_H_
