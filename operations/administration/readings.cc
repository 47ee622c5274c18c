#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/operation.h"
#include "operations/writing/saved_readings.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunListReadings(const Repository& repository, const Request& /*request*/) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<answers::SavedReading> readings,
                           ListReadings(repository.folder()));
  return Reply{.answer = std::move(readings)};
}

absl::StatusOr<Reply> RunForgetReading(const Repository& repository, const Request& request) {
  PROTEAN_RETURN_IF_ERROR(ForgetReading(repository.folder(), request.Get("forget")));
  return RunListReadings(repository, request);
}

}  // namespace

Operation ListReadingsOperation() {
  return {.name = "list-readings",
          .summary = "List the saved ways to read an export",
          .route = "GET /readings",
          .run = RunListReadings,
          .answers = {TypeOf<std::vector<answers::SavedReading>>()}};
}

Operation ForgetReadingOperation() {
  return {.name = "forget-reading",
          .summary = "Delete a saved reading, and list those that are left",
          .access = Access::kEditor,
          .route = "DELETE /readings/{forget}",
          .parameters = {{"forget", Kind::kOption, "NAME", "The reading to delete"}},
          .run = RunForgetReading,
          .answers = {TypeOf<std::vector<answers::SavedReading>>()}};
}

}  // namespace protean::operations
