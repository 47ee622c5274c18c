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
  if (request.Has("expect") && options.expected_hash.empty())
    return BadInput(Remedy::Flag("expect"), " is empty");
  PROTEAN_ASSIGN_OR_RETURN(const Verification verification, Verify(repository.folder(), options));
  answers::Verification answer{.head = ToAnswer(verification.head),
                               .objects = verification.objects,
                               .versions = verification.versions,
                               .statements = verification.statements,
                               .rebuilt = options.rebuild_indexes};
  if (request.Has("expect")) answer.expected = {options.expected_hash, verification.expected_at};
  return Reply{.answer = std::move(answer),
               .negative = request.Has("expect") && !verification.expected_at,
               .notes = verification.notes};
}

}  // namespace

Operation VerifyOperation() {
  return {.name = "verify",
          .summary = "Check the hash chain, every record and every index",
          .access = Access::kAdministrator,
          .route = "GET /verify",
          .parameters = {ExpectParameter()},
          .run = RunVerify,
          .answers = {TypeOf<answers::Verification>()}};
}

Operation RebuildIndexesOperation() {
  return {.name = "rebuild-indexes",
          .summary = "Make the indexes anew from the log, and verify",
          .access = Access::kAdministrator,
          .route = "POST /verify",
          .parameters = {ExpectParameter(),
                         {"rebuild-indexes", Kind::kFlag, "",
                          "First make the indexes anew from the log, however damaged they are"}},
          .run = RunVerify,
          .answers = {TypeOf<answers::Verification>()}};
}

}  // namespace protean::operations
