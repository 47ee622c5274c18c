#include "versioning/writes/migrate.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/answers/migration.h"
#include "operations/finding_json.h"
#include "operations/pairs.h"
#include "operations/reading.h"
#include "operations/reading/query_json.h"
#include "operations/writing.h"

namespace protean::operations {
namespace {

answers::Misfit MisfitAnswer(const engine::Misfit::Change& change) {
  return {
      change.choice.name, change.choice.rejected,       change.path,
      change.gone,        Json::Of(change.replacement), ListOf(change.because.rules, FindingOf)};
}

answers::Migration MigrationAnswer(const Migration& migration) {
  const engine::Misfit misfit = migration.misfit.value_or(engine::Misfit());
  return {.basis_before = *RecordOf(migration.from),
          .basis = *RecordOf(migration.to),
          .verdict_before = std::string(ToText(migration.verdict_before)),
          .verdict = std::string(ToText(migration.validation.verdict)),
          .violated = ListOf(migration.validation.violated, FindingOf),
          .missing = migration.validation.missing,
          .values = ListOf(migration.values,
                           [](const Migration::ValueChange& value) {
                             return answers::MigratedValue{value.path, Json::Of(value.before),
                                                           Json::Of(value.after)};
                           }),
          .orphans = ListOf(migration.orphans,
                            [](const engine::Orphan& orphan) {
                              return answers::Orphan{orphan.element, orphan.missing};
                            }),
          .possible = misfit.possible,
          .misfits = ListOf(misfit.changes, MisfitAnswer),
          .additions = ListOf(misfit.additions,
                              [](const engine::Choice& choice) {
                                return choice.rejected ? "not " + choice.name : choice.name;
                              }),
          .parts = ListOf(migration.parts, [](const Migration::PartChange& part) {
            return answers::MigratedPart{part.part, part.unit, part.before, part.after};
          })};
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
        PROTEAN_ASSIGN_OR_RETURN(migration,
                                 Migrate(change, name, to, edits,
                                         request.Has("keep-parts") ? Migration::Parts::kKeep
                                                                   : Migration::Parts::kFollow));
        return absl::OkStatus();
      });
  if (absl::IsFailedPrecondition(reply.status()) && migration.misfit) {
    return WithSmallestChange(reply.status(), *migration.misfit);
  }
  if (!reply.ok()) return reply;
  answers::Migration answer = MigrationAnswer(migration);
  answer.impact = AnswerOf<answers::Impact>(*reply);
  answer.name = name;
  answer.keeps_parts = request.Has("keep-parts");
  reply->answer = std::move(answer);
  return reply;
}

}  // namespace

Operation MigrateOperation() {
  return {
      .name = "migrate",
      .summary = "Give an order or a unit a newer basis, and report what breaks",
      .access = Access::kEditor,
      .route = "POST /objects/{object}/migrate",
      .parameters = WithWriteParameters(
          {ObjectParameter("An order or a unit"),
           {"values", Kind::kOperands, "PATH=VALUE", "Changes to make in the same commit"},
           {"to", Kind::kOption, "WHEN", "Read the model as of then; by default as of --at"},
           {"keep-parts", Kind::kFlag, "", "Take the newer rules, and leave what the unit holds"}}),
      .run = RunMigrate,
      .answers = {TypeOf<answers::Migration>()}};
}

}  // namespace protean::operations
