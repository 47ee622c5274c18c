#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "operations/configuring/answers.h"
#include "operations/reading.h"
#include "versioning/queries/model_checks.h"

namespace protean::operations {
namespace {

// The findings of all types, by kind.
struct Findings {
  void Add(const ModelReport& report) {
    const auto record = [&](const Death& death) {
      return Json::Object({{"object", report.name},
                           {"option", Json::TextOrNull(death.option)},
                           {"version", death.version},
                           {"from", death.during.from},
                           {"until", death.during.until}});
    };
    for (const Death& death : report.deaths) {
      if (death.during.until != kForever) {
        mended.push_back(record(death));
      } else if (death.option.empty()) {
        voids.push_back(record(death).Add("reasons", ReasonsToJson(report.faults.void_rules)));
      } else {
        dead.push_back(record(death));
      }
    }
    const Json reasons = ReasonsToJson(report.faults.redundant);
    for (Json reason : reasons.items())
      redundant.push_back(std::move(reason.Add("object", report.name)));
    for (const std::string& name : report.faults.undecided) {
      undecided.push_back(Json::Object({{"object", report.name}, {"option", name}}));
    }
    if (!report.unchecked.empty()) {
      unchecked.push_back(Json::Object({{"object", report.name}, {"problem", report.unchecked}}));
    }
  }

  Json::Items voids;
  Json::Items dead;
  Json::Items mended;
  Json::Items redundant;
  Json::Items undecided;
  Json::Items unchecked;
};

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
  Findings findings;
  for (const ModelReport& report : all.reports) findings.Add(report);
  const bool faulty =
      !findings.voids.empty() || !findings.dead.empty() || !findings.unchecked.empty();
  return Reply{.body = Json::Object({{"models", all.checked},
                                     {"void", std::move(findings.voids)},
                                     {"dead", std::move(findings.dead)},
                                     {"redundant", std::move(findings.redundant)},
                                     {"formerly_dead", std::move(findings.mended)},
                                     {"undecided", std::move(findings.undecided)},
                                     {"unchecked", std::move(findings.unchecked)}}),
               .negative = faulty};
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
      .columns = {"finding", "object", "option", "version", "from", "until", "source", "problem"}};
}

}  // namespace protean::operations
