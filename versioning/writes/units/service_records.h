#ifndef PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_RECORDS_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_RECORDS_H_

// The stored record of services: writing it, finding its effects, and taking them back.
//
// A service is stored as a Statement::Service of the individual to which it was addressed, and as
// patches that name that individual as their addressee. Where the patches say it all, because they
// change only a unit that is fitted in no other, they are stored bare and the record is inferred
// from them. That is also how format 1 stored every service.

#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "model/service_record.h"
#include "versioning/change_set.h"
#include "versioning/writes/edit.h"

namespace protean {

// States `patches` as the effects of `record`. Without a date, a service that changes nothing and
// is no event leaves no record.
absl::Status StateService(ChangeSet& change, const std::string& unit, std::optional<Instant> date,
                          ServiceRecord record, std::vector<NamedPatch> patches);

// The records that are stored for the services of `unit` at one instant, in their order.
absl::StatusOr<std::vector<ServiceRecord>> ServicesAt(const View& view, const std::string& unit,
                                                      Instant at);

// Whether a commit migrates each new version of an individual by itself.
bool MigratesByItself(Policy policy);

// Whether it is a patch that names no addressee, and could be the effect of a service.
bool IsBarePatch(const Statement& statement);

// Takes back the statements of `name` at `at` for which `goes` holds. If no other changes it then,
// the version that started there goes too, with those that the policy made for it.
absl::Status Retract(ChangeSet& change, const std::string& name, Instant at,
                     absl::FunctionRef<bool(const Statement&)> goes);

// For a version in which nothing changes any more: joins it to the one before, and takes back the
// migration that the policy made for it. Its statements stay.
absl::Status DropEmptyVersion(ChangeSet& change, const std::string& name, Instant at);

// `the service of P-1 on 2022-01-01 (c7, by Ana: WO-77)`, for a statement of `name`.
absl::StatusOr<std::string> NameService(const View& view, const std::string& name,
                                        const Statement& statement);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_RECORDS_H_
