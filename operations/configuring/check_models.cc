#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "operations/answers/audit.h"
#include "operations/configuring/answers.h"
#include "operations/finding_json.h"
#include "operations/reading.h"
#include "versioning/queries/model_checks.h"

namespace protean::operations {
namespace {

void AddFindings(const ModelReport& report, answers::ModelAudit& audit) {
  for (const Death& death : report.deaths) {
    answers::Death record{report.name, death.option, death.version, death.during.from,
                          death.during.until};
    if (death.during.until != kForever) {
      audit.formerly_dead.push_back(std::move(record));
    } else if (death.option.empty()) {
      record.reasons = ListOf(report.faults.void_rules, ReasonOf);
      audit.voids.push_back(std::move(record));
    } else {
      audit.dead.push_back(std::move(record));
    }
  }
  for (const engine::Finding& rule : report.faults.redundant)
    audit.redundant.push_back({ReasonOf(rule), report.name});
  for (const std::string& name : report.faults.undecided)
    audit.undecided.push_back({report.name, name});
  if (!report.unchecked.empty()) audit.unchecked.push_back({report.name, report.unchecked});
}

absl::StatusOr<Reply> RunCheckModels(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const auto time_limit, GetTimeLimit(request));
  Instant at = reading.at;
  if (reading.reference.is_static()) {
    PROTEAN_ASSIGN_OR_RETURN(const Version version, reading.view.Get(reading.reference, at));
    at = version.effectivity.from;
  }
  PROTEAN_ASSIGN_OR_RETURN(
      const ModelReports all,
      FindModelFaults(reading.view, reading.reference.name, at, time_limit, request.progress));
  answers::ModelAudit audit{.models = all.checked};
  for (const ModelReport& report : all.reports) AddFindings(report, audit);
  const bool faulty = !audit.voids.empty() || !audit.dead.empty() || !audit.unchecked.empty();
  return Reply{.answer = std::move(audit), .negative = faulty};
}

Json Rows(const Json& body) {
  Json::Items rows;
  for (const auto& [finding, list] : body.members()) {
    for (Json row : list.items()) rows.push_back(std::move(row.Add("finding", finding)));
  }
  return rows;
}

}  // namespace

Operation CheckModelsOperation() {
  return {
      .name = "check-models",
      .summary = "Find void products, dead options and redundant relationships",
      .route = "GET /check/models",
      .parameters = WithReadParameters(
          {{"object", Kind::kOptionalOperand, "TYPE", "With --models, the one type to check"},
           {"models", Kind::kFlag, "",
            "Look for void products, dead options and redundant relationships"},
           TimeLimitParameter()}),
      .run = RunCheckModels,
      .rows = Rows,
      .columns = {"finding", "object", "option", "version", "from", "until", "source", "problem"},
      .answers = {TypeOf<answers::ModelAudit>()}};
}

}  // namespace protean::operations
