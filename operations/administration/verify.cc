#include "model/errors/status.h"
#include "operations/maintenance.h"

namespace protean::operations {
namespace {

Parameter ExpectParameter() {
  return {"expect", Kind::kOption, "HASH",
          "Also check that the history still holds a head hash that you noted earlier"};
}

absl::StatusOr<Reply> RunVerify(const Repository& repository, const Request& request) {
  const VerifyOptions options{request.Has("rebuild-indexes"), request.Get("expect"),
                              request.progress};
  if (request.Has("expect") && options.expected_hash.empty()) return BadInput("--expect is empty");
  PROTEAN_ASSIGN_OR_RETURN(const Verification verification, Verify(repository.folder(), options));
  Reply reply{.body = ToJson(verification.head), .notes = verification.notes};
  reply.body.Add("objects", verification.objects)
      .Add("versions", verification.versions)
      .Add("statements", verification.statements)
      .Add("rebuilt", options.rebuild_indexes);
  if (request.Has("expect")) {
    reply.body.Add("expected", Json::Object({{"hash", options.expected_hash},
                                             {"commit", verification.expected_at}}));
    reply.negative = !verification.expected_at;
  }
  return reply;
}

}  // namespace

Operation VerifyOperation() {
  return {.name = "verify",
          .summary = "Check the hash chain, every record and every index",
          .access = Access::kAdministrator,
          .route = "GET /verify",
          .parameters = {ExpectParameter()},
          .run = RunVerify};
}

Operation RebuildIndexesOperation() {
  return {.name = "rebuild-indexes",
          .summary = "Make the indexes anew from the log, and verify",
          .access = Access::kAdministrator,
          .route = "POST /verify",
          .parameters = {ExpectParameter(),
                         {"rebuild-indexes", Kind::kFlag, "",
                          "First make the indexes anew from the log, however damaged they are"}},
          .run = RunVerify};
}

}  // namespace protean::operations
