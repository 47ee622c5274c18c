#include "versioning/writes/imports/row_details.h"

#include <algorithm>

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"

#include "versioning/commits/draft.h"
#include "versioning/resolution.h"
#include "versioning/writes/imports/restating.h"

namespace protean {

namespace {

// The header as a path, with its first step spelled as the model does; empty if there is none such.
std::string PathOf(const std::string& header, const Possessions& possessions) {
  const size_t end = std::min(header.find_first_of(".["), header.size());
  const std::string first = header.substr(0, end);
  std::string name;
  for (const Possessed& possessed : possessions.elements()) {
    if (!possessed.As<Attribute>() && !possessed.As<Part>() && !possessed.As<Option>() &&
        !possessed.As<Group>())
      continue;
    const absl::string_view candidate = NameOf(**possessed.element);
    if (name != first && Loosely(candidate) == Loosely(first)) name = std::string(candidate);
  }
  return name.empty() ? "" : ToText(Path{{name}}) + header.substr(end);
}

}  // namespace

absl::Status AtRow(const UnitRows& rows, size_t row, const absl::Status& status) {
  if (status.ok()) return status;
  return Within(absl::StrCat(rows.file, ":", rows.numbers[row], ": "), status);
}

bool IsLarge(ChangeSet& change) { return change.draft().IsLarge(); }

absl::Status ContinueInNextCommit(ChangeSet& change) {
  const CommitHeader& header = change.draft().header();
  return change.NextCommit(header.author, header.message);
}

absl::StatusOr<std::string> FittedIn(const View& view, std::string unit,
                                     absl::Span<const Step> path, Instant at) {
  for (const Step& step : path) {
    PROTEAN_ASSIGN_OR_RETURN(const auto whole, view.Find(unit, at));
    if (!whole) return "";
    unit.clear();
    for (const SharedElement& element : whole->object->elements()) {
      const auto* assignment = element->As<Assignment>();
      const auto* fitted = assignment ? std::get_if<Fitted>(&assignment->value) : nullptr;
      if (fitted && assignment->target.name == step.name &&
          assignment->target.index == step.index) {
        unit = fitted->of.name;
      }
    }
  }
  return unit;
}

bool RowDetails::Any(const UnitRows& rows, size_t row) {
  const auto filled = [row](const TextColumn& column) { return !column[row].empty(); };
  return std::any_of(rows.values.begin(), rows.values.end(), filled) ||
         std::any_of(rows.serials.begin(), rows.serials.end(), filled);
}

absl::Status RowDetails::Add(const UnitRows& rows, size_t row, const Reference& owner, Instant at,
                             const std::string& prefix, std::vector<engine::Edit>& values,
                             Serials& serials, std::vector<size_t>* others) {
  PROTEAN_ASSIGN_OR_RETURN(const Headers* headers, HeadersIn(rows, owner, at));
  auto header = headers->paths.begin();
  for (const auto* columns : {&rows.values, &rows.serials}) {
    for (const TextColumn& column : *columns) {
      std::string path = *header++;
      if (column[row].empty()) continue;
      if (path.empty() && others != nullptr && columns == &rows.values) {
        others->push_back(&column - rows.values.data());
        continue;
      }
      if (path.empty() && noted_.insert(column.header).second) {
        change_.Note(absl::StrCat("skipped column ", QuoteText(column.header),
                                  " where it is no attribute, part or option, as in ", owner.name));
      }
      if (path.empty()) continue;
      if (!prefix.empty()) path = absl::StrCat(prefix, ".", path);
      if (columns == &rows.serials) {
        serials[path] = column[row];
      } else {
        values.push_back({engine::Edit::Kind::kSet, std::move(path), column[row]});
      }
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<const RowDetails::Headers*> RowDetails::HeadersIn(const UnitRows& rows,
                                                                 const Reference& owner,
                                                                 Instant at) {
  Headers& headers = headers_[{&rows, owner}];
  if (headers.during.Contains(at)) return &headers;
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(change_.view(), owner, at));
  const Possessions possessions(*resolved.prototype);
  headers = {resolved.resolver.stable()};
  for (const auto* columns : {&rows.values, &rows.serials}) {
    for (const TextColumn& column : *columns)
      headers.paths.push_back(PathOf(column.header, possessions));
  }
  return &headers;
}

}  // namespace protean
