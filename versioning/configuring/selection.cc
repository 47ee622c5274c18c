#include "versioning/configuring/selection.h"

#include <optional>
#include <utility>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "versioning/configuring/orders.h"

namespace protean {
namespace {

absl::Status CannotChoose(const std::string& object, const std::string& choice,
                          const engine::Conflict& conflict) {
  std::vector<std::string> reasons;
  for (const engine::Choice& other : conflict.choices) {
    if (other.name != choice) reasons.push_back("the choice " + other.name);
  }
  for (const engine::Finding& rule : conflict.rules) reasons.push_back("`" + rule.source + "`");
  return Refused("no valid ", object, " has ", choice, reasons.empty() ? "" : ", because of ",
                 absl::StrJoin(reasons, " and "));
}

}  // namespace

absl::StatusOr<Explosion> ExplodeWithChoices(const View& view, const Reference& object, Instant at,
                                             const std::vector<std::string>& choices,
                                             ExplosionOptions options) {
  if (choices.empty()) return Explosion::Of(view, object, at, std::move(options));
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get(object, at));
  const Role role = version.object->heading.role;
  if (role == Role::kIndividual) {
    return BadInput(object.name, " is a delivered unit, so nothing is left to choose in it");
  }
  PROTEAN_ASSIGN_OR_RETURN(ConfiguringSession session, ConfiguringSession::Open(view, object, at));
  for (const std::string& choice : choices) {
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<engine::Conflict> conflict,
                             session.Choose({choice}));
    PROTEAN_RETURN_IF_ERROR(session.configurator().failure());
    if (conflict) return CannotChoose(object.name, choice, *conflict);
  }
  PROTEAN_ASSIGN_OR_RETURN(const Resolved order, SupposeOrder(session));
  options.awaits_whole = role == Role::kType;
  return Explosion::Of(view, order.resolver, *order.prototype, std::move(options));
}

}  // namespace protean
