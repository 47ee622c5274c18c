#include "versioning/commits/permission.h"

#include <algorithm>
#include <string>
#include <vector>

#include "model/errors/status.h"
#include "model/record_name.h"
#include "model/service_record.h"
#include "versioning/queries/history/attribution.h"
#include "versioning/resolving/clamping.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

Right RightFor(Role role) {
  if (role == Role::kType) return Right::kProducts;
  return role == Role::kConfiguration ? Right::kOrders : Right::kUnits;
}

absl::string_view Noun(Role role) {
  if (role == Role::kType) return "the type ";
  return role == Role::kConfiguration ? "the order " : "the unit ";
}

class PermissionCheck {
 public:
  PermissionCheck(const Draft& draft, const View& view, const Rights& rights, Instant now)
      : draft_(draft), view_(view), rights_(rights), now_(now) {}

  absl::Status Of(const Timeline& timeline) const {
    const ObjectChange change = timeline.Change();
    for (const StatementId id : change.withdrawn) {
      PROTEAN_RETURN_IF_ERROR(CheckWriteAt(timeline, id.at));
    }
    for (const Statement& statement : change.stated) {
      PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(view_, statement));
      if (automatic) continue;
      // Whoever signs is checked for the party instead.
      if (statement.As<Statement::Approval>() == nullptr) {
        PROTEAN_RETURN_IF_ERROR(CheckWriteAt(timeline, statement.at));
      }
      if (draft_.header().action == "import") {
        PROTEAN_RETURN_IF_ERROR(CheckImported(timeline.name(), statement));
      }
    }
    return timeline.stored() ? absl::OkStatus() : CheckBuiltUnit(timeline);
  }

 private:
  absl::Status CheckWriteAt(const Timeline& timeline, Instant at) const {
    const std::string& name = timeline.name();
    const Interval lifetime = timeline.summary().lifetime;
    // Only an administrator's revert leaves an object with no version.
    if (lifetime.empty()) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get({name}, ClampInto(lifetime, at)));
    const Role role = version.object->heading.role;
    if (!rights_.Include(RightFor(role))) {
      return rights_.Require(RightFor(role), absl::StrCat("writing ", Noun(role), name));
    }
    if (role != Role::kType || at >= now_) return absl::OkStatus();
    return rights_.Require(Right::kBackDate, absl::StrCat("changing the past of ", name, ", from ",
                                                          ToText(at), " on,"));
  }

  absl::Status CheckImported(const std::string& name, const Statement& statement) const {
    if (statement.As<Statement::Approval>() != nullptr) {
      return rights_.Require(Right::kBackDate, "importing an approval of " + name);
    }
    const auto* service = statement.As<Statement::Service>();
    if (service == nullptr || !service->record->corrects) return absl::OkStatus();
    return rights_.Require(Right::kBackDate, "correcting the record of " + name);
  }

  // A file may bring in the spare parts of a service, but a unit that nobody built here is history.
  absl::Status CheckBuiltUnit(const Timeline& timeline) const {
    const std::string& action = draft_.header().action;
    const Interval lifetime = timeline.summary().lifetime;
    if ((action != "import" && action != "apply") || lifetime.empty() ||
        rights_.Include(Right::kBackDate)) {
      return absl::OkStatus();
    }
    PROTEAN_ASSIGN_OR_RETURN(const Version first, view_.Get({timeline.name()}, lifetime.from));
    if (first.object->heading.role != Role::kIndividual) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const Whereabouts where,
                             WhereaboutsOf(view_, timeline.name(), lifetime.from));
    if (!where.path.empty()) return absl::OkStatus();
    return rights_.Require(Right::kBackDate, "importing the built unit " + timeline.name());
  }

  const Draft& draft_;
  const View& view_;
  const Rights& rights_;
  const Instant now_;
};

}  // namespace

absl::Status CheckPermission(const Draft& draft, const View& view, const Rights& rights,
                             Instant now) {
  if (!rights.granted) return absl::OkStatus();
  const PermissionCheck check(draft, view, rights, now);
  for (const Timeline* timeline : draft.Changed()) {
    if (!IsRecordName(timeline->name())) PROTEAN_RETURN_IF_ERROR(check.Of(*timeline));
  }
  return absl::OkStatus();
}

}  // namespace protean
