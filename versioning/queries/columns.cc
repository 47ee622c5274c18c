#include "versioning/queries/columns.h"

#include <utility>

#include "engine/evaluation.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"

namespace protean {

ColumnReader::ColumnReader(View view, std::vector<std::string> attributes)
    : view_(std::move(view)), attributes_(std::move(attributes)) {}

absl::StatusOr<std::vector<Measure>> ColumnReader::Read(const std::string& name, Instant at) {
  constexpr size_t kMostKept = 20'000;
  std::vector<Measure> measures(attributes_.size());
  if (measures.empty()) return measures;
  if (!resolver_ || at != resolved_at_ || resolver_->tree().prototypes().size() > kMostKept) {
    resolver_.emplace(view_, at);
    resolved_at_ = at;
  }
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* prototype, resolver_->Resolve({name}));
  PROTEAN_ASSIGN_OR_RETURN(auto evaluation, engine::Evaluation::Of(resolver_->tree(), *prototype));
  const absl::StatusOr<std::vector<engine::PathValue>> values = evaluation.Values();
  if (!values.ok()) return Within(name + ": ", values.status());
  for (const engine::PathValue& value : *values) {
    paths_seen_.insert(value.path);
    for (size_t i = 0; i < attributes_.size(); ++i) {
      if (attributes_[i] == value.path) measures[i] = {value.value, value.unit};
    }
  }
  return measures;
}

absl::Status ColumnReader::CheckAttributes() const {
  for (const std::string& attribute : attributes_) {
    if (!resolver_ || paths_seen_.contains(attribute)) continue;
    Suggestion suggestion(attribute);
    for (const std::string& seen : paths_seen_) suggestion.Consider(seen);
    return UnknownName("none of these objects has an attribute ", attribute, suggestion.HintLine());
  }
  return absl::OkStatus();
}

}  // namespace protean
