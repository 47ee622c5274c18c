#include "operations/answers/awaited.h"

#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/reading.h"
#include "versioning/approvals.h"
#include "versioning/queries/listing.h"
#include "versioning/resolution.h"

namespace protean::operations {
namespace {

absl::StatusOr<std::vector<std::string>> PartiesAwaitedBy(const std::string& order,
                                                          const Reading& reading) {
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(reading.view, {order}, reading.at));
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<SignOff> sign_offs,
                           SignOffsOf(reading.view, resolved, reading.at));
  std::vector<std::string> parties;
  for (const SignOff& sign_off : sign_offs) {
    if (!sign_off.given) parties.push_back(sign_off.party);
  }
  return parties;
}

absl::StatusOr<Reply> RunAwaited(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  std::vector<answers::WaitingOrder> orders;
  PROTEAN_RETURN_IF_ERROR(
      ForEachObject(reading.view, reading.at, {.role = Role::kConfiguration},
                    [&](absl::string_view name, const Version& version) {
                      orders.push_back({std::string(name), version.object->heading.parent});
                      return true;
                    }));
  for (answers::WaitingOrder& order : orders) {
    PROTEAN_ASSIGN_OR_RETURN(order.awaited, PartiesAwaitedBy(order.name, reading));
  }
  std::erase_if(orders, [](const answers::WaitingOrder& order) { return order.awaited.empty(); });
  return ReplyWithPage(request, orders, [](const answers::WaitingOrder& order) { return order; });
}

}  // namespace

Operation AwaitedOperation() {
  return {.name = "awaited",
          .summary = "List the orders that await a party's approval",
          .route = "GET /awaited",
          .parameters = WithReadParameters(WithPageParameters({})),
          .run = RunAwaited,
          .answers = {TypeOf<std::vector<answers::WaitingOrder>>()}};
}

}  // namespace protean::operations
