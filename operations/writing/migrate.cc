#include "versioning/writes/migrate.h"

#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/finding_json.h"
#include "operations/pairs.h"
#include "operations/reading.h"
#include "operations/writing.h"

namespace protean::operations {
namespace {

Json ChangeToJson(const engine::Misfit::Change& change) {
  return Json::Object({{"choice", change.choice.name},
                       {"rejected", change.choice.rejected},
                       {"path", change.path},
                       {"gone", change.gone},
                       {"replacement", Json::Of(change.replacement)},
                       {"rules", Json::ArrayOf(change.because.rules, FindingToJson)}});
}

Json ValueToJson(const Migration::ValueChange& value) {
  return Json::Object(
      {{"path", value.path}, {"before", Json::Of(value.before)}, {"after", Json::Of(value.after)}});
}

Json OrphanToJson(const engine::Orphan& orphan) {
  return Json::Object({{"element", orphan.element}, {"missing", orphan.missing}});
}

void AddReport(const Migration& migration, Json& body) {
  const engine::Misfit misfit = migration.misfit.value_or(engine::Misfit());
  const auto name_of = [](const engine::Choice& c) {
    return c.rejected ? "not " + c.name : c.name;
  };
  body.Add("basis_before", BasisToJson(migration.from))
      .Add("basis", BasisToJson(migration.to))
      .Add("verdict_before", ToText(migration.verdict_before))
      .Add("verdict", ToText(migration.validation.verdict))
      .Add("violated", Json::ArrayOf(migration.validation.violated, FindingToJson))
      .Add("missing", migration.validation.missing)
      .Add("values", Json::ArrayOf(migration.values, ValueToJson))
      .Add("orphans", Json::ArrayOf(migration.orphans, OrphanToJson))
      .Add("possible", misfit.possible)
      .Add("misfits", Json::ArrayOf(misfit.changes, ChangeToJson))
      .Add("additions", Json::ArrayOf(misfit.additions, name_of));
}

// Under a policy that refuses the migration, the refusal still says what would fit.
absl::Status WithSmallestChange(const absl::Status& refusal, const engine::Misfit& misfit) {
  std::vector<std::string> changes;
  for (const engine::Misfit::Change& change : misfit.changes) {
    changes.push_back(IsUnknown(change.replacement)
                          ? "no " + change.choice.name
                          : absl::StrCat(change.path, "=", ToText(change.replacement)));
  }
  if (changes.empty()) return refusal;
  return Refused(refusal.message(), "; the smallest change that fits is ",
                 absl::StrJoin(changes, ", "));
}

absl::StatusOr<Reply> RunMigrate(const Repository& repository, const Request& request) {
  const std::string name = request.Get("object");
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<engine::Edit> edits, GetValues(request));
  Migration migration;
  absl::StatusOr<Reply> reply =
      Write(repository, request, "migrate", [&](ChangeSet& change) -> absl::Status {
        PROTEAN_ASSIGN_OR_RETURN(const Instant to, request.Has("to")
                                                       ? change.view().When(request.Get("to"), name)
                                                       : change.at());
        PROTEAN_ASSIGN_OR_RETURN(migration, Migrate(change, name, to, edits));
        return absl::OkStatus();
      });
  if (absl::IsFailedPrecondition(reply.status()) && migration.misfit) {
    return WithSmallestChange(reply.status(), *migration.misfit);
  }
  if (reply.ok()) AddReport(migration, reply->body.Add("name", name));
  return reply;
}

}  // namespace

Operation MigrateOperation() {
  return {.name = "migrate",
          .summary = "Give an order or a unit a newer basis, and report what breaks",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/migrate",
          .parameters = WithWriteParameters(
              {ObjectParameter("An order or a unit"),
               {"values", Kind::kOperands, "PATH=VALUE", "Changes to make in the same commit"},
               {"to", Kind::kOption, "WHEN", "Read the model as of then; by default as of --at"}}),
          .run = RunMigrate};
}

}  // namespace protean::operations
