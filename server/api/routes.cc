#include "server/api/routes.h"

#include <optional>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"
#include "server/http/url.h"

namespace protean::server {
namespace {

std::optional<Fields> Match(const Operation& operation, const std::vector<std::string>& segments) {
  const std::vector<std::string> pattern = absl::StrSplit(PathOf(operation), '/');
  if (pattern.size() != segments.size()) return std::nullopt;
  Fields arguments;
  for (size_t i = 0; i < pattern.size(); ++i) {
    absl::string_view name = pattern[i];
    if (absl::ConsumePrefix(&name, "{") && absl::ConsumeSuffix(&name, "}")) {
      arguments.emplace_back(name, segments[i]);
    } else if (name != segments[i]) {
      return std::nullopt;
    }
  }
  return arguments;
}

}  // namespace

std::string MethodOf(const Operation& operation) {
  return operation.route.substr(0, operation.route.find(' '));
}

std::string PathOf(const Operation& operation) {
  return operation.route.substr(operation.route.find(' ') + 1);
}

bool IsInPath(const Parameter& parameter, const Operation& operation) {
  return absl::StrContains(operation.route, "{" + parameter.name + "}");
}

bool IsPaged(const Operation& operation) {
  return FindParameter(operation.parameters, "limit") != nullptr &&
         FindParameter(operation.parameters, "offset") != nullptr;
}

const Parameter* FilesParameterOf(const Operation& operation) {
  for (const Parameter& parameter : operation.parameters) {
    if (parameter.kind == Kind::kFiles) return &parameter;
  }
  return nullptr;
}

absl::StatusOr<std::vector<RouteMatch>> MatchRoutes(absl::string_view path) {
  std::vector<std::string> segments;
  for (const absl::string_view segment : absl::StrSplit(absl::StripSuffix(path, "/"), '/')) {
    PROTEAN_ASSIGN_OR_RETURN(segments.emplace_back(), PercentDecode(segment));
  }
  std::vector<RouteMatch> matches;
  for (const Operation& operation : operations::AllOperations()) {
    if (std::optional<Fields> arguments = Match(operation, segments)) {
      matches.push_back({&operation, *std::move(arguments)});
    }
  }
  return matches;
}

}  // namespace protean::server
