#include "versioning/writes/units/scrapping.h"

#include <set>
#include <vector>

#include "model/errors/status.h"
#include "versioning/queries/usage/stays.h"
#include "versioning/writes/edit.h"
#include "versioning/writes/units/service_records.h"

namespace protean {

absl::Status Scrap(ChangeSet& change, const std::string& unit) {
  const View& view = change.view();
  const Instant at = change.at();
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(unit));
  PROTEAN_ASSIGN_OR_RETURN(const Version last, view.Get({unit}, lifetime.until.Previous()));
  if (const Role role = last.object->heading.role; role != Role::kIndividual) {
    return BadInput("only an individual has components to scrap, and ", unit, " is a ",
                    ToText(role));
  }
  if (lifetime.Contains(at) && at != lifetime.from) {
    PROTEAN_RETURN_IF_ERROR(
        StateService(change, unit, change.date(), {{{ServiceTask::Kind::kScrap}}}, {}));
  }
  PROTEAN_RETURN_IF_ERROR(Retire(change, unit));
  PROTEAN_ASSIGN_OR_RETURN(const auto members, MembersOf(view, unit, at.Previous()));
  for (const std::string& member : members) PROTEAN_RETURN_IF_ERROR(Retire(change, member));
  return absl::OkStatus();
}

bool IsScrapping(const ServiceRecord& record) {
  return !record.tasks.empty() && record.tasks.front().kind == ServiceTask::Kind::kScrap;
}

absl::Status ScrapAgain(ChangeSet& change, const std::string& unit, Instant at) {
  const View& view = change.view();
  PROTEAN_ASSIGN_OR_RETURN(const auto before,
                           MembersOf(view.AsKnownAt(view.known().Previous()), unit, at.Previous()));
  PROTEAN_ASSIGN_OR_RETURN(const auto after, MembersOf(view, unit, at.Previous()));
  std::set<std::string> left(before.begin(), before.end());
  for (const std::string& member : after) {
    if (left.erase(member) > 0) continue;
    PROTEAN_RETURN_IF_ERROR(Retire(change, member, at));
    change.Note(absl::StrCat(member, " is scrapped with ", unit, " on ", ToText(at)));
  }
  for (const std::string& member : left) {
    PROTEAN_RETURN_IF_ERROR(Retract(change, member, at, [](const Statement& statement) {
      return statement.As<Statement::Retirement>() != nullptr;
    }));
    change.Note(absl::StrCat(member, " is no longer scrapped with ", unit));
  }
  return absl::OkStatus();
}

}  // namespace protean
