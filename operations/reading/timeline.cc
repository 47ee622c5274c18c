#include <algorithm>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/answers/log.h"
#include "operations/reading.h"
#include "versioning/queries/history/milestones.h"

namespace protean::operations {
namespace {

constexpr size_t kMostNamed = 5;

absl::StatusOr<Reply> RunTimeline(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  const std::string& name = reading.reference.name;
  PROTEAN_ASSIGN_OR_RETURN(const Milestones milestones, MilestonesOf(reading.view, name));
  answers::Timeline timeline{.complete = milestones.complete};
  for (const auto& [at, objects] : milestones.changes) {
    if (request.Has("at") && at > reading.at) break;
    std::vector<std::string> named;
    std::copy_n(objects.begin(), std::min(objects.size(), kMostNamed), std::back_inserter(named));
    timeline.changes.push_back({at, std::move(named), objects.size(), objects.contains(name)});
  }
  return Reply{.answer = std::move(timeline)};
}

}  // namespace

Operation TimelineOperation() {
  return {.name = "timeline",
          .summary = "List the times at which an object, its ancestors or its parts change",
          .route = "GET /timeline",
          .parameters = WithReadParameters(
              {{"object", Kind::kOption, "OBJECT", "A type, an order or a unit (default: all)"}}),
          .run = RunTimeline,
          .rows = [](const Json& body) { return body["changes"]; },
          .answers = {TypeOf<answers::Timeline>()}};
}

}  // namespace protean::operations
